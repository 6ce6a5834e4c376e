import path from "node:path";
import { touches } from "../../../model/source.ts";
import { entryAt, type Reference } from "../../../model/symbol.ts";
import type { Checked } from "../check/context.ts";
import { symbolOf } from "./symbols.ts";

export function referenceAt(checked: Checked, offset: number): Reference | undefined {
  const found = entryAt(checked.bindings, offset);
  return found ? { span: found[0], symbol: symbolOf(checked.inference, found[1]) } : importAt(checked, offset);
}

/** An import's path and its namespace lead to the file. */
function importAt({ node, inference }: Checked, offset: number): Reference | undefined {
  for (const [index, { path: written, namespace }] of node.imports.entries()) {
    const span = [written, namespace].find((part) => part && touches(part, offset));
    const target = inference.project.targets(inference.path)[index];
    if (!span || (target?.kind !== "file" && target?.kind !== "prelude")) continue;
    const name = path.basename(target.path);
    const symbol: Reference["symbol"] = {
      name,
      kind: "module",
      deprecated: false,
      describe: () => (target.kind === "prelude" ? "(built-in prelude)" : `(module) ${name}`),
      documentation: () => undefined,
      declarations: () => [{ source: inference.project.current(target.path).source, span: { start: 0, end: 0 } }],
    };
    return { span, symbol };
  }
  return undefined;
}

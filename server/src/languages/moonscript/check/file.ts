import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { Inference } from "../infer/inference.ts";
import { walk } from "../walk.ts";
import { checkArguments, checkDeprecation } from "./calls.ts";
import type { Checking } from "./context.ts";
import { differencesIn } from "./differences.ts";
import { checkMember } from "./members.ts";
import { checkDefinitions, checkGlobals, checkUnused } from "./names.ts";
import { slipsIn } from "./slips.ts";
import { checkValue } from "./values.ts";

/** How many nodes are checked in one go, at least. */
const NODES_IN_PART = 2000;
/** Each part may have to infer the same things. */
const MAX_PARTS = 12;
/** Half of all nodes are of these kinds, which no check starts from. */
const LEAVES: ReadonlySet<Node["kind"]> = new Set(["name", "string", "constant", "block", "values", "pair"]);

function checkNode(cx: Checking, node: Node): void {
  checkMember(cx, node);
  checkValue(cx, node);
  if (node.kind !== "call") return;
  checkArguments(cx, node);
  checkDeprecation(cx, node);
}

/** The check of a file in parts that share nothing, so that the work can stop between any two. */
export function checksOf(project: Project, file: BoundFile): (() => Diagnostic[])[] {
  // The built-in descriptions stand for values with names that nothing defines.
  if (project.isBuiltIn(file) || file.node.isLua) return [];
  const part = (check: (cx: Checking) => void) => (): Diagnostic[] => {
    const [certain, likely] = [new Inference(project, file, "certain"), new Inference(project, file, "near")];
    const cx: Checking = { project, file, certain, likely, diagnostics: [] };
    check(cx);
    return cx.diagnostics;
  };
  const nodes: Node[] = [];
  walk(file.node.body, (node) => void (LEAVES.has(node.kind) || nodes.push(node)));
  const size = Math.max(NODES_IN_PART, Math.ceil(nodes.length / MAX_PARTS));
  return [
    () => [...file.diagnostics, ...slipsIn(file, nodes), ...differencesIn(file, nodes)],
    part((cx) => [checkGlobals, checkDefinitions, checkUnused].forEach((check) => check(cx))),
    ...Array.from({ length: Math.ceil(nodes.length / size) }, (_, index) =>
      part((cx) => nodes.slice(index * size, (index + 1) * size).forEach((node) => checkNode(cx, node))),
    ),
  ];
}

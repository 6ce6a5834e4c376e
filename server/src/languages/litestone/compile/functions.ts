import { braces, literal } from "../../../kit/js/text.ts";
import { type FileNode, isSubroutine } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { type Class, fullName, type Routine } from "../bind/module.ts";
import { Emitter, type Linker, names } from "./emitter.ts";
import { declareLocals, declareSlots, emitStatement } from "./statements.ts";

/** Every subroutine goes through here. `head` is what stands before its parameters. */
export function emitRoutine(linker: Linker, file: FileNode, routine: Routine, head: string): string {
  const node = file.declarations[routine.index];
  if (!node || !isSubroutine(node)) return "";
  const e = new Emitter(linker, file.source, routine, node, localsOf(node));
  const parameters = routine.parameters.map((name) => `${names.local(name)} = null`);
  const { statements } = node.body;
  const body = e.withTemporaries(() => [
    ...statements.map((statement) => emitStatement(e, statement)),
    statements.at(-1)?.kind === "return" ? "" : "return null;",
  ]);
  const lines = e.plainBody([declareSlots(e), declareLocals(e, node.body)], body);
  if (routine.kind === "function") return `${e.mark(node.name)}${head}(${parameters.join(", ")}) ${braces(lines)}`;
  // The fault is the caller's, so this frame stays out of the stack trace.
  const refusal = `${linker.marks.mark()}${linker.helper("tooMany")}(${literal(fullName(routine))}, ${parameters.length})`;
  const check = `if (extra !== undefined) ${refusal};`;
  return `${e.mark(node.name)}${head}(${[...parameters, "extra"].join(", ")}) ${braces([check, ...lines])}`;
}

/** One constructor sets all the properties, which V8 runs faster than a chain of them. */
export function emitClass(linker: Linker, file: FileNode, made: Class): string {
  const properties = linker.scope
    .lineage(made)
    .toReversed()
    .flatMap(({ members }) => [...members.property.keys()])
    .map((name) => `this.${names.property(name)} = null;`);
  return `class ${braces([
    `${linker.marks.mark()}constructor() ${braces(properties)}`,
    ...[...made.members.method.values()].map((method) => emitRoutine(linker, file, method, names.method(method.name))),
  ])}`;
}

/** Code that moonc compiles to something else than we do. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import {
  type Assignment,
  type Block,
  endingsOf,
  type Expression,
  expressionOf,
  filterOf,
  type Loop,
  type Node,
  only,
  type With,
} from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { writesIn } from "../bind/values.ts";
import { diagnostic } from "../codes.ts";
import { allNodes, pathTo } from "../walk.ts";

export function differencesIn(file: BoundFile, nodes: readonly Node[]): Diagnostic[] {
  return [
    ...nodes.filter((node) => node.kind === "assignment").flatMap((node) => hiddenTargets(file, node)),
    ...reassignedSubjects(file),
    ...nodes.filter((node) => node.kind === "loop").flatMap((node) => reassignedList(file, node)),
    ...(file.node.edition ? [] : file.collecting.flatMap(filteringLoop)),
  ];
}

function filteringLoop(loop: Loop): Diagnostic[] {
  const test = filterOf(loop)?.branches[0]?.condition;
  const message =
    "When this test fails the loop adds nothing, but upstream's compiler leaves a hole. Add 'else continue' to skip on both.";
  return test ? [diagnostic(test, "filtering-loop", message)] : [];
}

/** The blocks at whose end a construct has its value. */
function lastBlocksOf(value: Expression | undefined): Block[] {
  if (value?.kind === "with") return [value.body];
  const branches = value?.kind === "if" || value?.kind === "switch" || value?.kind === "do";
  return branches ? endingsOf(value).filter((block) => block !== undefined) : [];
}

/** The locals that a construct has made by the time that it has its value. */
function localsAtEnd(file: BoundFile, value: Expression | undefined): Variable[] {
  if (!value) return [];
  const blocks = lastBlocksOf(value);
  const heads = value.kind === "if" ? value.branches.flatMap(({ target }) => target ?? []) : [value];
  const declaring = [...heads, ...blocks.flatMap(({ statements }) => statements)];
  const inner = value.kind === "with" ? [] : blocks.map(({ statements }) => expressionOf(statements.at(-1)));
  return [
    ...declaring.flatMap((node) => file.declares.get(node) ?? []),
    ...inner.flatMap((last) => localsAtEnd(file, last)),
  ];
}

/** In `x = do`, the assignment stands at the end of the block. These are the locals that would hide a name of its targets there. */
export function hidersOf(file: BoundFile, { targets, values }: Assignment): Variable[] {
  const locals = localsAtEnd(file, only(values));
  if (locals.length === 0) return [];
  const names = new Set(allNodes(targets).flatMap((node) => (node.kind === "name" ? [node.text] : [])));
  return locals.filter(({ name }) => names.has(name));
}

function hiddenTargets(file: BoundFile, node: Assignment): Diagnostic[] {
  if (node.targets.some(({ kind }) => kind === "table")) return [];
  return hidersOf(file, node).map(({ name, declaration }) => {
    const message = `This local hides the '${name}' that the block's value is assigned to. moonc assigns the local instead, and the value is lost. Rename one of them.`;
    const related = node.targets.map(({ start, end }) => ({ span: { start, end }, message: "The target." }));
    return diagnostic(declaration, "hidden-target", { message, related });
  });
}

/** The local that moonc uses for the subject in place of a copy. */
function subjectVariable(file: BoundFile, { target, values }: With): Variable | undefined {
  const name = target ?? only(values);
  const variable = name?.kind === "name" ? file.variableOf.get(name) : undefined;
  return target || variable?.role !== "global" ? variable : undefined;
}

function reassignedSubjects(file: BoundFile): Diagnostic[] {
  const lastUses = new Map<With, number>();
  for (const [{ start }, around] of file.subjects) lastUses.set(around, Math.max(start, lastUses.get(around) ?? 0));
  return [...lastUses].flatMap(([around, lastUse]) => {
    const { statements, start } = around.body;
    // In `t = .next`, the use comes first.
    const end = statements.findLast((statement) => statement.start <= lastUse)?.start ?? start;
    const variable = subjectVariable(file, around);
    const [write] = variable ? writesIn(variable, { start, end: end - 1 }) : [];
    if (!write) return [];
    const message = `After this, '.name' still means the first value of '${write.target.text}', but with moonc it means the new one.`;
    return [diagnostic(write.target, "reassigned-subject", message)];
  });
}

/** moonc keeps no copy of a local that a loop goes through either. */
function reassignedList(file: BoundFile, { head, body }: Loop): Diagnostic[] {
  const variable = head.kind === "items" && head.list.kind === "name" ? file.variableOf.get(head.list) : undefined;
  if (!variable || variable.role === "global") return [];
  const isLeftAfter = ({ start }: Span): boolean =>
    pathTo(body, start).some(
      (node) => node.kind === "block" && ["break", "return"].includes(node.statements.at(-1)?.kind ?? ""),
    );
  const write = writesIn(variable, body).find(({ target }) => !isLeftAfter(target));
  const message = `The loop goes on through the first value of '${variable.name}', but with moonc through the new one.`;
  return write ? [diagnostic(write.target, "reassigned-subject", message)] : [];
}

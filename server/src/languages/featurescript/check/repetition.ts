/** Which calls of a declaration surely run together, as far as its syntax shows. */
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { argumentsOf, type Call, type Declaration, type Expression, type ForIn, type Loop } from "../ast.ts";
import type { Locals } from "../bind/locals.ts";
import { childrenOf, type Code, walk } from "../walk.ts";

/** What is inside one of these runs if it does, and a failure there ends the function. */
const PLAIN = new Set<Code["kind"]>(["block", "expression", "variable", "assignment", "call", "group", "return"]);
/** The library's functions that make a part of an id from their arguments alone. */
const PURE = new Set(["toString", "unstableIdComponent", "makeId", "size"]);
const MAX_DEPTH = 8;

const isExit = ({ kind }: Code): boolean => kind === "return" || kind === "break";
const isLoop = (node: Code): node is Loop | ForIn => node.kind === "loop" || node.kind === "forIn";

const mayLeave = (node: Code): boolean => isExit(node) || node.kind === "throw" || node.kind === "continue";
const rollsBack = (node: Code): boolean => node.kind === "name" && node.name.text === "abortFeature";

/** The nodes around a call, outermost first. */
export function pathTo(declaration: Declaration, call: Call): Code[] {
  const path: Code[] = [];
  for (let node: Code | undefined = declaration; node && node !== call;) {
    path.push(node);
    const children: readonly Code[] = node.kind === "block" ? node.statements : childrenOf(node);
    node = children[partitionPoint(children.length, (index) => (children[index] as Code).start <= call.start) - 1];
  }
  return path;
}

/** For each test, the starts of the nodes that pass it. */
const startsByTest = new Derived<Declaration, Map<unknown, number[]>>();

function hasWithin(declaration: Declaration, { start, end }: Span, isWanted: (node: Code) => boolean): boolean {
  const known = getOrCreate(startsByTest, declaration, () => new Map<unknown, number[]>());
  const starts = getOrCreate(known, isWanted, () => {
    const found: number[] = [];
    walk(declaration, (node) => void (isWanted(node) && found.push(node.start)));
    return found.sort((a, b) => a - b);
  });
  return (starts[partitionPoint(starts.length, (index) => (starts[index] as number) < start)] ?? end) < end;
}

/** Whether some run has `first` and then `second`, because one of them is unconditional beside the other. */
export function runsAfter(declaration: Declaration, first: Call, second: Call): boolean {
  const [a, b] = [pathTo(declaration, first), pathTo(declaration, second)];
  const shared = a.findLastIndex((node, index) => node === b[index]);
  const [before, after] = [a.slice(shared + 1), b.slice(shared + 1)];
  if (first.start > second.start || a[shared]?.kind !== "block" || after.some(({ kind }) => kind === "lambda"))
    return false;
  const { statements } = a[shared];
  const endingAfter = (offset: number): number =>
    statements[partitionPoint(statements.length, (index) => (statements[index] as Code).end <= offset)]?.start ??
    offset;
  // The whole statements from the rest of the first's to the second's.
  const between = { start: endingAfter(first.end), end: endingAfter(second.start) };
  if (hasWithin(declaration, between, rollsBack)) return false;
  if (before.every(({ kind }) => PLAIN.has(kind))) return !before.some(isExit);
  return (
    before.every(({ kind }) => PLAIN.has(kind) || kind === "if") &&
    after.every(({ kind }) => PLAIN.has(kind)) &&
    !hasWithin(declaration, between, mayLeave)
  );
}

/** Whether a loop makes the call in each round, with the same values of these arguments. */
export function repeatingLoop(
  locals: Locals,
  declaration: Declaration,
  call: Call,
  args: readonly Expression[],
): boolean {
  const path = pathTo(declaration, call);
  const loops = path.filter(isLoop);
  const from = path.findLastIndex(
    (node) => !PLAIN.has(node.kind) && !isLoop(node) && node.kind !== "try" && node.kind !== "attempt",
  );

  function varies(node: Code, loop: Code, depth: number): boolean {
    const any = (nodes: readonly (Code | undefined)[]): boolean =>
      nodes.some((inner) => inner && varies(inner, loop, depth + 1));
    if (depth > MAX_DEPTH || node.kind === "unbox" || node.kind === "builtin") return true;
    if (node.kind === "call")
      return node.callee.kind !== "name" || !PURE.has(node.callee.name.text) || any(argumentsOf(node));
    const local = locals.of.get(node);
    if (!local) return any(childrenOf(node));
    // An inner loop's variable takes the same values again, unless they come from this loop.
    const inner = loops.find((other) =>
      other.kind === "loop" ? other.initializer === local.node : other.targets.includes(local.node),
    );
    if (inner)
      return (
        inner === loop ||
        (inner.start > loop.start && any([inner.kind === "loop" ? local.node.value : inner.container]))
      );
    return local.isAssigned || (local.node.start > loop.start && (!local.node.value || any([local.node.value])));
  }

  return path
    .slice(from + 1)
    .filter(isLoop)
    .some(
      (loop) =>
        loop.body.start <= call.start &&
        !hasWithin(declaration, loop.body, isExit) &&
        !args.some((argument) => varies(argument, loop, 0)),
    );
}

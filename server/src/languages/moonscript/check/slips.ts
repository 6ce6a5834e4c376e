/** Valid code that hardly means what it was written for. Its form is enough to tell, with no types. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { repeating } from "../../../kit/diagnostics.ts";
import type { Call, Expression, Item, Node, Pair, Statement } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { diagnostic } from "../codes.ts";
import { literalOf } from "../lua-strings.ts";
import { allNodes } from "../walk.ts";

export function slipsIn(file: BoundFile, nodes: readonly Node[]): Diagnostic[] {
  // `{size: a, size: b} = t` gives one field two names.
  const patterns = new Set(allNodes(nodes.flatMap(targetsOf).filter(({ kind }) => kind === "table")));
  const holders = nodes.filter(({ kind }) => kind === "table" || kind === "class" || kind === "call");
  return holders.flatMap((node) => {
    if (node.kind === "table") return patterns.has(node) ? [] : repeatedKeys(file, node.items);
    if (node.kind === "class") return repeatedKeys(file, node.lines);
    return node.kind === "call" ? tildeAsXor(file, node) : [];
  });
}

function targetsOf(node: Node): readonly Expression[] {
  if (node.kind === "if") return node.branches.flatMap(({ target }) => target ?? []);
  if (node.kind === "with") return node.target ? [node.target, ...node.others] : [];
  if (node.kind === "parameter") return [node.target];
  return "targets" in node ? node.targets : [];
}

/** The same for all ways to write one key. Undefined if only the run can tell. */
function constantKey({ key, isStatic }: Pair): string | undefined {
  if (key.kind === "string") return (isStatic ? "@" : "") + literalOf(key);
  if (key.kind === "number") return Number.isSafeInteger(Number(key.text)) ? String(Number(key.text)) : key.text;
  return key.kind === "constant" ? key.text : undefined;
}

function repeatedKeys(file: BoundFile, parts: readonly (Item | Statement)[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  const earlier = new Map<string, Pair>();
  for (const part of parts) {
    const key = part.kind === "pair" ? constantKey(part) : undefined;
    if (part.kind !== "pair" || key === undefined) continue;
    const first = earlier.get(key);
    earlier.set(key, part);
    // Class members are assigned in turn, so a later one may be built on the earlier: `@list: wrap @list`.
    if (!first || (part.isStatic && part.value.kind === "call")) continue;
    const name = part.key.kind === "string" ? part.key.value : file.node.source.slice(part.key);
    const message = `The key '${name}' is given twice, and this value replaces the earlier one.`;
    found.push(diagnostic(part.key, "repeated-key", repeating(message, first.key)));
  }
  return found;
}

/** `a ~ b` is `a(~b)`. A call that means to pass `~b` has a space before the tilde and none after it. */
function tildeAsXor({ node: { source } }: BoundFile, { callee, args: [first], open }: Call): Diagnostic[] {
  if (!open || !first || source.text[first.start] !== "~") return [];
  const isLikeOperator = first.start === callee.end || /[ \t]/.test(source.text.charAt(first.start + 1));
  if (!isLikeOperator) return [];
  const message =
    "MoonScript has no xor operator: 'a ~ b' calls 'a' with '~b'. Write '(a | b) - (a & b)', or use 'bit.bxor'.";
  return [diagnostic({ start: first.start, end: first.start + 1 }, "not-xor", message)];
}

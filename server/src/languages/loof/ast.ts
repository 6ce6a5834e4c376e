/** A page's statements, after its macros. Spans are offsets into the expanded text, not into what was typed. */
import type { Edition } from "../../api/settings.ts";
import type { Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";
import type { FunctionName } from "./vocabulary/functions.ts";
import type { AssignmentOperator, CommandName } from "./vocabulary/statements.ts";

export interface Identifier extends Word {
  readonly kind: "name";
  /** In `popImmutable`, whether it was marked `mut`. The mark is no part of the text or the span. */
  readonly isMutable?: boolean;
}

export interface Literal extends Span {
  readonly kind: "literal";
  /** A bigint only beyond the safe integers. */
  readonly value: null | boolean | string | number | bigint;
  readonly isFloat?: boolean;
}

/** `$F` or `$L.F`. */
export interface Pointer extends Span {
  readonly kind: "pointer";
  readonly link: Word | undefined;
  readonly name: Word;
}

export interface TableEntry {
  readonly key: Word | undefined;
  readonly value: Expression;
}

export interface TableLiteral extends Span {
  readonly kind: "table";
  readonly entries: readonly TableEntry[];
}

export interface Index extends Span {
  readonly kind: "index";
  readonly object: Expression;
  readonly index: Expression;
}

export interface Application extends Span {
  readonly kind: "apply";
  readonly name: FunctionName | "-" | "!!";
  readonly keyword: Word;
  readonly operand: Expression;
}

export interface Link {
  readonly operator: Word;
  readonly right: Expression;
}

/** Operators applied from left to right. It is flat, so that a long sum costs no stack. */
export interface Chain extends Span {
  readonly kind: "chain";
  readonly first: Expression;
  readonly links: readonly Link[];
}

export interface Group extends Span {
  readonly kind: "group";
  readonly value: Expression;
}

export interface Missing extends Span {
  readonly kind: "missing";
}

export type Expression = Identifier | Literal | Pointer | TableLiteral | Index | Application | Chain | Group | Missing;

interface StatementBase extends Span {
  /** The word or operator that says what it does. For a form of Basics, it is the one that was typed. */
  readonly keyword: Word;
  /** A part of it was lost to a syntax error. */
  readonly isBroken: boolean;
}

export interface Assignment extends StatementBase {
  readonly kind: "assignment";
  readonly operator: AssignmentOperator;
  readonly target: Identifier | Index;
  readonly value: Expression | undefined;
}

export interface Command extends StatementBase {
  readonly kind: CommandName | "unknown";
  readonly args: readonly Expression[];
}

export type Statement = Assignment | Command;

/** `$function Name`. */
export interface FunctionLabel extends Span {
  readonly name: Word;
  /** Of the statement that it labels; their number, if none follows. */
  readonly index: number;
}

export interface LinkNode extends Span {
  readonly file: Word;
  readonly alias: Word | undefined;
}

export function ungrouped(node: Expression): Expression {
  while (node.kind === "group") node = node.value;
  return node;
}

export function constantOf(node: Expression | undefined): Literal["value"] | undefined {
  const inner = node && ungrouped(node);
  return inner?.kind === "literal" ? inner.value : undefined;
}

export function stringOf(node: Expression | undefined): string | undefined {
  const value = constantOf(node);
  return typeof value === "string" ? value : undefined;
}

/** What a run of indexes starts from. */
export function baseOf(node: Expression): Expression {
  while (node.kind === "index") node = node.object;
  return node;
}

/** The arguments of a statement that are the names of variables which it sets. */
export function targetsOf({ kind, args }: Command): readonly Expression[] {
  if (kind === "pop" || kind === "popImmutable") return args;
  if (kind === "loop") return args.slice(0, 1);
  return kind === "forEach" ? args.filter((_, index) => index === 0 || index === 2) : [];
}

/** The name that holds a loop's state. A `forEach` that names none has one made from its item's. */
export function counterOf({ kind, args }: Command, edition: Edition): string | undefined {
  const [first, , third] = args;
  if (first?.kind !== "name" || (kind !== "loop" && kind !== "forEach")) return undefined;
  if (kind === "loop") return first.text;
  if (third) return third.kind === "name" ? third.text : undefined;
  return edition === "reference" ? `_${first.text}` : `${first.text}_INDEX`;
}

/** A counted loop's values. One that is left out is 0 for the start, and 1 for the step. */
export function rangeOf({ args }: Command): { start?: Expression; end?: Expression; step?: Expression } {
  return args.length === 2 ? { end: args[1] } : { start: args[1], end: args[2], step: args[3] };
}

const CONDITIONAL: ReadonlySet<string> = new Set(
  "returnIf returnRawIf skipToIf repeatIf continueIf breakIf errorIf".split(" "),
);

/** Whether the statement is another one with a condition ahead of its values. */
export function isConditional({ kind }: Statement): boolean {
  return CONDITIONAL.has(kind);
}

/** The values after the condition, if there is one. */
export function valuesOf(statement: Command): readonly Expression[] {
  return isConditional(statement) ? statement.args.slice(1) : statement.args;
}

export function isReturn({ kind }: Statement): boolean {
  return kind === "return" || kind === "returnIf" || kind === "returnRaw" || kind === "returnRawIf";
}

/** Whether a `return` pushes its one value as it is, with no table around it. */
export function returnsRaw(statement: Command, edition: Edition): boolean {
  const isRaw = statement.kind === "returnRaw" || statement.kind === "returnRawIf";
  const [only, ...others] = valuesOf(statement);
  return isRaw || (edition === "reference" && only !== undefined && others.length === 0 && !isPair(only, edition));
}

/** In the reference edition, a pointer into another page is two values in a list: the page's name and a number. */
export function isPair(node: Expression, edition: Edition): node is Pointer & { link: Word } {
  return edition === "reference" && node.kind === "pointer" && node.link !== undefined;
}

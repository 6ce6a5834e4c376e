/**
 * MoonScript's syntax with its short forms spelt out: `@x` is a member of the name `self`, `.x` is a member of a
 * `subject`, and a line decorator is an `if` or a `clauses` around its statement.
 */
import type { Diagnostic } from "../../api/diagnostic.ts";
import type { Edition } from "../../api/settings.ts";
import type { Source, Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";

type Kind<K extends string, Fields = unknown> = Span & { readonly kind: K } & Readonly<Fields>;

/** `implied` marks a `self` that is written `@` or comes from `=>`. */
export type Name = Kind<"name", { text: string; implied?: true }>;
export type Constant = Kind<"constant", { text: "nil" | "true" | "false" }>;
export type NumberLiteral = Kind<"number", { text: string }>;
/** `value` is its text with simple escapes undone. `lua` is the literal for any Lua, where quoting `value` does not give that. */
export type StringLiteral = Kind<"string", { lua: string | undefined; value: string }>;
export type Template = Kind<"template", { parts: readonly Expression[] }>;
export type Parenthesized = Kind<"parenthesized", { value: Expression }>;
export type Unary = Kind<"unary", { operator: string; operand: Expression }>;
export type Binary = Kind<"binary", { operator: Word; left: Expression; right: Expression }>;
export type Member = Kind<"member", { object: Expression; name: Word }>;
/** `a\b`, and the `@b` of `@b!`. Where it is not called, it makes a bound function. */
export type Method = Kind<"method", { object: Expression; name: Word }>;
export type Index = Kind<"index", { object: Expression; key: Expression }>;
export type Call = Kind<"call", { callee: Expression; args: readonly Expression[]; list: Span; open: boolean }>;
export type Table = Kind<"table", { items: readonly Item[] }>;
/** Makes a list, or with `keyed` a table from one expression that gives a key and a value, or from two. */
export type Comprehension = Kind<
  "comprehension",
  { keyed: boolean; values: readonly Expression[]; clauses: readonly Clause[] }
>;
export type FunctionLiteral = Kind<
  "function",
  {
    /** The parameter that `=>` adds. */
    self: Name | undefined;
    parameters: readonly Parameter[];
    variadic: boolean;
    using: readonly Name[] | undefined;
    body: Block;
  }
>;
export type If = Kind<"if", { branches: readonly Branch[]; otherwise: Block | undefined; decorates: boolean }>;
export type Switch = Kind<"switch", { subject: Expression; cases: readonly Case[]; otherwise: Block | undefined }>;
/** `with target, ...others = values`. The first value is the subject. */
export type With = Kind<
  "with",
  { target: Expression | undefined; others: readonly Expression[]; values: readonly Expression[]; body: Block }
>;
export type Do = Kind<"do", { body: Block }>;
export type Loop = Kind<"loop", { head: Iteration | While; body: Block }>;
export type Class = Kind<
  "class",
  {
    name: Expression | undefined;
    /** The value of `__name`. */
    title: string | undefined;
    /** The `key` of `class t[key]` or `t[key] = class`, which is read once more for `__name`. */
    namingKey?: Expression;
    parent: Expression | undefined;
    lines: readonly (Pair | Statement)[];
  }
>;

export type Expression =
  | Name
  | Constant
  | NumberLiteral
  | StringLiteral
  | Template
  | Kind<"vararg">
  | Kind<"subject">
  | Kind<"super">
  | Kind<"broken">
  | Parenthesized
  | Unary
  | Binary
  | Member
  | Method
  | Index
  | Call
  | Table
  | Comprehension
  | FunctionLiteral
  | If
  | Switch
  | With
  | Do
  | Loop
  | Class;

/** `key` is a string for `name:` and `:name`. In a class, `isStatic` marks `@name:`. */
export type Pair = Kind<"pair", { key: Expression; value: Expression; isStatic: boolean }>;
export type Item = Pair | Expression;

/** `target` is a name, a member of `self`, or a table pattern. */
export type Parameter = Kind<"parameter", { target: Expression; initial: Expression | undefined }>;

export interface Branch {
  /** The `x` of `if x = e`. */
  readonly target: Expression | undefined;
  readonly condition: Expression;
  readonly negated: boolean;
  readonly body: Block;
}

export interface Case {
  readonly values: readonly Expression[];
  readonly body: Block;
}

type Bounds = Readonly<Record<"from" | "to" | "step", Expression | undefined>>;
export type Iteration =
  | Kind<"count", { targets: readonly Expression[] } & Bounds>
  | Kind<"items", { targets: readonly Expression[]; list: Expression } & Bounds>
  | Kind<"iterate", { targets: readonly Expression[]; values: readonly Expression[] }>;
export type While = Kind<"while", { condition: Expression }>;
export type Clause = Iteration | Kind<"when", { condition: Expression }>;

export type Block = Kind<"block", { statements: readonly Statement[] }>;
/** `isLocal` marks Lua's `local a = 1`. */
export type Assignment = Kind<
  "assignment",
  { targets: readonly Expression[]; values: readonly Expression[]; isLocal?: boolean }
>;
export type Update = Kind<"update", { target: Expression; operator: Word; value: Expression }>;
export type Import = Kind<"import", { names: readonly { name: Name; bound: boolean }[]; source: Expression }>;
/** `glob` is `*` or `^`. `then` is the assignment or class that an `export` holds. */
export type Declaration = Kind<
  "local" | "export",
  { names: readonly Name[]; glob: string | undefined; then: Statement | undefined }
>;
export type Statement =
  | Kind<"values", { values: readonly Expression[] }>
  | Assignment
  | Update
  | Import
  | Declaration
  | Kind<"return", { values: readonly Expression[] }>
  | Kind<"break" | "continue">
  | Kind<"clauses", { clauses: readonly Clause[]; body: Block }>;

export type Node = Expression | Statement | Block | Pair | Parameter | Clause | While;

export interface FileNode {
  readonly source: Source;
  /** In Lua, assigning a new name makes a global, and a function returns only by `return`. */
  readonly isLua?: boolean;
  readonly edition: Edition | undefined;
  readonly body: Block;
  readonly comments: readonly Span[];
  readonly skipped: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
}

export type Construct = If | Switch | With | Do | Loop | Comprehension | Class;

const CONSTRUCTS = new Set<Node["kind"]>(["if", "switch", "with", "do", "loop", "comprehension", "class"]);

/** Whether Lua needs statements for the expression. */
export function isConstruct(node: Expression): node is Construct {
  return CONSTRUCTS.has(node.kind);
}

/** Whether it is a construct with a body, which gives other values and jumps elsewhere if it is not compiled in place. */
export function isStatementLike({ kind }: Node): boolean {
  return CONSTRUCTS.has(kind) && kind !== "comprehension";
}

export function isSelf(node: Expression): boolean {
  return node.kind === "name" && node.text === "self";
}

/** The one item of a list, if it has no other. */
export function only<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** The expression that a statement consists of. */
export function expressionOf(statement: Statement | undefined): Expression | undefined {
  return statement?.kind === "values" ? only(statement.values) : undefined;
}

/** A chain of operators that nests to the left, innermost first, so that no pass recurses along it. */
export function chainOf(node: Binary): { first: Expression; links: Binary[] } {
  const links: Binary[] = [];
  let first: Expression = node;
  for (; first.kind === "binary"; first = first.left) links.push(first);
  return { first, links: links.reverse() };
}

/** The names, members and indexes that a target assigns, each with the keys that lead to its value. */
export function leavesOf(
  target: Expression,
  path: readonly (Expression | number)[] = [],
): { leaf: Expression; path: readonly (Expression | number)[] }[] {
  if (target.kind !== "table") return [{ leaf: target, path }];
  let position = 0;
  return target.items.flatMap((item) =>
    item.kind === "pair" ? leavesOf(item.value, [...path, item.key]) : leavesOf(item, [...path, ++position]),
  );
}

export function pairsOf(node: Node | undefined): Pair[] {
  const parts = node?.kind === "table" ? node.items : node?.kind === "class" ? node.lines : [];
  return parts.filter((part) => part.kind === "pair");
}

export function keyOf({ key }: Pair): string | undefined {
  return key.kind === "string" ? key.value : undefined;
}

/** The blocks of which one gives a construct its value. A missing `else` is undefined. */
export function endingsOf(node: If | Switch | Do): (Block | undefined)[] {
  if (node.kind === "do") return [node.body];
  return [...(node.kind === "if" ? node.branches : node.cases).map(({ body }) => body), node.otherwise];
}

/** The `if` without an `else` that ends a loop, if one of its branches gives a value. */
export function filterOf({ body }: Loop): If | undefined {
  const last = expressionOf(body.statements.at(-1));
  const filters = last?.kind === "if" && !last.otherwise;
  return filters && last.branches.some((branch) => branch.body.statements.at(-1)?.kind === "values") ? last : undefined;
}

/** The `c` of `c`, `a.b.c`, `a\c` and `a["c"]`. */
export function lastWordOf(node: Node | undefined): Word | undefined {
  if (node?.kind === "index" && node.key.kind === "string") return { ...node.key, text: node.key.value };
  return node?.kind === "name" ? node : node?.kind === "member" || node?.kind === "method" ? node.name : undefined;
}

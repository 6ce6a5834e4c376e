import type { Diagnostic } from "../../api/diagnostic.ts";
import type { Source, Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";
import type { Builtin } from "./words.ts";

/** The text is empty where a name is missing or is reserved. */
export type Name = Word;

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** `id` numbers the expressions of one body. */
type Value<Kind extends string, Fields = unknown> = Node<Kind, Fields & { id: number }>;

/** A variable. */
export type Identifier = Value<"name", { text: string }>;
/** `true` and `false` are Integers, and a number's minus sign is part of it. */
export type Literal =
  Value<"integer" | "float", { value: number }> | Value<"string", { value: string }> | Value<"null", { value: null }>;
export type Member = Value<"member", { object: Expression; name: Name }>;
export type MethodCall = Value<"methodCall", { object: Expression; name: Name; args: Arguments }>;
/** `o.$key`, and `o.$key(x)` if it has arguments. */
export type Lookup = Value<"lookup", { object: Expression; key: Expression; args: Arguments | undefined }>;
export type Index = Value<"index", { object: Expression; index: Expression }>;
export type Call = Value<"call", { name: Name; args: Arguments }>;
export type New = Value<"new", { name: Name; args: Arguments }>;
/** A game variable, or the call of a host function if it has arguments. */
export type HostName = Value<"host", { namespace: Name; name: Name; args: Arguments | undefined }>;
export type HostLookup = Value<"hostLookup", { namespace: Name; key: Expression; args: Arguments }>;
export type BuiltinUse = Value<
  "builtin",
  { builtin: Builtin; object: Expression | undefined; name: Name; args: Arguments | undefined }
>;
export type Unary = Value<"unary", { operator: Name; operand: Expression }>;
/** Operators that nest to the left, as a list, so that a long sum needs no deep recursion. */
export type Chain = Value<"chain", { first: Expression; links: readonly Link[] }>;

export type Expression =
  | Identifier
  | Literal
  | Member
  | MethodCall
  | Lookup
  | Index
  | Call
  | New
  | HostName
  | HostLookup
  | BuiltinUse
  | Unary
  | Chain
  | Value<"this">
  | Value<"array", { items: readonly Expression[] }>
  | Value<"group", { value: Expression }>
  /** Missing, or already reported as wrong. */
  | Value<"invalid", { parts: readonly Expression[] }>;

export interface Link {
  readonly operator: Name;
  readonly right: Expression;
}

export interface Arguments extends Span {
  readonly items: readonly Expression[];
}

export type Variable = Node<"variable", { name: Name; value: Expression | undefined }>;
export type Assignment = Node<"assignment", { target: Expression; value: Expression }>;
export type Block = Node<"block", { statements: readonly Statement[] }>;
/** An `else if` is one more branch, so that a long ladder needs no deep recursion. */
export type If = Node<"if", { branches: readonly Branch[]; alternative: Statement | undefined }>;
export type Loop = Node<"while" | "do", { condition: Expression; body: Statement }>;
export type ForEach = Node<"foreach", { name: Name; collection: Expression; body: Statement }>;

export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}

export type Statement =
  | Variable
  | Assignment
  | Block
  | If
  | Loop
  | ForEach
  | Node<"expression", { value: Expression }>
  | Node<"return", { value: Expression | undefined }>;

/** In an open file, its body is lowered when `body` or `bodyDiagnostics` is first read. */
export type Subroutine = Node<
  "function" | "method",
  { source: Source; name: Name; parameters: readonly Name[]; body: Block; bodyDiagnostics: readonly Diagnostic[] }
>;
/** A file's top-level statements. It has no name, comes first, and spans the whole file. */
export type Script = Subroutine & { readonly isScript: true };
export type PropertyDeclaration = Node<"property", { name: Name }>;
export type GlobalDeclaration = Node<"global", { name: Name }>;
export type ClassDeclaration = Node<
  "class",
  { name: Name; parent: Name | undefined; body: Span; members: readonly (Subroutine | PropertyDeclaration)[] }
>;
export type Declaration = Subroutine | PropertyDeclaration | GlobalDeclaration | ClassDeclaration;

export interface FileNode {
  readonly source: Source;
  /** In source order, each class followed by its members. */
  readonly declarations: readonly Declaration[];
  readonly comments: readonly Span[];
  readonly skipped: readonly Span[];
  /** Those of parsing, and of lowering the headings. */
  readonly diagnostics: readonly Diagnostic[];
}

export function isSubroutine(node: Declaration): node is Subroutine {
  return node.kind === "function" || node.kind === "method";
}

export function isScript(node: Declaration | undefined): node is Script {
  return node !== undefined && "isScript" in node;
}

export function scriptOf({ declarations: [first] }: FileNode): Script | undefined {
  return isScript(first) ? first : undefined;
}

export function isLiteral(node: Expression): node is Literal {
  return node.kind === "integer" || node.kind === "float" || node.kind === "string" || node.kind === "null";
}

export function ungrouped(node: Expression): Expression {
  while (node.kind === "group") node = node.value;
  return node;
}

/** Whether an `else` may follow the statement. */
export function takesElse(node: Statement | undefined): boolean {
  if (node?.kind === "if") return !node.alternative || takesElse(node.alternative);
  return (node?.kind === "while" || node?.kind === "foreach") && takesElse(node.body);
}

/** The name that `.$` or `::$` looks up, where it is written out. */
export function keyOf({ key }: Lookup | HostLookup): Name | undefined {
  const node = ungrouped(key);
  return node.kind === "string" ? { start: node.start + 1, end: node.end - 1, text: node.value } : undefined;
}

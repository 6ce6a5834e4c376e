import type { Diagnostic } from "../../api/diagnostic.ts";
import type { Source, Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";
import type { Builtin } from "./words.ts";

/** The text is empty where a name is missing or is reserved. */
export type Name = Word;

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** A variable. */
export type Identifier = Node<"name", { text: string }>;
/** `true` and `false` are Integers, and a number's minus sign is part of it. */
export type Literal =
  Node<"integer" | "float", { value: number }> | Node<"string", { value: string }> | Node<"null", { value: null }>;
export type Member = Node<"member", { object: Expression; name: Name }>;
export type MethodCall = Node<"methodCall", { object: Expression; name: Name; args: Arguments }>;
/** `o.$key`, and `o.$key(x)` if it has arguments. */
export type Lookup = Node<"lookup", { object: Expression; key: Expression; args: Arguments | undefined }>;
export type Index = Node<"index", { object: Expression; index: Expression }>;
export type Call = Node<"call", { name: Name; args: Arguments }>;
export type New = Node<"new", { name: Name; args: Arguments }>;
/** A game variable, or the call of a host function if it has arguments. */
export type HostName = Node<"host", { namespace: Name; name: Name; args: Arguments | undefined }>;
export type HostLookup = Node<"hostLookup", { namespace: Name; key: Expression; args: Arguments }>;
export type BuiltinUse = Node<
  "builtin",
  { builtin: Builtin; object: Expression | undefined; name: Name; args: Arguments | undefined }
>;
export type Unary = Node<"unary", { operator: Name; operand: Expression }>;
/** Operators that nest to the left, as a list, so that a long sum needs no deep recursion. */
export type Chain = Node<"chain", { first: Expression; links: readonly Link[] }>;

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
  | Node<"this">
  | Node<"array", { items: readonly Expression[] }>
  | Node<"group", { value: Expression }>
  /** Missing, or already reported as wrong. */
  | Node<"invalid", { parts: readonly Expression[] }>;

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

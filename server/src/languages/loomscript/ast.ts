import type { Diagnostic } from "../../api/diagnostic.ts";
import type { Source, Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";

export interface TypeReference extends Span {
  readonly path: readonly Word[];
  readonly args: readonly TypeReference[];
}

// Declarations

export interface FileNode {
  readonly source: Source;
  /** Absent if there is no `package` block. The name is empty for the unnamed package. */
  readonly package: (Span & { readonly name: Word }) | undefined;
  readonly imports: readonly Import[];
  readonly types: readonly TypeDeclaration[];
  /** The statements that stand outside every function. Without a `package` block, they are the script's. */
  readonly statements: readonly Span[];
  readonly comments: readonly Span[];
  /** Text that the parser had to pass over. */
  readonly skipped: readonly Span[];
  /** The parser's, and those of lowering the headings. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Import extends Span {
  readonly path: readonly Word[];
  readonly wildcard: boolean;
}

export interface Metadata {
  readonly name: string;
  /** A bare flag has the empty string. */
  readonly entries: readonly (readonly [key: string, value: string])[];
}

interface Declared extends Span {
  readonly name: Word;
  readonly modifiers: readonly string[];
  readonly metadata: readonly Metadata[];
}

export interface TypeDeclaration extends Declared {
  readonly kind: "class" | "struct" | "interface" | "enum" | "delegate";
  readonly bases: readonly TypeReference[];
  readonly interfaces: readonly TypeReference[];
  readonly members: readonly MemberDeclaration[];
  readonly body: Span | undefined;
  /** A delegate's signature. */
  readonly function: FunctionNode | undefined;
  /** Declared outside the `package` block, and so visible in its own file only. */
  readonly fileLocal: boolean;
  /** For the class whose one method is a lone script's statements. Neither has a name; both come first, and span the file. */
  readonly isScript?: true;
}

interface WithBody {
  /** Those of lowering its body or its initialiser, which may not be done until that or this is read. */
  readonly bodyDiagnostics: () => readonly Diagnostic[];
}

export interface FieldDeclaration extends Declared, WithBody {
  readonly kind: "field";
  readonly constant: boolean;
  readonly type: TypeReference | undefined;
  readonly value: Expression | undefined;
}

export interface EnumMemberDeclaration extends Declared {
  readonly kind: "enumMember";
  readonly value: number;
}

export interface MethodDeclaration extends Declared, WithBody {
  readonly kind: "method" | "getter" | "setter" | "operator" | "constructor" | "staticConstructor";
  readonly function: FunctionNode;
}

export type MemberDeclaration = FieldDeclaration | EnumMemberDeclaration | MethodDeclaration;

/** A member, as the unit that is checked again after an edit. */
export interface MemberItem extends Span {
  readonly file: FileNode;
  readonly node: MemberDeclaration;
  /** Of its type in the file. */
  readonly typeIndex: number;
  /** Among that type's members. */
  readonly index: number;
}

export interface FunctionNode extends Span {
  readonly parameters: readonly Variable[];
  readonly result: TypeReference | undefined;
  readonly body: Block | undefined;
  /** Every variable that the body declares, in whichever block: locals belong to the function. */
  readonly locals: readonly Variable[];
}

export interface Variable extends Span {
  readonly kind: "var" | "const" | "parameter" | "rest" | "loop" | "catch" | "function";
  readonly name: Word;
  readonly type: TypeReference | undefined;
  /** The initialiser, the default, or a local function's literal. */
  readonly value: Expression | undefined;
}

// Statements

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

export type Block = Node<"block", { statements: readonly Statement[] }>;
export type Variables = Node<"variables", { variables: readonly Variable[] }>;
export type If = Node<"if", { condition: Expression; then: Statement; otherwise: Statement | undefined }>;
export type For = Node<
  "for",
  {
    initializer: Statement | undefined;
    condition: Expression | undefined;
    step: Expression | undefined;
    body: Statement;
  }
>;
/** `variable` is absent when the loop uses an existing one. */
export type ForIn = Node<
  "forIn",
  { each: boolean; variable: Variable | undefined; target: NameExpression; collection: Expression; body: Statement }
>;
export type Switch = Node<"switch", { subject: Expression; cases: readonly Case[] }>;
export type Try = Node<"try", { body: Block; catches: readonly Catch[]; finalizer: Block | undefined }>;
export type Return = Node<"return", { value: Expression | undefined }>;

export interface Case {
  /** Absent for `default`. */
  readonly value: Expression | undefined;
  readonly statements: readonly Statement[];
}

export interface Catch extends Span {
  readonly variable: Variable;
  readonly body: Block;
}

export type Statement =
  | Block
  | Variables
  | If
  | For
  | ForIn
  | Switch
  | Try
  | Return
  | Node<"expression", { expression: Expression }>
  | Node<"while" | "doWhile", { condition: Expression; body: Statement }>
  | Node<"throw", { value: Expression }>
  | Node<"break" | "continue">;

// Expressions

export type NameExpression = Node<"name", { text: string }>;
export type Member = Node<"member", { object: Expression; name: Word }>;
export type Index = Node<"index", { object: Expression; index: Expression }>;
export type Call = Node<"call", { callee: Expression; args: Arguments }>;
export type New = Node<"new", { type: TypeReference; args: Arguments | undefined; contents: Expression | undefined }>;
export type Closure = Node<"closure", { function: FunctionNode }>;
export type Unary = Node<"unary", { operator: "!" | "~" | "-"; operand: Expression }>;
export type Update = Node<"update", { operator: "++" | "--"; prefix: boolean; operand: Expression }>;
export type Binary = Node<"binary", { operator: Word; left: Expression; right: Expression }>;
export type TypeTest = Node<"typeTest", { operator: "is" | "as" | "instanceof"; value: Expression; type: Expression }>;
export type Assignment = Node<"assignment", { operator: Word; target: Expression; value: Expression }>;

/** The span includes the parentheses. */
export interface Arguments extends Span {
  readonly items: readonly Expression[];
}

export type Expression =
  | NameExpression
  | Member
  | Index
  | Call
  | New
  | Closure
  | Unary
  | Update
  | Binary
  | TypeTest
  | Assignment
  /** A string's value holds one byte of UTF-8 in each character, as strings do at run time. */
  | Node<"literal", { value: number | string | boolean | null }>
  | Node<"this" | "super">
  | Node<"vector", { items: readonly Expression[] }>
  | Node<"dictionary", { pairs: readonly (readonly [key: Expression, value: Expression])[] }>
  /** `Vector.<T>` used as a value. */
  | Node<"generic", { base: Expression; args: readonly TypeReference[] }>
  | Node<"yield", { value: Expression | undefined }>
  | Node<"conditional", { condition: Expression; then: Expression; otherwise: Expression }>
  /** Missing or unsupported code, already reported. Its parts are still checked. */
  | Node<"invalid", { parts: readonly Expression[] }>;

export function dotted(path: readonly Word[]): string {
  return path.map((name) => name.text).join(".");
}

export function packageNameOf(file: FileNode): string {
  return file.package?.name.text ?? "";
}

/** The place among the file's types of the last one that starts by the offset; outside them all, the script's. */
export function typeIndexAt({ types }: FileNode, offset: number): number {
  const index = types.findLastIndex(({ start }) => start <= offset);
  return types[0]?.isScript && offset >= (types[index]?.end ?? 0) ? 0 : index;
}

export function bodyDiagnosticsOf(member: MemberDeclaration): readonly Diagnostic[] {
  return member.kind === "enumMember" ? [] : member.bodyDiagnostics();
}

/** All that is found wrong before any name is looked up. */
export function loweringDiagnosticsOf({ diagnostics, types }: FileNode): Diagnostic[] {
  return [...diagnostics, ...types.flatMap(({ members }) => members.flatMap(bodyDiagnosticsOf))];
}

const APPLICATION_BASES = ["ConsoleApplication", "Application"];

export function isMain(member: MemberDeclaration): boolean {
  return member.kind === "method" && member.name.text === "main" && member.modifiers.includes("static");
}

/** By the file's text alone, since it decides which other files the file sees. */
export function hasEntryPoint(file: FileNode): boolean {
  return file.types.some(
    ({ members, bases, isScript }) =>
      isScript === true ||
      members.some(isMain) ||
      bases.some(({ path }) => APPLICATION_BASES.includes(path.at(-1)?.text ?? "")),
  );
}

import type { Diagnostic } from "../../api/diagnostic.ts";
import { partitionPoint } from "../../base/collections.ts";
import type { Source, Span } from "../../base/source.ts";
import type { Word } from "../../kit/lowering.ts";

/** The text is empty where a name is missing or is a keyword. */
export type Name = Word;

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** `name` or `namespace::name`, for a value or a type. */
export type Identifier = Node<"name", { namespace: Name | undefined; name: Name }>;
export type Literal = Node<"literal", { value: undefined | boolean | number | string }> & { quotedName?: Name };
export type MapLiteral = Node<"map", { entries: readonly MapEntry[] }>;
export type Lambda = Node<"lambda", FunctionParts>;
export type Member = Node<"member", { object: Expression; name: Name; isSafe: boolean }>;
export type Index = Node<"index", { object: Expression; index: Expression; isSafe: boolean }>;
export type Unbox = Node<"unbox", { object: Expression; isSafe: boolean }>;
export type Unary = Node<"unary", { operator: Name; operand: Expression }>;
export type Cast = Node<"is" | "as", { value: Expression; type: Identifier }>;
export type Conditional = Node<
  "conditional",
  { condition: Expression; consequence: Expression; alternative: Expression }
>;
export type Switch = Node<"switch", { value: Expression; entries: readonly MapEntry[] }>;
export type BuiltinCall = Node<"builtin", { name: Name; args: Arguments }>;
/** `receiver` is the `x` of `x->f(y)`. */
export type Call = Node<"call", { receiver: Expression | undefined; callee: Expression; args: Arguments }>;
/** Operators that nest to the left, as a list, so that a long sum needs no deep recursion. */
export type Chain = Node<"chain", { first: Expression; links: readonly Link[] }>;

export type Expression =
  | Identifier
  | Literal
  | MapLiteral
  | Lambda
  | Member
  | Index
  | Unbox
  | Unary
  | Cast
  | Conditional
  | Switch
  | BuiltinCall
  | Call
  | Chain
  | Node<"array", { items: readonly Expression[] }>
  | Node<"box" | "group" | "attempt", { value: Expression }>
  | Node<"missing">;

export interface Link {
  readonly operator: Name;
  readonly right: Expression;
}

export interface MapEntry {
  readonly key: Expression;
  readonly value: Expression;
  /** Whether the key is a string written as a bare name. */
  readonly isBare: boolean;
}

export interface Arguments extends Span {
  readonly items: readonly Expression[];
}

export type Variable = Node<
  "variable",
  { role: "var" | "const" | "parameter" | "loop" | "catch"; name: Name; type?: Identifier; value?: Expression }
>;
/** `operator` is what stands before the `=`, and is empty for a plain assignment. */
export type Assignment = Node<"assignment", { target: Expression; operator: Name; value: Expression }>;
export type Block = Node<"block", { statements: readonly Statement[] }>;
export type If = Node<"if", { condition: Expression; consequence: Statement; alternative: Statement | undefined }>;
/** A `while` is a `for` with only a condition. */
export type Loop = Node<
  "loop",
  { initializer?: Statement; condition?: Expression; update?: Statement; body: Statement }
>;
export type ForIn = Node<
  "forIn",
  { targets: readonly (Variable | Identifier)[]; container: Expression; body: Statement }
>;
export type Try = Node<"try", { body: Statement; error: Variable | undefined; handler: Statement | undefined }>;

export type Statement =
  | Variable
  | Assignment
  | Block
  | If
  | Loop
  | ForIn
  | Try
  | Node<"annotated", { annotation: Expression; body: Statement }>
  | Node<"expression", { value: Expression }>
  | Node<"return" | "throw", { value: Expression | undefined }>
  | Node<"break" | "continue">;

export interface FunctionParts {
  readonly parameters: readonly Variable[];
  readonly result: Identifier | undefined;
  readonly precondition: Statement | undefined;
  /** A `return` for a lambda whose body is an expression. */
  readonly body: Statement;
}

interface Heading {
  /** An operator's is `operator+`, with the span of the sign. */
  name: Name;
  isExported: boolean;
  isDeprecated: boolean;
  annotations: readonly Expression[];
}

export type FunctionDeclaration = Node<"function" | "predicate" | "operator", Heading & FunctionParts>;
/** The top-level statements of a file with no header. It has no name, comes first, and spans the whole file. */
export type Script = FunctionDeclaration & { readonly isScript: true };
export type ConstantDeclaration = Node<
  "constant",
  Heading & {
    type: Identifier | undefined;
    value: Expression;
    /** It is known to have no lambda, and so no variables. */
    isData?: boolean;
  }
>;
export type EnumDeclaration = Node<"enum", Heading & { members: readonly (Span & { readonly name: Name })[] }>;
export type TypeDeclaration = Node<"type", Heading & { predicate: Identifier }>;
export type Declaration = FunctionDeclaration | ConstantDeclaration | EnumDeclaration | TypeDeclaration;

export interface Import extends Span {
  /** The text is the string's value. */
  readonly path: Name;
  readonly namespace: Name | undefined;
  readonly isExported: boolean;
}

export interface FileNode {
  readonly source: Source;
  readonly header: Span | undefined;
  /** The number in the header; infinite if there is none. */
  readonly version: number;
  readonly imports: readonly Import[];
  readonly declarations: readonly Declaration[];
  readonly comments: readonly Span[];
  readonly skipped: readonly Span[];
  /** Less those of the bodies that are lowered on demand. */
  readonly diagnostics: readonly Diagnostic[];
  /** Of such a body, by its declaration's place in the file. Asking lowers it. */
  readonly bodyDiagnostics: (id: number) => readonly Diagnostic[];
}

export type Access = Member | Index | Unbox;

export function isAccess(node: Expression): node is Access {
  return node.kind === "member" || node.kind === "index" || node.kind === "unbox";
}

/** A place as its start and the accessors from there. What lies before its last box is only read. */
export function placeOf(target: Expression): { root: Expression; steps: (Member | Index)[] } {
  const steps: (Member | Index)[] = [];
  let root = target;
  for (; root.kind === "member" || root.kind === "index"; root = root.object) steps.unshift(root);
  return { root, steps };
}

export function argumentsOf({ receiver, args }: Call): readonly Expression[] {
  return receiver ? [receiver, ...args.items] : args.items;
}

export function fullName({ namespace, name }: Identifier): string {
  return namespace ? `${namespace.text}::${name.text}` : name.text;
}

export function ungrouped(node: Expression): Expression {
  while (node.kind === "group") node = node.value;
  return node;
}

export function stringValue(node: Expression): string | undefined {
  return node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;
}

/** A string's text as a name. Its span leaves out the quotes, unless an escape makes the text differ. */
export function quotedName(node: Expression): Name | undefined {
  const text = stringValue(node);
  if (text === undefined || node.kind !== "literal") return undefined;
  const margin = node.end - node.start === text.length + 2 ? 1 : 0;
  // Bindings are kept by name, so a string must always give the same one.
  return (node.quotedName ??= { start: node.start + margin, end: node.end - margin, text });
}

/** The key that `.k` or `["k"]` names. */
export function keyOf(node: Member | Index): string | undefined {
  return node.kind === "member" ? node.name.text : stringValue(node.index);
}

/** The value of a string key in an annotation. */
export function annotationValue(annotation: Expression, key: string): Expression | undefined {
  return annotation.kind === "map"
    ? annotation.entries.find((entry) => stringValue(entry.key) === key)?.value
    : undefined;
}

export function isScript(node: Declaration | undefined): node is Script {
  return node !== undefined && "isScript" in node;
}

/** The place among the file's declarations of the one that the offset is in, or else after. */
export function declarationIndexAt({ declarations }: FileNode, offset: number): number {
  const index = partitionPoint(declarations.length, (at) => (declarations[at] as Declaration).start <= offset) - 1;
  return isScript(declarations[0]) && offset > (declarations[index]?.end ?? 0) ? 0 : index;
}

/** All that lowering a file finds. */
export function loweringDiagnostics(file: FileNode): Diagnostic[] {
  return [...file.diagnostics, ...file.declarations.flatMap((_, id) => file.bodyDiagnostics(id))];
}

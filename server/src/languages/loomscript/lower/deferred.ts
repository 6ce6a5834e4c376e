/** Nodes whose code is lowered when it is first read. They are classes for the reason in kit/analyzed-file.ts. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { defer, type Deferred } from "../../../kit/items.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Block, Expression, FieldDeclaration, FunctionNode, Metadata, TypeReference, Variable } from "../ast.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import type { Lowering } from "./context.ts";

export type Body = Pick<FunctionNode, "body" | "locals">;
export type Signature = Omit<FunctionNode, keyof Body>;
export type FieldHeading = Omit<FieldDeclaration, "kind" | "value" | "bodyDiagnostics">;

/** Only the result holds the syntax node, and it lets go of that once it has been read: at once, unless lowering is lazy. */
export function deferIn<T>(
  cx: Lowering,
  node: SyntaxNode | undefined,
  lower: (cx: Lowering, node: SyntaxNode | undefined) => T,
): Deferred<T> {
  const lowered = defer((diagnostics) =>
    lower({ text: cx.text, diagnostics, locals: cx.locals, isLazy: cx.isLazy }, node),
  );
  if (!cx.isLazy) lowered();
  return lowered;
}

export function diagnosticsIn(lowered: Deferred<unknown>): () => readonly Diagnostic[] {
  return () => lowered().diagnostics;
}

export class DeferredFunction implements FunctionNode {
  readonly start: number;
  readonly end: number;
  readonly parameters: readonly Variable[];
  readonly result: TypeReference | undefined;

  constructor(
    signature: Signature,
    private readonly lowered: Deferred<Body>,
  ) {
    this.start = signature.start;
    this.end = signature.end;
    this.parameters = signature.parameters;
    this.result = signature.result;
  }

  get body(): Block | undefined {
    return this.lowered().value.body;
  }

  get locals(): readonly Variable[] {
    return this.lowered().value.locals;
  }
}

export class DeferredField implements FieldDeclaration {
  readonly kind = "field";
  readonly start: number;
  readonly end: number;
  readonly name: Word;
  readonly modifiers: readonly string[];
  readonly metadata: readonly Metadata[];
  readonly constant: boolean;
  readonly type: TypeReference | undefined;

  constructor(
    heading: FieldHeading,
    private readonly lowered: Deferred<Expression | undefined>,
  ) {
    this.start = heading.start;
    this.end = heading.end;
    this.name = heading.name;
    this.modifiers = heading.modifiers;
    this.metadata = heading.metadata;
    this.constant = heading.constant;
    this.type = heading.type;
  }

  get value(): Expression | undefined {
    return this.lowered().value;
  }

  bodyDiagnostics(): readonly Diagnostic[] {
    return this.lowered().diagnostics;
  }
}

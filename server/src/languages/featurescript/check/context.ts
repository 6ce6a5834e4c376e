import type { Diagnostic, Severity } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import type { Declaration, Expression, FileNode, FunctionParts, Name } from "../ast.ts";
import { type Local, type Locals, localsOf } from "../bind/locals.ts";
import type { Global, Tag } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { Field, Type } from "../bind/types.ts";
import { type Code, diagnostic } from "../codes.ts";
import { Flow } from "./flow.ts";
import type { Inference } from "./inference.ts";

/** What a name stands for. `globals` are several where no one overload is known to win. */
export type Binding =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly owner: Global }
  | { readonly kind: "global"; readonly globals: readonly Global[] }
  | { readonly kind: "field"; readonly name: string; readonly field: Field }
  | { readonly kind: "member"; readonly name: string; readonly tag: Tag };

/** What checking some of a file's declarations finds out. */
export class Checked {
  readonly declarations: Declaration[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly bindings = new Map<Name, Binding>();
  /** Of what stands before a dot, and of what is called. */
  readonly types = new Map<Expression, Type>();
  readonly usedNames = new Set<string>();
  /** The first name that only the real standard library has. */
  beyondPrelude: string | undefined;

  constructor(
    readonly node: FileNode,
    readonly inference: Inference,
    /** The one offset that will be asked about, if there is only one. */
    readonly focus?: number,
  ) {}
}

/** The flows that leave the innermost loop's body early. */
export interface Exits {
  readonly break: Flow[];
  readonly continue: Flow[];
}

/** The state of a walk through one function, or through a constant's value. */
export interface Context {
  readonly inference: Inference;
  readonly scope: Scope;
  readonly owner: Global;
  /** Where the owner starts in the present text. */
  readonly base: number;
  readonly locals: Locals;
  /** Absent while only a type is wanted. */
  readonly out: Checked | undefined;
  readonly function: FunctionParts | undefined;
  readonly declaredResult: Type | undefined;
  readonly results: Type[];
  /** For each `try` around, the types that variables may have when something is thrown. */
  readonly tries: Flow[];
  flow: Flow;
  loop: Exits | undefined;
  /** In a predicate and a precondition each expression statement must hold. An annotation is never evaluated. */
  mode: "code" | "predicate" | "precondition" | "annotation";
}

export function contextFor(inference: Inference, owner: Global, out?: Checked): Context {
  const node = inference.project.nodeOf(owner);
  return {
    inference,
    scope: inference.scope,
    owner,
    base: node.start,
    locals: localsOf(node),
    out,
    function: undefined,
    declaredResult: undefined,
    results: [],
    tries: [],
    flow: new Flow(),
    loop: undefined,
    mode: "code",
  };
}

export function report(cx: Context, at: Span, code: Code, message: Message, severity?: Severity): void {
  cx.out?.diagnostics.push(diagnostic(at, code, message, severity));
}

/** For what goes wrong only when the code is evaluated. */
export function warn(cx: Context, at: Span, code: Code, message: Message): void {
  if (cx.mode !== "annotation") report(cx, at, code, message);
}

export function fieldAt(cx: Context, key: Span, type: Type): Field {
  return { type, origin: { owner: cx.owner, offset: key.start - cx.base } };
}

import type { Diagnostic, Severity } from "../../../api/diagnostic.ts";
import { overlaps, shifted, type Span } from "../../../base/source.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import type { BuiltinCall, Call, Declaration, Expression, FileNode, FunctionParts, Name } from "../ast.ts";
import { type Local, type Locals, localsOf } from "../bind/locals.ts";
import type { Slot } from "../bind/map-flow.ts";
import type { Global, Tag } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { Field, Type } from "../bind/types.ts";
import { type Code, diagnostic } from "../codes.ts";
import type { IdUse } from "../onshape.ts";
import { Flow } from "./flow.ts";
import type { Inference } from "./inference.ts";

/** What a name stands for. `globals` are several where no one overload is known to win. */
export type Binding =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly owner: Global }
  | { readonly kind: "global"; readonly globals: readonly Global[] }
  | FieldBinding
  | { readonly kind: "member"; readonly name: string; readonly tag: Tag };

export interface FieldBinding {
  readonly kind: "field";
  readonly name: string;
  readonly field: Field;
  /** The declaration that uses it, and what it is a field of there. */
  readonly usedOn?: { readonly owner: Global; readonly object: Expression };
  /** For a key of a map that is written out as an argument. */
  readonly takenBy?: Slot;
  /** For a string that names a parameter of these. */
  readonly features?: readonly Global[];
}

/** A name that is not known, where an import that cannot be read may bring it. */
export interface UnseenName extends Span {
  readonly name: string;
  readonly namespace: string | undefined;
  readonly what: "name" | "type";
  /** The known name that it may be a slip of. */
  readonly slip: string | undefined;
}

/** A field that is read, and that the type of the map does not have. */
export interface FieldRead extends Span {
  readonly name: string;
  readonly receiver: Type;
}

/** A part of an id that a query names, and that nothing in the declaration makes. */
export interface UnmadeId extends Span {
  readonly name: string;
  /** One that it does make. */
  readonly near: string | undefined;
}

/** What the file as a whole needs to know of a body. The places count from the start of its item. */
export interface BodyFacts {
  /** The top-level names and the namespaces that it uses, each as it is declared. */
  readonly usedNames: ReadonlySet<string>;
  /** The first name that only the real standard library has. */
  readonly beyondPrelude: string | undefined;
  readonly unseenNames: readonly UnseenName[];
  readonly fieldReads: readonly FieldRead[];
  readonly unmadeIds: readonly UnmadeId[];
}

/** A fact, moved to count from another place. */
export function placed<Fact extends Span>(fact: Fact, by: number): Fact {
  return { ...fact, ...shifted(fact, by) };
}

export interface CheckOptions {
  /** Whether anyone will read the diagnostics. The costly ones are else left out. */
  readonly isReporting?: boolean;
  /** The one offset that will be asked about, if there is only one. */
  readonly focus?: number;
  /** Whether a parameter gets the fields that its callers and its doc comment give it, as guesses. */
  readonly followsCallers?: boolean;
  readonly onCall?: (node: Call | BuiltinCall, args: readonly Type[]) => void;
}

/** What checking some of a file's declarations finds out. */
export class Checked implements BodyFacts {
  readonly declarations: Declaration[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** This and the next are incomplete if it `isReporting`. */
  readonly bindings = new Map<Name, Binding>();
  /** Of what stands before a dot, and of what is called. */
  readonly types = new Map<Expression, Type>();
  readonly usedNames = new Set<string>();
  beyondPrelude: string | undefined;
  readonly unseenNames: UnseenName[] = [];
  readonly fieldReads: FieldRead[] = [];
  readonly unmadeIds: UnmadeId[] = [];
  readonly idUses = new Map<Call, IdUse>();

  readonly isReporting: boolean;
  /** From the end of the last token ahead of the one offset that will be asked about, to that offset. */
  readonly focus: Span | undefined;

  constructor(
    readonly node: FileNode,
    readonly inference: Inference,
    readonly options: CheckOptions,
  ) {
    this.isReporting = options.isReporting ?? false;
    const { focus } = options;
    let start = focus ?? 0;
    while (/\s/.test(node.source.text.charAt(start - 1))) start--;
    this.focus = focus === undefined ? undefined : { start, end: focus };
  }

  /** Gives a function that takes back what is found from now on, for a loop that is walked again. */
  mark(): () => void {
    const lists = [this.diagnostics, this.unseenNames, this.fieldReads];
    const lengths = lists.map(({ length }) => length);
    return () => lists.forEach((list, index) => list.splice(lengths[index] ?? 0));
  }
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

export function contextFor(
  inference: Inference,
  owner: Global,
  out?: Checked,
  node = inference.project.nodeOf(owner),
): Context {
  const locals = localsOf(node);
  return {
    inference,
    scope: inference.scope,
    owner,
    base: node.start,
    locals,
    out,
    function: undefined,
    declaredResult: undefined,
    results: [],
    tries: [],
    flow: Flow.upTo(locals.all.at(-1)?.index ?? 0),
    loop: undefined,
    mode: "code",
  };
}

/** Whether nothing is wanted of the node but what it does to types. */
export function isAside({ out }: Context, node: Span): boolean {
  return !out || (out.focus !== undefined && !overlaps(node, out.focus));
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

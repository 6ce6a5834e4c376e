import type { Diagnostic, Severity } from "../../../api/diagnostic.ts";
import type { Reference } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import { spanOf, type Word } from "../../../kit/lowering.ts";
import { Speller } from "../../../kit/near-words.ts";
import type { Expression, FileNode, FunctionNode, Index, Member } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { deprecationOf } from "../bind/documentation.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { LocalSymbol } from "../bind/local-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import {
  classOf,
  type CoreName,
  fits,
  haveUnrelatedArguments,
  type Instance,
  isStruct,
  mayOverlap,
  showType,
  type Signature,
  slotsOf,
  type Type,
  UNKNOWN,
} from "../bind/types.ts";
import { type Code, diagnostic } from "../codes.ts";

export type Binding = ClassSymbol | MemberSymbol | LocalSymbol;

/** The locals of a function, or the variable of a `catch`. */
export interface Scope {
  readonly span: Span;
  readonly locals: Map<string, LocalSymbol>;
  readonly parent: Scope | undefined;
  /** Whether it has all its locals yet. */
  isFilled?: boolean;
}

/** All that checking a file, or a part of one, finds out. The editor and the compiler both read it. */
export class Checked {
  readonly diagnostics: Diagnostic[] = [];
  readonly types = new Map<Expression, Type>();
  /** What each name means, where it is declared too. */
  readonly bindings = new Map<Word, Binding>();
  /** Of the names that are not plain reads. */
  readonly roles = new Map<Word, Reference["role"]>();
  readonly scopes = new Map<FunctionNode | Span, Scope>();
  /** Names of types from libraries that cannot be seen. They are no errors, but the file cannot run. */
  readonly unavailable: Word[] = [];
  /** Warnings of unknown names that are one letter away from a local, and so are typos whatever the libraries hold. */
  readonly typos: Diagnostic[] = [];
  /** The members and items that are taken of a local or a private field. */
  readonly accesses: (Member | Index)[] = [];
  readonly privateFields = new Map<Word, MemberSymbol>();
  /** The names that are given null, or no value, or are tested for null. Only from there on is a local worth following. */
  readonly maybeNull: (Word | Expression)[] = [];
  /** Closures wait until the function around them is done, when all its locals have their types. */
  readonly pending: (() => void)[] = [];

  constructor(
    readonly node: FileNode,
    readonly file: FileScope,
    /** False where no one reads the diagnostics: finding what a name was meant to be costs more than all the rest. */
    readonly reportsUnknownNames = true,
    readonly speller = new Speller(),
  ) {}

  report(at: Span, code: Code, message: Message, severity?: Severity): void {
    this.diagnostics.push(diagnostic(at, code, message, severity));
  }

  reportDuplicate(name: Word, message: string, other: Binding, severity?: Severity): void {
    const related = other
      .declarations()
      .map(({ source, span }) => ({ path: source.path, span: spanOf(span), message: "The other declaration." }));
    this.report(name, "duplicate-name", { message, related }, severity);
  }

  declare(name: Word, symbol: Binding): void {
    this.bindings.set(name, symbol);
    this.roles.set(name, "declaration");
  }

  /** Records a use of a type or member. */
  use(name: Word, symbol: ClassSymbol | MemberSymbol): void {
    this.bindings.set(name, symbol);
    const reason = symbol.node.metadata.length > 0 ? deprecationOf(symbol.node.metadata) : undefined;
    if (reason !== undefined) this.report(name, "deprecated", `'${symbol.name}' is deprecated. ${reason}`.trimEnd());
  }

  checkClosures(): void {
    for (const checkClosure of this.pending) checkClosure();
    this.pending.length = 0;
  }

  core(name: CoreName): Instance {
    return this.file.assembly.core(name);
  }

  /** Reports a value that does not fit. `role` names the place, as in "'speed'" or "The result". */
  expect(at: Expression, value: Type, target: Type, role: string, severity?: Severity): void {
    if (fits(value, target)) return this.expectContents(at, target, role);
    const wanted = showType(target);
    if (value.kind === "null" && isStruct(target)) {
      this.report(at, "type-mismatch", `${role} is the struct ${wanted}, which cannot be null.`, severity);
      return;
    }
    const narrows = value.kind === "instance" && target.kind === "instance" && target.class.isSubtypeOf(value.class);
    const advice = narrows ? ` Cast it with 'as ${wanted}'.` : "";
    this.report(at, "type-mismatch", `${role} must be ${wanted}, but this is ${showType(value)}.${advice}`, severity);
  }

  /** For what goes into a Vector or a Dictionary, which Loom's compiler does not check. Warns of the first fault. */
  expectItems(nodes: readonly Expression[], target: Type, role: string): void {
    const before = this.diagnostics.length;
    for (const node of nodes) {
      const value = this.types.get(node) ?? UNKNOWN;
      const mayFit = classOf(value)?.kind === "interface" && mayOverlap(value, target);
      if (!mayFit) this.expect(node, value, target, role, "warning");
      if (this.diagnostics.length > before) return;
    }
  }

  /** Holds a literal's items, or another value's type arguments, against the type arguments of `target`. */
  expectContents(node: Expression, target: Type, role: string): void {
    const slots = target.kind === "instance" && target.args.length > 0 ? slotsOf(target) : undefined;
    if (!slots) return;
    const value = this.types.get(node) ?? UNKNOWN;
    if (node.kind === "vector") {
      this.expectItems(node.items, slots.item, "The item");
    } else if (node.kind === "dictionary") {
      this.expectItems(
        node.pairs.map(([key]) => key),
        slots.key,
        "The key",
      );
      this.expectItems(
        node.pairs.map(([, item]) => item),
        slots.item,
        "The item",
      );
    } else if (node.kind === "conditional") {
      this.expectItems([node.then, node.otherwise], target, role);
    } else if (haveUnrelatedArguments(value, target)) {
      this.report(
        node,
        "type-mismatch",
        `${role} must be ${showType(target)}, but this is ${showType(value)}.`,
        "warning",
      );
    }
  }
}

/** Where the code being checked stands. */
export interface Context {
  readonly out: Checked;
  /** The member whose body or initialiser this is. */
  readonly member: MemberSymbol;
  readonly scope: Scope | undefined;
  /** The innermost function; absent in a field's initialiser. */
  readonly function: { readonly signature: Signature; readonly scope: Scope; leaves: boolean } | undefined;
  readonly canBreak: boolean;
  readonly canContinue: boolean;
}

export function memberContext(out: Checked, member: MemberSymbol): Context {
  return { out, member, scope: undefined, function: undefined, canBreak: false, canContinue: false };
}

/** Innermost first. */
export function visibleLocals(scope: Scope | undefined): LocalSymbol[] {
  return scope ? [...scope.locals.values(), ...visibleLocals(scope.parent)] : [];
}

import type { Edit } from "../base/edit.ts";
import type { Location, Span } from "../base/source.ts";

export type SymbolKind =
  | "module"
  | "class"
  | "interface"
  | "struct"
  | "enum"
  | "enumMember"
  | "functionType"
  | "constructor"
  | "method"
  | "function"
  | "operator"
  | "field"
  | "property"
  | "variable"
  | "constant"
  | "parameter";

/** Something with a name, as features see it. The methods are lazy, because most symbols are never shown. */
export interface Symbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly deprecated: boolean;
  /** The declaration in the language's own syntax, with inferred types filled in. */
  describe(): string;
  documentation(): Documentation | undefined;
  /** Where the name is declared. */
  declarations(): Location[];
  /** Whether all its uses are in the file that declares it, as a local's are. */
  readonly isLocal?: boolean;
  readonly isStatic?: boolean;
  /** Where its type is declared; for a function, the type of its result. */
  typeDeclarations?(): Location[];
  /** Of a type, what it directly extends or implements. Of a member, what it overrides or implements. */
  bases?(): Symbol[];
  /** Other declarations that must have the same name: a constructor's class, the other accessor, overloads. */
  relatedDeclarations?(): Location[];
  /** Why its name cannot change, as the end of a sentence: "it is the program's entry point". */
  renameBlocker?(): string | undefined;
  /** Why code that cannot be seen may rely on its name, in the same form: "the class's parent is unknown". The user decides. */
  renameRisk?(): string | undefined;
  /** What the user must know of a rename that is made, as a sentence. */
  renameNote?(): string | undefined;
}

/** A doc comment. Its texts are Markdown. */
export interface Documentation {
  readonly summary: string;
  readonly parameters: ReadonlyMap<string, string>;
  /** The other tags, such as `return` and `see`, in source order. */
  readonly tags: readonly { readonly name: string; readonly text: string }[];
}

/** One occurrence of a symbol's name, a declaration included. */
export interface Reference {
  /** Just the name, without a sigil or quotes. */
  readonly span: Span;
  readonly symbol: Symbol;
  /** Absent for a plain read. */
  readonly role?: "declaration" | "write" | "call";
  /** The receiver's type is unknown, and the symbol stands for the members that have this name. */
  readonly isGuess?: boolean;
  /** For a shorthand, which is two references with one span: the edit that renames only this one of them. */
  readonly rewrite?: (newName: string) => Edit;
}

export interface Signature {
  readonly label: string;
  /** Each `span` is a range of `label`. */
  readonly parameters: readonly { readonly name: string; readonly span: Span; readonly rest: boolean }[];
  readonly documentation: Documentation | undefined;
}

/** The call around the cursor. */
export interface Call {
  /** Several where the language has overloads, with the best match first. */
  readonly signatures: readonly Signature[];
  /** The index of the argument that holds the cursor. */
  readonly argument: number;
}

/** A completion that is more than a name, such as a map's key with its quotes and colon. */
export interface Insertion {
  readonly label: string;
  /** What it replaces. It is on one line, and touches the cursor. */
  readonly span: Span;
  readonly text: string;
  /** The same with tab stops, for an editor that takes them. */
  readonly snippet?: string;
  /** What describes it. */
  readonly symbol?: Symbol;
}

/** What may be typed at the cursor. */
export interface Completions {
  /** The nearest scope first. */
  readonly symbols: readonly Symbol[];
  /** Only those that are legal there. */
  readonly keywords: readonly string[];
  /** These come first, in this order, and hide the symbols that have their labels. */
  readonly insertions?: readonly Insertion[];
  /** What may well be meant where that is not certain, the likeliest first. */
  readonly guesses?: readonly Symbol[];
  /** A snippet of a whole call of one of the symbols, which is offered beside its name. */
  readonly template?: (symbol: Symbol) => string | undefined;
  /** Whether one of the symbols gives a value of the type that is expected there. */
  readonly fits?: (symbol: Symbol) => boolean;
  /** What an import would make visible. `from` names its module. */
  readonly importable?: readonly { readonly symbol: Symbol; readonly from: string; readonly edit: Edit }[];
  /** In the path of an import: what may replace the span. */
  readonly paths?: { readonly span: Span; readonly choices: readonly string[] };
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

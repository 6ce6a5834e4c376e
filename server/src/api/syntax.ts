import type { Span } from "../base/source.ts";
import type { Diagnostic } from "./diagnostic.ts";

/**
 * A tree-sitter node, copied out of WebAssembly. Punctuation and keywords are left out unless they fill a
 * field. A token that the parser made up to repair the text has an empty span.
 */
export interface SyntaxNode<Type extends string = string, Field extends string = string> extends Span {
  readonly type: Type;
  /** The field of the parent that this node fills. */
  readonly field: Field | undefined;
  readonly children: readonly SyntaxNode<Type, Field>[];
  /** In an open file, some nodes have one. While it is the same object, so is all inside the node, counted from its start. */
  readonly version?: object;
}

export interface SyntaxTree<Node extends SyntaxNode = SyntaxNode> {
  readonly root: Node;
  readonly comments: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
  /** Text that the parser had to pass over. */
  readonly skipped: readonly Span[];
  /** Lets go of the nodes that were made on demand, for a reader that is done with them. Any later reader gets new ones. */
  readonly trim?: () => void;
}

/** A guess at how to repair a syntax error: blank out `span`, then put `insert` at its start. */
export interface Repair {
  readonly span: Span;
  readonly insert: string;
  readonly message: string;
  /** As on a diagnostic. */
  readonly suggestion?: string;
  /** What to underline. */
  readonly blame: Span;
  /** Whether it is taken as soon as it gets the parser any further, although another might get it further still. */
  readonly isCertain?: boolean;
}

/** Where the parser gets stuck, or Infinity, if the text under repair is cut off at `offset` and goes on with `ending`. */
export type ErrorFinder = (offset: number, ending: string) => number;

/** The line that is being typed: from the end of the code above it to the end of its own. */
export interface TypedLine extends Span {
  /** Whether it looks unfinished, although the parser may take the next line for the rest of it. */
  readonly mayRunOn: boolean;
  /** Whether a body follows it, which needs some head if the line's own cannot be kept. */
  readonly isHead?: boolean;
  /** Ways to finish it, and whatever it is the last line of, likeliest first. */
  endings(findError: ErrorFinder): Iterable<Repair>;
}

export interface Repairer {
  /** Proposes repairs, likeliest first, for text in which the first token at or after `offset` cannot be parsed. */
  (text: string, offset: number, findError: ErrorFinder): Iterable<Repair>;
  /** For a line that may go on over a line break, so that the parser gets stuck only below it. */
  typedLine?(text: string, cursor: number): TypedLine | undefined;
  /** Whether to go straight to repair, with no plain parse. It is asked at every key, and must hold if the line may run on. */
  looksUnfinished?(text: string, cursor: number): boolean;
}

/** The types of node that shared code must know in a grammar. */
export interface NodeRoles<Type extends string = string> {
  /** Declarations whose headings are read after each edit. Only what is inside them is copied on demand. */
  readonly items?: readonly Type[];
  /** Neighbouring ones fold together. */
  readonly imports: readonly Type[];
  /** No line of one can take a comment above it. */
  readonly strings: readonly Type[];
  /** Formatting must not change the text of one that has no children. */
  readonly literals: readonly Type[];
}

import type { Diagnostic } from "./diagnostic.ts";
import type { Span } from "./source.ts";

/**
 * A tree-sitter node, copied out of WebAssembly. Punctuation and keywords are left out unless they fill a
 * field. A token that the parser made up to repair the text has an empty span.
 */
export interface SyntaxNode extends Span {
  readonly type: string;
  /** The field of the parent that this node fills. */
  readonly field: string | undefined;
  readonly children: readonly SyntaxNode[];
}

export interface SyntaxTree {
  readonly root: SyntaxNode;
  readonly comments: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
  /** Text that the parser had to pass over. */
  readonly skipped: readonly Span[];
}

/** A guess at how to mend a syntax error: blank out `span`, then put `insert` at its start. */
export interface Repair {
  readonly span: Span;
  readonly insert: string;
  readonly message: string;
  /** What to underline. */
  readonly blame: Span;
  /** Whether it is taken as soon as it gets the parser any further, although another might get it further still. */
  readonly isCertain?: boolean;
}

/** Where the parser gets stuck in a text, or Infinity. It is quick for one that starts as the text under repair does. */
export type Probe = (text: string) => number;

/** The line that is being typed: from the end of the code above it to the end of its own. */
export interface TypedLine extends Span {
  /** Whether it looks unfinished, although the parser may take the next line for the rest of it. */
  readonly mayRunOn: boolean;
  /** Whether a body follows it, which needs some head if the line's own cannot be kept. */
  readonly isHead?: boolean;
  /** Ways to finish it, and whatever it is the last line of, likeliest first. */
  endings(probe: Probe): Iterable<Repair>;
}

export interface Repairer {
  /** Proposes repairs, likeliest first, for text in which the first token at or after `offset` cannot be parsed. */
  (text: string, offset: number, probe: Probe): Iterable<Repair>;
  /** For a language in which a statement may go on over any line break. */
  typedLine?(text: string, cursor: number): TypedLine | undefined;
}

export function child(node: SyntaxNode, field: string): SyntaxNode | undefined {
  for (const candidate of node.children) if (candidate.field === field) return candidate;
  return undefined;
}

export function childrenIn(node: SyntaxNode, field: string): SyntaxNode[] {
  return node.children.filter((candidate) => candidate.field === field);
}

export function childrenOfType(node: SyntaxNode, type: string): SyntaxNode[] {
  return node.children.filter((candidate) => candidate.type === type);
}

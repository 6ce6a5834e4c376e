/**
 * Mends syntax errors by trying small edits until the text parses. Tree-sitter's own recovery can drop a whole
 * function for one missing token; a repair keeps the tree whole, and its edit says what was wrong.
 */
import type { Parser, Tree } from "web-tree-sitter";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Span } from "../model/source.ts";
import type { Repair, Repairer } from "../model/syntax.ts";
import { editedCopy, forgetErrors, offsetAt } from "./edits.ts";

/** Bounds the work on text that is far from the language; tree-sitter's recovery takes over after it. */
const MAX_ATTEMPTS = 1000;
/** An attempt that can reuse little of the tree counts once more for each this many lines of the parser's log. */
const STEPS_PER_ATTEMPT = 2000;

/** A repair that gets the parser this many characters further is right; the next error is another one. */
const CONVINCING = 1000;

export interface Repaired {
  /** The caller deletes it. It still has errors if some could not be mended. */
  readonly tree: Tree;
  readonly diagnostics: Diagnostic[];
  readonly skipped: Span[];
  /** Maps an offset in the repaired text back to the user's text. */
  readonly originalOffset: (offset: number) => number;
  /** A copy of the tree, edited to fit the user's text, for the next parse to reuse. */
  readonly unmended: () => Tree;
}

interface Attempt {
  readonly repair: Repair;
  readonly text: string;
  /** Infinity if the text parses. */
  readonly errorAt: number;
}

/**
 * Every attempt reuses `base`, a tree that has been edited to fit `original`. It is quickest as an earlier tree with
 * no errors. Otherwise it has been through `forgetErrors`.
 */
export function repair(parser: Parser, base: Tree, original: string, repairer: Repairer): Repaired {
  const insertions: { at: number; length: number }[] = [];
  const originalOffset = (offset: number): number =>
    insertions.reduceRight(
      (shifted, { at, length }) => (shifted <= at ? shifted : Math.max(at, shifted - length)),
      offset,
    );
  const originalSpan = (span: Span): Span => ({ start: originalOffset(span.start), end: originalOffset(span.end) });
  const diagnostics: Diagnostic[] = [];
  const skipped: Span[] = [];
  const budget = { attempts: MAX_ATTEMPTS };
  const earlierTexts: string[] = [];

  let tree = base.copy();
  let text = original;
  let errorAt = firstError(parser, tree, text, text, budget);
  while (errorAt !== Infinity) {
    const best = bestAttempt(parser, tree, text, errorAt, repairer(text, errorAt), budget);
    if (!best) break;
    const { span, insert, message, blame } = best.repair;
    diagnostics.push({ span: originalSpan(blame), severity: "error", code: "syntax-error", message });
    if (span.end > span.start) skipped.push(originalSpan(span));
    insertions.push({ at: span.start, length: insert.length });
    const previous = tree;
    const isWorthParsing = best.errorAt === Infinity || previous.rootNode.hasError;
    tree = isWorthParsing ? reparse(parser, previous, text, best.text) : editedCopy(previous, text, best.text);
    previous.delete();
    forgetErrors(tree);
    earlierTexts.push(text);
    ({ text, errorAt } = best);
  }
  // Afresh, so that tree-sitter's recovery never depends on earlier texts.
  if (errorAt !== Infinity || insertions.length === 0) {
    tree.delete();
    tree = parseFully(parser, text);
  }

  function unmended(): Tree {
    let [fitted, after] = [tree.copy(), text];
    for (const before of earlierTexts.toReversed()) {
      const previous = fitted;
      [fitted, after] = [editedCopy(previous, after, before), before];
      previous.delete();
    }
    return fitted;
  }
  return { tree, diagnostics, skipped, originalOffset, unmended };
}

/** The first repair after which the text parses, else the first of those that get the parser furthest. */
function bestAttempt(
  parser: Parser,
  tree: Tree,
  text: string,
  errorAt: number,
  repairs: Iterable<Repair>,
  budget: { attempts: number },
): Attempt | undefined {
  let best: Attempt | undefined;
  let furthest = errorAt;
  for (const repair of repairs) {
    if (--budget.attempts < 0) break;
    const { span, insert } = repair;
    const blanked = text.slice(span.start, span.end).replace(/[^\r\n]/g, " ");
    const mended = text.slice(0, span.start) + insert + blanked + text.slice(span.end);
    const next = firstError(parser, tree, text, mended, budget);
    if (next - insert.length <= furthest) continue;
    furthest = next - insert.length;
    best = { repair, text: mended, errorAt: next };
    if (
      furthest - errorAt > CONVINCING &&
      (next === Infinity || !/[{}]/.test(insert + text.slice(span.start, span.end)))
    )
      break;
  }
  return best;
}

/** Parses `after`, reusing the tree of `before`, which is left as it is. */
function reparse(parser: Parser, tree: Tree, before: string, after: string): Tree {
  const edited = editedCopy(tree, before, after);
  try {
    return parseFully(parser, after, edited);
  } finally {
    edited.delete();
  }
}

/** Gives up at the first error, and so spares a recovery that may take the whole text apart. */
export function parseIfValid(parser: Parser, text: string, edited: Tree): Tree | undefined {
  const tree = parser.parse(inPieces(text), edited, { progressCallback: ({ hasError }) => hasError });
  if (tree && !tree.rootNode.hasError) return tree;
  tree?.delete();
  parser.reset();
  return undefined;
}

/** An incremental parse skips about, and each read copies all that it is offered into WebAssembly. */
function inPieces(text: string): (offset: number) => string {
  return (offset) => {
    const end = offset + 128;
    return text.slice(offset, (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end);
  };
}

export function parseFully(parser: Parser, text: string, old?: Tree): Tree {
  const tree = parser.parse(old ? inPieces(text) : text, old);
  if (!tree) throw new Error("The parser has no language.");
  return tree;
}

/**
 * Where the parser first gets stuck in `after`, or Infinity. A tree does not tell: its ERROR node may start far
 * ahead of the fault. The parser's log does, and is short when most of an old tree is reused.
 */
function firstError(parser: Parser, tree: Tree, before: string, after: string, budget: { attempts: number }): number {
  let lastStep = "";
  let stuck = false;
  const edited = editedCopy(tree, before, after);
  parser.setLogger((message) => {
    budget.attempts -= 1 / STEPS_PER_ATTEMPT;
    if (stuck) return;
    if (message.startsWith("process version")) lastStep = message;
    else stuck = message.startsWith("resume version");
  });
  // Returning true from the callback stops the parse, which spares a recovery that nobody would read.
  parser.parse(inPieces(after), edited, { progressCallback: () => stuck || budget.attempts < 0 })?.delete();
  parser.setLogger(null);
  parser.reset();
  edited.delete();
  if (budget.attempts < 0) return 0;
  const [, row, bytes] = /row:(\d+), col:(\d+)/.exec(lastStep) ?? [];
  return (stuck as boolean) ? offsetAt(after, { row: Number(row), column: Number(bytes) / 2 }) : Infinity;
}

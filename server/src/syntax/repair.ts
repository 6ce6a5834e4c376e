/**
 * Repairs syntax errors by trying small edits until the text parses. Tree-sitter's own recovery can drop a whole
 * function for one missing token; a repair keeps the tree whole, and its edit says what was wrong.
 */
import type { Tree } from "web-tree-sitter";
import { type Diagnostic, MAX_SYNTAX_ERRORS, syntaxError } from "../api/diagnostic.ts";
import type { ErrorFinder, Repairer } from "../api/syntax.ts";
import type { Edit } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";
import { chooseRepair } from "./choose-repair.ts";
import { editedCopy, forgetErrors } from "./edits.ts";
import { Prober } from "./prober.ts";
import type { Recovered, WatchedParser } from "./watched-parser.ts";

/** Bounds the work on text that is far from the language; tree-sitter's recovery takes over after it. */
const MAX_ATTEMPTS = 1000;
/** Finding repairs reads the text, so an attempt counts once more for each this many characters. */
const CHARACTERS_PER_ATTEMPT = 500_000;
/** A second bound, in the parser's steps. They depend on what can be reused, so it is set where only junk gets. */
const MAX_STEPS = 25_000;
/** About what a step gets through with nothing to reuse. */
const CHARACTERS_PER_STEP = 40;

const NO_EDIT: Edit = { span: { start: 0, end: 0 }, text: "" };

/** Its tree still has errors if some could not be repaired. */
export interface Repaired extends Recovered {
  readonly diagnostics: Diagnostic[];
  readonly skipped: Span[];
  /** Maps an offset in the repaired text back to the user's text. */
  readonly originalOffset: (offset: number) => number;
  /** A copy of the tree, edited to fit the user's text, for the next parse to reuse. */
  readonly unrepaired: () => Tree;
}

/**
 * Every attempt reuses `base`, a tree that has been edited to fit the source. It is quickest as an earlier tree with
 * no errors. Otherwise it has been through `asBase`.
 */
export function repair(parser: WatchedParser, base: Tree, source: Source, repairer: Repairer): Repaired {
  const original = source.text;
  const insertions: { at: number; length: number }[] = [];
  const originalOffset = (offset: number): number =>
    insertions.reduceRight(
      (shifted, { at, length }) => (shifted <= at ? shifted : Math.max(at, shifted - length)),
      offset,
    );
  const originalSpan = (span: Span): Span => ({ start: originalOffset(span.start), end: originalOffset(span.end) });
  const diagnostics: Diagnostic[] = [];
  const skipped: Span[] = [];
  const fullParse = original.length / CHARACTERS_PER_STEP;
  const lastStep = parser.steps + MAX_STEPS + 2 * fullParse;
  let attempts = MAX_ATTEMPTS / (1 + original.length / CHARACTERS_PER_ATTEMPT);
  const earlierTexts: string[] = [];

  let prober = new Prober(parser, original, base.copy());
  let { cursor } = source.origin;
  const mayAttempt = (): boolean => attempts >= 1 && parser.steps < lastStep;
  const attempt = (probe: () => number): number => {
    if (!mayAttempt()) return -1;
    attempts--;
    return probe();
  };
  const findError: ErrorFinder = (offset, ending) => attempt(() => prober.errorInStart(offset, ending));
  const errorAfter = (edit: Edit): number => attempt(() => prober.errorAfter(edit));
  let errorAt = prober.errorAfter(NO_EDIT);
  while (diagnostics.length <= MAX_SYNTAX_ERRORS) {
    const { text, tree } = prober;
    const stepsBefore = parser.steps;
    const line = cursor === undefined ? undefined : repairer.typedLine?.(text, cursor);
    if (line && errorAt >= line.end) cursor = undefined;
    const best = chooseRepair({ text, errorAt, findError, errorAfter, mayAttempt }, repairer, line);
    if (!best) break;
    const { span, insert, message, suggestion, blame } = best.repair;
    diagnostics.push({ ...syntaxError(originalSpan(blame), message), ...(suggestion !== undefined && { suggestion }) });
    if (span.end > span.start) skipped.push(originalSpan(span));
    insertions.push({ at: span.start, length: insert.length });
    if (cursor !== undefined && span.start <= cursor) cursor += insert.length;
    const after = text.slice(0, span.start) + best.edit.text + text.slice(span.end);
    const isWorthParsing =
      best.errorAt === Infinity || tree.rootNode.hasError || parser.steps - stepsBefore > fullParse;
    const next =
      prober.treeAfter(best.edit) ??
      (isWorthParsing ? reparse(parser, tree, text, after) : editedCopy(tree, text, after));
    prober.delete();
    prober = new Prober(parser, after, next);
    earlierTexts.push(text);
    ({ errorAt } = best);
  }
  const { text } = prober;
  const validTree = (): Tree =>
    insertions.length > 0
      ? prober.tree.copy()
      : (prober.treeAfter(NO_EDIT) ?? reparse(parser, prober.tree, text, text));
  // With errors left it is parsed afresh, so that tree-sitter's recovery never depends on earlier texts.
  const { tree, length } =
    errorAt === Infinity ? { tree: validTree(), length: text.length } : parser.parseRecovering(text);
  prober.delete();

  function unrepaired(): Tree {
    let [fitted, after] = [tree.copy(), text];
    for (const before of earlierTexts.toReversed()) {
      const previous = fitted;
      [fitted, after] = [editedCopy(previous, after, before), before];
      previous.delete();
    }
    return fitted;
  }
  return {
    tree,
    length: length === text.length ? original.length : originalOffset(length),
    diagnostics,
    skipped,
    originalOffset,
    unrepaired,
  };
}

/** A tree of `after`, made by reusing that of `before`, which is left as it is. */
function reparse(parser: WatchedParser, tree: Tree, before: string, after: string): Tree {
  const edited = editedCopy(tree, before, after);
  try {
    return asBase(parser.parseRecovering(after, edited), after);
  } finally {
    edited.delete();
  }
}

/** Makes a tree with errors fit for reuse by the attempts. It takes the tree over. */
export function asBase({ tree, length }: Recovered, text: string): Tree {
  forgetErrors(tree);
  if (length === text.length) return tree;
  const fitted = editedCopy(tree, text.slice(0, length), text);
  tree.delete();
  return fitted;
}

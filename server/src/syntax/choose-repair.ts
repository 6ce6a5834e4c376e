/** Picks one of the repairs that a language proposes, by how far each gets the parser. */
import type { ErrorFinder, Repair, Repairer, TypedLine } from "../api/syntax.ts";
import type { Edit } from "../base/edit.ts";

/** A repair that gets the parser this many characters further is right; the next error is another one. */
const CONVINCING = 1000;

export interface Search {
  readonly text: string;
  /** Infinity if the text parses. */
  readonly errorAt: number;
  readonly findError: ErrorFinder;
  /** The same for the whole text after an edit. */
  readonly errorAfter: (edit: Edit) => number;
  readonly mayAttempt: () => boolean;
}

export interface Attempt {
  readonly repair: Repair;
  readonly edit: Edit;
  /** Infinity if the text parses. */
  readonly errorAt: number;
}

/** `line` is the one that is being typed, until it has been finished. */
export function chooseRepair(search: Search, repairer: Repairer, line: TypedLine | undefined): Attempt | undefined {
  const { text, errorAt, findError } = search;
  const atError = (): Iterable<Repair> => (errorAt === Infinity ? [] : repairer(text, errorAt, findError));
  if (!line || errorAt < line.start) return furthest(search, atError());
  if (errorAt < line.end) {
    const through = firstThrough(search, atError(), line.end);
    const keepsLine = through !== undefined && through.repair.span.start === through.repair.span.end;
    const otherHead = line.isHead && !keepsLine ? furthest(search, line.endings(findError)) : undefined;
    return further(through, otherHead) ?? furthest(search, atError());
  }

  if (errorAt === Infinity && !line.mayRunOn) return undefined;
  const ending = furthest(search, line.endings(findError), line.mayRunOn);
  if (ending && (line.mayRunOn || ending.errorAt - line.end > CONVINCING)) return ending;
  return further(ending, furthest(search, atError()));
}

/** Of equals, the first. */
function further(first: Attempt | undefined, second: Attempt | undefined): Attempt | undefined {
  return first && (!second || progressOf(first) >= progressOf(second)) ? first : second;
}

function editOf(text: string, { span, insert }: Repair): Edit {
  return {
    span,
    text: insert + text.slice(span.start, span.end).replace(/[^\r\n]+/g, (part) => " ".repeat(part.length)),
  };
}

/** Where the parser gets stuck, as an offset in the text without the repair. */
function progressOf({ errorAt, repair }: Attempt): number {
  return errorAt - repair.insert.length;
}

/**
 * The first repair after which the text parses, else the first of those that get the parser furthest. With
 * `takesEqual`, a repair need only get it as far as it gets with none.
 */
function furthest(search: Search, repairs: Iterable<Repair>, takesEqual = false): Attempt | undefined {
  const { text, errorAt, errorAfter, mayAttempt } = search;
  let best: Attempt | undefined;
  for (const repair of repairs) {
    if (!mayAttempt()) break;
    const edit = editOf(text, repair);
    const attempt = { repair, edit, errorAt: errorAfter(edit) };
    const [progress, toBeat] = [progressOf(attempt), best ? progressOf(best) : errorAt];
    if (progress < toBeat || (progress === toBeat && (best || !takesEqual))) continue;
    best = attempt;
    // A wrong brace may go unnoticed for any distance.
    const changesBraces = /[{}]/.test(repair.insert + text.slice(repair.span.start, repair.span.end));
    if (repair.isCertain || progress === Infinity || (progress - errorAt > CONVINCING && !changesBraces)) break;
  }
  return best;
}

/**
 * The first repair that gets the parser to the end of the typed line. What lies beyond tells nothing yet, since the
 * line and the blocks around it may be unfinished.
 */
function firstThrough(search: Search, repairs: Iterable<Repair>, lineEnd: number): Attempt | undefined {
  const { text, errorAt, findError, errorAfter, mayAttempt } = search;
  for (const repair of repairs) {
    if (!mayAttempt()) break;
    const edit = editOf(text, repair);
    const [offset, ending] = startAfter(text, edit, lineEnd + repair.insert.length);
    const reached = findError(offset, ending);
    if (reached < offset + ending.length && !(repair.isCertain && reached - repair.insert.length > errorAt)) continue;
    const attempt = { repair, edit, errorAt: errorAfter(edit) };
    // Where the rest of the line is dropped, the parser may be stuck at the same offset but at a later token.
    if (progressOf(attempt) > errorAt || (repair.span.end === lineEnd && repair.span.start < lineEnd)) return attempt;
  }
  return undefined;
}

/** The first `length` characters after an edit, less the white space at their end, as an `ErrorFinder` takes them. */
function startAfter(text: string, { span, text: written }: Edit, length: number): [offset: number, ending: string] {
  const offset = Math.min(span.start, length);
  const ending = (written + text.slice(span.end, length)).slice(0, length - offset).trimEnd();
  return [ending === "" ? text.slice(0, offset).trimEnd().length : offset, ending];
}

/** Picks one of the repairs that a language proposes, by how far each gets the parser. */
import type { ErrorFinder, Repair, Repairer, TypedLine } from "../api/syntax.ts";

/** A repair that gets the parser this many characters further is right; the next error is another one. */
const CONVINCING = 1000;

export interface Search {
  readonly text: string;
  /** Infinity if the text parses. */
  readonly errorAt: number;
  readonly findError: ErrorFinder;
  readonly mayAttempt: () => boolean;
}

export interface Attempt {
  readonly repair: Repair;
  readonly text: string;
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

function applied(text: string, { span, insert }: Repair): string {
  return (
    text.slice(0, span.start) +
    insert +
    text.slice(span.start, span.end).replace(/[^\r\n]/g, " ") +
    text.slice(span.end)
  );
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
  const { text, errorAt, findError, mayAttempt } = search;
  let best: Attempt | undefined;
  for (const repair of repairs) {
    if (!mayAttempt()) break;
    const repaired = applied(text, repair);
    const attempt = { repair, text: repaired, errorAt: findError(repaired) };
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
  const { text, errorAt, findError, mayAttempt } = search;
  for (const repair of repairs) {
    if (!mayAttempt()) break;
    const repaired = applied(text, repair);
    const start = repaired.slice(0, lineEnd + repair.insert.length).trimEnd();
    const reached = findError(start);
    if (reached < start.length && !(repair.isCertain && reached - repair.insert.length > errorAt)) continue;
    const attempt = { repair, text: repaired, errorAt: findError(repaired) };
    // Where the rest of the line is dropped, the parser may be stuck at the same offset but at a later token.
    if (progressOf(attempt) > errorAt || (repair.span.end === lineEnd && repair.span.start < lineEnd)) return attempt;
  }
  return undefined;
}

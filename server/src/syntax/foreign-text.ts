/** Names what is in no language, but gets into files: a merge's conflict, and characters from a word processor. */
import { type Diagnostic, syntaxError } from "../api/diagnostic.ts";
import type { Lexicon } from "../api/language.ts";
import type { Fix } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";

const isSyntaxError = ({ code }: Diagnostic): boolean => code === "syntax-error";

/** Rewords the syntax errors that such text has caused. In a string or a comment it causes none, and is left alone. */
export function namingForeignText(
  source: Source,
  lexicon: Lexicon,
  found: readonly Diagnostic[],
): readonly Diagnostic[] {
  const errors = found.filter(isSyntaxError);
  if (errors.length === 0) return found;
  const isIn = ({ start, end }: Span, { span }: Diagnostic): boolean => start <= span.start && span.start < end;
  const conflicts = conflictsIn(source.text).filter((conflict) => errors.some((error) => isIn(conflict, error)));
  if (conflicts.length === 0)
    return found.map((each) => (isSyntaxError(each) ? (oddCharacter(source, lexicon, each.span) ?? each) : each));
  // Each side may open or close a block, so no other syntax error can be trusted.
  const others = found.filter((each) => !isSyntaxError(each) && !conflicts.some((conflict) => isIn(conflict, each)));
  return [...conflicts.map((conflict) => conflictError(source, conflict)), ...others];
}

interface Conflict extends Span {
  readonly ours: Span;
  readonly theirs: Span;
}

const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?: .*)?(?:\r\n?|\n|$)/gm;

function conflictsIn(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  let markers: Span[] = [];
  for (const { 0: line, index: start } of text.matchAll(MARKER)) {
    const end = start + line.length;
    if (line.startsWith("<")) markers = [];
    if (line.startsWith("<") || markers.length > 0) markers.push({ start, end });
    if (!line.startsWith(">")) continue;
    const [first, second, divider] = [markers[0], markers[1], markers.at(-2)];
    if (first && second && divider && text[divider.start] === "=") {
      const [ours, theirs] = [
        { start: first.end, end: second.start },
        { start: divider.end, end: start },
      ];
      conflicts.push({ start: first.start, end, ours, theirs });
    }
    markers = [];
  }
  return conflicts;
}

function conflictError(source: Source, { start, end, ours, theirs }: Conflict): Diagnostic {
  const keep = (title: string, text: string): Fix => ({ title, edits: [{ span: { start, end }, text }] });
  const lastLine = source.positionAt(theirs.end).line + 1;
  const message = `A merge has left a conflict from here to line ${lastLine}. Keep what you want of its sides, and delete the markers.`;
  const [first, second] = [source.slice(ours), source.slice(theirs)];
  const fixes = [
    keep("Keep the first side", first),
    keep("Keep the second side", second),
    keep("Keep both sides", first + second),
  ];
  return { ...syntaxError({ start, end: start + 7 }, message), fixes };
}

const NAMES: ReadonlyMap<string, string> = new Map([
  ["\0", "a null character"],
  ["\x1a", "an end-of-file mark"],
  ["\x1b", "an escape character"],
  ["\u00a0", "a no-break space"],
  ["\u00ad", "a soft hyphen"],
  ["\u200b", "a zero-width space"],
  ["\u200c", "a zero-width non-joiner"],
  ["\u200d", "a zero-width joiner"],
  ["\u2028", "a line separator"],
  ["\u2029", "a paragraph separator"],
  ["\u2060", "a word joiner"],
  ["\ufeff", "a byte-order mark"],
]);
const LOOK_ALIKES = new Map<string, readonly [name: string, plain: string]>([
  ...Array.from("“”„", (quote) => [quote, ["a curly quote", '"']] as const),
  ...Array.from("‘’", (quote) => [quote, ["a curly quote", "'"]] as const),
  ...Array.from("–—−", (dash) => [dash, ["a typographic dash", "-"]] as const),
]);
const INVISIBLE = /^(?![\t\n\r])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]$/u;
const ODD_SPACE = /^(?! )\p{Zs}$/u;

/** The parser may blame the token on either side of what it cannot see. */
function oddCharacter({ text }: Source, { hasOnlyPlainSpaces }: Lexicon, blamed: Span): Diagnostic | undefined {
  for (const start of [blamed.start, blamed.start - 1, blamed.end]) {
    const character = String.fromCodePoint(text.codePointAt(start) ?? 32);
    const isSpace = hasOnlyPlainSpaces === true && ODD_SPACE.test(character);
    const lookAlike = start === blamed.start ? LOOK_ALIKES.get(character) : undefined;
    if (!lookAlike && !isSpace && !INVISIBLE.test(character)) continue;
    const [name, plain] = lookAlike ?? [NAMES.get(character) ?? kindOf(character, isSpace), isSpace ? " " : ""];
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const advice = lookAlike ? `Write ${plain}` : isSpace ? "Write a plain space" : "Delete it";
    const span = { start, end: start + character.length };
    const message = `This is ${name} (U+${code})${lookAlike ? "" : ", which cannot be seen"}. ${advice}${plain && " instead"}.`;
    const fixes = [{ title: advice, edits: [{ span, text: plain }] }];
    return { ...syntaxError(span, message), fixes };
  }
  return undefined;
}

function kindOf(character: string, isSpace: boolean): string {
  if (isSpace) return "a typographic space";
  return /\p{Bidi_Control}/u.test(character) ? "a mark of text direction" : "a control character";
}

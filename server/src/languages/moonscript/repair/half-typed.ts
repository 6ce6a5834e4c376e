/**
 * Finds the line that is still being typed, and finishes it in one edit. The parser may be stuck far below that line,
 * since an open bracket, an open quote or a last operator takes in what follows. Indentation tells where it should end.
 */
import type { Repair } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { closingsOfAll, fillerOf, isString, type Level, openLevels, restOfLoop } from "./endings.ts";
import { insert, replace, shown, type ErrorPlace } from "./site.ts";
import { blockEnd, type Line, trailingOperator, unclosed } from "./tokens.ts";

/** How many lines above the error are tried for each kind of suspicion. Finished code can look suspect too. */
const MAX_SUSPECTS = 4;
/** Deeper nesting in one line is not being typed. */
const MAX_LEVELS = 12;
const HEAD_WORD = /^(if|unless|elseif|when|while|with|for|switch|import)$/;

interface Complaint {
  readonly blame: Span;
  readonly message: string;
}

export function* halfTypedLines(place: ErrorPlace): Iterable<Repair> {
  const { lines, row, before, stuck } = place;
  yield* firstKey(place);
  const left = { quote: MAX_SUSPECTS, bracket: MAX_SUSPECTS, operator: MAX_SUSPECTS, comma: MAX_SUSPECTS };
  // What `if a and` lacks shows only after the line that it takes in, and that line is not to blame.
  const above = lines[row - 1];
  if (above && trailingOperator(above) && !trailingOperator(place.line)) yield* finish(place, row - 1);
  for (let at = row; at >= 0 && left.bracket > 0; at--) {
    const line = lines[at];
    if (!line) continue;
    const isAtError = at === row ? before !== undefined : at === row - 1 && (!before || !stuck);
    const [open, joiner] = [leftOpen(place, at), lastJoiner(lines, at)];
    if (open) {
      if (left[open]-- > 0) yield* finishOpen(place, at);
    } else if (isAtError || (joiner && left[joiner]-- > 0)) {
      yield* finish(place, at);
    }
    if (at === row) yield* finishInsideClosers(place);
  }
  yield* finishHead(place);
}

/** For the place's own line, if it leaves a bracket open or ends in an operator. */
export function finishOwnLine(place: ErrorPlace): Iterable<Repair> {
  const { lines, row } = place;
  const open = leftOpen(place, row);
  if (open) return open === "bracket" ? finishOpen(place, row) : [];
  return lastJoiner(lines, row) === "operator" ? finish(place, row) : [];
}

/** In the body of a function that is an argument, even a comma takes in the next line, as one more argument. */
function lastJoiner(lines: readonly Line[], row: number): "operator" | "comma" | undefined {
  const [line, next] = [lines[row], lines[row + 1]];
  if (line?.tokens.at(-1)?.text === ",") return "comma";
  const operator = line && trailingOperator(line);
  const opensTable = operator?.text === ":" && blockEnd(lines, row) > row && next?.tokens[1]?.text === ":";
  return operator && !opensTable ? "operator" : undefined;
}

/** A quote that the line does not close, or a bracket that its indented lines do not close either. */
function leftOpen({ text, lines }: ErrorPlace, row: number): "quote" | "bracket" | undefined {
  const line = lines[row];
  const levels = line ? openLevels(text, line) : [];
  if (!line || levels.length === 1) return undefined;
  if (levels.some(isString)) return "quote";
  let last = blockEnd(lines, row);
  while (lines[last + 1]?.width === line.width && lastJoiner(lines, last) === "operator")
    last = blockEnd(lines, last + 1);
  const next = lines[last + 1];
  if (next?.width === line.width && /[)\]}]/.test(text.charAt(next.start))) last++;
  const open = unclosed(lines.slice(row, last + 1).flatMap(({ tokens }) => tokens));
  return open.some(({ start }) => start < line.end) ? "bracket" : undefined;
}

/** A bracket ends with its own line or with the indented lines below; after `{`, `,` or `->`, rather with those. */
function* finishOpen(place: ErrorPlace, row: number): Iterable<Repair> {
  const last = blockEnd(place.lines, row);
  const goesOn = /^([({[,:]|[-=]>)$/.test(place.lines[row]?.tokens.at(-1)?.text ?? "");
  yield* openInterpolation(place.lines[row]);
  for (const end of new Set(goesOn ? [last, row] : [row, last])) yield* finish(place, row, end);
}

/** `"a#{b"`, where the last quote was meant to close the string. */
function* openInterpolation(line: Line | undefined): Iterable<Repair> {
  const string = line?.tokens.find(({ text }) => /^".*#\{[^}]*"$/.test(text));
  if (!string) return;
  const start = string.start + string.text.lastIndexOf("#{");
  for (const ending of ["}", "_}"])
    yield insert(string.end - 1, ending, { start, end: start + 2 }, "This '#{' is not closed.");
}

/** The first line of a table without braces has no colon yet, so the parser is stuck at the `=` above it. */
function* firstKey({ lines, line, row, stuck }: ErrorPlace): Iterable<Repair> {
  const next = lines[row + 1];
  const [word, more] = next?.tokens ?? [];
  if (stuck || line.tokens.at(-1)?.text !== "=" || !next || next.width <= line.width || !word || more) return;
  yield insert(word.end, word.text === ":" ? "_" : ": _", word, `Expected ':' and a value after ${shown(word)}.`);
}

/** `i`, on its way to `if`, is valid until the `else` below it. In braces, so is a key until its body has an `=`. */
function* finishHead(place: ErrorPlace): Iterable<Repair> {
  const { text, lines, line, row, before } = place;
  const head = lines.findLastIndex(({ width }, index) => index < row && width <= line.width);
  if (!before && head >= 0 && head < row - 1) yield* finish(place, head);
  const outer = lines.findLastIndex(({ width }, index) => index < row && width < line.width);
  const isBalanced = lines[outer] && openLevels(text, lines[outer]).length === 1;
  if (isBalanced && looksUnfinished(place, outer)) yield* finish(place, outer);
}

/** The editor has closed the brackets already, as in `(a, )` or `[n for n]`, so what lacks goes before the closers. */
function* finishInsideClosers(place: ErrorPlace): Iterable<Repair> {
  const { text, line, row, stuck } = place;
  const closers = /[)\]}"']{1,12}$/.exec(text.slice(Math.max(line.start, line.end - MAX_LEVELS), line.end))?.[0] ?? "";
  if (!stuck || openLevels(text, line).length > 1) return;
  for (let end = line.end - 1; end >= line.end - closers.length; end--) {
    const levels = openLevels(text, { start: line.start, end });
    const innermost = levels.at(-1);
    if (!innermost?.opener || isString(innermost)) continue;
    const last = line.tokens.findLast(({ start }) => start < end);
    const complaint = lackOfValue(innermost, last) ?? lackInBrackets(innermost);
    if (!complaint || (lacksArrow(place, row) && fillerOf(innermost) === "")) continue;
    for (const ending of endingsOf(place, row, levels))
      yield replace({ start: end, end: line.end }, ending, complaint.blame, complaint.message);
  }
}

/** Finishes, at the end of one line, what has been opened since the start of another. */
function* finish(place: ErrorPlace, first: number, row = first): Iterable<Repair> {
  const { text, lines } = place;
  const [from, line] = [lines[first], lines[row]];
  if (!from || !line) return;
  // In an open string, `--` starts no comment.
  const lineEnd = line.end + text.slice(line.end).search(/[\r\n]|$/);
  const isInString = openLevels(text, line).slice(-1).some(isString);
  const end = isInString ? lineEnd : line.end;
  const levels = openLevels(text, { start: from.start, end });
  const complaint = levels.length > MAX_LEVELS ? undefined : complaintAbout(place, row, levels);
  if (!complaint) return;
  for (const ending of endingsOf(place, row, levels)) yield insert(end, ending, complaint.blame, complaint.message);
}

function endingsOf(place: ErrorPlace, row: number, levels: readonly Level[]): Set<string> {
  const [filler = ""] = levels.slice(-1).map(fillerOf);
  const closings = closingsOfAll(levels);
  const endings = new Set(tailsOf(place, row).flatMap((tail) => closings.map((closing) => filler + closing + tail)));
  endings.delete("");
  return endings;
}

/** What may follow a line's last value so that the lines below it fit. `or` joins any value to a made-up block. */
function tailsOf({ text, lines }: ErrorPlace, row: number): string[] {
  const [line, next] = [lines[row], lines[row + 1]];
  if (!line) return [];
  const last = blockEnd(lines, row);
  const after = lines[last + 1];
  const hasElse = after?.width === line.width && /^else(if)?$/.test(after.tokens[0]?.text ?? "");
  if (last > row) {
    if (next?.tokens[0]?.text === "when") return ["", " or switch _"];
    // `add: (item)` is most likely a method.
    const arrow = line.tokens[1]?.text === ":" ? " =>" : " ->";
    return ["", ...(hasElse ? [" or if _"] : []), arrow, " or ->", ": ->", ","];
  }
  const keyword = line.tokens.findLast(({ text }) => HEAD_WORD.test(text))?.text;
  if (keyword === "import") return ["", " from _"];
  if (keyword === "switch") return [`\n${text.slice(line.margin, line.start)} when 0 then _`];
  return keyword ? ["", " then _", " do _"] : ["", ": _", ...(hasElse ? [" or if _ then _"] : [])];
}

/** The first thing that the line lacks. Undefined if it looks finished, and so is not to blame. */
function complaintAbout(place: ErrorPlace, row: number, levels: readonly Level[]): Complaint | undefined {
  const [line, innermost] = [place.lines[row], levels.at(-1)];
  if (!line || !innermost) return undefined;
  const quote = levels.find(isString)?.opener;
  if (quote) return { blame: quote, message: "This string is not closed." };
  const lack = lackOfValue(innermost, line.tokens.at(-1));
  if (lack) return lack;
  if (innermost.opener) return { blame: innermost.opener, message: `This '${innermost.opener.text}' is not closed.` };
  const keyword = line.tokens.findLast(({ text }) => HEAD_WORD.test(text));
  const lacks = (what: string): Complaint | undefined =>
    keyword && { blame: keyword, message: `This '${keyword.text}' lacks ${what}.` };
  if (restOfLoop(innermost.code)) return lacks("the values to loop over");
  if (keyword?.text === "import") return lacks("'from' and a table");
  if (keyword && blockEnd(place.lines, row) === row) return lacks(keyword.text === "switch" ? "a 'when'" : "a body");
  if (lacksArrow(place, row)) return { blame: line.tokens.at(-1) ?? line, message: "Expected '->' or '=>' after ')'." };
  return looksUnfinished(place, row) ? { blame: line, message: "This line is not finished." } : undefined;
}

function lackOfValue(level: Level, last: Line["tokens"][number] | undefined): Complaint | undefined {
  const filler = fillerOf(level);
  if (!last || filler === "" || last.text.startsWith('"')) return undefined;
  if (filler === ">") return { blame: last, message: `Expected '${last.text}>'.` };
  const isName = /^([.\\]|for|import|local|export)$/.test(last.text);
  return { blame: last, message: `Expected ${isName ? "a name" : "a value"} after ${shown(last)}.` };
}

function lackInBrackets({ opener, code, isAttached }: Level): Complaint | undefined {
  if (!opener) return undefined;
  const complaint = (message: string): Complaint => ({ blame: opener, message });
  if (restOfLoop(code)) return complaint("The 'for' in these brackets lacks the values to loop over.");
  if (/\b(if|unless)\b/.test(code) && !/\bthen\b/.test(code))
    return complaint("The 'if' in these brackets lacks a body.");
  if (isAttached) return undefined;
  if (opener.text === "[") return complaint("A list in square brackets needs a 'for'. A table is written in braces.");
  const message = "A list in parentheses needs an arrow after it, or a function directly before it.";
  return opener.text === "(" ? complaint(message) : undefined;
}

/** `add: (a, b)` above an indented body. */
function lacksArrow({ text, lines }: ErrorPlace, row: number): boolean {
  const line = lines[row];
  return (
    line !== undefined && blockEnd(lines, row) > row && /[:=,]\s*\([^()]*\)$/.test(text.slice(line.start, line.end))
  );
}

/** Whether a line that is valid in itself is likelier to be at fault than the indentation of the next. */
function looksUnfinished({ text, lines }: ErrorPlace, row: number): boolean {
  const line = lines[row];
  if (!line) return false;
  const code = text.slice(line.start, line.end);
  const doesNothing = /^[\w@.\\]+$|@$/.test(code) && !/^(return|break|continue|else|do)$/.test(code);
  const wasRepaired = /(?<!\w)_[)\]}"]*$/.test(code);
  // `it "works"`, where other lines that start with `it` end in an arrow.
  const isLikeAHead = ({ tokens }: Line): boolean =>
    tokens[0]?.text === line.tokens[0]?.text && /^[-=]>$/.test(tokens.at(-1)?.text ?? "");
  const hasBlock = blockEnd(lines, row) > row;
  return doesNothing || wasRepaired || (hasBlock && !isLikeAHead(line) && lines.some(isLikeAHead));
}

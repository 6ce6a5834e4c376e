/** What code that stops short has left open, and the text that would finish it. */
import type { Span } from "../../../base/source.ts";
import { CLOSERS, endOfNext, LONG_STRING_OPENER, type Token } from "./tokens.ts";

/** A bracket, a string or an interpolation that is still open, or the statement around them all. */
export interface Level {
  /** Absent for the statement. */
  readonly opener: Token | undefined;
  /** Whether it opens directly after a value, as the brackets of a call or an index do. */
  readonly isAttached: boolean;
  /** Its own code on the last line, with a `0` for each string or bracket in it. */
  code: string;
}

const IN_CODE = new RegExp(String.raw`--.*|${LONG_STRING_OPENER.source}|[^-"'()[\]{}\n]+|[^]`, "y");
const IN_STRING = /\\[^]|#\{|[^]/y;

export function isString({ opener }: Level): boolean {
  return opener?.text === '"' || opener?.text === "'";
}

function closerOf({ opener }: Level): string {
  return opener ? (CLOSERS.get(opener.text.slice(-1)) ?? opener.text) : "";
}

/** Gives the piece of code at an offset. A long string is one piece, unless it has no end. */
function codeReader(text: string): (at: number) => string {
  const missingClosers = new Set<string>();
  return (at) => {
    IN_CODE.lastIndex = at;
    const [piece = " ", equals] = IN_CODE.exec(text) ?? [];
    if (equals === undefined) return piece;
    const closer = `]${equals}]`;
    const end = missingClosers.has(closer) ? -1 : endOfNext(text, closer, at + piece.length);
    if (end >= 0) return text.slice(at, end);
    missingClosers.add(closer);
    return "[";
  };
}

function pieceOfString(text: string, at: number): string {
  IN_STRING.lastIndex = at;
  return IN_STRING.exec(text)?.[0] ?? " ";
}

/** Outermost first, starting with the statement. */
export function openLevels(text: string, { start, end }: Span): Level[] {
  const typed = text.slice(start, end);
  const statement: Level = { opener: undefined, isAttached: false, code: "" };
  const levels = [statement];
  const pieceOfCode = codeReader(typed);
  for (let at = 0; at < typed.length;) {
    const level = levels.at(-1) ?? statement;
    const piece = isString(level) ? pieceOfString(typed, at) : pieceOfCode(at);
    const opens = isString(level) ? piece === "#{" && level.opener?.text === '"' : /^["'([{]$/.test(piece);
    if (piece === closerOf(level)) {
      levels.pop();
    } else if (opens) {
      const opener = { start: start + at, end: start + at + piece.length, text: piece };
      levels.push({ opener, isAttached: /[\w@!]$/.test(level.code), code: "" });
      level.code += "0";
    } else if (piece === "\n") {
      level.code = "";
    } else if (!piece.startsWith("--")) {
      level.code += piece.startsWith("[") ? "0" : piece;
    }
    at += piece.length;
  }
  return levels;
}

const LEADS_TO_VALUE =
  /(?<![.\\@:\w])(and|or|not|if|unless|elseif|while|with|switch|when|for|in|from|import|extends|then|else|do|local|export)$/;

export function wantsValue(code: string): boolean {
  return !/([-=]>|\.\.\.)$/.test(code) && (/[^\w)\]}"'!@]$/.test(code) || LEADS_TO_VALUE.test(code));
}

/** Whether the code stops in the middle of an arrow: `(a) -`, `name: =`. */
export function endsInHalfArrow(code: string): boolean {
  return /(^|[:,=]|(^|[\s:,=])0)\s*-$|([:,=]\s|[\s:,=]0)\s*=$/.test(code);
}

/** What must come next in the innermost level; empty if that may end here. */
export function fillerOf(level: Level): string {
  const code = level.code.trim();
  if (isString(level)) return /(?<!\\)(\\\\)*\\$/.test(level.code) ? "n" : "";
  if (code === "") return level.opener?.text === "[" || level.opener?.text === "#{" ? "_" : "";
  if (endsInHalfArrow(code)) return ">";
  if (!wantsValue(code)) return "";
  // A member's name, or that of a shorthand key, follows with no space.
  return /(?<!\.)\.$|\\$|(^|[\s,]):$/.test(code) ? "_" : " _";
}

/** The rest of the head of the level's last `for`. */
export function restOfLoop(code: string): string {
  const head = /.*(?<![.\\@:\w])for\b(?!:)(.*)/.exec(code)?.[1];
  if (head === undefined || /\bin\b/.test(head)) return "";
  return head.includes("=") ? (head.includes(",") ? "" : ", _") : " in _";
}

/** The ways to end a level in which a value has just ended, likeliest first. */
function closingsOf(level: Level, arrow: string): string[] {
  const { opener, code, isAttached } = level;
  const closer = closerOf(level);
  if (isString(level)) return [closer];
  const plain = restOfLoop(code) + closer;
  if (!opener) return [plain];
  const bodies = /\b(if|unless|elseif)\b/.test(code) ? [` then _${closer}`] : [];
  if (isAttached || opener.text.endsWith("{")) return [plain, ...bodies];
  // `(a, b` can only be parameters, and `[a` is a comprehension, a key, or the start of a long string.
  if (opener.text === "(") return [plain, `${plain} ${arrow}`, ...bodies];
  return /\bfor\b/.test(code) ? [plain] : [` for _ in _${closer}`, plain, `${plain}: _`];
}

/** The ways to end all the levels: each in its likeliest way, and then with one of them in another. */
export function closingsOfAll(levels: readonly Level[]): string[] {
  // `add: (item` is most likely a method.
  const arrow = /^\s*@?\w+:\s*0$/.test(levels[0]?.code ?? "") ? "=>" : "->";
  const choices = levels.map((level) => closingsOf(level, arrow)).reverse();
  const withOne = (changed: number, closing: string): string =>
    choices.map(([likeliest], index) => (index === changed ? closing : likeliest)).join("");
  return [withOne(-1, ""), ...choices.flatMap((all, index) => all.slice(1).map((other) => withOne(index, other)))];
}

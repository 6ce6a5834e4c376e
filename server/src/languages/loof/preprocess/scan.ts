/** One file without its comments, with its lines trimmed and its directives read. */
import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { Source, Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import { STRING, unescaped } from "../strings.ts";
import { DIRECTIVES } from "../words.ts";
import { linesOf, type MappedText, TextBuilder, trimLines } from "./text.ts";

export interface Argument extends Word {
  readonly isQuoted: boolean;
}

/** A line that the preprocessor itself acts on. Its spans are offsets into the file. */
export interface Directive extends Span {
  readonly name: Word;
  readonly args: readonly Argument[];
  /** Its line in the stripped text, with the line break. */
  readonly line: Span;
  /** It has a string that is not closed. */
  readonly isBroken: boolean;
}

export interface ScannedFile {
  readonly source: Source;
  /** Each line ends in `\n`. Origins are offsets into the file. */
  readonly stripped: MappedText;
  readonly comments: readonly Span[];
  readonly directives: readonly Directive[];
  readonly ignoresHeader: boolean;
  readonly endsInOpenComment: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const NOISE = new RegExp(`${STRING}|(?://|^#!)[^\\r\\n]*|/\\*[^]*?(?:\\*/|$)|\\r\\n?`, "g");
const ARGUMENT = /"((?:[^"\\]|\\[^])*)("?)|[^\s"]+/g;

export function scanFile(source: Source): ScannedFile {
  const comments: Span[] = [];
  const diagnostics: Diagnostic[] = [];
  const { text } = source;
  const built = new TextBuilder();
  built.insert("\n", 0);
  let copied = 0;
  let endsInOpenComment = false;
  for (const { 0: noise, index: start } of text.matchAll(NOISE)) {
    if (noise.startsWith('"')) continue;
    built.type(text, copied, start);
    copied = start + noise.length;
    if (!noise.startsWith("\r")) comments.push({ start, end: copied });
    if (!/^(\/\/|#!)/.test(noise)) built.insert(/[\r\n]/.test(noise) ? "\n" : " ", start);
    if (noise.startsWith("/*") && !noise.slice(2).endsWith("*/")) {
      endsInOpenComment = true;
      diagnostics.push(syntaxError({ start, end: start + 2 }, "This comment is not closed."));
    }
  }
  built.type(text, copied, text.length);
  built.insert("\n", text.length);

  const stripped = trimLines(built.finish());
  const directives = linesOf(stripped.text).flatMap((line) =>
    stripped.text[line.start] === "#" ? (directiveOn(stripped, line) ?? []) : [],
  );
  const [first] = directives;
  const ignoresHeader = first?.name.text === "#ignore_header" && source.positionAt(first.start).line === 0;
  return { source, stripped, comments, directives, ignoresHeader, endsInOpenComment, diagnostics };
}

/** Other lines that start with `#` stay in the text, for the linker or for a macro. */
function directiveOn({ text, origins }: MappedText, line: Span): Directive | undefined {
  const written = text.slice(line.start, line.end);
  const [word = ""] = /^#\w*/.exec(written) ?? [];
  if (word === "#link" || !DIRECTIVES.includes(word)) return undefined;
  const spanOf = (at: number, length: number): Span => ({
    start: origins[line.start + at] ?? 0,
    end: (origins[line.start + at + length - 1] ?? 0) + 1,
  });
  const matches = [...written.slice(word.length).matchAll(ARGUMENT)];
  return {
    ...spanOf(0, written.length),
    name: { ...spanOf(0, word.length), text: word },
    args: matches.map(({ 0: whole, 1: content, index }) => ({
      ...spanOf(word.length + index, whole.length),
      text: content === undefined ? whole : unescaped(content),
      isQuoted: content !== undefined,
    })),
    line: { start: line.start, end: line.end + 1 },
    isBroken: matches.some(({ 2: closer }) => closer === ""),
  };
}

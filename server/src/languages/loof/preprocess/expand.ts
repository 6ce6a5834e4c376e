/** The preprocessor: from a project's files to the text of one page. */
import type { Edition } from "../../../api/settings.ts";
import type { Location, Source, Span } from "../../../base/source.ts";
import { type Macro, needsBasics, type Preprocessing, type Rule } from "./context.ts";
import type { Files } from "./files.ts";
import { type JoinedText, joinLines } from "./lines.ts";
import { pastePage } from "./paste.ts";
import { applyMacro, applyRule } from "./replace.ts";
import type { ScannedFile } from "./scan.ts";
import { Atlas, type MappedText, trimmed } from "./text.ts";

export type Expansion = Readonly<Preprocessing> & JoinedText;

/** The forms of the built-in Basics that are a matter of text. The parser reads the others as they stand. */
const BASICS_RULES: readonly Rule[] = [
  { kind: "#replaceMultiLine", from: "\n`", to: "" },
  { kind: "#replaceIgnoreQuotes", from: "{`", to: '" .. toString (' },
  { kind: "#replaceIgnoreQuotes", from: '`}"', to: ")" },
  { kind: "#replaceIgnoreQuotes", from: "`}", to: ') .. "' },
];

function preprocessing(edition: Edition, builtInBasics: string | undefined): Preprocessing {
  return {
    edition,
    atlas: new Atlas(),
    macros: [],
    uses: [],
    inclusions: [],
    inactive: [],
    findings: [],
    builtInBasics,
  };
}

export function expandPage(files: Files, path: string, edition: Edition): Expansion {
  const cx = preprocessing(edition, undefined);
  const [file, header] = [files.scanned(path), files.header()];
  const above = header === undefined || header === path || file.ignoresHeader ? undefined : files.scanned(header);
  return expandText(cx, pastePage(cx, files, file, above));
}

/** For a REPL input of the debugger or the prompt. A macro that it defines again replaces the older one. */
export function expandReplInput(
  files: Files,
  file: ScannedFile,
  edition: Edition,
  macros: readonly Macro[],
): Expansion {
  const cx = preprocessing(edition, files.builtInBasics);
  const pasted = pastePage(cx, files, file);
  const own = cx.macros.filter(
    (macro) => cx.macros.findLast(({ from, source }) => from === macro.from && source === macro.source) === macro,
  );
  return expandText({ ...cx, macros: [...macros, ...own] }, pasted);
}

function expandText(cx: Preprocessing, pasted: MappedText): Expansion {
  let mapped = pasted;
  for (const macro of cx.macros) mapped = applyMacro(cx, mapped, macro);
  if (cx.builtInBasics !== undefined) for (const rule of BASICS_RULES) mapped = applyRule(cx, mapped, rule);
  const joined = joinLines(mapped);
  if (joined.firstBacktick !== undefined && cx.builtInBasics === undefined) {
    const { source, span } = cx.atlas.locate(joined.firstBacktick, joined.firstBacktick);
    cx.findings.push({ source, diagnostic: needsBasics(cx, span, "`") });
  }
  return { ...cx, ...joined };
}

/** Where a part of the expanded text was typed. Text that a macro inserted stands where the macro was used. */
export function locate({ text, origins, atlas }: Expansion, span: Span): Location {
  const { start, end } = trimmed(text, span.start, span.end);
  if (start < end) return atlas.locate(origins[start] ?? 0, origins[end - 1] ?? 0);
  const startsLine = span.start === 0 || text[span.start - 1] === "\n";
  const origin = origins[startsLine ? span.start : span.start - 1] ?? 0;
  const { source, span: beside } = atlas.locate(origin, origin);
  const at = startsLine ? beside.start : beside.end;
  return { source, span: { start: at, end: at } };
}

/** The offset in the expanded text that follows what is left of the typed text before an offset in a file. */
export function expandedOffset({ origins, atlas }: Expansion, source: Source, offset: number): number {
  const base = atlas.baseOf(source);
  let [best, found] = [base - 1, 0];
  for (let index = 0; index < origins.length; index++) {
    const origin = origins[index] ?? 0;
    const typedAt = origin < 0 ? atlas.spanOf(origin).start : origin;
    if (typedAt >= best && typedAt >= base && typedAt < base + offset) [best, found] = [typedAt, index + 1];
  }
  return found;
}

/** Whether one part of the expanded text was typed on the line on which another ends. */
export function shareLine(expansion: Expansion, first: Span, second: Span): boolean {
  const [a, b] = [locate(expansion, first), locate(expansion, second)];
  return a.source === b.source && a.source.positionAt(a.span.end).line === b.source.positionAt(b.span.start).line;
}

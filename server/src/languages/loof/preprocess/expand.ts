/** The preprocessor: from a project's files to the text of one page. */
import type { Edition } from "../../../model/settings.ts";
import type { Location, Source, Span } from "../../../model/source.ts";
import type { Layout } from "../project/layout.ts";
import { needsBasics, type Preprocessing, type Rule } from "./context.ts";
import { type JoinedText, joinLines } from "./lines.ts";
import { pastePage } from "./paste.ts";
import { applyMacro, applyRule } from "./replace.ts";
import { Atlas, type MappedText, trimmed } from "./text.ts";

export type Expansion = Readonly<Preprocessing> & JoinedText;

/** The forms of the built-in Basics that are a matter of text. The parser reads the others as they stand. */
const BASICS_RULES: readonly Rule[] = [
  { kind: "#replaceMultiLine", from: "\n`", to: "" },
  { kind: "#replaceIgnoreQuotes", from: "{`", to: '" .. toString (' },
  { kind: "#replaceIgnoreQuotes", from: '`}"', to: ")" },
  { kind: "#replaceIgnoreQuotes", from: "`}", to: ') .. "' },
];

export function expandPage(layout: Layout, path: string, edition: Edition): Expansion {
  const cx: Preprocessing = {
    edition,
    atlas: new Atlas(),
    macros: [],
    uses: [],
    inclusions: [],
    inactive: [],
    findings: [],
    builtInBasics: undefined,
  };
  return expandText(cx, pastePage(cx, layout, path));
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

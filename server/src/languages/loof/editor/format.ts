/**
 * Indents blocks, and puts one space around operators and after commas. A macro may match white space, so
 * spacing is changed only where the file's pages then expand to the same statements.
 */
import type { FormatOptions } from "../../../api/format-options.ts";
import { applyEdits, type Edit } from "../../../base/edit.ts";
import { Source } from "../../../base/source.ts";
import { layOut } from "../../../kit/format/gaps.ts";
import type { Layout as Rules } from "../../../kit/format/lines.ts";
import { expandPage, type Expansion } from "../preprocess/expand.ts";
import { inertSpans } from "../preprocess/paste.ts";
import { scanFile } from "../preprocess/scan.ts";
import { Layout } from "../project/layout.ts";
import { isFunctionName } from "../vocabulary/functions.ts";
import { isCommandName } from "../vocabulary/statements.ts";
import { BASICS_KEYWORDS, OPERATOR_KEYWORDS } from "../words.ts";
import { levelsOf } from "./format-levels.ts";
import { type Token, tokensOf } from "./format-tokens.ts";
import type { Project } from "./project.ts";

export function format(project: Project, file: string, options: FormatOptions): Edit[] {
  const scanned = project.layout.scanned(file);
  const { source } = scanned;
  const pages = project.pagesWith(file);
  const expansions = pages.map((page) => project.page(page).expansion);
  const inert = inertSpans(scanned);
  const wholes = scanned.directives.map(({ start, end }) => ({
    start,
    end: inert.find((span) => span.start === end)?.end ?? end,
  }));
  const tokens = tokensOf(source.text, wholes);
  const levels = levelsOf(
    tokens,
    new Map(expansions.flatMap(({ macros }) => macros.map(({ from, to }) => [from, to]))),
  );
  const place: Rules["place"] = (index) => levels[index] ?? { anchor: undefined, levels: 0 };
  const layoutWith = (spacing: Rules["spacing"]): Edit[] => layOut(source, tokens, { place, spacing }, options);
  const spaced: Rules["spacing"] = (index, gap, unit) => {
    if (tokens[index - 1]?.text !== "`") return spacingBefore(tokens, index, gap);
    return gap || tokens[index]?.text === "}" ? unit.repeat(levels[index - 1]?.level ?? 0) : gap;
  };

  const statementsOf = ({ text }: Expansion): string =>
    tokensOf(text)
      .map((token) => (token.startsLine ? "\n" : "") + token.text)
      .join(" ");
  const expand = (edits: readonly Edit[]): Expansion[] => {
    const edited = scanFile(new Source(file, applyEdits(source, edits)));
    const { host, root, scanned: others } = project.layout;
    const layout = new Layout(host, root, (other) => (other === file ? edited : others(other)));
    return pages.map((page) => expandPage(layout, page, project.edition));
  };
  const isSafe = (edits: readonly Edit[]): boolean =>
    expansions.every(({ macros }) => macros.length === 0) ||
    expand(edits).every((after, index) => statementsOf(after) === statementsOf(expansions[index] ?? after));

  const full = layoutWith(spaced);
  if (isSafe(full)) return full;
  const sensitive = new Set(
    [...expansions, ...expand(full)].flatMap((expansion) => linesMatchingSpace(expansion, file)),
  );
  const careful = layoutWith((index, gap, unit) =>
    sensitive.has(source.positionAt(tokens[index]?.start ?? 0).line) ? gap : spaced(index, gap, unit),
  );
  // Lines are trimmed before any macro runs, so indentation alone is always safe.
  return isSafe(careful) ? careful : layoutWith((_, gap) => gap);
}

/** The lines of a file on which a macro matches more than one word. */
function linesMatchingSpace({ uses, atlas }: Expansion, file: string): number[] {
  return uses.flatMap(({ start, macro }) => {
    const { source, span } = atlas.locate(start, start);
    return source.path === file && /\W/.test(macro.from) ? source.positionAt(span.start).line : [];
  });
}

const CLAUSES = /^(->|args:|throwsErrors)$/;

function endsValue(tokens: readonly Token[], index: number): boolean {
  const { text = "", startsLine = false } = tokens[index] ?? {};
  const before = tokens[index - 1]?.text;
  const startsStatement = startsLine || before === ";";
  if (startsStatement && (isCommandName(text) || BASICS_KEYWORDS.includes(text))) return false;
  const isBasicsCall = before === ":" && (tokens[index - 1]?.startsLine || tokens[index - 2]?.text === ";");
  return /[\w")\]}]$/.test(text) && !isBasicsCall && !OPERATOR_KEYWORDS.includes(text) && !CLAUSES.test(text);
}

function spacingBefore(tokens: readonly Token[], index: number, gap: string): string {
  const [left, right] = [tokens[index - 1], tokens[index]];
  if (!left || !right || left.isComment || right.isComment || left.text.startsWith("#")) return gap;
  // A project's own Basics needs two spaces there.
  if (CLAUSES.test(right.text)) return "  ";
  if (/^[,;)\]}]$/.test(right.text) || /^[([{$]$/.test(left.text)) return "";
  if (left.text === ":") return left.startsLine || tokens[index - 2]?.text === ";" ? "" : " ";
  if (right.text === ":") return left.text === ";" ? " " : "";
  if (right.text === "[" || (right.text === "(" && tokens[index + 1]?.text === ")" && isFunctionName(left.text)))
    return "";
  // After a function's word, `-` is a sign unless the page has a variable of that name.
  if (left.text === "-" && isFunctionName(tokens[index - 2]?.text ?? "")) return gap && " ";
  if (left.text === "-" && !endsValue(tokens, index - 2)) return right.text.startsWith("-") ? " " : "";
  // `1--2` is a difference.
  return /^(--|!!|\+\+)/.test(left.text) || left.text === "." || right.text === "." ? gap && " " : " ";
}

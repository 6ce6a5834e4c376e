/**
 * Indents blocks, and puts one space around operators and after commas. A macro may match white space, so
 * spacing is changed only where the file's pages then expand to the same statements.
 */
import type { FormatOptions } from "../../../api/format-options.ts";
import { applyEdits, type Edit } from "../../../base/edit.ts";
import { Source, type Span } from "../../../base/source.ts";
import { layOut } from "../../../kit/format/gaps.ts";
import type { Word } from "../../../kit/lowering.ts";
import { expandPage, type Expansion } from "../preprocess/expand.ts";
import { inertSpans } from "../preprocess/paste.ts";
import { scanFile } from "../preprocess/scan.ts";
import { Layout } from "../project/layout.ts";
import { STRING } from "../strings.ts";
import { isFunctionName } from "../vocabulary/functions.ts";
import { isCommandName } from "../vocabulary/statements.ts";
import { BASICS_KEYWORDS, OPERATOR_KEYWORDS } from "../words.ts";
import type { Project } from "./project.ts";

const COMMENT = /(?:\/\/|^#!).*|\/\*[^]*?(?:\*\/|$)/.source;
const CODE =
  /[#$]link\b[^;\r\n/]*|\d+\.\d+|args:|TODO:|\$?\w+(?:\.\w+)*|\.\d+|->|\.\.=?|<<(?:(?:defaultsTo|add(?:Item|AtIndex|All)|removeIndex|clone)\b)?|>>|&&|\|\||\^\^|\+\+|--|!!|[-+*/%^<>=!]=+|\S/
    .source;
const TOKEN = new RegExp(`${COMMENT}|${STRING}|${CODE}`, "gu");

interface Token extends Word {
  readonly startsLine: boolean;
  readonly isComment: boolean;
}

/** A directive is one token, and so is all that a condition always leaves out. */
function tokensOf(text: string, wholes: readonly Span[] = []): Token[] {
  const tokens: Token[] = [];
  const ends = new Map(wholes.map(({ start, end }) => [start, end]));
  const pattern = new RegExp(TOKEN);
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const { index: start, 0: match } = found;
    const end = (pattern.lastIndex = ends.get(start) ?? start + match.trimEnd().length);
    const startsLine = tokens.length === 0 || /[\r\n]/.test(text.slice(tokens.at(-1)?.end, start));
    tokens.push({ start, end, text: text.slice(start, end), startsLine, isComment: /^(\/[/*]|#!)/.test(match) });
  }
  return tokens;
}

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
  const indentation = (index: number): string => options.indent.repeat(levels[index] ?? 0);
  const layoutWith = (spacing: (index: number, gap: string) => string): Edit[] =>
    layOut(
      source,
      tokens,
      { indentation: (index) => (tokens[index]?.text === "`" ? "" : indentation(index)), spacing },
      options,
    );
  const spaced = (index: number, gap: string): string =>
    tokens[index - 1]?.text === "`"
      ? gap || tokens[index]?.text === "}"
        ? indentation(index - 1)
        : gap
      : spacingBefore(tokens, index, gap);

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
  const careful = layoutWith((index, gap) =>
    sensitive.has(source.positionAt(tokens[index]?.start ?? 0).line) ? gap : spaced(index, gap),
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

const OPENERS = /^(function|skip|loop|forEach|while|#if_.*)$/s;
const CLOSERS = /^(end|repeat|repeatIf|#end_if)$/;

/** What the lines so far have left open. */
interface Nesting {
  blocks: number;
  braces: number;
  /** Whether the last statement was an `if` that guards only the next one. */
  isGuarded: boolean;
}

/** A line of code, as its macros leave it. */
interface CodeLine {
  readonly words: readonly string[];
  /** Whether it goes on with the statement above, as `Size: 2,` does in a table. It then has no statements. */
  readonly continues: boolean;
  readonly statements: readonly (readonly string[])[];
}

/** The level of each token that starts a line. `macros` may stand for words that open and close blocks. */
function levelsOf(tokens: readonly Token[], macros: ReadonlyMap<string, string>): number[] {
  const levels: number[] = [];
  const nesting: Nesting = { blocks: 0, braces: 0, isGuarded: false };
  let comments: number[] = [];
  const starts = tokens.flatMap(({ startsLine }, index) => (startsLine ? index : []));
  for (const [number, start] of starts.entries()) {
    const typed = tokens.slice(start, starts[number + 1]).filter(({ isComment }) => !isComment);
    if (typed.length === 0) {
      comments.push(start);
      continue;
    }
    const words = typed.flatMap(({ text }) => wordsFor(text, macros));
    const continues = nesting.braces > 0 || words[0] === "`";
    const line: CodeLine = { words, continues, statements: continues ? [] : statementsIn(words) };
    const inner = innerLevel(nesting, line);
    const own = Math.max(inner - Number(isOutdented(nesting, line)), 0);
    levels[start] = own;
    // A comment above `end` is still inside the block.
    for (const comment of comments) levels[comment] = closesBlock(line) ? inner : own;
    comments = [];
    advance(nesting, line);
  }
  for (const comment of comments) levels[comment] = nesting.blocks;
  return levels;
}

function firstWordOf({ statements }: CodeLine): string {
  return statements[0]?.[0] ?? "";
}

/** The `return` below `if Done` is one level in, but the `skip` below it is not, since that makes a block of its own. */
function innerLevel({ blocks, braces, isGuarded }: Nesting, line: CodeLine): number {
  if (line.continues) return blocks + Math.max(braces, 1);
  return blocks + Number(isGuarded && firstWordOf(line) !== "skip");
}

/** `end`, `repeat`, or the `}` of a table. */
function closesBlock(line: CodeLine): boolean {
  const { words, continues } = line;
  return continues ? words[words[0] === "`" ? 1 : 0] === "}" : CLOSERS.test(firstWordOf(line));
}

/** `$function Add` stands in line with the `skip` above it. */
function isOutdented({ blocks }: Nesting, line: CodeLine): boolean {
  return closesBlock(line) || (firstWordOf(line) === "$function" && blocks > 0);
}

/** `loop I, 1, 3; Rows[I] = {` opens a block and a brace. */
function advance(nesting: Nesting, { words, continues, statements }: CodeLine): void {
  for (const word of words) nesting.braces = Math.max(nesting.braces + Number(word === "{") - Number(word === "}"), 0);
  for (const [head = "", ...rest] of statements) {
    const opens = OPENERS.test(head) || rest.at(-1) === "then";
    nesting.blocks = Math.max(nesting.blocks + Number(opens) - Number(CLOSERS.test(head)), 0);
    nesting.isGuarded = head === "if" && !opens;
  }
  // `} then` ends a condition that took several lines.
  if (continues && words.at(-1) === "then") {
    nesting.blocks++;
    nesting.isGuarded = false;
  }
}

function wordsFor(word: string, macros: ReadonlyMap<string, string>): string[] {
  const replacement = /^\w+$/.test(word) ? macros.get(word) : undefined;
  return replacement === undefined ? [word] : tokensOf(replacement.replaceAll("\n", ";")).map(({ text }) => text);
}

/** An assignment is left empty, since its target may be any word. */
function statementsIn(words: readonly string[]): string[][] {
  const statements: string[][] = [[]];
  for (const word of words) {
    if (word === ";") statements.push([]);
    else statements.at(-1)?.push(word);
  }
  return statements
    .filter((statement) => statement.length > 0)
    .map((statement) => (/^(\[|\W*=)$/.test(statement[1] ?? "") ? [] : statement));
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

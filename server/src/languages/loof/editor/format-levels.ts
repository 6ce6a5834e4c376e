/** How deep each line is nested. LooF's tree has no blocks, so this counts the words that open and close them. */
import type { Place } from "../../../kit/format/lines.ts";
import { type Token, tokensOf } from "./format-tokens.ts";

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

/** The level and the place of each token that starts a line. `macros` may stand for words that open and close blocks. */
export function levelsOf(
  tokens: readonly Token[],
  macros: ReadonlyMap<string, string>,
): (Place & { readonly level: number })[] {
  const levels: (Place & { level: number })[] = [];
  /** The first token of the latest line at each level. */
  const heads: number[] = [];
  const placed = (level: number, isHeadLevel: boolean, continues: boolean): Place & { level: number } => {
    let from = isHeadLevel ? level : level - 1;
    while (from >= 0 && heads[from] === undefined) from--;
    const anchor = heads[from];
    return { level, anchor, levels: level - Math.max(from, 0), group: continues ? tokens[anchor ?? -1] : undefined };
  };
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
    // A line that starts with a backtick stays at the margin, and is indented after it.
    const isAtMargin = words[0] === "`";
    const goesOn = isOutdented(nesting, line) || (nesting.isGuarded && own === nesting.blocks);
    const place = placed(own, goesOn, continues);
    levels[start] = isAtMargin ? { level: own, anchor: undefined, levels: 0 } : place;
    // A comment above `end` is still inside the block.
    for (const comment of comments) levels[comment] = closesBlock(line) ? placed(inner, false, continues) : place;
    comments = [];
    if (!isAtMargin) {
      heads.length = own;
      heads.push(start);
    }
    advance(nesting, line);
  }
  for (const comment of comments) levels[comment] = placed(nesting.blocks, false, false);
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

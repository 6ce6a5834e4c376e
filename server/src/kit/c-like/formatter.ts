/** The formatter of the languages that look like C. */
import type { FormatOptions } from "../../api/format-options.ts";
import type { SyntaxTree } from "../../api/syntax.ts";
import { partitionPoint } from "../../base/collections.ts";
import type { Edit } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import { layOut } from "../format/gaps.ts";
import { HABIT, type Piece, type Place } from "../format/lines.ts";
import { type Ancestry, indexAt, nextCode, type Token, tokensOf } from "../format/tokens.ts";

/** The white space ahead of a token and after it. Where one is undefined, the neighbour or the general rules decide. */
export type Margins = readonly [before: "" | " " | undefined, after: "" | " " | undefined];

/** The sets hold types of nodes. */
export interface BraceStyle<Type extends string = string> {
  /** Strings, numbers and the like, whose text is kept. */
  readonly atoms: ReadonlySet<Type>;
  /** What stands in braces and belongs to a head: blocks, and the bodies of types. */
  readonly bodies: ReadonlySet<Type>;
  /** What stands on lines ahead of a declaration, at its level. */
  readonly preambles: ReadonlySet<Type>;
  /** What has a dot or a bracket that stands close to what is before it: `a.b`, `a[b]`, `f(b)`. */
  readonly tight: { readonly dot: Type; readonly index: Type; readonly lists: readonly Type[] };
  /** A dot that follows one is left as it is, since it might become a part of it. */
  readonly number?: Type;
  /** A function that is a value. Its body goes on with the statement around it. */
  readonly closure?: Type;
  /** A value in braces. A file that mostly has no spaces just inside them, or after their commas, keeps it that way. */
  readonly literal?: Type;
  /** A label with its statements. A block among those is one level further in. */
  readonly switchCase?: Type;
  /** Words that go on with a statement or a declaration at its own level, beside `else`, `catch` and `finally`. */
  readonly clauses?: ReadonlySet<string>;
  /** For a token that starts a line and goes on with a node: how many levels further in it is, if the language decides. */
  depth?(token: Token<Type>, within: Ancestry<Type>): number | undefined;
  /** For the language's own punctuation. `parent` is the type of the node that the token is a part of. */
  margins(token: Token<Type>, parent: Type): Margins | undefined;
}

const CLAUSES = new Set(["else", "catch", "finally"]);
/** The fields that hold the statement under a head. */
const BRANCHES = new Set<string | undefined>(["body", "consequence", "alternative"]);
const KEYWORDS = /^(if|for|foreach|each|while|switch|catch|return|throw|case|else|do|in)$/;
const WORD = /^[\p{L}\p{N}_$]/u;
const SPACED: Margins = [" ", " "];
const OPEN: Margins = [undefined, undefined];

export function formatBraces(source: Source, tree: SyntaxTree, style: BraceStyle, options: FormatOptions): Edit[] {
  const tokens = tokensOf(source, tree, ({ type }) => style.atoms.has(type));
  const at = (index: number): Token => tokens[index] as Token;
  const code = nextCode(tokens);

  function place(index: number): Place {
    const token = at(index);
    if (token.isComment) {
      const next = code[index] ?? tokens.length;
      const { anchor, levels, group } = tokens[next] ? place(next) : { anchor: undefined, levels: 0, group: undefined };
      return { anchor, levels: levels + (/^[)\]}]$/.test(tokens[next]?.text ?? "") ? 1 : 0), group };
    }
    // The innermost node that began earlier is the one that this line goes on with.
    let [around, part]: [Ancestry, Ancestry | undefined] = [token.around, undefined];
    while (around.outer && around.node.start >= token.start) [around, part] = [around.outer, around];
    const { node, outer } = around;
    if (!outer) return { anchor: undefined, levels: 0 };
    const isBody = style.bodies.has(node.type);
    const hasHead = isBody && outer.outer && !style.bodies.has(outer.node.type);
    const startsInLine = isBody && !startsLine(source, node.start);
    const anchor = indexAt(tokens, hasHead && startsInLine ? outer.node.start : node.start);
    if (isBody) {
      const levels = token.text === "}" && !part ? 0 : 1;
      return { anchor, levels, group: startsInLine && outer.node.type === style.closure ? node : undefined };
    }
    const isBlock = part !== undefined && style.bodies.has(part.node.type);
    const isClause =
      (part ? isBlock && node.type !== style.switchCase : token.text === "while") ||
      CLAUSES.has(token.text) ||
      style.clauses?.has(token.text) ||
      (node.children[0]?.start === node.start && followsPreamble(style, tokens, index, around));
    const isBracket = !part && /^[)\]{}]$/.test(token.text);
    const levels = style.depth?.(token, around) ?? (isClause || isBracket ? 0 : 1);
    const isCase = node.type === style.switchCase || (part !== undefined && part.node.type === style.switchCase);
    const isBranch = BRANCHES.has(part?.node.field) && !/^[?:>]$/.test(at(index - 1).text);
    const isFree = node.type === style.closure || !(isClause || isBlock || isCase || isBranch);
    const mayBeLevel =
      node.type === style.closure || (/^[[{]$/.test(token.text) && !/^[,([{]$/.test(at(index - 1).text));
    return { anchor, levels, group: isFree ? node : undefined, mayBeLevel };
  }

  const dense = denseGaps(style, source, tokens);
  const between = (index: number, gap: string): string =>
    dense.has(kindOfGap(style, at(index - 1), at(index))) ? gap && " " : spacing(style, at(index - 1), at(index), gap);
  return layOut(source, tokens, { place, spacing: between, inside: alignStars }, options);
}

/** The gaps in a literal in which a file may have a habit of its own. */
function kindOfGap({ literal }: BraceStyle, left: Token, right: Token): "brace" | "comma" | undefined {
  const isOwn = (token: Token, text: string): boolean => token.text === text && token.around.node.type === literal;
  if (isOwn(left, "{") !== isOwn(right, "}")) return "brace";
  return isOwn(left, ",") ? "comma" : undefined;
}

/** The kinds of gap that the file mostly leaves empty. */
function denseGaps(style: BraceStyle, source: Source, tokens: readonly Token[]): Set<string | undefined> {
  const counts = { brace: { empty: 0, spaced: 0 }, comma: { empty: 0, spaced: 0 } };
  for (const [index, right] of tokens.slice(1).entries()) {
    const left = tokens[index] as Token;
    const kind = kindOfGap(style, left, right);
    if (kind && !startsLine(source, right.start)) counts[kind][right.start === left.end ? "empty" : "spaced"]++;
  }
  return new Set(
    Object.entries(counts).flatMap(([kind, { empty, spaced }]) => (empty >= HABIT && empty > spaced ? kind : [])),
  );
}

function startsLine({ text }: Source, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || /[\r\n]/.test(text.charAt(start - 1));
}

/** Whether the code before the token ends an annotation, or the like, of the same declaration. */
function followsPreamble(style: BraceStyle, tokens: readonly Token[], index: number, { node }: Ancestry): boolean {
  let before = index - 1;
  while (tokens[before]?.isComment) before--;
  const { children } = node;
  const end = tokens[before]?.end ?? 0;
  const ahead = children[partitionPoint(children.length, (at) => (children[at]?.end ?? 0) < end)];
  return ahead?.end === end && style.preambles.has(ahead.type);
}

/** The lines of a comment in the JavaDoc style move with its first. */
function alignStars({ text, start }: Piece, indentation: string): Edit[] {
  const lines = [...text.matchAll(/(?<=\n|\r(?!\n))[ \t]*(\*?)/g)];
  if (!lines.every(([, star]) => star)) return [];
  return lines
    .filter(([found]) => found !== `${indentation} *`)
    .map(({ index, 0: found }) => ({
      span: { start: start + index, end: start + index + found.length - 1 },
      text: `${indentation} `,
    }));
}

function spacing(style: BraceStyle, left: Token, right: Token, gap: string): string {
  if (left.isComment || right.isComment) return gap;
  const [[, after], [before]] = [marginsOf(style, left), marginsOf(style, right)];
  // `- -x` must not become a decrement.
  if (gap !== "" && /[-+]/.test(left.text) && right.text.startsWith(left.text.slice(-1))) return " ";
  if (after === "" || before === "") return "";
  if (left.text === "{" && right.text === "}") return gap && " ";
  if (after ?? before) return " ";
  if (
    right.text === "(" &&
    (WORD.test(left.text) || /^[)\]]$/.test(left.text)) &&
    right.around.node.start === right.start
  )
    return style.tight.lists.includes(right.around.node.type) && left.text !== "function" ? "" : gap && " ";
  const isStatementAfterHead = /^[)}]$/.test(left.text) && WORD.test(right.text);
  return isStatementAfterHead ? " " : gap && " ";
}

function marginsOf(style: BraceStyle, token: Token): Margins {
  const { text, around } = token;
  const isWhole = around.node.start === token.start && around.node.end === token.end;
  const parent = (isWhole && around.outer ? around.outer : around).node;
  const own = style.margins(token, parent.type);
  if (own) return own;
  if (isWhole && around.node.field === "operator") {
    if (parent.start < token.start && token.end < parent.end) return SPACED;
    return WORD.test(text) ? OPEN : parent.start === token.start ? [undefined, ""] : ["", undefined];
  }
  if (isWhole && around.node.type !== text) return OPEN;
  switch (text) {
    case "=":
      return SPACED;
    case ",":
    case ";":
      return ["", " "];
    case "(":
      return [undefined, ""];
    case "[":
      return [parent.type === style.tight.index ? "" : undefined, ""];
    case ".":
      return parent.type === style.tight.dot && parent.children[0]?.type !== style.number ? ["", ""] : OPEN;
    case ")":
    case "]":
      return ["", undefined];
    case "{":
      return style.bodies.has(parent.type) || parent.start < token.start ? SPACED : OPEN;
    case "}":
      return style.bodies.has(parent.type) ? [" ", undefined] : OPEN;
    default:
      return KEYWORDS.test(text) ? [undefined, " "] : OPEN;
  }
}

/**
 * Indentation has meaning, so lines keep their order of depth and only the size of each step changes. Spaces are added
 * or taken away only where the syntax ignores them.
 */
import type { FormatOptions } from "../../../api/format-options.ts";
import type { Edition } from "../../../api/settings.ts";
import type { SyntaxTree } from "../../../api/syntax.ts";
import { type Edit, indentationAt, widthOf } from "../../../base/edit.ts";
import type { Source } from "../../../base/source.ts";
import { layOut } from "../../../kit/format/gaps.ts";
import type { Place } from "../../../kit/format/lines.ts";
import { type Ancestry, indexAt, nextCode, type Token, tokensOf } from "../../../kit/format/tokens.ts";
import type { NodeType, SyntaxNode } from "../nodes.generated.ts";

const ATOMS = new Set<NodeType>(["string", "plain_string", "long_string", "number", "shebang"]);
/** These start where their head ends, which may be lines below where it starts. */
const BODIES = new Set<NodeType>(["block", "class_body", "table_block"]);

function nodeOf({ node }: Ancestry): SyntaxNode {
  return node as SyntaxNode;
}

interface Line {
  /** The index of its first token. */
  readonly first: number;
  readonly width: number;
  /** The line that it is indented from. */
  readonly parent: Line | undefined;
  /** The line whose statement it goes on with at the same depth, as an `else` does. */
  readonly head?: Line;
  /** The widths of the lines that are indented from it. */
  readonly widths: Set<number>;
  /** The table or the call that it goes on with, unless it starts a statement. */
  readonly within?: SyntaxNode;
}

const MARGIN: Place = { anchor: undefined, levels: 0 };

export function formatFile(
  source: Source,
  tree: SyntaxTree,
  edition: Edition | undefined,
  options: FormatOptions,
): Edit[] {
  const tokens = tokensOf(source, tree, ({ type }) => ATOMS.has(type as NodeType));
  const at = (index: number): Token => tokens[index] as Token;
  const lines = linesOf(source, tokens);
  const code = nextCode(tokens);

  /** A comment stays with the code above or below whose width it has, or at the margin. */
  function commentPlace(index: number): Place {
    const width = widthOf(indentationAt(source, at(index).start));
    const [above, below] = [lines[index], lines[code[index] ?? tokens.length]];
    if (below?.width === width) return placeOf(below);
    for (let line = above; line; line = line.parent) if (line.width === width) return placeOf(line);
    if (width === 0) return MARGIN;
    const isDeeper = above && width > above.width && width > (below?.width ?? 0);
    return isDeeper ? { anchor: above.first, levels: 1 } : placeOf(below ?? above);
  }

  function place(index: number): Place {
    const line = lines[index];
    if (at(index).isComment) return commentPlace(index);
    // A closing bracket belongs to the line that opened it.
    return line && line.first !== index
      ? { anchor: line.first, levels: 0, group: at(index).around.node }
      : placeOf(line);
  }

  const between = (index: number, gap: string): string => spacing(at(index - 1), at(index), gap, edition);
  return layOut(source, tokens, { place, spacing: between, hasOffsideRule: true }, options);
}

function placeOf(line: Line | undefined): Place {
  if (line?.head) return { anchor: line.head.first, levels: 0 };
  if (!line?.parent) return MARGIN;
  const { parent, width, within } = line;
  // An item in braces sets its own width, so all stand level.
  if (within?.type === "table") return { anchor: parent.first, levels: 1, group: within };
  const levels = [...parent.widths].filter((other) => other <= width).length;
  // The deepest of the lines below one may be deeper still, and keeps its order with the rest.
  return { anchor: parent.first, levels, group: levels === parent.widths.size && within ? parent.widths : undefined };
}

/** For each token, the line of code that it is on; for a comment on a line of its own, the one above. */
function linesOf(source: Source, tokens: readonly Token[]): (Line | undefined)[] {
  const lines: (Line | undefined)[] = [];
  const lineAt = (offset: number): Line | undefined => lines[Math.min(indexAt(tokens, offset), lines.length - 1)];
  for (const [index, token] of tokens.entries()) {
    const isFirst = index === 0 || /[\r\n]/.test(source.text.slice(tokens[index - 1]?.end, token.start));
    const startsCode = isFirst && !token.isComment;
    lines.push(startsCode ? lineFor(token, index, widthOf(indentationAt(source, token.start)), lineAt) : lines.at(-1));
  }
  return lines;
}

function lineFor(token: Token, first: number, width: number, lineAt: (offset: number) => Line | undefined): Line {
  // The innermost node that began earlier is the one that this line goes on with.
  let [around, startsStatement]: [Ancestry, boolean] = [token.around, false];
  while (around.outer && (around.node.start >= token.start || BODIES.has(nodeOf(around).type))) {
    startsStatement ||= BODIES.has(nodeOf(around).type) && nodeOf(around).type !== "table_block";
    around = around.outer;
  }
  while (around.outer && nodeOf(around).type === "open_arguments") around = around.outer;
  let parent = around.outer ? lineAt(around.node.start) : undefined;
  const isInBraces = nodeOf(around).type === "table";
  if (parent && /^[)\]}]$/.test(token.text)) return parent;
  while (parent && !isInBraces && parent.width >= width) {
    if (parent.width === width) return { first, width, parent: parent.parent, head: parent, widths: new Set() };
    parent = parent.parent;
  }
  parent?.widths.add(width);
  // The clauses of a `switch` that is a value may line up under it.
  const isClause = /^(when|else)$/.test(token.text) && around.node.field !== "value";
  const within = startsStatement || isClause ? undefined : nodeOf(around);
  return { first, width: around.outer ? width : 0, parent, widths: new Set(), within };
}

function spacing(left: Token, right: Token, gap: string, edition: Edition | undefined): string {
  if (right.isComment) return gap || " ";
  // In the reference's edition, `x-1` is a call.
  if (edition === "reference" && (left.text === "-" || right.text === "-")) return gap && " ";
  // LPeg's repetitions are written `digit^1`.
  if (left.text === "^" || right.text === "^") return gap && " ";
  const owner = ({ around }: Token): NodeType => nodeOf(around).type;
  if (right.text === ",") return owner(right) === "slice" ? gap && " " : "";
  if (left.text === ",") return owner(left) === "slice" || /^[)\]}]$/.test(right.text) ? gap && " " : " ";
  if (left.text === "(" || right.text === ")") return "";
  if (isSpaced(left) || isSpaced(right)) return " ";
  if (left.text === ":" && owner(left) === "pair" && left.around.node.start < left.start) return " ";
  if (nodeOf(right.around).field === "arrow" && left.text === ")" && owner(left) === "parameters") return " ";
  if (nodeOf(left.around).field === "arrow" && !/^[\]}]$/.test(right.text)) return " ";
  return gap && " ";
}

/** An operator between two things, or the `=` of anything but a default, which is as often written without spaces. */
function isSpaced({ text, around }: Token): boolean {
  const { type, field } = nodeOf(around);
  if (field === "operator") return !around.outer || nodeOf(around.outer).type !== "unary_expression";
  return text === "=" && type !== "parameter";
}

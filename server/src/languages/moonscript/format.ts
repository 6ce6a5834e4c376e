/**
 * Indentation has meaning, so lines keep their order of depth and only the size of each step changes. Spaces are added
 * or taken away only where the syntax ignores them.
 */
import type { FormatOptions } from "../../api/format-options.ts";
import type { Edition } from "../../api/settings.ts";
import type { SyntaxTree } from "../../api/syntax.ts";
import { partitionPoint } from "../../base/collections.ts";
import { type Edit, indentationAt, widthOf } from "../../base/edit.ts";
import type { Source } from "../../base/source.ts";
import { layOut } from "../../kit/format/gaps.ts";
import { type Ancestry, type Token, tokensOf } from "../../kit/format/tokens.ts";
import type { NodeType, SyntaxNode } from "./nodes.generated.ts";

const ATOMS = new Set<NodeType>(["string", "plain_string", "long_string", "number", "shebang"]);
/** These start where their head ends, which may be lines below where it starts. */
const BODIES = new Set<NodeType>(["block", "class_body", "table_block"]);

function nodeOf({ node }: Ancestry): SyntaxNode {
  return node as SyntaxNode;
}

interface Line {
  readonly width: number;
  /** The line that it is indented from. */
  readonly parent: Line | undefined;
  /** The widths of the lines that are indented from it. */
  readonly widths: Set<number>;
  /** An item in braces sets its own width, so all stand level. */
  readonly isItem: boolean;
  level?: number;
}

export function formatFile(
  source: Source,
  tree: SyntaxTree,
  edition: Edition | undefined,
  options: FormatOptions,
): Edit[] {
  const tokens = tokensOf(source, tree, ({ type }) => ATOMS.has(type as NodeType));
  const at = (index: number): Token => tokens[index] as Token;
  const lines = linesOf(source, tokens);

  /** A comment stays with the code above or below whose width it has, or at the margin. */
  function commentLevel(index: number): number {
    const width = widthOf(indentationAt(source, at(index).start));
    let next = index;
    while (tokens[next]?.isComment) next++;
    const [above, below] = [lines[index], lines[next]];
    if (below?.width === width) return levelOf(below);
    for (let line = above; line; line = line.parent) if (line.width === width) return levelOf(line);
    if (width === 0) return 0;
    return above && width > above.width && width > (below?.width ?? 0) ? levelOf(above) + 1 : levelOf(below ?? above);
  }

  return layOut(
    source,
    tokens,
    {
      indentation: (index) => options.indent.repeat(at(index).isComment ? commentLevel(index) : levelOf(lines[index])),
      spacing: (index, gap) => spacing(at(index - 1), at(index), gap, edition),
    },
    options,
  );
}

function levelOf(line: Line | undefined): number {
  if (!line?.parent) return 0;
  const { parent, width, isItem } = line;
  return (line.level ??= levelOf(parent) + (isItem ? 1 : [...parent.widths].filter((other) => other <= width).length));
}

/** For each token, the line of code that it is on; for a comment on a line of its own, the one above. */
function linesOf(source: Source, tokens: readonly Token[]): (Line | undefined)[] {
  const lines: (Line | undefined)[] = [];
  const lineAt = (offset: number): Line | undefined => {
    const found = partitionPoint(lines.length - 1, (index) => (tokens[index] as Token).end <= offset);
    return lines[found];
  };
  let firstOfLine = 0;
  for (const [index, token] of tokens.entries()) {
    const isFirst = index === 0 || /[\r\n]/.test(source.text.slice(tokens[index - 1]?.end, token.start));
    if (isFirst) firstOfLine = index;
    const startsCode = index === firstOfLine && !token.isComment;
    lines.push(startsCode ? lineFor(token, widthOf(indentationAt(source, token.start)), lineAt) : lines.at(-1));
  }
  return lines;
}

function lineFor(token: Token, width: number, lineAt: (offset: number) => Line | undefined): Line {
  // The innermost node that began earlier is the one that this line goes on with.
  let around: Ancestry = token.around;
  while (around.outer && (around.node.start >= token.start || BODIES.has(nodeOf(around).type))) around = around.outer;
  while (around.outer && nodeOf(around).type === "open_arguments") around = around.outer;
  let parent = around.outer ? lineAt(around.node.start) : undefined;
  const isInBraces = nodeOf(around).type === "table";
  if (parent && /^[)\]}]$/.test(token.text)) return parent;
  while (parent && !isInBraces && parent.width >= width) {
    if (parent.width === width) return { ...parent, widths: new Set() };
    parent = parent.parent;
  }
  parent?.widths.add(width);
  return { width: around.outer ? width : 0, parent, widths: new Set(), isItem: isInBraces };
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

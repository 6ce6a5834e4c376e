/** The strings of a file that may become a member's name, or be run as code that uses one. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { type Expression, type Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { soleOriginOf, valueOf } from "../bind/values.ts";
import { allNodes } from "../walk.ts";

/** The texts that stand in a name, with any text between each two. */
type Pieces = readonly string[];

/** With less than this written out, as in `"#{a}_#{b}"`, a string is no more likely a name than any other. */
const LEAST_LETTERS = 2;

function operandsOf(node: Expression): readonly Expression[] {
  const operands: Expression[] = [];
  let rest = node;
  for (; rest.kind === "binary" && rest.operator.text === ".."; rest = rest.right) operands.push(rest.left);
  return [...operands, rest];
}

/** Of `"on_#{event}"`, `"on_" .. event`, the format `"on_%s"` and the pattern `"^on_"`. */
function piecesOf(node: Node): Pieces | undefined {
  if (node.kind === "string") {
    const text = node.value.replace(/^\^(\w+)(?:\(?[.%[].*)?$/, "$1%s").replace(/^(\w+)\$$/, "%s$1");
    return /%[sd]/.test(text) ? text.split(/%[sd]/) : undefined;
  }
  const parts = node.kind === "template" ? node.parts : node.kind === "binary" ? operandsOf(node) : [];
  return parts.length > 1 || node.kind === "template"
    ? parts
        .map((part) => (part.kind === "string" ? part.value : "\0"))
        .join("")
        .split("\0")
    : undefined;
}

function fits(name: string, [first = "", ...others]: Pieces): boolean {
  let done = first.length;
  for (const piece of others.slice(0, -1)) {
    done = name.indexOf(piece, done) + piece.length;
    if (done < piece.length) return false;
  }
  return others.length === 0
    ? name === first
    : name.startsWith(first) && name.slice(done).endsWith(others.at(-1) ?? "");
}

/** Undefined if nothing of the key is written out. */
export function maySpell(file: BoundFile, key: Expression, name: string): boolean | undefined {
  const value = valueOf(soleOriginOf(file, key)) ?? key;
  const pieces = value.kind === "string" ? [value.value] : piecesOf(value);
  return pieces?.some((piece) => piece !== "") ? fits(name, pieces) : undefined;
}

interface Strings {
  readonly patterns: readonly { readonly span: Span; readonly pieces: Pieces }[];
  /** The members that they use if they are code, as `"user:greet()"` does. */
  readonly members: ReadonlyMap<string, Span>;
}

const strings = new Derived<BoundFile, Strings>();

function stringsIn(file: BoundFile): Strings {
  return getOrCreate(strings, file, () => {
    const nodes = allNodes([file.node.body]);
    const patterns = nodes.flatMap((span) => {
      const pieces = piecesOf(span);
      const letters = pieces?.join("").replaceAll("_", "") ?? "";
      return pieces && letters.length >= LEAST_LETTERS && /^\w+$/.test(letters) ? { span, pieces } : [];
    });
    const members = nodes.flatMap((node) =>
      Array.from(
        node.kind === "string" ? node.value.matchAll(/(?:@|[\w)][.:\\])(\w+)(?=[(!]|\s*%>)/g) : [],
        ([, name = ""]) => [name, node] as const,
      ),
    );
    return { patterns, members: new Map(members) };
  });
}

export function stringThatMayMake(file: BoundFile, name: string): Span | undefined {
  const { patterns, members } = stringsIn(file);
  return members.get(name) ?? patterns.find(({ pieces }) => fits(name, pieces))?.span;
}

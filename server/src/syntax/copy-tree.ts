import type { Language } from "web-tree-sitter";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Span } from "../model/source.ts";
import type { SyntaxNode, SyntaxTree } from "../model/syntax.ts";
import { ERROR_ID, type FlatTree, MISSING, ROW } from "./flatten.ts";

/** Above anything written by hand, and low enough for the recursive passes that follow to fit the stack. */
export const MAX_DEPTH = 1100;

/**
 * A chain such as a long sum nests to the left. Languages walk those with a loop, so a `left` operand of the
 * same type as its parent counts for this much of a level.
 */
const CHAIN_STEP = 0.2;
/** A chain of assignments nests to the right, and takes the most stack of all. */
const RIGHT_STEP = 2;

const NO_CHILDREN: SyntaxNode[] = [];

/** A grammar's node types, by their numbers. */
export interface NodeTypes {
  readonly names: readonly string[];
  readonly named: readonly boolean[];
  readonly fields: readonly (string | undefined)[];
}

export function nodeTypesOf(language: Language): NodeTypes {
  const ids = Array.from({ length: language.nodeTypeCount }, (_, id) => id);
  return {
    names: ids.map((id) => language.nodeTypeForId(id) ?? ""),
    named: ids.map((id) => language.nodeTypeIsNamed(id)),
    fields: Array.from(language.fields, (name) => name ?? undefined),
  };
}

type OpenNode = Omit<SyntaxNode, "children"> & { children: SyntaxNode[] };

/** Makes the nodes of a tree. ERROR nodes become diagnostics and are left out. */
export function copyTree(rows: FlatTree, types: NodeTypes, originalOffset?: (offset: number) => number): SyntaxTree {
  const comments: Span[] = [];
  const skipped: Span[] = [];
  const diagnostics: Diagnostic[] = [];
  const top: OpenNode = { type: "", field: undefined, start: 0, end: 0, children: [] };
  /** By level: the node that takes the next level's as children, and how deep it counts as being. */
  const parents: (OpenNode | undefined)[] = [top];
  const depths = [0];
  const report = (span: Span, message: string, code = "syntax-error"): void => {
    diagnostics.push({ span, severity: "error", code, message });
  };

  for (let row = 0; row < rows.length; row += ROW) {
    const id = (rows[row] as number) % MISSING;
    const isMissing = (rows[row] as number) >= MISSING;
    const field = types.fields[rows[row + 1] as number];
    const level = rows[row + 2] as number;
    const parent = parents[level];
    parents[level + 1] = undefined;
    const isNamed = id !== ERROR_ID && types.named[id];
    if (!parent || (!isNamed && field === undefined && id !== ERROR_ID && !isMissing)) continue;

    const type = id === ERROR_ID ? "ERROR" : (types.names[id] as string);
    const start = originalOffset ? originalOffset(rows[row + 3] as number) : (rows[row + 3] as number);
    const end = originalOffset ? originalOffset(rows[row + 4] as number) : (rows[row + 4] as number);
    const depth =
      (depths[level] as number) +
      (type !== parent.type ? 1 : field === "left" ? CHAIN_STEP : field === "right" ? RIGHT_STEP : 1);
    const node: OpenNode = { type, field, start, end, children: NO_CHILDREN };
    if (isMissing) report(node, `Expected ${isNamed ? "a name" : `'${type}'`}.`);
    if (type === "comment") {
      comments.push(node);
    } else if (id === ERROR_ID || depth > MAX_DEPTH) {
      skipped.push(node);
      const span = { start, end: Math.min(end, start + 1) };
      if (id === ERROR_ID) report(span, "Cannot make sense of the code that starts here.");
      else if (diagnostics.at(-1)?.code !== "too-deep") {
        report(span, `The code is nested more than ${MAX_DEPTH} levels deep, which is the limit.`, "too-deep");
      }
    } else {
      if (parent.children === NO_CHILDREN) parent.children = [node];
      else parent.children.push(node);
      if (isNamed) parents[level + 1] = node;
      depths[level + 1] = depth;
    }
  }
  return { root: top.children[0] ?? top, comments, skipped, diagnostics };
}

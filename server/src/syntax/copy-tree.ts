import type { Language, Tree } from "web-tree-sitter";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Span } from "../model/source.ts";
import type { SyntaxNode, SyntaxTree } from "../model/syntax.ts";

/** Above anything written by hand, and low enough for the recursive passes that follow to fit the stack. */
export const MAX_DEPTH = 1100;

/**
 * A chain such as a long sum nests to the left. Languages walk those with a loop, so a `left` operand of the
 * same type as its parent counts for this much of a level.
 */
const CHAIN_STEP = 0.2;

const ERROR_ID = 0xffff;
const NO_CHILDREN: SyntaxNode[] = [];

/** A grammar's node types, looked up once so that the walk asks WebAssembly for numbers only. */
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

type OpenNode = Omit<SyntaxNode, "children"> & { children: SyntaxNode[]; readonly depth: number };

/** Copies a tree into JavaScript in one walk. ERROR nodes become diagnostics and are left out. */
export function copyTree(tree: Tree, types: NodeTypes, originalOffset: (offset: number) => number): SyntaxTree {
  const comments: Span[] = [];
  const skipped: Span[] = [];
  const diagnostics: Diagnostic[] = [];
  const hasErrors = tree.rootNode.hasError;
  const top: OpenNode = { type: "", field: undefined, start: 0, end: 0, children: [], depth: 0 };
  const ancestors: OpenNode[] = [];
  const cursor = tree.walk();
  const report = (span: Span, message: string, code = "syntax-error"): void => {
    diagnostics.push({ span, severity: "error", code, message });
  };

  /** Copies the node under the cursor; returns the copy if its children are wanted. */
  const visit = (parent: OpenNode): OpenNode | undefined => {
    const id = cursor.nodeTypeId;
    const field = types.fields[cursor.currentFieldId];
    const missing = hasErrors && cursor.nodeIsMissing;
    if (!types.named[id] && field === undefined && id !== ERROR_ID && !missing) return undefined;
    const type = types.names[id] ?? "ERROR";
    const start = originalOffset(cursor.startIndex);
    const depth = parent.depth + (field === "left" && type === parent.type ? CHAIN_STEP : 1);
    const node = { type, field, start, end: originalOffset(cursor.endIndex), children: NO_CHILDREN, depth };
    if (missing) report(node, `Expected ${types.named[id] ? "a name" : `'${type}'`}.`);
    if (type === "comment") {
      comments.push(node);
    } else if (id === ERROR_ID || depth > MAX_DEPTH) {
      skipped.push(node);
      const span = { start, end: Math.min(node.end, start + 1) };
      if (id === ERROR_ID) report(span, "Cannot make sense of the code that starts here.");
      else if (diagnostics.at(-1)?.code !== "too-deep") {
        report(span, `The code is nested more than ${MAX_DEPTH} levels deep, which is the limit.`, "too-deep");
      }
    } else {
      parent.children.push(node);
      return types.named[id] ? node : undefined;
    }
    return undefined;
  };

  for (let parent: OpenNode | undefined = top; parent;) {
    const node = visit(parent);
    if (node && cursor.gotoFirstChild()) {
      node.children = [];
      ancestors.push(parent);
      parent = node;
      continue;
    }
    while (parent && !cursor.gotoNextSibling()) parent = cursor.gotoParent() ? ancestors.pop() : undefined;
  }
  cursor.delete();
  return { root: top.children[0] ?? top, comments, skipped, diagnostics };
}

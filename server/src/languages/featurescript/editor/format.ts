import type { NodeType } from "../nodes.generated.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import type { BraceStyle, Margins } from "../../../kit/c-like/formatter.ts";

const TIGHT: Margins = ["", ""];
const LEADING: Margins = [undefined, ""];

/** What a map may follow on a line of its own, as a block follows its head. */
const HOLDERS = new Set<NodeType>(["constant_declaration", "variable", "assignment", "return_statement", "pair"]);

/** By the type of a node, its own punctuation, which comes a character at a time. */
const MARGINS: Partial<Record<NodeType, Readonly<Record<string, Margins>>>> = {
  arrow_call: { "-": TIGHT, ">": TIGHT },
  arrow_function: { "=": [" ", ""], ">": ["", " "] },
  annotation: { annotation: [undefined, " "] },
  box_expression: { box: LEADING },
  conditional_expression: { "?": [" ", " "], ":": [" ", " "] },
  enum_declaration: { "}": [" ", undefined] },
  function_expression: { function: LEADING },
  import_declaration: { ":": TIGHT, import: LEADING },
  index_expression: { "?[": TIGHT },
  map: { "{": [undefined, " "], "}": [" ", undefined] },
  member_expression: { "?.": TIGHT },
  pair: { ":": [" ", " "] },
  qualified_name: { ":": TIGHT },
  switch_expression: { "}": [" ", undefined] },
};

/** As in Onshape's standard library: `{ "key" : 1 }`, `function(x)`, `operator+(a, b)`, `x->f()`. */
export const STYLE: BraceStyle<NodeType> = {
  atoms: new Set(["string", "number", "builtin"]),
  bodies: new Set(["block"]),
  tight: { dot: "member_expression", index: "index_expression", lists: ["arguments", "parameters"] },
  number: "number",
  closure: "function_expression",
  literal: "map",
  preambles: new Set(["annotation"]),
  clauses: new Set(["precondition"]),
  depth({ text }, { node, outer }) {
    // As in `defineFeature(function(...)`, whose precondition and body are inside the call.
    if (node.type === "function_expression" && outer?.node.type === "arguments") return 1;
    return text === "{" && HOLDERS.has(node.type) ? 0 : undefined;
  },
  margins({ text, around: { node, outer } }, parent) {
    if (node.type === "builtin") return LEADING;
    if (parent === "operator_declaration" && node.field === "name") return TIGHT;
    // `- 2 ^ 2` is not `-2 ^ 2`, whose sign is a part of the number.
    if (parent === "unary_expression" && node.type === "-" && startsWithNumber(outer?.node.children[1]))
      return [undefined, undefined];
    const own = MARGINS[parent];
    const isPunctuation = node.type === parent || node.type === text;
    return own && isPunctuation && Object.hasOwn(own, text) ? own[text] : undefined;
  },
};

function startsWithNumber(node: SyntaxNode<NodeType> | undefined): boolean {
  while (node && node.children[0]?.start === node.start) node = node.children[0];
  return node?.type === "number";
}

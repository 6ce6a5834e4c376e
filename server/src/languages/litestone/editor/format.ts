import type { BraceStyle } from "../../../kit/c-like/formatter.ts";
import type { NodeType } from "../nodes.generated.ts";

const HOST_NAMES: ReadonlySet<NodeType> = new Set(["host_name", "host_lookup"]);

/** As in the reference: `class B : A`, `foreach (var x : items)`, `ns::f()`, `o.$name`. */
export const STYLE: BraceStyle<NodeType> = {
  atoms: new Set(["string", "integer", "float"]),
  bodies: new Set(["block", "class_body"]),
  tight: { dot: "member_expression", index: "index_expression", lists: ["arguments", "parameters"] },
  preambles: new Set(),
  margins({ text }, parent) {
    if (text === ":") return HOST_NAMES.has(parent) ? ["", ""] : [" ", " "];
    return text === "$" || text === "." ? ["", ""] : undefined;
  },
};

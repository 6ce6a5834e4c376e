import type { BraceStyle } from "../../kit/c-like/formatter.ts";
import type { NodeType } from "./nodes.generated.ts";

const HOST_NAMES: ReadonlySet<string> = new Set<NodeType>(["host_name", "host_lookup"]);

/** As in the reference: `class B : A`, `foreach (var x : items)`, `ns::f()`, `o.$name`. */
export const STYLE: BraceStyle = {
  atoms: new Set<NodeType>(["string", "integer", "float"]),
  bodies: new Set<NodeType>(["block", "class_body"]),
  preambles: new Set(),
  margins({ text }, parent) {
    if (text === ":") return HOST_NAMES.has(parent) ? ["", ""] : [" ", " "];
    return text === "$" || text === "." ? ["", ""] : undefined;
  },
};

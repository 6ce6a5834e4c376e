import type { BraceStyle } from "../../kit/c-like/formatter.ts";

/** As in the reference: `class B : A`, `foreach (var x : items)`, `ns::f()`, `o.$name`. */
export const STYLE: BraceStyle = {
  atoms: new Set(["string", "integer", "float"]),
  bodies: new Set(["block", "class_body"]),
  preambles: new Set(),
  margins({ text }, parent) {
    if (text === ":") return parent.startsWith("host_") ? ["", ""] : [" ", " "];
    return text === "$" || text === "." ? ["", ""] : undefined;
  },
};

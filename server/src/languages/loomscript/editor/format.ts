import type { BraceStyle } from "../../../kit/c-like/formatter.ts";
import type { NodeType } from "../nodes.generated.ts";

const SPACED_AFTER_COLON: ReadonlySet<NodeType> = new Set(["pair", "switch_case", "labeled_statement"]);

/** As in the Loom SDK: `var size:Number`, `Vector.<Car>`, `a ? b : c`, `{"key": 1}`. */
export const STYLE: BraceStyle<NodeType> = {
  atoms: new Set(["string", "number", "operator_name"]),
  bodies: new Set(["block", "package_body", "class_body", "enum_body"]),
  tight: { dot: "member_expression", index: "index_expression", lists: ["arguments", "parameters"] },
  number: "number",
  closure: "function_expression",
  switchCase: "switch_case",
  preambles: new Set(["metadata", "modifier"]),
  margins({ text }, parent) {
    if (parent === "metadata_entry") return text === "=" ? ["", ""] : undefined;
    if (text === "?" || (text === ":" && parent === "conditional_expression")) return [" ", " "];
    if (text === ":") return SPACED_AFTER_COLON.has(parent) ? ["", " "] : ["", ""];
    if (text === "<" && parent === "type_arguments") return ["", ""];
    return text === ">" && parent === "type_arguments" ? ["", undefined] : undefined;
  },
};

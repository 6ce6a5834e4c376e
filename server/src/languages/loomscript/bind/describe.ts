import type { Signature as ShownSignature } from "../../../api/symbol.ts";
import type { Source } from "../../../base/source.ts";
import type { TypeReference } from "../ast.ts";
import { showType, type Signature, type Type } from "./types.ts";

const MAX_VALUE_LENGTH = 60;

/** A type that could not be resolved is shown as it was written. */
export function showAnnotated(type: Type, written: TypeReference | undefined, source: Source): string {
  return type.kind === "unknown" && written ? source.slice(written) : showType(type);
}

export function showValue(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return ` = ${line.length > MAX_VALUE_LENGTH ? "..." : line}`;
}

/** `name(a:Number, b:String = "x"):void`, and where each parameter stands in that. */
export function showSignature(
  name: string,
  signature: Signature,
  withResult = true,
): Omit<ShownSignature, "documentation"> {
  const { source } = signature;
  let label = `${name}(`;
  const parameters = signature.parameters.map(({ node, type }, index) => {
    if (index > 0) label += ", ";
    const start = label.length;
    label +=
      node.kind === "rest" ? `...${node.name.text}` : `${node.name.text}:${showAnnotated(type, node.type, source)}`;
    if (node.value) label += showValue(source.slice(node.value));
    return { name: node.name.text, span: { start, end: label.length }, rest: node.kind === "rest" };
  });
  const result = withResult ? `:${showAnnotated(signature.result, signature.node.result, source)}` : "";
  return { label: `${label})${result}`, parameters };
}

import type { Span } from "../../../base/source.ts";
import type { Lowering } from "../../../kit/lowering.ts";
import type { Literal } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import type { BodyLowering } from "./context.ts";

/** `sign` is the minus ahead of the digits, without which the least Integer could not be written. */
export function lowerNumber(cx: BodyLowering, node: SyntaxNode, sign?: Span): Literal {
  const { start } = sign ?? node;
  const { end } = node;
  const written = Number(cx.text.slice(node.start, end)) * (sign ? -1 : 1);
  const isFloat = node.type === "float";
  const value = isFloat ? Math.fround(written) : written | 0;
  if (isFloat ? Number.isFinite(value) : value === written)
    return { kind: isFloat ? "float" : "integer", start, end, value, id: cx.id++ };
  const range = isFloat ? "A Float is at most about 3.4e38" : "An Integer is from -2147483648 to 2147483647";
  cx.diagnostics.push(diagnostic({ start, end }, "out-of-range", `This number does not fit in 32 bits. ${range}.`));
  return { kind: isFloat ? "float" : "integer", start, end, value: 0, id: cx.id++ };
}

/** Any backslash but those of `\"` and `\n` stays. */
export function stringOf({ text }: Lowering, { start, end }: Span): string {
  const inner = text.slice(start + 1, end - 1);
  return inner.includes("\\") ? inner.replaceAll('\\"', '"').replaceAll("\\n", "\n") : inner;
}

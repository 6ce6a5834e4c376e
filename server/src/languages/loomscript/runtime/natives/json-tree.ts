/** JSON as Loom holds it: keys keep their order, and an integer differs from a real. Strings are bytes. */
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { formatGeneral } from "../../../../execution/c-numbers.ts";
import { fail, fromBytes, toBytes } from "../values.ts";

/** A bigint is an integer and a number a real. */
export type Json = null | boolean | string | number | bigint | Json[] | Map<string, Json>;

export function parseJson(bytes: string): { value: Json } | { error: string } {
  const source = fromBytes(bytes);
  const errors: ParseError[] = [];
  const tree = parseTree(source, errors, { disallowComments: true });
  const [error] = errors;
  if (!error && tree && (tree.type === "object" || tree.type === "array")) return { value: convert(tree, source) };
  const line = source.slice(0, error?.offset ?? 0).split("\n").length;
  return { error: `JSON Error: Line ${line}: ${error ? printParseErrorCode(error.error) : "'[' or '{' expected"}` };
}

function convert(node: Node | undefined, source: string): Json {
  const children = node?.children ?? [];
  switch (node?.type) {
    case "object":
      return new Map(
        children.map(({ children: [key, value] = [] }) => [toBytes(String(key?.value)), convert(value, source)]),
      );
    case "array":
      return children.map((child) => convert(child, source));
    case "string":
      return toBytes(String(node.value));
    case "number": {
      const numeral = source.slice(node.offset, node.offset + node.length);
      return /[.eE]/.test(numeral) ? Number(numeral) : BigInt(numeral);
    }
    case "boolean":
      return node.value === true;
    case "null":
    case "property":
    case undefined:
      return null;
  }
}

export function serializeJson(value: Json, ancestors: readonly Json[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number")
    return Number.isFinite(value) ? formatGeneral(value, 17).replace(/^-?\d+$/, "$&.0") : "null";
  if (typeof value !== "object" || value === null) return String(value);
  if (ancestors.includes(value)) fail("Cannot serialize JSON that contains itself.");
  const inner = (item: Json): string => serializeJson(item, [...ancestors, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  const sorted = [...value].sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${sorted.map(([key, item]) => `${JSON.stringify(key)}: ${inner(item)}`).join(", ")}}`;
}

import type { Signature as ShownSignature } from "../../../api/symbol.ts";
import { fullName, type FunctionParts } from "../ast.ts";
import type { Signature, Type } from "./types.ts";
import { showUnit } from "./units.ts";

const MAX_FIELDS = 8;

type Label = Omit<ShownSignature, "documentation">;

/** The tag, or else the standard type; empty if neither is known. */
export function typeName({ kind, tag, written }: Type): string {
  return tag?.name ?? written ?? (kind === "unknown" || kind === "never" ? "" : kind);
}

/** With units, items and fields, to a depth that fits a line or two. */
export function showType(type: Type, depth = 2): string {
  const { tag, unit, element, fields, signature } = type;
  const name = typeName(type);
  if (unit && name === "ValueWithUnits") return `${name} (${showUnit(unit)})`;
  if (depth === 0) return name;
  if (signature) return showSignature("function", signature).label;
  if (fields?.size && !tag && name === "map") {
    const shown = [...fields]
      .slice(0, MAX_FIELDS)
      .map(([key, field]) => `${showKey(key)}${constraint(showType(field.type, depth - 1))}`);
    return `map { ${[...shown, ...(fields.size > MAX_FIELDS ? ["..."] : [])].join(", ")} }`;
  }
  const inner = element && name !== "map" && name !== "" ? showType(element, element.unit ? depth : depth - 1) : "";
  return inner === "" ? name : `${name} of ${inner}`;
}

function showKey(key: string): string {
  return /^\w+$/.test(key) ? key : JSON.stringify(key);
}

export function constraint(type: string, keyword = "is"): string {
  return type === "" ? "" : ` ${keyword} ${type}`;
}

function label(name: string, parts: readonly (readonly [name: string, type: string])[], result: string): Label {
  let text = `${name}(`;
  const parameters = parts.map(([parameter, type], index) => {
    if (index > 0) text += ", ";
    const start = text.length;
    text += parameter + constraint(type);
    return { name: parameter, span: { start, end: text.length }, rest: false };
  });
  return { label: `${text})${constraint(result, "returns")}`, parameters };
}

export function showSignature(name: string, { parameters, result }: Signature): Label {
  return label(
    name,
    parameters.map((parameter) => [parameter.name, typeName(parameter.type)]),
    showType(result, 1),
  );
}

/** As written; `inferred` stands in for a missing `returns`. */
export function showHeading(name: string, { parameters, result }: FunctionParts, inferred?: Type): Label {
  const parts = parameters.map(({ name: { text }, type }) => [text, type ? fullName(type) : ""] as const);
  return label(name, parts, result ? fullName(result) : inferred ? showType(inferred, 1) : "");
}

/** `'a', 'b' and 'c'`. */
export function quotedList(names: readonly string[]): string {
  return names
    .map((name, index) => `${index === 0 ? "" : index === names.length - 1 ? " and " : ", "}'${name}'`)
    .join("");
}

import type { Signature } from "../../../api/symbol.ts";
import { returnType } from "./calls.ts";
import type { Inference } from "./inference.ts";
import { itemType } from "./items.ts";
import { memberNames } from "./members.ts";
import { declarationOfParameter, declaredParameter, nameOfParameter, signatureOf } from "./signatures.ts";
import { type FunctionType, optionsOf, type SingleType, type Type } from "./types.ts";

const MAX_FIELDS = 6;
const MAX_RESULTS = 4;
const MAX_TEXT = 40;

/** With `detailed`, a table shows its items or its fields. */
export function showType(inf: Inference, type: Type, detailed = false): string {
  return [...new Set(optionsOf(type).map((option) => showSingle(inf, option, detailed)))].join(" | ");
}

function showSingle(inf: Inference, type: SingleType, detailed: boolean): string {
  switch (type.kind) {
    case "unknown":
      return "any";
    case "instance":
      return type.node.title ?? "instance";
    case "class":
      return `class ${type.node.title ?? ""}`.trimEnd();
    case "opaque":
      return type.name;
    case "collection": {
      const item = showType(inf, type.item);
      return type.key ? `table<${showType(inf, type.key)}, ${item}>` : item.includes("|") ? `(${item})[]` : `${item}[]`;
    }
    case "shape":
    case "table":
    case "modules":
    case "settings":
    case "exports": {
      if (type.kind === "shape" && type.node.text !== "") return type.node.text;
      if (!detailed) return "table";
      const names = memberNames(inf, type);
      const fields = [...names.slice(0, MAX_FIELDS), ...(names.length > MAX_FIELDS ? ["..."] : [])];
      const item = itemType(inf, type);
      if (fields.length > 0) return `table {${fields.map(oneLine).join(", ")}}`;
      return item.kind === "unknown" || item.kind === "nil" ? "table" : `table of ${showType(inf, item)}`;
    }
    default:
      return type.kind;
  }
}

export function oneLine(text: string): string {
  const flat = text.replace(/\s+/g, " ");
  return flat.length > MAX_TEXT ? `${flat.slice(0, MAX_TEXT)}…` : flat;
}

function showResults(inf: Inference, type: FunctionType): string {
  const length = signatureOf(type)?.results.length || MAX_RESULTS;
  const results = Array.from({ length }, (_, position) => returnType(inf, type, position));
  const count = results.findLastIndex(({ kind }) => kind !== "nil" && kind !== "unknown") + 1;
  const shown = results.slice(0, Math.max(count, 1)).map((result) => showType(inf, result));
  return shown.join() === "nil" ? "" : `: ${shown.join(", ")}`;
}

/** `name(a: number, b = 1): string`. The parameter that a bound function has filled is left out. */
export function showSignature(
  inf: Inference,
  name: string,
  type: FunctionType,
  withResults = true,
): Omit<Signature, "documentation"> {
  const { file, node, bound } = type;
  const written = node.parameters.map((parameter) => {
    const variable = file.parameters.get(parameter);
    const own = nameOfParameter(parameter) ?? oneLine(file.node.source.slice(parameter.target));
    const initial = parameter.initial && oneLine(file.node.source.slice(parameter.initial));
    const declared = declaredParameter(inf, type, parameter);
    const taken = declared && declared.kind !== "unknown" ? declared : variable && inf.ofVariable(file, variable);
    const known = taken ? showType(inf, taken) : "any";
    const isOptional =
      initial === "nil" ||
      (initial === undefined && declared?.kind !== "unknown" && declarationOfParameter(type, parameter)?.isOptional);
    const suffix = initial === undefined || initial === "nil" ? "" : ` = ${initial}`;
    return { name: own, text: `${own}${isOptional ? "?" : ""}${known === "any" ? "" : `: ${known}`}${suffix}` };
  });
  const plain = (text: string): { name: string; text: string } => ({ name: text, text });
  const all = [...(node.self ? [plain("self")] : []), ...written].slice(bound ? 1 : 0);
  let label = `${name}(`;
  const parameters = [...all, ...(node.variadic ? [plain("...")] : [])].map((parameter, index) => {
    const start = label.length + (index > 0 ? 2 : 0);
    label += (index > 0 ? ", " : "") + parameter.text;
    return { name: parameter.name, span: { start, end: label.length }, rest: parameter.name === "..." };
  });
  return { label: `${label})${withResults ? showResults(inf, type) : ""}`, parameters };
}

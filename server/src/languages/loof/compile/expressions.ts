import { literal, numberLiteral } from "../../../kit/js/text.ts";
import {
  type Application,
  type Chain,
  type Expression,
  type Identifier,
  type Index,
  isPair,
  stringOf,
  type TableLiteral,
  ungrouped,
} from "../ast.ts";
import { DISCARD } from "../words.ts";
import type { Emitter } from "./emitter.ts";
import { MATH } from "./floats.ts";
import { asBoolean, asDouble, boolean, boxed, type Code, double, operate, value } from "./operators.ts";

/** A longer chain goes through a temporary, because V8 parses nested expressions by recursion. */
const MAX_NESTED_LINKS = 8;
/** A literal with more keys is a map, and no record. */
const MAX_LAID_OUT_KEYS = 32;

/** One of the language's values. */
export function emitExpression(out: Emitter, node: Expression): string {
  return boxed(out, emitCode(out, node));
}

/** A JavaScript boolean. */
export function emitCondition(out: Emitter, node: Expression): string {
  return asBoolean(out, emitCode(out, node));
}

/** An array of the values. */
export function emitList(out: Emitter, nodes: readonly Expression[]): string {
  const values = nodes.map((node) =>
    isPair(node, out.edition)
      ? `${literal(out.addressOf(node).page)}, ${emitExpression(out, node)}`
      : emitExpression(out, node),
  );
  return `[${values.join(", ")}]`;
}

export function emitCode(out: Emitter, node: Expression): Code {
  switch (node.kind) {
    case "missing":
      return value("null");
    case "literal": {
      const { value: held, isFloat = false } = node;
      if (typeof held === "number" || typeof held === "bigint") return emitNumber(out, held, isFloat);
      return { text: literal(held), form: typeof held === "boolean" ? "boolean" : "plain" };
    }
    case "name":
      return emitName(out, node);
    case "pointer": {
      const { page, index } = out.addressOf(node);
      if (out.edition === "reference") return double(String(index));
      return value(out.hoist(`new ${out.helper("FunctionValue")}(${index}, ${node.link ? literal(page) : "null"})`));
    }
    case "group":
      return emitCode(out, node.value);
    case "table":
      return value(emitTable(out, node));
    case "index":
      return value(out.scoped(() => emitRead(out, emitPlace(out, node))));
    case "apply":
      return emitApplication(out, node);
    case "chain":
      return emitChain(out, node);
  }
}

export function emitNumber(out: Emitter, held: number | bigint, isFloat: boolean): Code {
  if (typeof held === "bigint" && out.edition === "upstream") return value(`(${held}n)`);
  const digits = Object.is(held, -0) ? "-0" : numberLiteral(Number(held));
  const text = digits.startsWith("-") ? `(${digits})` : digits;
  return isFloat || out.edition === "reference" ? double(text) : value(text);
}

function emitName(out: Emitter, node: Identifier): Code {
  const constant = out.constantOf(node);
  if (constant !== undefined) return emitNumber(out, constant, true);
  if (node.text === DISCARD || out.edition === "reference") return value(out.orNull(node.text));
  const variable = out.target(node.text);
  const text = `(${variable} !== undefined ? ${variable} : ${out.call("unset", literal(node.text))})`;
  return out.floats.has(node.text) ? double(text) : value(text);
}

/** A table and an index, in temporaries. `setUp` is the expression that puts them there. */
export interface Place {
  readonly setUp: string;
  readonly table: string;
  readonly index: string;
  /** Present if the index is a string literal. */
  readonly key: string | undefined;
}

export function emitPlace(out: Emitter, node: Index): Place {
  const object = emitExpression(out, node.object);
  const [table, key] = [out.temporary(), stringOf(node.index)];
  if (key !== undefined) return { setUp: `${table} = ${object}`, table, index: literal(key), key };
  const position = emitExpression(out, node.index);
  const index = out.temporary();
  return { setUp: `${table} = ${object}, ${index} = ${position}`, table, index, key };
}

export function emitRead(out: Emitter, { setUp, table, index, key }: Place): string {
  const head = setUp === "" ? "" : `${setUp}, `;
  const isTable = `${table} instanceof ${out.helper("Table")}`;
  if (key !== undefined) {
    const site = out.keySite(key);
    const found = `${table}.layout === ${site}.layout && ${site}.slot >= 0 ? ${table}.slots[${site}.slot] : ${out.call("findKey", table, site)}`;
    return `(${head}${isTable} ? (${found}) : ${out.call("get", table, index)})`;
  }
  const item = out.scoped(() => out.temporary());
  const isThere = `typeof ${index} === "number" && (${item} = ${table}.items[${index}]) !== undefined`;
  return `(${head}${isTable} && ${isThere} ? ${item} : ${out.call("get", table, index)})`;
}

function emitTable(out: Emitter, { entries }: TableLiteral): string {
  const items = emitList(
    out,
    entries.flatMap(({ key, value: item }) => (key ? [] : item)),
  );
  const keys = entries.flatMap(({ key }) => key?.text ?? []);
  if (keys.length === 0) return `new ${out.helper("Table")}(${items})`;
  const values = emitList(
    out,
    entries.flatMap(({ key, value: held }) => (key ? held : [])),
  );
  if (keys.length > MAX_LAID_OUT_KEYS || new Set(keys).size < keys.length)
    return out.call("map", items, literal(keys), values);
  return out.call("record", items, out.hoist(out.call("layoutOf", literal(keys))), values);
}

function emitApplication(out: Emitter, { name, operand }: Application): Code {
  const list = ungrouped(operand);
  const isShortList = list.kind === "table" && list.entries.length > 1 && list.entries.length <= MAX_NESTED_LINKS;
  if (
    (name === "min" || name === "max") &&
    isShortList &&
    list.entries.every(({ key, value: item }) => !key && item.kind !== "pointer")
  ) {
    const items = list.entries.map((entry) => emitExpression(out, entry.value));
    return value(items.reduce((left, right) => out.call(name === "min" ? "lesser" : "greater", left, right)));
  }
  const code = emitCode(out, operand);
  const number = (): string => asDouble(out, code, `The value after '${name}'`);
  const isDouble = code.form === "double" || out.edition === "reference";
  if (name === "not") return boolean(`!${asBoolean(out, code)}`);
  if (name === "!!") return value(out.call("bitNot", boxed(out, code)));
  if (name === "-") return isDouble ? double(`(-${number()})`) : value(out.call("negate", code.text));
  if (MATH.has(name) || (name === "abs" && isDouble)) return double(`Math.${MATH.get(name) ?? name}(${number()})`);
  if (name === "floor" && out.edition === "reference") return double(`Math.floor(${number()})`);
  return value(`${out.hoist(`runtime.functions.${name}`, `${name}_`)}(${boxed(out, code)})`);
}

function emitChain(out: Emitter, { first, links }: Chain): Code {
  return out.scoped(() => {
    let code = emitCode(out, first);
    const temporary = links.length > MAX_NESTED_LINKS ? out.temporary() : undefined;
    const steps: string[] = [];
    for (const { operator, right } of links) {
      if (temporary) steps.push(`${temporary} = ${code.text}`);
      code = operate(out, operator.text, { ...code, text: temporary ?? code.text }, () => emitCode(out, right));
    }
    return temporary ? { ...code, text: `(${[...steps, code.text].join(", ")})` } : code;
  });
}

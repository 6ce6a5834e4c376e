import {
  type Binary,
  type Block,
  chainOf,
  type Do,
  endingsOf,
  type Expression,
  expressionOf,
  type If,
  type Name,
  type Switch,
} from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { callResult, returnType } from "./calls.ts";
import type { Inference } from "./inference.ts";
import { itemType } from "./items.ts";
import { parentsOf } from "./lineage.ts";
import { memberType } from "./members.ts";
import { globalIn, globalType } from "./modules.ts";
import { narrowed } from "./narrowing.ts";
import { BOOLEAN, NIL, NUMBER, optionsOf, STRING, type Type, UNKNOWN } from "./types.ts";

export const COMPARISONS: readonly string[] = ["==", "!=", "~=", "<", ">", "<=", ">="];

export function expressionType(inf: Inference, file: BoundFile, node: Expression, position: number): Type {
  switch (node.kind) {
    case "call":
      return callResult(inf, file, node, position);
    case "vararg":
    case "broken":
      return UNKNOWN;
    case "if":
    case "switch":
    case "do":
      return branchValue(inf, file, node, position);
    default:
      return position > 0 ? NIL : singleValue(inf, file, node);
  }
}

function branchValue(inf: Inference, file: BoundFile, node: If | Switch | Do, position: number): Type {
  return inf.union(endingsOf(node).map((block) => blockValue(inf, file, block, position, true)));
}

/** The value of a block's last statement. Without `collects`, as at the end of a function, a loop has none. */
export function blockValue(
  inf: Inference,
  file: BoundFile,
  block: Block | undefined,
  position: number,
  collects: boolean,
): Type {
  if (file.node.isLua) return NIL;
  let last = block?.statements.at(-1);
  if (last?.kind === "export") last = last.then;
  if (last?.kind !== "values" || (!collects && expressionOf(last)?.kind === "loop")) return NIL;
  return inf.valueAt(file, last.values, position);
}

function singleValue(inf: Inference, file: BoundFile, node: Expression): Type {
  switch (node.kind) {
    case "name":
      return nameType(inf, file, node);
    case "constant":
      return node.text === "nil" ? NIL : BOOLEAN;
    case "number":
      return NUMBER;
    case "string":
    case "template":
      return STRING;
    case "subject": {
      const around = file.subjects.get(node);
      return around ? inf.typeOf(file, around) : UNKNOWN;
    }
    case "super": {
      const owner = file.supers.get(node)?.owner;
      return owner ? inf.union(parentsOf(inf, { kind: "class", file, node: owner, exact: true })) : UNKNOWN;
    }
    case "parenthesized":
      return inf.typeOf(file, node.value);
    case "unary":
      if (node.operator === "not") return BOOLEAN;
      return node.operator === "#" && inf.guessing
        ? NUMBER
        : operated(inf, NUMBER, [inf.typeOf(file, node.operand)], node.operator);
    case "binary":
      if (node.left.kind === "binary" && !inf.isKnown(file, node.left)) inferLinks(inf, file, node.left);
      return binaryType(inf, file, node);
    case "member":
      return selectedType(inf, file, node.object, node.name.text);
    case "method":
      return inf.map(memberType(inf, inf.typeOf(file, node.object), node.name.text), (method) =>
        method.kind === "function" ? { ...method, bound: true } : UNKNOWN,
      );
    case "index": {
      const object = inf.typeOf(file, node.object);
      return node.key.kind === "string" ? memberType(inf, object, node.key.value) : itemType(inf, object);
    }
    case "table":
    case "comprehension":
    case "loop":
      return { kind: "table", file, node };
    case "function":
      return { kind: "function", file, node };
    case "with":
      return inf.valueAt(file, node.values, 0);
    case "class":
      return { kind: "class", file, node, exact: true };
    default:
      return UNKNOWN;
  }
}

/** `object.name`, where `_G.name` is the global. */
export function selectedType(inf: Inference, file: BoundFile, object: Expression, name: string): Type {
  const global = object.kind === "name" && object.text === "_G" ? globalIn(inf, file, name) : undefined;
  return global ? globalType(inf, global, name) : memberType(inf, inf.typeOf(file, object), name);
}

function nameType(inf: Inference, file: BoundFile, node: Name): Type {
  const variable = file.variableOf.get(node);
  if (variable) return narrowed(inf, file, node, variable, inf.ofVariable(file, variable));
  return globalNamed(inf, file, node.text);
}

function globalNamed(inf: Inference, file: BoundFile, name: string): Type {
  return inf.once(`global ${name}`, file, file, () => {
    const global = globalIn(inf, file, name);
    return global ? globalType(inf, global, name) : UNKNOWN;
  });
}

/** Innermost first, so that each link finds its left side known. */
function inferLinks(inf: Inference, file: BoundFile, chain: Binary): void {
  for (const link of chainOf(chain).links) inf.once(0, file, link, () => binaryType(inf, file, link));
}

function binaryType(inf: Inference, file: BoundFile, { operator, left, right }: Binary): Type {
  if (COMPARISONS.includes(operator.text)) return BOOLEAN;
  return operationType(inf, inf.typeOf(file, left), operator.text, inf.typeOf(file, right));
}

export function operationType(inf: Inference, left: Type, operator: string, right: Type): Type {
  if (operator === "and") return inf.guessing ? right : inf.union([left, right]);
  if (operator === "or") return inf.union([left, right]);
  return operated(inf, operator === ".." ? STRING : NUMBER, [left, right], operator);
}

export const METAMETHODS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "__add",
    "-": "__sub",
    "*": "__mul",
    "/": "__div",
    "%": "__mod",
    "//": "__idiv",
    "^": "__pow",
    "..": "__concat",
    "&": "__band",
    "|": "__bor",
    "<<": "__shl",
    ">>": "__shr",
    "==": "__eq",
    "!=": "__eq",
    "~=": "__eq",
    "<": "__lt",
    ">": "__lt",
    "<=": "__le",
    ">=": "__le",
  }),
);
export const UNARY_METAMETHODS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "-": "__unm", "#": "__len", "~": "__bnot" }),
);

/** An operand that is not a number or a string may have a metamethod, which can give anything. */
function operated(inf: Inference, usual: Type, operands: readonly Type[], operator: string): Type {
  const options = operands.flatMap(optionsOf);
  if (options.every(({ kind }) => kind === "number" || kind === "string")) return usual;
  if (!inf.guessing || options.some(({ kind }) => kind === "function" || kind === "table")) return UNKNOWN;
  const instance = options.find(({ kind }) => kind === "instance");
  const overload = instance && memberType(inf, instance, METAMETHODS.get(operator) ?? "");
  return overload?.kind === "function" ? returnType(inf, overload, 0) : usual;
}

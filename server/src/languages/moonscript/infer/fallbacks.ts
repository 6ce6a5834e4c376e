/** Where a member is looked for when a table lacks it: in its metatable's `__index`, and in what was copied into it. */
import { type Expression, keyOf, pairsOf } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { copiedBy, soleOriginOf, valueOf, wiringOf } from "../bind/values.ts";
import { allNodes } from "../walk.ts";
import { declaredType, subjectOf } from "./declared.ts";
import type { Inference } from "./inference.ts";
import { definedType, definitionsOf } from "./members.ts";
import {
  type FunctionType,
  indexOfTwin,
  optionsOf,
  type ShapeType,
  type SingleType,
  type TableType,
  type Type,
} from "./types.ts";

export function fallbacksOf(inf: Inference, type: TableType | ShapeType): readonly SingleType[] {
  return inf.listOnce("fallbacks", type.file, type.node, () =>
    (type.kind === "shape" ? basesOf(inf, type) : wiredTo(inf, type)).flatMap(optionsOf),
  );
}

function wiredTo(inf: Inference, type: TableType): Type[] {
  const { file, node } = type;
  const copied = node.kind === "comprehension" && node.keyed ? copiedBy(file, node.values[0]) : undefined;
  const sources = [...(wiringOf(file).copies.get(node) ?? []), ...(copied ? [copied] : [])];
  return [
    ...(inf.guessing ? sources : []).map((source) => inf.typeOf(file, source)),
    ...metatablesOf(inf, type).flatMap((metatable) => indexOf(inf, metatable)),
  ];
}

/** The table below a `@class`, the other parts of a class that is declared in several places, and its parents. */
function basesOf(inf: Inference, { file, node }: ShapeType): Type[] {
  const value = valueOf(subjectOf(file, node)?.origin);
  const parts = (node.text === "" ? [] : [...new Set([file, ...inf.fewFilesWith("types", node.text)])]).flatMap(
    (other) =>
      (annotationsOf(other).declarations.get(node.text) ?? []).flatMap((part): Type | [] =>
        part.kind === "shape" && part !== node ? { kind: "shape", file: other, node: part } : [],
      ),
  );
  const parents = node.parents.map((parent) => declaredType(inf, file, parent));
  return [...(value ? [inf.typeOf(file, value)] : []), ...parts, ...parents];
}

export function metatablesOf(inf: Inference, { file, node }: TableType): SingleType[] {
  return (wiringOf(file).metatables.get(node) ?? []).flatMap((metatable) => optionsOf(heldType(inf, file, metatable)));
}

/** In a method of a table, `self` is taken for that table alone, since its instances are found from this. */
function heldType(inf: Inference, file: BoundFile, node: Expression): Type {
  const origin = inf.guessing ? soleOriginOf(file, node) : undefined;
  const holder =
    origin?.kind === "self" && origin.owner.kind === "function" ? file.holders.get(origin.owner) : undefined;
  return inf.typeOf(file, holder && holder.owner.kind !== "class" ? holder.owner : node);
}

/** What a metatable gives the members of. A class's `__base` is its own `__index`. */
export function indexOf(inf: Inference, metatable: SingleType): Type[] {
  if (metatable.kind === "instance") return [metatable];
  const found = definitionsOf(inf, metatable, "__index").flatMap((definition) => {
    const value = definition.value.kind === "value" ? valueOf(definition.value) : undefined;
    return optionsOf(value ? heldType(inf, definition.file, value) : definedType(inf, definition));
  });
  return found.flatMap((type) => (type.kind !== "function" ? type : inf.guessing ? proxiedBy(inf, type) : []));
}

/** The `other` of `__index: (key) => other[key]`. */
function proxiedBy(inf: Inference, { file, node }: FunctionType): Type[] {
  const parameter = node.parameters[node.self ? 0 : 1];
  const key = parameter && file.parameters.get(parameter);
  const variableOf = (part: Expression): Variable | undefined =>
    part.kind === "name" ? file.variableOf.get(part) : undefined;
  return allNodes(key ? [node.body] : [])
    .filter((part) => part.kind === "index")
    .filter((index) => variableOf(index.key) === key && variableOf(index.object)?.role !== "parameter")
    .map(({ object }) => inf.typeOf(file, object));
}

/** The tables of its own file whose metatable is a table or leads to it, which makes that a class in Lua's way. */
export function instancesOfTable(inf: Inference, type: TableType | ShapeType): readonly SingleType[] {
  const { file } = type;
  const leadsHere = (metatable: SingleType): boolean => {
    if (indexOfTwin([type], metatable) >= 0) return true;
    const index =
      metatable.kind === "table" ? pairsOf(metatable.node).find((pair) => keyOf(pair) === "__index") : undefined;
    return (
      !!index &&
      metatable.kind === "table" &&
      indexOfTwin(optionsOf(heldType(inf, metatable.file, index.value)), type) >= 0
    );
  };
  return inf.listOnce("instances", file, type.node, () =>
    [...wiringOf(file).metatables.keys()].flatMap((node): TableType | [] =>
      node.kind === "table" && metatablesOf(inf, { kind: "table", file, node }).some(leadsHere)
        ? { kind: "table", file, node }
        : [],
    ),
  );
}

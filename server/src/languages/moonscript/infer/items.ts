/** What tables hold under keys that are no names. */
import { type Call, keyOf, pairsOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { callsNamed } from "../bind/values.ts";
import { builtInName } from "./calls.ts";
import { declaredType } from "./declared.ts";
import { blockValue } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import { aimedAt, anyObject } from "./owners.ts";
import { NUMBER, optionsOf, type ShapeType, type SingleType, type TableType, type Type, UNKNOWN } from "./types.ts";

/** Enough of a long literal to tell what it holds. */
const SAMPLE = 50;

/** What is in a list, or with `keyed` in any table. Only a guess, since lists are filled from everywhere. */
export function itemType(inf: Inference, table: Type, keyed = false): Type {
  if (!inf.guessing) return UNKNOWN;
  return inf.map(table, (type) => {
    if (type.kind === "collection") return type.item;
    if (type.kind === "shape") return declaredItem(inf, type);
    if (type.kind !== "table") return UNKNOWN;
    const { file, node } = type;
    const named = keyed ? pairsOf(node).map(({ value }) => inf.typeOf(file, value)) : [];
    return inf.union([
      inf.once("items", file, node, () => inf.union([...writtenItems(inf, type), ...addedItems(inf, type)])),
      ...named,
    ]);
  });
}

/** `@field [string] Item`, or a `@class` that extends `Item[]`. */
function declaredItem(inf: Inference, { file, node }: ShapeType): Type {
  return inf.once("items", file, node, () =>
    inf.union([
      ...node.fields.flatMap(({ key, type }) => (key ? declaredType(inf, file, type) : [])),
      ...node.parents.map((parent) => itemType(inf, declaredType(inf, file, parent))),
    ]),
  );
}

function writtenItems(inf: Inference, { file, node }: TableType): Type[] {
  if (node.kind === "loop") return [blockValue(inf, file, node.body, 0, true)];
  if (node.kind === "comprehension") return [inf.valueAt(file, node.values, node.keyed ? 1 : 0)];
  const unnamed = node.items.slice(0, SAMPLE).filter((item) => item.kind !== "pair" || keyOf(item) === undefined);
  return unnamed.map((item) => inf.typeOf(file, item.kind === "pair" ? item.value : item));
}

function filledList(inf: Inference, file: BoundFile, { callee, args: [list] }: Call): readonly SingleType[] {
  return list && builtInName(inf, inf.typeOf(file, callee)) ? optionsOf(inf.typeOf(file, list)) : [];
}

function addedItems(inf: Inference, type: TableType): Type[] {
  const stored = aimedAt(inf, type.file, type.file.indexWrites, anyObject, [type]);
  const inserted = inf
    .witnesses(type.file, "calls", "insert")
    .flatMap((file) =>
      aimedAt(inf, file, callsNamed(file, "insert"), filledList, [type]).map(({ args }) =>
        inf.valueAt(file, args, args.length - 1),
      ),
    );
  return [...stored.map(({ origin }) => inf.ofOrigin(type.file, origin)), ...inserted];
}

export function keyType(inf: Inference, table: Type): Type {
  if (inf.guessing && table.kind === "collection") return table.key ?? NUMBER;
  if (!inf.guessing || table.kind !== "table") return UNKNOWN;
  const { file, node } = table;
  if (node.kind !== "table")
    return node.kind === "comprehension" && node.keyed ? inf.valueAt(file, node.values, 0) : NUMBER;
  return inf.union(node.items.map((item) => (item.kind === "pair" ? inf.typeOf(file, item.key) : NUMBER)));
}

/** The tables and classes in which a member of a type is looked for. */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import { type Index, isSelf, type Member } from "../ast.ts";
import { annotationAt } from "../bind/annotations.ts";
import type { BoundFile, Write } from "../bind/bound.ts";
import type { Field } from "../bind/type-syntax.ts";
import { declaredType } from "./declared.ts";
import { fallbacksOf } from "./fallbacks.ts";
import { impliedFields, includedIn } from "./families.ts";
import type { Inference } from "./inference.ts";
import { lineageOf } from "./lineage.ts";
import type { Declared, Definition } from "./members.ts";
import {
  type ClassType,
  indexOfTwin,
  isClassType,
  optionsOf,
  type ShapeType,
  type SingleType,
  type TableType,
} from "./types.ts";

export type Owner = TableType | ClassType | ShapeType;

/** The same for all types that have the same members. A class has others than its instances. */
export function ownerKey(type: Owner): object {
  return type.kind === "instance" ? type.node.lines : type.node;
}

/** A string has the members of `string`. */
export function withStrings(inf: Inference, type: SingleType): SingleType {
  const library = type.kind === "string" ? inf.project.standardModule("string") : undefined;
  return (library && optionsOf(inf.typeOf(library.file, library.pair.value))[0]) ?? type;
}

export function isOwner(type: SingleType): type is Owner {
  return type.kind === "table" || type.kind === "shape" || isClassType(type);
}

/** The table itself, or the class with its ancestors and what those include. */
export function ownersOf(inf: Inference, type: Owner): readonly Owner[] {
  if (!isClassType(type)) return [type];
  return inf.remembered("owners", type.file, ownerKey(type), () =>
    lineageOf(inf, type)
      .flatMap((member) => [member, ...includedIn(inf, member)])
      .map(({ file, node, exact }) => ({ kind: type.kind, file, node, exact })),
  );
}

/** The types whose members a value has if it lacks its own. A class's are the parents that its `@class` names. */
export function furtherTypes(inf: Inference, type: Owner): readonly SingleType[] {
  if (!isClassType(type)) return fallbacksOf(inf, type);
  return inf.remembered("further", type.file, type.node, () =>
    lineageOf(inf, type).flatMap(({ file, node }) => {
      const parents = annotationAt(file, node)?.shape?.parents ?? [];
      return parents
        .flatMap((parent) => optionsOf(declaredType(inf, file, parent)))
        .filter(({ kind }) => kind === "shape");
    }),
  );
}

/** What `@field`s and profiles declare, for the type and its ancestors. */
export function fieldsOf(inf: Inference, type: Owner): readonly (Definition & { readonly name: Field })[] {
  const declaredBy = (owner: Owner): readonly Field[] => {
    if (owner.kind === "table") return [];
    if (owner.kind === "shape") return owner.node.fields;
    const fields = [...(annotationAt(owner.file, owner.node)?.shape?.fields ?? []), ...impliedFields(inf, owner)];
    return fields.filter(({ isStatic = false }) => isStatic === (owner.kind === "class"));
  };
  return inf.remembered("fields", type.file, ownerKey(type), () =>
    ownersOf(inf, type).flatMap((owner) =>
      declaredBy(owner).map((field) => ({ file: owner.file, name: field, value: declarationOf(owner.file, field) })),
    ),
  );
}

type TypesOf<Item> = (inf: Inference, file: BoundFile, item: Item) => readonly SingleType[];

export const anyObject: TypesOf<Write<Member | Index>> = (inf, file, { target }) =>
  optionsOf(inf.typeOf(file, target.object));
export const ownObject: typeof anyObject = (inf, file, write) =>
  isSelf(write.target.object) ? anyObject(inf, file, write) : [];

/** From this many on, items are found through an index. */
const MANY = 32;

/** Those of a file's assignments or calls whose object may be one of the owners. The index is kept by `objectOf`. */
export function aimedAt<Item>(
  inf: Inference,
  file: BoundFile,
  items: readonly Item[],
  objectOf: TypesOf<Item>,
  owners: readonly SingleType[],
): Item[] {
  const typesOf = (item: Item): readonly SingleType[] => objectOf(inf, file, item);
  const isAimed = (item: Item): boolean => typesOf(item).some((type) => indexOfTwin(owners, type) >= 0);
  if (items.length < MANY) return items.filter(isAimed);
  const [index] = inf.remembered(objectOf, file, items, () => {
    const found = new Map<object | undefined, number[]>();
    for (const [place, item] of items.entries())
      for (const { node } of typesOf(item)) getOrCreate(found, node, () => []).push(place);
    return [found];
  });
  const places = [...new Set(owners.flatMap(({ node }) => index?.get(node) ?? []))].sort((a, b) => a - b);
  return places.map((place) => items[place] as Item).filter(isAimed);
}

export function isAnyAimedAt(
  inf: Inference,
  file: BoundFile,
  writes: readonly Write<Member | Index>[],
  owners: readonly SingleType[],
): boolean {
  if (writes.length >= MANY) return aimedAt(inf, file, writes, anyObject, owners).length > 0;
  return writes.some((write) => anyObject(inf, file, write).some((type) => indexOfTwin(owners, type) >= 0));
}

const declarations = new Derived<BoundFile, Map<Field, Declared>>();

function declarationOf(file: BoundFile, field: Field): Declared {
  const known = getOrCreate(declarations, file, () => new Map<Field, Declared>());
  return getOrCreate(known, field, () => ({
    kind: "declared",
    field,
    type: (inf) => declaredType(inf, file, field.type),
  }));
}

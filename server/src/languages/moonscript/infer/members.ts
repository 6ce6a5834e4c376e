/** The fields of tables, classes and instances. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { type Expression, keyOf, lastWordOf, type Node, type Pair } from "../ast.ts";
import type { BoundFile, Origin } from "../bind/bound.ts";
import { builtInName, callsNamed } from "./calls.ts";
import { blockValue } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import {
  type ClassType,
  indexOfTwin,
  isClassType,
  NUMBER,
  optionsOf,
  type SingleType,
  STRING,
  type TableType,
  type Type,
  UNKNOWN,
} from "./types.ts";

/** A place that gives a member its value: a pair, or an assignment. */
export interface Definition {
  readonly file: BoundFile;
  readonly name: Span;
  readonly value: Pair | Origin;
}

export function parentOf(inf: Inference, type: ClassType): ClassType | undefined {
  const parent = type.node.parent && inf.typeOf(type.file, type.node.parent);
  return parent?.kind === "class" ? parent : undefined;
}

/** The class and its known ancestors, nearest first. */
export function lineageOf(inf: Inference, type: ClassType): ClassType[] {
  const lineage: ClassType[] = [];
  for (
    let next: ClassType | undefined = type;
    next && !lineage.some(({ node }) => node === next?.node);
    next = parentOf(inf, next)
  ) {
    lineage.push(next);
  }
  return lineage;
}

function pairsOf(node: Node): Pair[] {
  const parts = node.kind === "table" ? node.items : node.kind === "class" ? node.lines : [];
  return parts.filter((part) => part.kind === "pair");
}

const pairsByKey = new WeakMap<Node, Map<string | undefined, Pair[]>>();

function pairsWithKey(node: Node, key: string): readonly Pair[] {
  const index = getOrCreate(pairsByKey, node, () => {
    const found = new Map<string | undefined, Pair[]>();
    for (const pair of pairsOf(node)) getOrCreate(found, keyOf(pair), () => []).push(pair);
    return found;
  });
  return index.get(key) ?? [];
}

/** The name by which a pair is reached from a class, an instance or a table. */
function memberName(pair: Pair, through: SingleType): string | undefined {
  const key = keyOf(pair);
  if (through.kind === "instance" && (pair.isStatic || key === "new")) return undefined;
  return through.kind === "class" && key === "new" && !pair.isStatic ? "__init" : key;
}

/** The same for all types that have the same members. A class has others than its instances. */
function ownerKey(type: SingleType): object {
  return type.kind === "instance" ? type.node.lines : (type.node ?? type);
}

/** The tables or classes in which a member of the type is looked for. A string has those of `string`. */
function ownersOf(inf: Inference, type: SingleType): readonly (TableType | ClassType)[] {
  if (isClassType(type)) {
    return inf.remembered(inf.lookups.owners, ownerKey(type), () =>
      lineageOf(inf, type).map(({ file, node, exact }) => ({ kind: type.kind, file, node, exact })),
    );
  }
  const library = type.kind === "string" ? inf.project.standardModule("string") : undefined;
  const table = library ? inf.typeOf(library.file, library.pair.value) : type;
  return table.kind === "table" ? [table] : [];
}

function filesOf(inf: Inference, owners: readonly (TableType | ClassType)[]): BoundFile[] {
  const files: BoundFile[] = [];
  for (const owner of owners.toReversed())
    for (const file of inf.witnesses(owner.file)) if (!files.includes(file)) files.push(file);
  return files;
}

function isOneOf(inf: Inference, file: BoundFile, object: Expression, owners: readonly SingleType[]): boolean {
  return optionsOf(inf.typeOf(file, object)).some((type) => indexOfTwin(owners, type) >= 0);
}

/** The nearest pair with the name, then the assignments to it in source order. */
export function definitionsOf(inf: Inference, type: SingleType, name: string): readonly Definition[] {
  if (type.node === undefined && type.kind !== "string") return [];
  const known = getOrCreate(inf.lookups.definitions, ownerKey(type), () => new Map<string, readonly Definition[]>());
  return inf.remembered(known, name, () => findDefinitions(inf, type, name));
}

function findDefinitions(inf: Inference, type: SingleType, name: string): Definition[] {
  if (type.kind === "exports") {
    const writes = type.file.exports.get(name)?.writes ?? [];
    return writes.map(({ target, origin }) => ({ file: type.file, name: target, value: origin }));
  }
  const owners = ownersOf(inf, type);
  const definitions: Definition[] = [];
  for (const { file, node } of owners) {
    const candidates = name === "__init" ? pairsOf(node) : pairsWithKey(node, name);
    const found = candidates.filter((pair) => memberName(pair, type) === name);
    const pair = found.findLast(({ isStatic }) => isStatic) ?? found.at(-1);
    if (!pair) continue;
    definitions.push({ file, name: pair.key, value: pair });
    break;
  }
  for (const file of filesOf(inf, owners)) {
    const writes = file.fieldWrites.get(name)?.filter(({ target }) => isOneOf(inf, file, target.object, owners));
    for (const { target, origin } of writes?.sort((a, b) => a.target.end - b.target.end) ?? [])
      definitions.push({ file, name: lastWordOf(target) ?? target, value: origin });
  }
  return definitions;
}

export function memberNames(inf: Inference, type: SingleType): string[] {
  if (type.kind === "exports") return [...type.file.exports.keys()];
  const owners = ownersOf(inf, type);
  const declared = owners.flatMap(({ node }) => pairsOf(node).flatMap((pair) => memberName(pair, type) ?? []));
  const assigned = filesOf(inf, owners).flatMap((file) => [...file.fieldWrites.keys()]);
  return [...new Set([...assigned.filter((name) => definitionsOf(inf, type, name).length > 0), ...declared])];
}

export function definedType(inf: Inference, { file, value }: Definition): Type {
  return value.kind === "pair" ? inf.typeOf(file, value.value) : inf.ofOrigin(file, value);
}

/** The members that every class or instance has, with their types. */
export function builtInMembers(inf: Inference, type: SingleType): ReadonlyMap<string, () => Type> {
  if (type.kind === "instance") return new Map([["__class", () => ({ ...type, kind: "class" })]]);
  if (type.kind !== "class") return new Map();
  return new Map<string, () => Type>([
    ["__name", () => STRING],
    ["__base", () => ({ ...type, kind: "instance", exact: false })],
    ["__parent", () => (type.exact || inf.guessing ? parentOf(inf, type) : undefined) ?? UNKNOWN],
  ]);
}

export function memberType(inf: Inference, object: Type, name: string): Type {
  return inf.map(object, (type) => {
    const builtIn = name.startsWith("__") && builtInMembers(inf, type).get(name);
    if (builtIn) return builtIn();
    const definitions = definitionsOf(inf, type, name);
    const found = inf.union(definitions.map((definition) => definedType(inf, definition)));
    return inf.guessing || isSettled(inf, type, name, definitions, found) ? found : UNKNOWN;
  });
}

/** Whether nothing that we cannot follow, such as a subclass or an alias, is likely to give the member another type. */
function isSettled(
  inf: Inference,
  owner: SingleType,
  name: string,
  definitions: readonly Definition[],
  found: Type,
): boolean {
  // `false` is a common stand-in for a value that comes later.
  if (found.kind === "boolean" || (isClassType(owner) && !owner.exact && found.kind !== "instance")) return false;
  const files = new Set([inf.home, ...definitions.map(({ file }) => file)]);
  const writes = [...files].reduce((count, file) => count + (file.fieldWrites.get(name)?.length ?? 0), 0);
  return writes === definitions.filter(({ value }) => value.kind !== "pair").length;
}

/** What is in a list, or with `keyed` in any table. Only a guess, since lists are filled from everywhere. */
export function itemType(inf: Inference, table: Type, keyed = false): Type {
  if (!inf.guessing) return UNKNOWN;
  return inf.map(table, (type) => {
    if (type.kind !== "table") return UNKNOWN;
    const { file, node } = type;
    const named = keyed ? pairsOf(node).map(({ value }) => inf.typeOf(file, value)) : [];
    return inf.union([
      inf.once(contentsOf(node), 0, () => inf.union([...writtenItems(inf, type), ...addedItems(inf, type)])),
      ...named,
    ]);
  });
}

/** Enough of a long literal to tell what it holds. */
const SAMPLE = 50;

function writtenItems(inf: Inference, { file, node }: TableType): Type[] {
  if (node.kind === "loop") return [blockValue(inf, file, node.body, 0, true)];
  if (node.kind === "comprehension") return [inf.valueAt(file, node.values, node.keyed ? 1 : 0)];
  const unnamed = node.items.slice(0, SAMPLE).filter((item) => item.kind !== "pair" || keyOf(item) === undefined);
  return unnamed.map((item) => inf.typeOf(file, item.kind === "pair" ? item.value : item));
}

function addedItems(inf: Inference, type: TableType): Type[] {
  return inf.witnesses(type.file).flatMap((file) => {
    const stored = file.indexWrites.filter(({ target }) => isOneOf(inf, file, target.object, [type]));
    const inserted = callsNamed(file, "insert").filter(
      ({ callee, args: [list] }) =>
        list && isOneOf(inf, file, list, [type]) && builtInName(inf, inf.typeOf(file, callee)),
    );
    return [
      ...stored.map(({ origin }) => inf.ofOrigin(file, origin)),
      ...inserted.map(({ args }) => inf.valueAt(file, args, args.length - 1)),
    ];
  });
}

export function keyType(inf: Inference, table: Type): Type {
  if (!inf.guessing || table.kind !== "table") return UNKNOWN;
  const { file, node } = table;
  if (node.kind !== "table")
    return node.kind === "comprehension" && node.keyed ? inf.valueAt(file, node.values, 0) : NUMBER;
  return inf.union(node.items.map((item) => (item.kind === "pair" ? inf.typeOf(file, item.key) : NUMBER)));
}

/** A key for what a table holds, as against the table itself. */
function contentsOf(node: TableType["node"]): object {
  return node.kind === "table" ? node.items : node.kind === "loop" ? node.body : node.values;
}

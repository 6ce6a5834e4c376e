/** The fields of tables, classes and instances. */
import type { Span } from "../../../base/source.ts";
import { lookupBy } from "../../../kit/lookups.ts";
import { type Item, keyOf, lastWordOf, type Node, type Pair, pairsOf, type Statement } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Origin } from "../bind/bound.ts";
import type { Field } from "../bind/type-syntax.ts";
import { valueOf, wiringOf } from "../bind/values.ts";
import { pathTo } from "../walk.ts";
import { annotatedType, refined } from "./declared.ts";
import { borrowedDefinitions, borrowedNames } from "./families.ts";
import type { Inference } from "./inference.ts";
import { MAX_ANCESTORS, parentsOf, subclassesOf } from "./lineage.ts";
import {
  aimedAt,
  anyObject,
  fieldsOf,
  ownObject,
  furtherTypes,
  isAnyAimedAt,
  isOwner,
  type Owner,
  ownerKey,
  ownersOf,
  withStrings,
} from "./owners.ts";
import { providedDefinitions, providedNames } from "./provided.ts";
import { type ClassType, indexOfTwin, isClassType, type SingleType, STRING, type Type, UNKNOWN } from "./types.ts";
import { extendersOf, fieldsAssignedWidely } from "./writers.ts";

/** A member that no code assigns: a `@field`, or what a framework provides. */
export interface Declared {
  readonly kind: "declared";
  readonly type: (inf: Inference) => Type;
  readonly field?: Field;
}

/** A place that gives a member its value: a pair, an assignment, or a declaration. */
export interface Definition {
  readonly file: BoundFile;
  readonly name: Span;
  readonly value: Pair | Origin | Declared;
}

const fieldsNamed = lookupBy(({ name }: { readonly name: Field }) => name.text);
const partsWithKey = lookupBy((part: Item | Statement) => (part.kind === "pair" ? keyOf(part) : undefined));

function pairsWithKey(node: Node, key: string): readonly Pair[] {
  if (node.kind !== "table" && node.kind !== "class") return [];
  return partsWithKey<Item | Statement>(node.kind === "table" ? node.items : node.lines, key) as readonly Pair[];
}

/** The name by which a pair is reached from a class, an instance or a table. */
function memberName(pair: Pair, through: SingleType): string | undefined {
  const key = keyOf(pair);
  if (through.kind === "instance" && (pair.isStatic || key === "new")) return undefined;
  return through.kind === "class" && key === "new" && !pair.isStatic ? "__init" : key;
}

/** The nearest pair with the name, then its declarations, and then the assignments to it in source order. */
export function definitionsOf(inf: Inference, asked: SingleType, name: string): readonly Definition[] {
  const seen = [asked];
  for (const each of seen) {
    const type = withStrings(inf, each);
    const found = isOwner(type)
      ? inf.remembered(`member ${name}`, type.file, ownerKey(type), () => ownDefinitions(inf, type, name))
      : providedDefinitions(inf, type, name);
    if (found.length > 0) return found;
    addFurther(inf, type, seen);
  }
  return [];
}

function addFurther(inf: Inference, type: SingleType, seen: SingleType[]): void {
  if (!isOwner(type) || seen.length > MAX_ANCESTORS) return;
  for (const next of furtherTypes(inf, type)) if (indexOfTwin(seen, next) < 0) seen.push(next);
}

/** Of a class with several possible parents, the nearest on each branch. */
function nearestPairs(inf: Inference, type: Owner, owners: readonly Owner[], name: string): Definition[] {
  const found: Definition[] = [];
  const hidden = new Set<object>();
  for (const owner of owners) {
    if (owner.kind === "shape" || hidden.has(owner.node)) continue;
    const pairs = pairsWithKey(owner.node, name === "__init" && type.kind === "class" ? "new" : name);
    const fitting = pairs.filter((pair) => memberName(pair, type) === name);
    const pair = fitting.findLast(({ isStatic }) => isStatic) ?? fitting.at(-1);
    if (!pair) continue;
    found.push({ file: owner.file, name: pair.key, value: pair });
    for (const { node } of owners.length > 1 ? ownersOf(inf, owner) : []) hidden.add(node);
  }
  return found;
}

function ownDefinitions(inf: Inference, type: Owner, name: string): Definition[] {
  const owners = ownersOf(inf, type);
  const definitions = nearestPairs(inf, type, owners, name);
  definitions.push(...fieldsNamed(fieldsOf(inf, type), name));
  const near = new Set(owners.map(({ file }) => file).reverse());
  for (const file of [...inf.witnesses(type.file, "fields", name), ...extendersOf(inf, type, name)]) near.add(file);
  const far = inf.reading === "wide" && isClassType(type) ? inf.filesWith("ownFields", name) : [];
  for (const file of far.length > 0 ? new Set([...near, ...far]) : near) {
    const [plain, computed] = [file.fieldWrites.get(name), wiringOf(file).computed.get(name)];
    if (!plain && !computed) continue;
    const objectOf = near.has(file) ? anyObject : ownObject;
    const writes = [
      ...aimedAt(inf, file, plain ?? [], objectOf, owners),
      ...aimedAt(inf, file, computed ?? [], objectOf, owners),
    ];
    for (const { target, origin } of writes.sort((a, b) => a.target.end - b.target.end))
      definitions.push({ file, name: lastWordOf(target) ?? target, value: origin });
  }
  return definitions;
}

/** The definitions, or else those that a guess finds: in what a framework lends the class, or in its subclasses. */
export function lookUp(inf: Inference, type: SingleType, name: string): readonly Definition[] {
  const own = definitionsOf(inf, type, name);
  if (own.length > 0 || !inf.guessing || !isClassType(type)) return own;
  const borrowed = borrowedDefinitions(inf, type, name);
  return borrowed.length > 0 || type.exact ? borrowed : leftToSubclasses(inf, type, name);
}

function leftToSubclasses(inf: Inference, base: ClassType, name: string): readonly Definition[] {
  return inf.remembered(`left ${name}`, base.file, ownerKey(base), () => {
    const far = inf.reading === "wide" ? [...inf.filesWith("members", name), ...inf.filesWith("ownFields", name)] : [];
    const files = new Set([...inf.witnesses(base.file, "fields", name), ...far]);
    const all = subclassesOf(inf, base, [...files]).flatMap((type) => definitionsOf(inf, type, name).slice(0, 1));
    return [...new Map(all.map((definition) => [definition.value, definition])).values()];
  });
}

/** Those that `definitionsOf` finds, and those that a framework lends. */
export function memberNames(inf: Inference, asked: SingleType): readonly string[] {
  return isOwner(asked)
    ? inf.remembered("names", inf.home, ownerKey(asked), () => allNames(inf, asked))
    : allNames(inf, asked);
}

function allNames(inf: Inference, asked: SingleType): string[] {
  const seen = [asked];
  const names: (readonly string[])[] = [];
  for (const each of seen) {
    const type = withStrings(inf, each);
    names.push(isOwner(type) ? ownNames(inf, type) : providedNames(inf, type));
    addFurther(inf, type, seen);
  }
  return [...new Set([...names.flat(), ...(inf.guessing && isClassType(asked) ? borrowedNames(inf, asked) : [])])];
}

function ownNames(inf: Inference, type: Owner): string[] {
  const owners = ownersOf(inf, type);
  const files = new Set([
    ...owners.toReversed().flatMap((owner) => [owner.file, ...extendersOf(inf, owner)]),
    inf.home,
  ]);
  const assigned = new Set<string>();
  for (const file of files) {
    for (const table of [file.fieldWrites, wiringOf(file).computed]) {
      for (const [name, writes] of table)
        if (!assigned.has(name) && isAnyAimedAt(inf, file, writes, owners)) assigned.add(name);
    }
  }
  const names = [...assigned];
  for (const owner of owners) {
    for (const pair of owner.kind === "shape" ? [] : pairsOf(owner.node)) names.push(memberName(pair, type) ?? "");
  }
  const far = inf.reading === "wide" && isClassType(type) ? fieldsAssignedWidely(inf, owners) : [];
  return [...names, ...fieldsOf(inf, type).map(({ name }) => name.text), ...far].filter((name) => name !== "");
}

export function definedType(inf: Inference, { file, name, value }: Definition): Type {
  if (value.kind === "declared") return value.type(inf);
  const annotated = annotatedType(inf, file, name, value.kind === "pair" ? value.value : valueOf(value));
  return refined(inf, annotated, () =>
    value.kind === "pair" ? inf.typeOf(file, value.value) : inf.ofOrigin(file, value),
  );
}

/** The members that every class or instance has, with their types. */
export function builtInMembers(inf: Inference, type: SingleType): ReadonlyMap<string, () => Type> {
  if (type.kind === "instance") return new Map([["__class", () => ({ ...type, kind: "class" })]]);
  if (type.kind !== "class") return new Map();
  return new Map<string, () => Type>([
    ["__name", () => STRING],
    ["__base", () => ({ ...type, kind: "instance", exact: false })],
    ["__parent", () => (type.exact || inf.guessing ? inf.union(parentsOf(inf, type)) : UNKNOWN)],
  ]);
}

/** How many assignments to a field are enough to tell its type. */
const SAMPLE = 12;

export function memberType(inf: Inference, object: Type, name: string): Type {
  if (object.kind === "unknown") return object;
  return inf.map(object, (type) => {
    const builtIn = name.startsWith("__") && builtInMembers(inf, type).get(name);
    if (builtIn) return builtIn();
    if (type.kind === "collection") return inf.guessing && type.key ? type.item : UNKNOWN;
    const definitions = lookUp(inf, type, name);
    const typeOfAll = (some: readonly Definition[]): Type => inf.union(some.map((each) => definedType(inf, each)));
    const declared = definitions.filter(({ file, value }) => value.kind === "declared" || annotationsOf(file).isMeta);
    if (declared.length > 0) return refined(inf, typeOfAll(declared), () => typeOfAll(definitions));
    const found = typeOfAll(inf.guessing ? definitions.slice(0, SAMPLE) : definitions);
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
  // One `{}` in a library's `extend` stands for each class that is made with it.
  const isAddedTo = owner.kind === "table" && definitions.some(({ file }) => file !== owner.file);
  if (isAddedTo && pathTo(owner.file.node.body, owner.node.start).some(({ kind }) => kind === "function")) return false;
  const files = new Set([inf.home, ...definitions.map(({ file }) => file)]);
  const writes = [...files].reduce((count, file) => count + (file.fieldWrites.get(name)?.length ?? 0), 0);
  return writes === definitions.filter(({ value }) => value.kind !== "pair").length;
}

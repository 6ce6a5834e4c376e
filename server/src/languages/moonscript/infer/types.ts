import type { Call, Class, Comprehension, FunctionLiteral, Loop, Table } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { KeyOwner } from "../bind/configuration.ts";
import type { Shape, Signature } from "../bind/type-syntax.ts";

/** What the names of a `@generic` stand for. */
export type Bindings = ReadonlyMap<string, Type>;

/** `bound` marks `object\method`, whose first parameter is already filled. */
export interface FunctionType {
  readonly kind: "function";
  readonly file: BoundFile;
  readonly node: FunctionLiteral;
  readonly bound?: boolean;
  /** For a `fun(...)` or an `@overload`, whose node is made up from this. */
  readonly signature?: Signature;
  readonly bindings?: Bindings;
}

/** A table is known by the expression that makes it. */
export interface TableType {
  readonly kind: "table";
  readonly file: BoundFile;
  readonly node: Table | Comprehension | Loop;
}

/** Without `exact`, as for `self`, the class may also be a subclass. `argument` is the `T` of `Class<T>`. */
export interface ClassType {
  readonly kind: "class" | "instance";
  readonly file: BoundFile;
  readonly node: Class;
  readonly exact: boolean;
  readonly argument?: Type;
}

/** The table of a file that calls `module`, which holds what the file exports. */
export interface ExportsType {
  readonly kind: "exports";
  readonly file: BoundFile;
  readonly node: BoundFile["node"];
}

/** A `@class` that is no class of MoonScript, or a `{name: type}`. */
export interface ShapeType {
  readonly kind: "shape";
  readonly file: BoundFile;
  readonly node: Shape;
}

/** A table whose members a framework provides: the modules that an autoloader finds, or the keys of a configuration. */
export type ProvidedType =
  | { readonly kind: "modules"; readonly file: BoundFile; readonly node: Call }
  | { readonly kind: "settings"; readonly file: BoundFile; readonly node: KeyOwner };

/** `item[]`, or with `key` a `table<key, item>`. */
export interface CollectionType {
  readonly kind: "collection";
  readonly node?: undefined;
  readonly key?: Type;
  readonly item: Type;
}

/** A declared type of which only the name is known, such as `table` or `userdata`. */
export interface OpaqueType {
  readonly kind: "opaque";
  readonly node?: undefined;
  readonly name: string;
}

export type SingleType =
  | { readonly kind: "unknown" | "nil" | "boolean" | "number" | "string"; readonly node?: undefined }
  | FunctionType
  | TableType
  | ClassType
  | ExportsType
  | ShapeType
  | ProvidedType
  | CollectionType
  | OpaqueType;

export type Type = SingleType | { readonly kind: "union"; readonly options: readonly SingleType[] };

export const UNKNOWN: SingleType = { kind: "unknown" };
export const NIL: SingleType = { kind: "nil" };
export const BOOLEAN: SingleType = { kind: "boolean" };
export const NUMBER: SingleType = { kind: "number" };
export const STRING: SingleType = { kind: "string" };

const MAX_OPTIONS = 8;

export function optionsOf(type: Type): readonly SingleType[] {
  return type.kind === "union" ? type.options : [type];
}

export function isClassType(type: Type): type is ClassType {
  return type.kind === "class" || type.kind === "instance";
}

/** Whether it tells nothing of what can be done with a value. */
export function isVague(type: Type): boolean {
  return optionsOf(type).every(({ kind }) => kind === "unknown" || kind === "nil" || kind === "opaque");
}

export function instanceOf({ file, node }: Pick<ClassType, "file" | "node">, exact = false): ClassType {
  return { kind: "instance", file, node, exact };
}

function areTwins(a: SingleType, b: SingleType): boolean {
  if (a.node !== b.node || a.kind !== b.kind) return false;
  if (a.kind === "opaque") return a.name === (b as OpaqueType).name;
  if (a.kind !== "collection") return true;
  const [ours, theirs] = [optionsOf(a.item), optionsOf((b as CollectionType).item)];
  return ours.length === theirs.length && ours.every((item) => indexOfTwin(theirs, item) >= 0);
}

/** The place of the type that is of the same kind and is made by the same node, or -1. */
export function indexOfTwin(types: readonly SingleType[], type: SingleType): number {
  for (let index = 0; index < types.length; index++) if (areTwins(types[index] as SingleType, type)) return index;
  return -1;
}

/** Any value may be nil, so nil stays only on its own. A guess also leaves out what is unknown. */
export function union(types: readonly Type[], guessing: boolean, limit = MAX_OPTIONS): Type {
  if (types.length === 1) return types[0] as Type;
  const options: SingleType[] = [];
  let isOpen = types.length === 0;
  for (const each of types) {
    for (const type of optionsOf(each)) {
      const twin = indexOfTwin(options, type);
      if (type.kind === "unknown" || (twin < 0 && options.length === limit)) isOpen = true;
      else if (twin < 0 && type.kind !== "nil") options.push(type);
      else if (isClassType(type) && !type.exact) options[twin] = type;
    }
  }
  if (isOpen && (!guessing || options.length === 0)) return UNKNOWN;
  return options.length > 1 ? { kind: "union", options } : (options[0] ?? NIL);
}

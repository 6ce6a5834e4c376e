import type { Class, Comprehension, FunctionLiteral, Loop, Table } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";

/** `bound` marks `object\method`, whose first parameter is already filled. */
export interface FunctionType {
  readonly kind: "function";
  readonly file: BoundFile;
  readonly node: FunctionLiteral;
  readonly bound?: boolean;
}

/** A table is known by the expression that makes it. */
export interface TableType {
  readonly kind: "table";
  readonly file: BoundFile;
  readonly node: Table | Comprehension | Loop;
}

/** Without `exact`, as for `self`, the class may also be a subclass. */
export interface ClassType {
  readonly kind: "class" | "instance";
  readonly file: BoundFile;
  readonly node: Class;
  readonly exact: boolean;
}

/** The table of a file that calls `module`, which holds what the file exports. */
export interface ExportsType {
  readonly kind: "exports";
  readonly file: BoundFile;
  readonly node: BoundFile["node"];
}

export type SingleType =
  | { readonly kind: "unknown" | "nil" | "boolean" | "number" | "string"; readonly node?: undefined }
  | FunctionType
  | TableType
  | ClassType
  | ExportsType;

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

/** The place of the type that is of the same kind and is made by the same node, or -1. */
export function indexOfTwin(types: readonly SingleType[], { kind, node }: SingleType): number {
  for (let index = 0; index < types.length; index++) {
    const other = types[index] as SingleType;
    if (other.node === node && other.kind === kind) return index;
  }
  return -1;
}

/** Any value may be nil, so nil stays only on its own. A guess also leaves out what is unknown. */
export function union(types: readonly Type[], guessing: boolean): Type {
  if (types.length === 1) return types[0] as Type;
  const options: SingleType[] = [];
  let isOpen = types.length === 0;
  for (const each of types) {
    for (const type of optionsOf(each)) {
      const twin = indexOfTwin(options, type);
      if (type.kind === "unknown" || (twin < 0 && options.length === MAX_OPTIONS)) isOpen = true;
      else if (twin < 0 && type.kind !== "nil") options.push(type);
      else if (isClassType(type) && !type.exact) options[twin] = type;
    }
  }
  if (isOpen && (!guessing || options.length === 0)) return UNKNOWN;
  return options.length > 1 ? { kind: "union", options } : (options[0] ?? NIL);
}

import type { Location, Source } from "../../../base/source.ts";
import type { FunctionNode, Variable } from "../ast.ts";
import type { ClassSymbol } from "./class-symbol.ts";

export const CORE_NAMES = [
  "Object",
  "Number",
  "String",
  "Boolean",
  "Function",
  "Vector",
  "Dictionary",
  "Void",
  "Type",
] as const;
export type CoreName = (typeof CORE_NAMES)[number];

export interface Instance {
  readonly kind: "instance";
  readonly class: ClassSymbol;
  /** Of a Vector or a Dictionary. One that is left out is Object. */
  readonly args: readonly Type[];
  /** Of a Function whose origin is known. It serves the editor only: the variable may be given another. */
  readonly signature?: Signature;
}

export type Type =
  | Instance
  /** A type's name used as a value, which gives access to its statics. */
  | { readonly kind: "typeName"; readonly instance: Instance }
  /** The leading part of a qualified name. */
  | { readonly kind: "package"; readonly name: string }
  | { readonly kind: "null" }
  /** Already reported, or from a library that cannot be seen. Nothing is ever wrong with it. */
  | { readonly kind: "unknown" };

export const UNKNOWN: Type = { kind: "unknown" };
export const NULL: Type = { kind: "null" };

export interface Signature {
  readonly node: FunctionNode;
  /** The text that `node` came from. */
  readonly source: Source;
  readonly parameters: readonly { readonly node: Variable; readonly type: Type }[];
  readonly result: Type;
  /** How many arguments it needs, and takes. */
  readonly least: number;
  readonly most: number;
  /** Whether a parameter lacks its name or its type. That is reported there, and says too little to check uses by. */
  readonly isUnfinished: boolean;
}

export function classOf(type: Type): ClassSymbol | undefined {
  return type.kind === "instance" ? type.class : undefined;
}

/** Where a type is declared; for a function, its result's. A Vector's items come before Vector itself. */
export function declarationsOf(type: Type): Location[] {
  if (type.kind !== "instance") return [];
  if (type.signature) return declarationsOf(type.signature.result);
  return [...type.args.flatMap(declarationsOf), ...type.class.declarations()];
}

export function is(type: Type, name: CoreName): boolean {
  return type.kind === "instance" && type.class.core === name;
}

export function isStruct(type: Type): boolean {
  return classOf(type)?.node.kind === "struct";
}

export function isDelegate(type: Type): boolean {
  return classOf(type)?.node.kind === "delegate";
}

/** Takes `+=`, `-=` and `=` of functions. */
export function holdsListeners(type: Type): boolean {
  return isDelegate(type) || classOf(type)?.fullName === "system.NativeDelegate";
}

export function isNumeric(type: Type): boolean {
  return is(type, "Number") || classOf(type)?.node.kind === "enum";
}

/** Whether checks are off for the type. */
export function isDynamic(type: Type): boolean {
  return type.kind === "unknown" || is(type, "Object");
}

/** What indexes a Vector or a Dictionary, and what it holds. Undefined for any other type. */
export function slotsOf(type: Type): { key: Type; item: Type } | undefined {
  if (type.kind !== "instance") return undefined;
  const { assembly } = type.class.file;
  const [first = assembly.core("Object"), second = assembly.core("Object")] = type.args;
  if (type.class.core === "Vector") return { key: assembly.core("Number"), item: first };
  return type.class.core === "Dictionary" ? { key: first, item: second } : undefined;
}

/** Whether a value may be stored where `target` is expected. Type arguments play no part. */
export function fits(value: Type, target: Type): boolean {
  if (target.kind !== "instance" || isDynamic(target) || isDynamic(value)) return true;
  switch (value.kind) {
    case "null":
      return !isStruct(target);
    case "typeName":
      return fits(target.class.file.assembly.core("Type"), target);
    case "instance":
      if (isNumeric(value) && isNumeric(target) && (is(value, "Number") || is(target, "Number"))) return true;
      if (holdsListeners(target) && (is(value, "Function") || holdsListeners(value))) return true;
      if (is(target, "Function") && isDelegate(value)) return true;
      return value.class.isSubtypeOf(target.class) || (value.class.incomplete && !target.class.sealed);
    case "package":
    case "unknown":
      return true;
  }
}

/** Whether one value could have both types. */
export function mayOverlap(a: Type, b: Type): boolean {
  const isInterface = (type: Type): boolean => classOf(type)?.node.kind === "interface";
  const isOpen = (type: Type): boolean => classOf(type)?.sealed === false;
  return fits(a, b) || fits(b, a) || (isInterface(a) && isOpen(b)) || (isInterface(b) && isOpen(a));
}

/** Whether two Vectors, or two Dictionaries, are declared to hold things that have nothing in common. */
export function haveUnrelatedArguments(a: Type, b: Type): boolean {
  if (a.kind !== "instance" || b.kind !== "instance" || a.class.core !== b.class.core) return false;
  return a.args.some((own, index) => {
    const other = b.args[index];
    return other !== undefined && (!mayOverlap(own, other) || haveUnrelatedArguments(own, other));
  });
}

/** For comparing signatures. Type arguments play no part. */
export function sameType(a: Type, b: Type): boolean {
  if (a.kind !== "instance" || b.kind !== "instance") return true;
  return a.class.fullName === b.class.fullName;
}

/** Whether both are known, and are one type with the same type arguments. */
export function identical(a: Type, b: Type): boolean {
  if (a.kind !== "instance" || b.kind !== "instance" || a.class !== b.class) return false;
  return a.args.length === b.args.length && a.args.every((own, index) => identical(own, b.args[index] ?? UNKNOWN));
}

export function showType(type: Type): string {
  switch (type.kind) {
    case "instance": {
      const slots = slotsOf(type);
      if (!slots) return is(type, "Void") ? "void" : type.class.name;
      const args = is(type, "Vector") ? [slots.item] : [slots.key, slots.item];
      return `${type.class.name}.<${args.map(showType).join(", ")}>`;
    }
    case "typeName":
      return "Type";
    case "package":
      return type.name;
    case "null":
      return "null";
    case "unknown":
      return "*";
  }
}

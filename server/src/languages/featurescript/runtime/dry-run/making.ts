/** Values of the library's types. */
import { withMagnitude } from "../builtins/arguments.ts";
import { FsMap } from "../maps.ts";
import { FsArray, share, type Tag, type Value } from "../values.ts";
import type { Library } from "./contract.ts";

export function mapOf(fields: Readonly<Record<string, Value>>, tag?: Tag): FsMap {
  return FsMap.of(
    Object.entries(fields).map(([key, value]) => [key, share(value)]),
    tag,
  );
}

export function idOf(library: Library, parts: readonly string[]): Value {
  return new FsArray([...parts], library.Id);
}

export function quantityOf(library: Library, amount: number, base: "meter" | "radian" | undefined): Value {
  return withMagnitude(base && library[base]?.(), amount);
}

export function vectorOf(library: Library, parts: readonly number[], base?: "meter"): Value {
  const items = parts.map((part) => quantityOf(library, part, base));
  return new FsArray(items, library.Vector);
}

export function memberOf(tag: Tag | undefined, name: string): Value {
  return tag?.members?.get(name) ?? name;
}

import type { Value } from "../values.ts";

/**
 * The native members of library classes, by the class's full name. An instance member takes its receiver first;
 * a `...rest` arrives as one Vector; defaults are already filled in from the declaration in library/.
 * A setter's name ends in `=`, and the constructor's is `new`. A result of `undefined` means null.
 */
export type Natives = Readonly<Record<string, Readonly<Record<string, NativeFunction>>>>;

export type NativeFunction = (...args: never[]) => Value | undefined;

/** For a member that has nothing to do under Node, such as a hint to Lua's collector. */
export function nothing(): undefined {
  return undefined;
}

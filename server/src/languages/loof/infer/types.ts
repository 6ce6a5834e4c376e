/** What is known of a value. */
import type { Edition } from "../../../api/settings.ts";
import type { Span } from "../../../base/source.ts";
import type { Callee } from "../bind/links.ts";
import type { Page } from "../lower/page.ts";
import { ANY, NULL, TABLE, wordsOf } from "../vocabulary/kinds.ts";

// Bits beside the kinds of value.
/** It may be anything. */
export const UNSEEN = 1 << 8;
/** It may be a table whose contents are not known. */
export const OPAQUE = 1 << 9;
/** On the general stack: there may be no value here. */
export const NOTHING = 1 << 10;
/** Of a call's result: the call may also have changed what lies below it on the general stack. */
export const DISTURBS = 1 << 11;
/** Of a call's result: the function may have left its arguments on the general stack. */
export const KEEPS_ARGUMENTS = 1 << 12;
/** Of a variable: it may hold the state of a loop that did not run to its end. */
export const COUNTING = 1 << 13;
/** Of a variable in the later edition: it may not have been set. */
export const UNSET = 1 << 14;

export interface Type {
  readonly kinds: number;
  /** The tables that it may be. */
  readonly shapes: readonly Shape[];
  /** The functions that it may point at. */
  readonly callees: readonly Callee[];
}

export interface Key {
  type: Type;
  /** Where it is first set. Absent for a key of a built-in table. */
  readonly declaration: { readonly page: Page; readonly span: Span } | undefined;
}

/** All the tables that one place in the code makes, with all that is ever put in them. */
export interface Shape {
  /** The items that they start with. */
  readonly positions: Type[];
  /** The fewest items that one starts with. */
  shortest: number;
  /** What is stored in the array part later. */
  rest: Type;
  readonly keys: Map<string, Key>;
  /** What is stored under keys that are computed. */
  otherKeys: Type;
}

/** More than this many shapes or callees in one type are not followed. */
const MAX_ALTERNATIVES = 12;
const NONE: readonly never[] = [];
const plainTypes = new Map<number, Type>();

/** The same object for the same kinds. */
export function plain(kinds: number): Type {
  let type = plainTypes.get(kinds);
  if (!type) plainTypes.set(kinds, (type = { kinds, shapes: NONE, callees: NONE }));
  return type;
}

/** No value has been seen to get here. */
export const NEVER = plain(0);
export const UNKNOWN = plain(UNSEEN);
export const NULL_TYPE = plain(NULL);
export const EMPTY = plain(NOTHING);

export function withKinds(type: Type, kinds: number): Type {
  if (kinds === type.kinds) return type;
  const shapes = kinds & TABLE ? type.shapes : NONE;
  return shapes.length + type.callees.length === 0 || kinds === 0 ? plain(kinds) : { ...type, kinds, shapes };
}

/** Gives `a` itself if `b` adds nothing to it. */
export function join(a: Type, b: Type): Type {
  if (a === b || b === NEVER) return a;
  if (a === NEVER) return b;
  const shapes = united(a.shapes, b.shapes);
  const callees = united(a.callees, b.callees);
  const kinds = a.kinds | b.kinds | (shapes.length === MAX_ALTERNATIVES ? OPAQUE : 0);
  return shapes === a.shapes && callees === a.callees ? withKinds(a, kinds) : { kinds, shapes, callees };
}

function united<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (b.length === 0 || a.length === MAX_ALTERNATIVES) return a;
  const added = b.filter((item) => !a.includes(item));
  return added.length === 0 ? a : [...a, ...added].slice(0, MAX_ALTERNATIVES);
}

export function joinAll(types: readonly Type[]): Type {
  return types.reduce(join, NEVER);
}

export function possibleKinds({ kinds }: Type): number {
  return kinds & UNSEEN ? ANY : kinds & ANY;
}

/** What is left of a type once it is known to be of those kinds. */
export function narrowed(type: Type, kinds: number): Type {
  const left = possibleKinds(type) & kinds;
  const isOpaque = left & TABLE && type.kinds & (UNSEEN | OPAQUE);
  return withKinds(type, left | (isOpaque ? OPAQUE : 0) | (left ? type.kinds & COUNTING : 0));
}

export function without(type: Type, kinds: number): Type {
  const left = type.kinds & ~kinds & ~(kinds & TABLE ? OPAQUE : 0);
  return withKinds(type, left === COUNTING ? 0 : left);
}

const MAX_KEYS_SHOWN = 8;
const MAX_DEPTH_SHOWN = 2;

/** In the words of `typeOf`, with what a table holds: `table {Name: string} | null`. */
export function showType(type: Type, edition: Edition, depth = 0): string {
  const words = wordsOf(type.kinds & ANY, edition).map((word) =>
    word === "table" && depth < MAX_DEPTH_SHOWN ? word + showContents(type.shapes, edition, depth + 1) : word,
  );
  return [...words, ...(type.kinds & UNSEEN || words.length === 0 ? ["any"] : [])].join(" | ");
}

function showContents(shapes: readonly Shape[], edition: Edition, depth: number): string {
  const item = joinAll(shapes.flatMap(({ positions, rest }) => [...positions, rest]));
  const keys = [...keysOf(shapes)];
  const parts = [
    ...(item.kinds & ANY ? [`${showType(item, edition, depth)}, ...`] : []),
    ...keys.slice(0, MAX_KEYS_SHOWN).map(([name, { type }]) => `${showKey(name)}: ${showType(type, edition, depth)}`),
    ...(keys.length > MAX_KEYS_SHOWN ? ["..."] : []),
  ];
  return parts.length === 0 ? "" : ` {${parts.join(", ")}}`;
}

export function showKey(name: string): string {
  return /^\w+$/.test(name) ? name : JSON.stringify(name);
}

/** The keys that any of the shapes has. */
export function keysOf(shapes: readonly Shape[]): Map<string, Key> {
  const keys = new Map<string, Key>();
  for (const [name, key] of shapes.flatMap((shape) => [...shape.keys])) {
    const known = keys.get(name);
    keys.set(name, known ? { ...known, type: join(known.type, key.type) } : key);
  }
  return keys;
}

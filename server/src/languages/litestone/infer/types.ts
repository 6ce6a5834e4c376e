/** A type is the set of all that a value may be. Sets only grow while a program is solved, so solving ends. */
import type { Expression } from "../ast.ts";
import type { TypeName } from "../words.ts";
import type { Cell } from "./cells.ts";

export const INTEGER = 1;
export const FLOAT = 2;
export const STRING = 4;
export const COLOR = 8;
export const NULL = 16;
/** The value may also be something that was not seen, so the rest of the type is a guess. */
export const OPEN = 32;
/** These two are never in a type's flags, since its atoms say more. */
export const ARRAY = 64;
export const INSTANCE = 128;

export const NUMBER = INTEGER | FLOAT;
export const ANY_KIND = NUMBER | STRING | COLOR | ARRAY | INSTANCE;

export const KIND_NAMED: Readonly<Record<TypeName, number>> = {
  Integer: INTEGER,
  Float: FLOAT,
  String: STRING,
  Color: COLOR,
  Array: ARRAY,
};

export type Atom =
  /** What `new` makes is exactly of its class. `this` may also be of a descendant. */
  | { readonly kind: "instance"; readonly order: number; readonly classId: string; readonly isExact: boolean }
  /** All arrays that one literal makes. */
  | { readonly kind: "array"; readonly order: number; readonly elements: Cell };

export interface Type {
  readonly flags: number;
  /** Sorted by `order`. */
  readonly atoms: readonly Atom[];
}

/**
 * A value of more classes and array literals than this is not followed, and nor is an access that reaches more members.
 * Without a limit, the work would grow with the square of the program.
 */
export const MOST_FOLLOWED = 500;

const NO_ATOMS: readonly Atom[] = [];
export const NOTHING: Type = { flags: 0, atoms: NO_ATOMS };
const PLAIN = Array.from({ length: ARRAY }, (_, flags): Type => (flags === 0 ? NOTHING : { flags, atoms: NO_ATOMS }));

export function plain(flags: number): Type {
  return PLAIN[flags] ?? NOTHING;
}

export const UNKNOWN = plain(OPEN);

export function typeOf(flags: number, atoms: readonly Atom[]): Type {
  return atoms.length === 0 ? plain(flags) : { flags, atoms };
}

/** `a` itself if it already covers `b`. */
export function union(a: Type, b: Type): Type {
  if (a === b) return a;
  const flags = a.flags | b.flags;
  const atoms = mergedAtoms(a.atoms, b.atoms);
  if (atoms === a.atoms && flags === a.flags) return a;
  return atoms === b.atoms && flags === b.flags ? b : typeOf(flags, atoms);
}

function mergedAtoms(a: readonly Atom[], b: readonly Atom[]): readonly Atom[] {
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  const merged: Atom[] = [];
  let next = 0;
  for (const atom of a) {
    for (let other = b[next]; other && other.order <= atom.order; other = b[++next])
      if (other !== atom) merged.push(other);
    merged.push(atom);
  }
  return merged.concat(b.slice(next));
}

function covers(all: readonly Atom[], some: readonly Atom[]): boolean {
  if (all === some || some.length === 0 || all.length > MOST_FOLLOWED) return true;
  if (some.length > all.length) return false;
  let next = 0;
  for (const atom of some) if ((next = all.indexOf(atom, next) + 1) === 0) return false;
  return true;
}

/** A type with too many atoms takes in no more, so it must be read as one that is not known. */
export function isCrowded({ atoms }: Type): boolean {
  return atoms.length > MOST_FOLLOWED;
}

export function includes(a: Type, b: Type): boolean {
  return a === b || ((b.flags & ~a.flags) === 0 && covers(a.atoms, b.atoms));
}

export function without(a: Type, b: Type): Type {
  if (b === NOTHING) return a;
  let next = 0;
  const atoms = a.atoms.filter((atom) => {
    while ((b.atoms[next]?.order ?? Infinity) < atom.order) next++;
    return b.atoms[next] !== atom;
  });
  return typeOf(a.flags & ~b.flags, atoms);
}

/** The types in one body. */
export class BodyTypes {
  /** By the expression's id. What is assigned to has none. */
  readonly expressions: (Type | undefined)[] = [];

  /** By the local's index. */
  constructor(readonly locals: Type[]) {}

  of({ id }: Expression): Type {
    return this.expressions[id] ?? UNKNOWN;
  }
}

/** The kinds that were seen, apart from null. */
export function kindsOf({ flags, atoms }: Type): number {
  let kinds = flags & ANY_KIND;
  for (const { kind } of atoms) kinds |= kind === "array" ? ARRAY : INSTANCE;
  return kinds;
}

/** Whether it can be nothing but what was seen, or null. */
export function isCertain({ flags, atoms }: Type): boolean {
  return (flags & OPEN) === 0 && ((flags & ANY_KIND) !== 0 || atoms.length > 0);
}

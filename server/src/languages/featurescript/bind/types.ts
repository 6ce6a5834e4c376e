import type { StandardType } from "../words.ts";
import { differingNames, type FieldMap, namesOf, withEntry } from "./field-map.ts";
import type { Global, Tag } from "./module.ts";
import { sameUnit, type Unit } from "./units.ts";

/** What is known of a value. Whatever is absent is not known. */
export interface Type {
  /** `never` is the type of no value at all, such as an item of `[]`. */
  readonly kind: StandardType | "unknown" | "never";
  readonly tag?: Tag;
  /** The name of a tag whose declaration cannot be seen. */
  readonly written?: string;
  /** The value may have a tag or fields beside those known, as after `is map`. */
  readonly isOpen?: boolean;
  /** Good enough for hover and completion, but not for a warning. */
  readonly isGuess?: boolean;
  /** Of a `ValueWithUnits`, or the unit that a `UnitSpec` stands for. */
  readonly unit?: Unit;
  /** An array's items, a box's content, or a map's values under computed keys. */
  readonly element?: Type;
  readonly fields?: FieldMap<Field>;
  /** The enum whose map of members this is. */
  readonly membersOf?: Tag;
  readonly signature?: Signature;
}

export interface Field {
  readonly type: Type;
  readonly origin?: Origin;
}

export interface Origin {
  /** The declaration that first mentions the field. */
  readonly owner: Global;
  /** How far into that, so that it survives edits above. Absent if only the doc comment does. */
  readonly offset?: number;
  /** The declaration whose doc comment describes it. */
  readonly describedIn?: Global;
}

export interface Signature {
  readonly parameters: readonly { readonly name: string; readonly type: Type }[];
  readonly result: Type;
}

export const UNKNOWN: Type = { kind: "unknown" };
export const NEVER: Type = { kind: "never" };
export const UNDEFINED: Type = { kind: "undefined" };
export const BOOLEAN: Type = { kind: "boolean" };
export const NUMBER: Type = { kind: "number" };
export const STRING: Type = { kind: "string" };

/** Deeper structure is forgotten, which keeps every operation on types quick. */
const MAX_DEPTH = 5;
/** So are a map's fields, where one step would have to go through more than this many. */
export const MAX_VISITED_FIELDS = 1000;

export function arrayOf(element: Type | undefined): Type {
  return { kind: "array", element };
}

export function isUnknown({ kind, tag }: Type): boolean {
  return (kind === "unknown" || kind === "never") && !tag;
}

/** Whether it is a map with no key but its known fields. */
export function isClosedMap({ kind, tag, written, isOpen, isGuess, element }: Type): boolean {
  return kind === "map" && !tag && written === undefined && !isOpen && !isGuess && !element;
}

export function guess(type: Type, isGuess = true): Type {
  return !isGuess || type.isGuess || type === UNKNOWN || type === NEVER ? type : changed(type, true, type.fields);
}

/** Types come in many shapes, of which spreading is slow. */
function changed(type: Type, isGuess: Type["isGuess"], fields: Type["fields"]): Type {
  const { kind, tag, written, membersOf, signature, isOpen, unit, element } = type;
  return { kind, tag, written, membersOf, signature, isOpen, isGuess, unit, element, fields };
}

/** Whether the value surely does not have that standard type. */
export function isNot(type: Type, ...kinds: Type["kind"][]): boolean {
  return !type.isGuess && type.kind !== "unknown" && type.kind !== "never" && !kinds.includes(type.kind);
}

/**
 * A value that is either. `undefined` gives way to the other type, since code tests for it before a use. A field
 * of one side only becomes a guess if the other may hold anything there, unless it `isDeclared` by a precondition.
 */
export function join(a: Type, b: Type, isDeclared = false, depth = 0): Type {
  if (a === b || b.kind === "never") return a;
  if (a.kind === "never" || a.kind === "undefined") return b;
  if (b.kind === "undefined") return a;
  if (depth > MAX_DEPTH) return UNKNOWN;
  const inner = (x: Type, y: Type): Type => join(x, y, isDeclared, depth + 1);

  const fields = joinFields(a, b, isDeclared, inner);
  const isForgotten = !fields && (a.fields ?? b.fields) !== undefined;
  if (a.kind !== b.kind) return fields ? { kind: "unknown", fields } : UNKNOWN;
  const either = a.element ?? b.element;
  return {
    kind: a.kind,
    tag: a.tag === b.tag ? a.tag : undefined,
    written: a.written === b.written ? a.written : undefined,
    membersOf: a.membersOf === b.membersOf ? a.membersOf : undefined,
    signature: sameSignature(a.signature, b.signature, depth) ? a.signature : undefined,
    isOpen: a.isOpen || b.isOpen || a.tag !== b.tag || isForgotten,
    isGuess: a.isGuess || b.isGuess,
    unit: sameUnit(a.unit, b.unit) ? a.unit : undefined,
    element:
      a.element && b.element
        ? inner(a.element, b.element)
        : either && (isDeclared || a.kind === "map")
          ? either
          : undefined,
    fields,
  };
}

/** `a`'s own map if nothing in it changes, which is usual, and keeps later joins short. */
function joinFields(a: Type, b: Type, isDeclared: boolean, inner: (x: Type, y: Type) => Type): Type["fields"] {
  if (a.fields === b.fields) return a.fields;
  const isSure = ({ kind, isOpen, tag, element }: Type): boolean =>
    isDeclared || (kind === "map" && !isOpen && !tag && !element);
  const [isSureInA, isSureInB] = [isSure(b), isSure(a)];
  // A row of a table changes nothing in the fields that only the rows ahead of it have.
  const isRow = isSureInA && (b.fields?.size ?? 0) * 2 < (a.fields?.size ?? 0);
  const names = isRow ? namesOf(b.fields) : differingNames(a.fields, b.fields);
  if (names.length > 2 * MAX_VISITED_FIELDS) return undefined;
  let joined: FieldMap<Field> | undefined = a.fields;
  for (const name of names.length > 1 ? new Set(names) : names) {
    const [field, twin] = [a.fields?.get(name), b.fields?.get(name)];
    const known = field ?? twin;
    if (!known || field === twin) continue;
    const type = field && twin ? inner(field.type, twin.type) : guess(known.type, field ? !isSureInA : !isSureInB);
    if (type !== field?.type) joined = withEntry(joined, name, { type, origin: known.origin });
  }
  return joined ?? b.fields;
}

export function joinAll(types: readonly Type[]): Type {
  return types.reduce((all, type) => join(all, type), NEVER);
}

/** A value of type `known` that has just been found to be `fact` too. */
export function refine(known: Type, fact: Type): Type {
  if (fact === UNKNOWN || fact.kind === "never") return known;
  const fields =
    known.fields && fact.fields && known.fields !== fact.fields
      ? refineFields(known.fields, fact.fields)
      : (fact.fields ?? known.fields);
  const agrees =
    (fact.kind === "unknown" || known.kind === "unknown" || known.kind === fact.kind) &&
    (!fact.tag || !known.tag || fact.tag === known.tag);
  if (!agrees) return fact;
  const kind = fact.kind === "unknown" ? known.kind : fact.kind;
  if (known.isGuess)
    return {
      ...fact,
      kind,
      fields,
      isGuess: kind !== fact.kind,
      element: fact.element ?? (known.element && guess(known.element)),
    };
  return {
    kind,
    tag: fact.tag ?? known.tag,
    written: fact.written ?? known.written,
    membersOf: known.membersOf,
    signature: known.signature,
    isOpen: known.kind === "unknown" ? fact.isOpen : known.isOpen || fact.written !== undefined,
    isGuess: false,
    unit: fact.unit ?? known.unit,
    element: fact.element ?? known.element,
    fields,
  };
}

/** A predicate that only mentions a field takes nothing from what is known of it. */
function refineFields(known: FieldMap<Field>, facts: FieldMap<Field>): FieldMap<Field> {
  let result = known;
  for (const [name, field] of facts)
    if (field.type !== UNKNOWN || !known.get(name)) result = withEntry(result, name, field);
  return result;
}

export function withField(type: Type, name: string, field: Field): Type {
  const origin = type.fields?.get(name)?.origin ?? field.origin;
  return changed(type, type.isGuess, withEntry(type.fields, name, { type: field.type, origin }));
}

/** Where a field was first mentioned does not count. */
export function sameType(a: Type | undefined, b: Type | undefined, depth = 0): boolean {
  if (a === b || depth > MAX_DEPTH) return true;
  if (!a || !b) return false;
  return (
    a.kind === b.kind &&
    a.tag === b.tag &&
    a.written === b.written &&
    a.membersOf === b.membersOf &&
    !a.isOpen === !b.isOpen &&
    !a.isGuess === !b.isGuess &&
    sameUnit(a.unit, b.unit) &&
    sameType(a.element, b.element, depth + 1) &&
    sameSignature(a.signature, b.signature, depth) &&
    a.fields?.size === b.fields?.size &&
    (a.fields === b.fields ||
      differingNames(a.fields, b.fields).every((name) =>
        sameType(a.fields?.get(name)?.type, b.fields?.get(name)?.type, depth + 1),
      ))
  );
}

export function sameSignature(a: Signature | undefined, b: Signature | undefined, depth = 0): boolean {
  if (a === b || !a || !b) return a === b;
  return (
    sameType(a.result, b.result, depth + 1) &&
    a.parameters.length === b.parameters.length &&
    a.parameters.every(
      ({ name, type }, index) =>
        name === b.parameters[index]?.name && sameType(type, b.parameters[index].type, depth + 1),
    )
  );
}

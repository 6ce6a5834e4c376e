/** The types that doc comments give, and those that the profile of Onshape adds. */
import { type Described, tagOf } from "../bind/doc-comment.ts";
import type { Global } from "../bind/module.ts";
import { docOf } from "../bind/per-global.ts";
import { arrayOf, type Field, guess, joinAll, NUMBER, refine, type Type, UNKNOWN } from "../bind/types.ts";
import { ANGLE, LENGTH, product, type Unit, UNITLESS } from "../bind/units.ts";
import { RESULTS, type Shape } from "../onshape.ts";
import type { Inference } from "./inference.ts";

const ITEMS = /\barray of (?:\w+ )?\[(\w+)\]/i;
/** How the keys of an array's items are listed, as in "`point` (Vector) : The position". */
const LISTED_KEY = /^\s*`(\w+)` \((\w+)\)(.*)/gm;
const ENDS_IN_LENGTH = /\*\s*(inch|meter|millimeter|centimeter)$/;
const ENDS_IN_ANGLE = /\*\s*(degree|radian)$/;
const NAMES_LENGTH = /(radius|depth|width|distance|thickness|length|diameter|deviation)\d?$/i;

function named(inference: Inference, owner: Global, text: string): Type {
  const name = { start: 0, end: 0, text };
  const scope = inference.project.scope(owner.module.path);
  const type = inference.typeNamed(scope, { kind: "name", start: 0, end: 0, namespace: undefined, name });
  return type.written === undefined ? type : UNKNOWN;
}

function quantity(inference: Inference, owner: Global, unit: Unit): Type {
  const type = named(inference, owner, "ValueWithUnits");
  return type.tag ? { ...type, unit } : UNKNOWN;
}

function unitIn({ name, examples, placeholder }: Described, isScalar: boolean): Unit | undefined {
  const [example = ""] = placeholder === undefined ? examples : [placeholder];
  if (ENDS_IN_LENGTH.test(example)) return LENGTH;
  if (ENDS_IN_ANGLE.test(example) || (isScalar && /angle\d?$/i.test(name))) return ANGLE;
  return isScalar && NAMES_LENGTH.test(name) ? LENGTH : undefined;
}

/** `owner` has the comment. */
export function describedType(inference: Inference, owner: Global, described: Described): Type {
  const { text, fields } = described;
  const type = named(inference, owner, described.type ?? (fields.length > 0 ? "map" : ""));
  if (inference.isStandard(type.tag, "ValueWithUnits")) return { ...type, unit: unitIn(described, true) };
  if (inference.isStandard(type.tag, "Vector")) {
    const unit = unitIn(described, false);
    return unit ? { ...type, element: quantity(inference, owner, unit) } : type;
  }
  if (type.kind !== "array")
    return fields.length > 0 ? { ...type, fields: describedFields(inference, owner, fields) } : type;
  const listed = Array.from(text.matchAll(LISTED_KEY), ([, name = "", written]) => ({
    ...described,
    name,
    type: written,
    text: "",
    examples: [],
    placeholder: undefined,
  }));
  const keys = describedFields(inference, owner, [...fields, ...listed]);
  const element: Type =
    keys.size > 0 ? { kind: "map", isOpen: true, fields: keys } : named(inference, owner, ITEMS.exec(text)?.[1] ?? "");
  return element === UNKNOWN ? type : { ...type, element: guess(element) };
}

/** A comment may be out of date, so their types are guesses. */
export function describedFields(inference: Inference, owner: Global, fields: readonly Described[]): Map<string, Field> {
  const origin = { owner, describedIn: owner };
  return new Map(fields.map((field) => [field.name, { type: guess(describedType(inference, owner, field)), origin }]));
}

/** Adds what the comment says to what the code shows. */
export function withDescription(
  inference: Inference,
  owner: Global,
  type: Type,
  described: Described | undefined,
): Type {
  const told = described && describedType(inference, owner, described);
  if (!told || (!told.fields && !told.element)) return type;
  const fields = new Map(type.fields);
  for (const [name, field] of told.fields ?? []) {
    const own = fields.get(name);
    const origin = own?.origin ? { ...own.origin, describedIn: owner } : field.origin;
    fields.set(name, { type: !own || own.type.kind === "unknown" ? field.type : own.type, origin });
  }
  const element = type.element ?? (told.element && guess(told.element));
  return { ...type, element, fields: fields.size > 0 ? fields : undefined };
}

export function describedResult(inference: Inference, owner: Global, result: Type): Type {
  const { project } = inference;
  const shape = project.library.has(owner.module.path) ? RESULTS.get(owner.name) : undefined;
  const shaped = shape === undefined ? UNKNOWN : typeOfShape(inference, owner, shape);
  const mayHaveParts = !result.tag && ["map", "array", "unknown"].includes(result.kind);
  // Other overloads of the name give other things.
  const agrees = result.kind === "unknown" || (result.kind === shaped.kind && result.tag === shaped.tag);
  const type = agrees ? refine(result, shaped) : result;
  return mayHaveParts
    ? withDescription(inference, owner, type, tagOf(docOf(project, owner), "return", "returns"))
    : type;
}

function typeOfShape(inference: Inference, owner: Global, shape: Shape): Type {
  if (typeof shape !== "string") {
    if (Array.isArray(shape)) return arrayOf(typeOfShape(inference, owner, shape[0]));
    const fields = Object.entries(shape).map(
      ([name, inner]) => [name, { type: typeOfShape(inference, owner, inner) }] as const,
    );
    return { kind: "map", isOpen: true, fields: new Map(fields) };
  }
  const power = ["length", "area", "volume"].indexOf(shape) + 1;
  if (power > 0) return quantity(inference, owner, product(UNITLESS, LENGTH, power));
  if (shape === "point" || shape === "direction")
    return {
      ...named(inference, owner, "Vector"),
      element: shape === "point" ? quantity(inference, owner, LENGTH) : NUMBER,
    };
  const choices = shape.split(" | ").map((name) => named(inference, owner, name));
  if (choices.length === 1) return joinAll(choices);
  const fields = choices.flatMap(({ tag }) => [...((tag && inference.shapeOf(tag).fields) ?? [])]).reverse();
  return {
    kind: "map",
    isOpen: true,
    fields: new Map(fields.map(([name, field]) => [name, { ...field, type: guess(field.type) }])),
  };
}

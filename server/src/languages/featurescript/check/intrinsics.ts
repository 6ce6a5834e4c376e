/** What the library's generic functions do to types, which FeatureScript has no way to declare. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Name } from "../ast.ts";
import type { Module, Overload } from "../bind/module.ts";
import { arrayOf, BOOLEAN, guess, join, joinAll, NEVER, NUMBER, STRING, type Type, UNKNOWN } from "../bind/types.ts";
import { ANGLE, describeUnit, sameUnit } from "../bind/units.ts";
import { elementOf } from "./access.ts";
import { type Context, warn } from "./context.ts";
import { applied } from "./functions.ts";
import type { Inference } from "./inference.ts";
import { checkSameUnits, hasUnits, isScalar, isVector, multiplied } from "./quantities.ts";

const NUMERIC_BUILTIN =
  /^@(sqrt|log|log10|exp2?|hypot|floor|ceil|a?(sin|cos|tan)h?|atan2|size|length|indexOf\w*|stringToNumber)$/;

const GENERIC_MODULE = /[\\/](math|containers|string|units|vector)\.fs$/;

const genericModules = new WeakMap<Module, boolean>();

/** Other modules of the library overload the same names for their own types, as in `reverse(path)`. */
export function isIntrinsic(inference: Inference, overload: Overload): boolean {
  const { module } = overload;
  return getOrCreate(genericModules, module, () => GENERIC_MODULE.test(module.path)) && inference.isInLibrary(overload);
}

export function builtinResult(name: string): Type {
  return NUMERIC_BUILTIN.test(name) ? NUMBER : /^@(starts|ends)With$/.test(name) ? BOOLEAN : UNKNOWN;
}

/** The arguments that a callback gets, from the arguments that stand before it. */
export function callbackParameters(inference: Inference, name: string, before: readonly Type[]): Type[] | undefined {
  const [first = UNKNOWN] = before;
  const item = elementOf(inference, first);
  if (["mapArray", "filter", "all", "any", "tolerantSort"].includes(name)) return [item];
  if (name === "sort") return [item, item];
  if (name === "foldArray") return [guess(before[1] ?? item), item];
  return name === "mapArrayIndices" ? [NUMBER] : name === "mapValue" ? [first] : undefined;
}

/** `declared` is what the chosen overload says of its result. */
export function intrinsicResult(cx: Context, name: Name, args: readonly Type[], declared: Type): Type {
  const { inference } = cx;
  const [a = UNKNOWN, b = UNKNOWN, c = UNKNOWN] = args;
  const item = (container: Type): Type => (container.element === NEVER ? NEVER : elementOf(inference, container));
  const scalar = (type: Type): Type => (isScalar(cx, type) ? type : declared);
  const likeFirst = (element: Type): Type => ({
    kind: "array",
    tag: a.tag,
    written: a.written,
    isOpen: a.isOpen || a.kind !== "array",
    element,
  });
  const compared = (): Type =>
    args
      .slice(1)
      .every((other) => other.kind === "number" || a.kind === "number" || checkSameUnits(cx, name, "compare", a, other))
      ? joinAll(args)
      : UNKNOWN;

  switch (name.text) {
    case "abs":
    case "hypot":
      return scalar(a);
    case "floor":
    case "ceil":
    case "round":
      return args.length === 2 && checkSameUnits(cx, name, "round", a, b) ? scalar(b) : declared;
    case "min":
    case "max":
    case "clamp":
      return args.length === 1 ? elementOf(inference, a) : compared();
    case "tolerantEquals":
      checkSameUnits(cx, name, "compare", a, b);
      return declared;
    case "sqrt":
      return a.unit ? multiplied(cx, NUMBER, a, 0.5) : declared;
    case "sin":
    case "cos":
    case "tan":
      if (a.unit && !a.isGuess && !sameUnit(a.unit, ANGLE))
        warn(cx, name, "unit-mismatch", `'${name.text}' needs an angle, but gets ${describeUnit(a.unit)}.`);
      return declared;
    case "asin":
    case "acos":
    case "atan":
    case "atan2":
    case "angleBetween":
      return hasUnits(cx, declared) ? { ...declared, unit: ANGLE } : declared;
    case "vector":
      return { ...declared, element: args.length === 1 ? item(a) : joinAll(args) };
    case "normalize":
    case "zeroVector":
    case "perpendicularVector":
      return isVector(cx, declared) ? { ...declared, element: NUMBER } : declared;
    case "norm":
      return scalar(item(a));
    case "squaredNorm":
    case "dot":
      return scalar(multiplied(cx, item(a), item(args.at(-1) ?? a)));
    case "cross":
      return { ...declared, element: multiplied(cx, item(a), item(b)) };
    case "last":
    case "first":
      return elementOf(inference, a);
    case "sum":
    case "average":
      return guess(item(a), item(a).kind !== "number");
    case "makeArray":
      return arrayOf(args[1] ?? NEVER);
    case "range":
      return arrayOf(isScalar(cx, a) ? a : undefined);
    case "append":
      return likeFirst(join(item(a), b));
    case "resize":
      return likeFirst(join(item(a), args[2] ?? NEVER));
    case "filter":
    case "subArray":
      return likeFirst(item(a));
    case "sort":
    case "tolerantSort":
    case "reverse":
    case "deduplicate":
    case "rotateArray":
    case "removeElementAt":
    case "values":
      return { kind: "array", isOpen: a.isOpen || a.tag !== undefined, element: item(a) };
    case "insertElementAt":
      return arrayOf(join(item(a), c));
    case "concatenateArrays":
      return arrayOf(args.length === 1 ? item(item(a)) : join(item(a), item(b)));
    case "mapArray":
      return likeFirst(applied(inference, b, [item(a)]));
    case "mapArrayIndices":
      return arrayOf(applied(inference, b, [NUMBER]));
    case "mapValue":
      return applied(inference, b, [a]);
    case "foldArray":
      return guess(applied(inference, args.at(-1) ?? a, [args.length === 3 ? b : item(a), item(a)]));
    case "mergeMaps": {
      const mayOverride = b.kind !== "map" || b.isOpen === true || b.tag !== undefined || b.element !== undefined;
      const defaults = [...(a.fields ?? [])].map(
        ([key, field]) => [key, { ...field, type: guess(field.type, mayOverride) }] as const,
      );
      return args.length === 2 ? { ...declared, fields: new Map([...defaults, ...(b.fields ?? [])]) } : declared;
    }
    case "splitByRegexp":
    case "splitIntoCharacters":
      return arrayOf(STRING);
    case "match":
      return {
        kind: "map",
        fields: new Map([
          ["hasMatch", { type: BOOLEAN }],
          ["captures", { type: arrayOf(STRING) }],
        ]),
      };
    default:
      return declared;
  }
}

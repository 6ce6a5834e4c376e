/** The declarations that can be called, and those among them that Onshape calls. */
import {
  annotationValue,
  type Declaration,
  type Expression,
  type FunctionParts,
  type MapLiteral,
  type Variable,
} from "../ast.ts";
import { DEFINER, LISTING_KEYS } from "../onshape.ts";

/** A feature, or a custom table, which has a dialog too. */
export interface Feature {
  readonly code: FunctionParts;
  /** The parameter that gets the dialog's values. */
  readonly definition: Variable;
  /** The values for a caller that leaves some out. The dialog does not use them. */
  readonly defaults: Expression | undefined;
  /** What Onshape lists it as. Without a name only code calls it, and its precondition is no dialog. */
  readonly title: Expression | undefined;
}

export function featureOf(node: Declaration): Feature | undefined {
  const title = LISTING_KEYS.map((key) => annotationOf(node, key)).find(Boolean);
  const [wrapped, defaults] = definerArguments(node);
  const code = wrapped?.kind === "lambda" ? wrapped : title && codeOf(node);
  const definition = code?.parameters.findLast(({ type }, index) => index > 0 && (!type || type.name.text === "map"));
  return code && definition && { code, definition, defaults, title };
}

/** Unlike `featureOf`, it lowers no body. */
export function isListed(node: Declaration): boolean {
  return LISTING_KEYS.some((key) => annotationOf(node, key));
}

/** What runs when the declaration is called: a function, or the lambda that a constant is or wraps. */
export function codeOf(node: Declaration): FunctionParts | undefined {
  if (node.kind !== "constant") return "parameters" in node ? node : undefined;
  const [value = node.value] = definerArguments(node);
  return value.kind === "lambda" ? value : undefined;
}

/** Of `defineFeature(function ..., { ... })` and its kin. */
function definerArguments(node: Declaration): readonly (Expression | undefined)[] {
  const value = node.kind === "constant" ? node.value : undefined;
  const isDefined = value?.kind === "call" && value.callee.kind === "name" && DEFINER.test(value.callee.name.text);
  return isDefined ? value.args.items : [];
}

export function annotationOf({ annotations }: Declaration, key: string): Expression | undefined {
  return annotations.map((annotation) => annotationValue(annotation, key)).find(Boolean);
}

export function defaultsOf({ defaults }: Feature): MapLiteral["entries"] {
  return defaults?.kind === "map" ? defaults.entries : [];
}

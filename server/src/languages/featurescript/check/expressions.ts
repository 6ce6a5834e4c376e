import {
  type Cast,
  type Conditional,
  type Expression,
  type Literal,
  type MapEntry,
  type MapLiteral,
  quotedName,
  stringValue,
  type Switch,
  ungrouped,
} from "../ast.ts";
import { typeName } from "../bind/describe.ts";
import {
  arrayOf,
  BOOLEAN,
  type Field,
  guess,
  isNot,
  join,
  joinAll,
  NUMBER,
  STRING,
  type Type,
  UNDEFINED,
  UNKNOWN,
} from "../bind/types.ts";
import { checkAccess, checkMemberName } from "./access.ts";
import { checkCall } from "./calls.ts";
import { type Context, fieldAt, isAside, warn } from "./context.ts";
import { assume, mentionAll } from "./facts.ts";
import { checkLambda } from "./functions.ts";
import { builtinResult } from "./intrinsics.ts";
import { checkName, checkTypeName } from "./names.ts";
import { checkChain, checkUnary } from "./operators.ts";
import { unitOfCast } from "./quantities.ts";

/** Of a longer map inside another, only its checker needs the parts. In characters of source. */
const MAX_INFERRED_MAP = 2000;
const ANY_MAP: Type = { kind: "map", isOpen: true };

export function checkExpression(cx: Context, node: Expression): Type {
  switch (node.kind) {
    case "missing":
      return UNKNOWN;
    case "literal":
      return typeOfLiteral(node);
    case "name":
      return checkName(cx, node);
    case "array":
      return arrayOf(joinAll(node.items.map((item) => checkExpression(cx, item))));
    case "map":
      return checkMap(cx, node);
    // Whoever holds a box can put anything into it.
    case "box":
      return { kind: "box", element: guess(checkExpression(cx, node.value)) };
    case "group":
    case "attempt":
      return checkExpression(cx, node.value);
    case "lambda":
      return checkLambda(cx, node);
    case "member":
    case "index":
    case "unbox":
      return checkAccess(cx, node);
    case "unary":
      return checkUnary(cx, node);
    case "chain":
      return checkChain(cx, node);
    case "is":
    case "as":
      return checkCast(cx, node);
    case "conditional":
      return checkConditional(cx, node);
    case "switch":
      return checkSwitch(cx, node);
    case "call":
      return checkCall(cx, node);
    case "builtin": {
      const args = node.args.items.map((argument) => checkExpression(cx, argument));
      cx.out?.options.onCall?.(node, args);
      return builtinResult(node.name.text);
    }
  }
}

export function typeOfLiteral({ value }: Literal): Type {
  if (value === undefined) return UNDEFINED;
  return typeof value === "string" ? STRING : typeof value === "number" ? NUMBER : BOOLEAN;
}

export function checkCondition(cx: Context, node: Expression, what = "A condition"): void {
  if (cx.mode !== "annotation" && isAside(cx, node)) return cx.mode === "code" ? undefined : mentionAll(cx, node);
  const type = checkExpression(cx, node);
  if (isNot(type, "boolean"))
    warn(cx, node, "type-mismatch", `${what} must be a boolean, but this is ${typeName(type)}.`);
}

/** Checks an expression that is evaluated only if the conditions came out as `truth`. */
export function checkUnder(cx: Context, conditions: readonly Expression[], truth: boolean, node: Expression): Type {
  const { flow } = cx;
  cx.flow = flow.copy();
  for (const condition of conditions) assume(cx, condition, truth);
  const type = checkExpression(cx, node);
  cx.flow = flow;
  return type;
}

function checkMap(cx: Context, node: MapLiteral): Type {
  const fields = new Map<string, Field>();
  let element: Type | undefined;
  for (const entry of node.entries) {
    const { key, value } = entry;
    const name = checkKey(cx, entry);
    const isTable = value.kind === "map" && value.end - value.start > MAX_INFERRED_MAP;
    const type =
      isTable && isAside(cx, value)
        ? ANY_MAP
        : isTable && isOnlyChecked(cx)
          ? checkTable(cx, value)
          : checkExpression(cx, value);
    if (name === undefined) element = element ? join(element, type) : type;
    else fields.set(name, fieldAt(cx, key, type));
  }
  return { kind: "map", fields, element: element && guess(element) };
}

/** The uses of a constant get its type from its summary. */
function isOnlyChecked(cx: Context): boolean {
  return cx.out?.isReporting === true && !cx.function;
}

function checkTable(cx: Context, { entries }: MapLiteral): Type {
  for (const entry of entries) {
    checkKey(cx, entry);
    if (entry.value.kind === "map") checkTable(cx, entry.value);
    else checkExpression(cx, entry.value);
  }
  return ANY_MAP;
}

/** Gives the key if it is a string. */
function checkKey(cx: Context, { key, isBare }: MapEntry): string | undefined {
  const name = stringValue(key);
  if (name === undefined) checkExpression(cx, key);
  if (isBare && name && (cx.locals.of.has(key) || cx.scope.names.find(name)[0]?.node.kind === "constant"))
    warn(cx, key, "ambiguous-key", `This key is the string "${name}", not the variable. Write "${name}" or (${name}).`);
  return name;
}

function checkCast(cx: Context, node: Cast): Type {
  const value = checkExpression(cx, node.value);
  const target = checkTypeName(cx, node.type);
  if (node.kind === "is") return BOOLEAN;
  const { tag, written } = target;
  const isEnum = tag?.node.kind === "enum";
  if ((isEnum || !tag) && target.kind !== "unknown" && isNot(value, target.kind)) {
    warn(
      cx,
      node,
      "type-mismatch",
      `'as ${typeName(target)}' needs a value that is ${target.kind}, but this is ${typeName(value)}.`,
    );
    return target;
  }
  const member = quotedName(ungrouped(node.value));
  if (isEnum && member) checkMemberName(cx, tag, member, node.value);
  const isKnown = !value.isGuess && value.kind !== "unknown" && value.kind !== "never";
  if (!isKnown) return { kind: target.kind, tag, written, isOpen: !tag && target.kind === "map" };
  const { kind, element, fields, signature } = value;
  if (cx.inference.isStandard(tag, "ValueWithUnits"))
    return { kind, tag, unit: value.unit ?? fields?.get("unit")?.type.unit };
  const isOpen = kind === "map" && (value.isOpen || value.tag !== undefined);
  return { kind, tag, written, element, fields, signature, isOpen, unit: unitOfCast(cx, node, tag) };
}

function checkConditional(cx: Context, node: Conditional): Type {
  const { condition, consequence, alternative } = node;
  checkCondition(cx, condition);
  if (alternative.kind === "conditional") {
    const message = "Onshape groups 'a ? b : c ? d : e' as '(a ? b : c) ? d : e'. Add parentheses.";
    warn(cx, alternative.condition, "precedence", message);
  }
  return join(checkUnder(cx, [condition], true, consequence), checkUnder(cx, [condition], false, alternative));
}

function checkSwitch(cx: Context, node: Switch): Type {
  checkExpression(cx, node.value);
  const results = node.entries.map(({ key, value }) => {
    checkExpression(cx, key);
    return checkExpression(cx, value);
  });
  return joinAll([UNDEFINED, ...results]);
}

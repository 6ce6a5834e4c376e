import {
  type Assignment,
  type Expression,
  fullName,
  type Identifier,
  type Index,
  isAccess,
  keyOf,
  type Member,
  placeOf,
  type Variable,
} from "../ast.ts";
import { typeName } from "../bind/describe.ts";
import { withEntry } from "../bind/field-map.ts";
import type { Local } from "../bind/locals.ts";
import { guess, join, MAX_VISITED_FIELDS, refine, type Type, UNKNOWN, withField } from "../bind/types.ts";
import { bindField, partOf } from "./access.ts";
import { type Context, fieldAt, report, warn } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { bindGlobals, bindLocal, checkTypeName, findGlobals } from "./names.ts";
import { checkBinary } from "./operators.ts";
import { surelyFails } from "./overloads.ts";

/** A value that must pass a constraint, with what the constraint adds to its type. */
export function constrained(cx: Context, at: Expression, value: Type, wanted: Type | undefined, subject: string): Type {
  if (!wanted) return value;
  if (!surelyFails(value, wanted)) return refine(value, wanted);
  warn(cx, at, "type-mismatch", `${subject} must be ${typeName(wanted)}, but this is ${typeName(value)}.`);
  return wanted;
}

export function declare(cx: Context, node: Variable, value: Type): void {
  const local = cx.locals.of.get(node);
  const type = constrained(
    cx,
    node.value ?? { ...node, kind: "missing" },
    value,
    node.type && checkTypeName(cx, node.type),
    `'${node.name.text}'`,
  );
  if (!local) return;
  cx.flow.set(local, type);
  bindLocal(cx, node.name, local, type);
}

function store(cx: Context, local: Local, type: Type): void {
  cx.flow.set(local, type);
  for (const caught of cx.tries) caught.set(local, join(caught.get(local), type));
}

/** Gives the variable if it may be assigned. */
function assignable(cx: Context, root: Identifier, isPart: boolean): Local | undefined {
  const local = cx.locals.of.get(root);
  const subject = `${isPart ? "a part of " : ""}'${fullName(root)}'`;
  if (!local) {
    const globals = isPart ? cx.scope.findValue(root) : findGlobals(cx, root);
    const kind = globals[0]?.node.kind;
    if (!isPart) bindGlobals(cx, root.name, globals);
    if (kind)
      report(
        cx,
        root,
        "const-assignment",
        `Cannot assign to ${subject}: it is ${kind === "enum" ? "an" : "a"} ${kind}.`,
      );
  } else if (local.node.role === "const") {
    report(cx, root, "const-assignment", `Cannot assign to ${subject}: it is a constant.`);
  } else if (local.owner !== cx.function) {
    report(
      cx,
      root,
      "captured-assignment",
      `Cannot assign to ${subject}: a lambda has only a copy of it. Share it through a box.`,
    );
  } else {
    return local;
  }
  return undefined;
}

export function assignVariable(cx: Context, target: Identifier, at: Expression, value: Type): void {
  const local = cx.locals.of.get(target);
  const wanted = local?.node.type && cx.inference.typeNamed(cx.scope, local.node.type);
  const type = constrained(cx, at, value, wanted, `'${target.name.text}'`);
  if (local) bindLocal(cx, target.name, local, type);
  if (assignable(cx, target, false) && local) store(cx, local, type);
}

export function checkAssignment(cx: Context, { target, operator, value }: Assignment): void {
  const isPlain = operator.text === "";
  const isUnknownName = target.kind === "name" && !cx.locals.of.has(target);
  const old = target.kind === "name" && (isPlain || isUnknownName) ? UNKNOWN : checkExpression(cx, target);
  const right = checkExpression(cx, value);
  const type = isPlain ? right : checkBinary(cx, operator, old, right, target, value);
  if (target.kind === "name") return assignVariable(cx, target, value, type);

  const { root, steps } = placeOf(target);
  const isPath = (node: Expression): boolean => node.kind === "name" || (isAccess(node) && isPath(node.object));
  if (
    (root.kind !== "name" && root.kind !== "unbox") ||
    [root, ...steps].some((step) => isAccess(step) && step.isSafe)
  ) {
    report(cx, target, "assignment-target", "Only a variable, a box's content, or a part of those can be assigned.");
  } else if (root.kind === "name") {
    const local = assignable(cx, root, true);
    if (local) store(cx, local, updated(cx, cx.flow.get(local), steps, type));
  } else if (isPath(root.object)) {
    // Boxes are shared, so this only improves a guess.
    const local = cx.locals.of.get(root.object);
    const box = local && cx.flow.get(local);
    if (local && box?.kind === "box")
      cx.flow.set(local, { ...box, element: guess(updated(cx, box.element ?? UNKNOWN, steps, type)) });
  }
}

/** A container's type after a write below it. */
function updated(cx: Context, container: Type, [step, ...rest]: readonly (Member | Index)[], value: Type): Type {
  if (!step) return value;
  const part = updated(cx, partOf(cx.inference, container, step), rest, value);
  const key = keyOf(step);
  const unit = key === "value" ? container.unit : undefined;
  const changed =
    container.membersOf || unit !== container.unit ? { ...container, membersOf: undefined, unit } : container;
  if (key !== undefined) {
    const result = withField(changed, key, fieldAt(cx, step.kind === "member" ? step.name : step.index, part));
    if (step.kind === "member") bindField(cx, result, step);
    return result;
  }
  if (container.kind === "array")
    return { ...changed, element: container.element ? join(container.element, part) : guess(part) };
  // Any field may be the one that was written.
  let fields = (container.fields?.size ?? 0) > MAX_VISITED_FIELDS ? undefined : container.fields;
  for (const [name, { type, origin }] of fields ?? [])
    if (guess(type) !== type) fields = withEntry(fields, name, { type: guess(type), origin });
  return { ...changed, fields, element: guess(container.element ? join(container.element, part) : part) };
}

import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { counted } from "../../../base/spelling.ts";
import type { Call, Expression, New } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import {
  classOf,
  holdsListeners,
  type Instance,
  is,
  isDynamic,
  mayOverlap,
  showType,
  type Signature,
  slotsOf,
  type Type,
  UNKNOWN,
} from "../bind/types.ts";
import { checkAnnotation } from "./annotations.ts";
import { bindingOf } from "./assignments.ts";
import type { Checked, Context } from "./context.ts";
import { checkEach, checkExpression, checkQualifier } from "./expressions.ts";

/** The methods that put their arguments into a Vector, each with the index of the first such argument. */
const FIRST_ADDED: ReadonlyMap<string, number> = new Map([
  ["push", 0],
  ["pushSingle", 0],
  ["unshift", 0],
  ["concat", 0],
  ["splice", 2],
]);

export function checkCall(cx: Context, { callee, args }: Call): Type {
  const { out } = cx;
  if (callee.kind === "super") return checkSuperCall(cx, callee, args.items);
  const type = checkExpression(cx, callee, "call");
  const at = callee.kind === "member" ? callee.name : callee;
  const target = bindingOf(out, callee);

  if (target instanceof MemberSymbol && target.kind === "method") {
    const receiver = callee.kind === "member" ? out.types.get(callee.object) : undefined;
    if (receiver?.kind === "typeName" && !target.isStatic && target.owner.core !== "Object") {
      out.report(
        at,
        "needs-instance",
        `'${target.name}' belongs to an instance of ${target.owner.name}, not to the type.`,
      );
    }
    const result = checkArguments(cx, at, target.name, target.signatureOn(receiver), args.items);
    if (receiver && target.owner.core === "Vector") checkAddedItems(out, receiver, target.name, args.items);
    return result;
  }
  const declared = target?.kind === "function" && type.kind === "instance" ? type.signature : classOf(type)?.signature;
  if (declared) return checkArguments(cx, at, target?.name ?? showType(type), declared, args.items);

  checkEach(cx, args.items);
  if (type.kind === "typeName") {
    checkCast(out, callee, at, type.instance, args.items);
    return type.instance;
  }
  if (type.kind === "unknown") return UNKNOWN;
  if (isDynamic(type) || is(type, "Function") || holdsListeners(type)) return out.core("Object");
  out.report(at, "not-callable", `${target ? `'${target.name}'` : "This"} is ${showType(type)}, not a function.`);
  return UNKNOWN;
}

function checkAddedItems(out: Checked, vector: Type, method: string, args: readonly Expression[]): void {
  const [first, item] = [FIRST_ADDED.get(method), slotsOf(vector)?.item];
  if (first === undefined || !item) return;
  const isSpread = (argument: Expression): boolean =>
    method === "concat" && is(out.types.get(argument) ?? UNKNOWN, "Vector");
  out.expectItems(args.filter(isSpread), vector, "The argument");
  out.expectItems(
    args.slice(first).filter((argument) => !isSpread(argument)),
    item,
    "The item",
  );
}

/** `Car(value)`, which is also how a `new` that was left out reads. */
function checkCast(out: Checked, callee: Expression, at: Span, type: Instance, args: readonly Expression[]): void {
  const { name, node, core } = type.class;
  const canMake = node.kind === "class" || node.kind === "struct";
  const fixes = canMake ? [{ title: "Add 'new'", edits: [insertion(callee.start, "new ")] }] : [];
  const advice = canMake ? ` To make an instance, write 'new ${name}'.` : "";
  const value = (args[0] && out.types.get(args[0])) ?? UNKNOWN;
  if (args.length !== 1) {
    out.report(at, "argument-count", { message: `A cast takes one value.${advice}`, fixes });
  } else if (canMake && (!core || core === "Vector") && classOf(value)?.core && !mayOverlap(value, type)) {
    const message = `${showType(value)} is never ${name}, so this cast gives null.${advice}`;
    out.report(at, "type-mismatch", { message, fixes }, "warning");
  }
}

/** What `super(...)` calls: in a constructor the base's constructor, in a method the base's method of that name. */
export function superTarget({ owner, isConstructor, name }: MemberSymbol): MemberSymbol | undefined {
  return isConstructor ? owner.base?.ownConstructor : owner.base?.findMember(name);
}

function checkSuperCall(cx: Context, callee: Expression, args: readonly Expression[]): Type {
  const { out, member } = cx;
  const target = checkQualifier(cx, callee).kind === "unknown" ? undefined : superTarget(member);
  if (target?.kind === "method" || target?.isConstructor) {
    out.bindings.set({ start: callee.start, end: callee.end, text: "super" }, target);
    return checkArguments(cx, callee, target.name, target.signature, args);
  }
  if (member.owner.incomplete) {
    checkEach(cx, args);
  } else if (member.isConstructor) {
    checkArguments(cx, callee, member.owner.base?.name ?? "super", undefined, args);
  } else {
    checkEach(cx, args);
    out.report(
      callee,
      "unknown-member",
      `'super(...)' calls the base class's method '${member.name}', but there is none.`,
    );
  }
  return UNKNOWN;
}

/** With no signature, the callee takes no arguments. Gives the call's type. */
function checkArguments(
  cx: Context,
  at: Span,
  name: string,
  signature: Signature | undefined,
  args: readonly Expression[],
): Type {
  if (signature?.isUnfinished) {
    checkEach(cx, args);
    return UNKNOWN;
  }
  const { parameters = [], least = 0, most = 0 } = signature ?? {};
  const countFits = least <= args.length && args.length <= most;
  args.forEach((argument, index) => {
    const type = checkExpression(cx, argument);
    const parameter = parameters[index];
    // With an argument left out, the rest are out of step, and one message is enough.
    if (parameter && parameter.node.kind !== "rest" && countFits)
      cx.out.expect(argument, type, parameter.type, `The argument '${parameter.node.name.text}'`);
  });
  if (!countFits) {
    const bound = least === most ? "" : args.length < least ? "at least " : "at most ";
    const wanted = counted(args.length < least ? least : most, "argument");
    cx.out.report(args[most] ?? at, "argument-count", `'${name}' takes ${bound}${wanted}, but got ${args.length}.`);
  }
  return signature?.result ?? UNKNOWN;
}

export function checkNew(cx: Context, { type: reference, args, contents }: New): Type {
  const { out } = cx;
  const type = checkAnnotation(out, reference);
  const made = classOf(type);
  const items = args?.items ?? [];
  if (contents) {
    const literal = checkExpression(cx, contents);
    if (made && made.core !== classOf(literal)?.core) {
      out.report(contents, "type-mismatch", `This literal makes a ${classOf(literal)?.name ?? ""}, not ${made.name}.`);
    } else {
      out.expectContents(contents, type, "The literal");
    }
  } else if (made && isConstructible(out, reference, made)) {
    const name = reference.path.at(-1);
    if (name) out.roles.set(name, "call");
    if (name && made.ownConstructor?.deprecated) out.use({ ...name }, made.ownConstructor);
    checkArguments(cx, reference, made.name, made.ownConstructor?.signature, items);
  } else {
    checkEach(cx, items);
  }
  return type;
}

function isConstructible(out: Checked, at: Span, { node, name }: ClassSymbol): boolean {
  if (node.kind !== "interface" && node.kind !== "enum") return true;
  out.report(at, "not-constructible", `${name} is an ${node.kind}, so 'new' cannot make one.`);
  return false;
}

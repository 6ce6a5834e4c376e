import { counted, nearest } from "../../../base/spelling.ts";
import type { Arguments, Expression, Name } from "../ast.ts";
import {
  type Class,
  type ClassMember,
  fullName,
  type MemberKind,
  type MemberOf,
  type Routine,
} from "../bind/module.ts";
import { MOST_ADVISED } from "../bind/names.ts";
import type { Scope } from "../bind/scope.ts";
import { showKinds } from "../infer/describe.ts";
import { INSTANCE, isCertain, type Type } from "../infer/types.ts";
import type { World } from "../infer/world.ts";
import { BUILTINS } from "../words.ts";
import { type Advice, advised } from "./advice.ts";
import { type Context, kindsAt, report, typeOf } from "./context.ts";

/** An instance may be of any descendant of the class that was seen. */
export function possibleMembers<Kind extends MemberKind>(
  world: World,
  receiver: Type,
  kind: Kind,
  name: string,
): readonly MemberOf<Kind>[] {
  const { scope } = world;
  if (!isCertain(receiver)) return scope.membersNamed(kind, name);
  return world
    .classesOf(receiver)
    .flatMap(
      (owner) =>
        [scope.member(owner, kind, name) ?? [], scope.membersBelow(owner, kind, name)].flat() as MemberOf<Kind>[],
    );
}

/** A method's call if there are arguments, else a property. */
export function checkMember(cx: Context, object: Expression, name: Name, args: Arguments | undefined): void {
  const { world } = cx;
  const kind = args ? "method" : "property";
  const receiver = typeOf(cx, object);
  const takesAll = (member: ClassMember): boolean =>
    member.kind === "property" || member.parameters.length >= (args?.items.length ?? 0);
  if (name.text === "") return;
  if ((kindsAt(cx, object) & INSTANCE) === 0) {
    const suggestion = builtinNamed(name.text) ?? nearest(name.text, BUILTINS.keys());
    const message = `This is ${showKinds(world, receiver)}, which has no ${kind} '${name.text}'.`;
    return report(cx, name, "unknown-member", advised(message, { suggestion }));
  }
  if (world.reach(receiver, kind, name.text).members.some(takesAll)) return;

  const classes = isCertain(receiver) ? world.classesOf(receiver) : undefined;
  if (classes?.some((owner) => world.scope.isIncomplete(owner))) return;
  const members = possibleMembers(world, receiver, kind, name.text);
  if (members.length === 0) {
    const subject = classes ? `${capitalized(showKinds(world, receiver))} has no` : "No class has a";
    const advice = cx.diagnostics.length < MOST_ADVISED ? adviceFor(world.scope, classes, kind, name.text) : {};
    report(cx, name, "unknown-member", advised(`${subject} ${kind} '${name.text}'.`, advice));
  } else if (args && !members.some(takesAll)) {
    const methods = members.filter((member) => member.kind === "method");
    const [widest] = methods.sort((a, b) => b.parameters.length - a.parameters.length || (a.id < b.id ? -1 : 1));
    if (widest) checkExtraArguments(cx, widest, args);
  }
}

export function checkExtraArguments(cx: Context, routine: Routine, { items }: Arguments): void {
  const { length } = routine.parameters;
  const [first, last] = [items[length], items.at(-1)];
  if (!first || !last) return;
  const message = `'${fullName(routine)}' takes ${counted(length, "argument")}, not ${items.length}.`;
  report(cx, { start: first.start, end: last.end }, "argument-count", message);
}

function builtinNamed(name: string): string | undefined {
  return BUILTINS.get(`__${name}`)?.receiver ? `__${name}` : undefined;
}

function adviceFor(scope: Scope, classes: readonly Class[] | undefined, kind: MemberKind, name: string): Advice {
  const has = (wanted: MemberKind, word: string): boolean =>
    classes?.some((owner) => scope.member(owner, wanted, word)) ?? scope.membersNamed(wanted, word).length > 0;
  if (has(kind === "method" ? "property" : "method", name))
    return {
      sentence:
        kind === "method" ? "It is a property, which cannot be called." : "It is a method, which must be called.",
    };
  const suggestion = nearest(
    name,
    scope
      .near(kind, name)
      .filter((word) => has(kind, word))
      .sort(),
  );
  if (suggestion !== undefined) return { suggestion };
  const [only, other] = scope.membersNamed(kind, name);
  if (only && !other) return { sentence: `Only '${only.owner.name}' has one.` };
  return classes ? {} : { suggestion: builtinNamed(name) };
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What may follow a dot. */
import { getOrCreate } from "../../../base/collections.ts";
import { type Expression, ungrouped } from "../ast.ts";
import type { Class, ClassMember, MemberKind } from "../bind/module.ts";
import { isCertain, KIND_NAMED, kindsOf } from "../infer/types.ts";
import { walk } from "../walk.ts";
import { BUILTINS } from "../words.ts";
import type { Binding, TypedBody } from "./bindings.ts";
import type { FileView } from "./view.ts";

const KINDS = ["property", "method"] as const;

/** `typed` is the access that is being written, which says nothing about its receiver yet. */
export function membersAfter(file: FileView, body: TypedBody, object: Expression, typed: Expression): Binding[] {
  const type = body.types.of(object);
  const kinds = kindsOf(type);
  const builtins = (wanted: number): Binding[] =>
    [...BUILTINS.values()]
      .filter(({ receiver }) => receiver && KIND_NAMED[receiver] & wanted)
      .map((builtin) => ({ kind: "builtin", builtin }));
  const seen = file.solver.world.classesOf(type).sort((a, b) => (a.id < b.id ? -1 : 1));
  const likely = isCertain(type) ? [] : classesByUse(file, body, object, typed);
  // The other uses may show that the receiver is more than what was seen to reach it.
  const classes = seen.some((owner) => likely.includes(owner)) ? seen : [...seen, ...likely];
  return kinds !== 0 || classes.length > 0
    ? [...membersOf(file, classes), ...builtins(kinds)]
    : [...builtins(KIND_NAMED.Array | KIND_NAMED.Color), ...membersOf(file, file.scope.all("class"))];
}

/** For one class the nearest come first, and for several those that most of them have. */
function membersOf({ scope }: FileView, classes: readonly Class[]): Binding[] {
  const groups = KINDS.flatMap((kind) => {
    const byName = new Map<string, ClassMember[]>();
    for (const owner of new Set(classes.flatMap((start) => scope.lineage(start))))
      for (const [name, member] of owner.members[kind]) getOrCreate(byName, name, () => []).push(member);
    return [...byName.values()];
  });
  const [only] = classes.length === 1 ? classes : [];
  const rank = (members: readonly ClassMember[]): number =>
    only && members[0] ? scope.depthOf(only) - scope.depthOf(members[0].owner) : -members.length;
  return groups.sort((a, b) => rank(a) - rank(b)).flatMap(([entity]) => (entity ? { kind: "entity", entity } : []));
}

/** For a receiver whose type is not certain: the classes that have every member that the body uses on it elsewhere. */
function classesByUse({ scope, node }: FileView, body: TypedBody, object: Expression, typed: Expression): Class[] {
  const subject = node.source.slice(ungrouped(object));
  const used: [MemberKind, string][] = [];
  walk(body.node.body, (inner) => {
    if ((inner.kind !== "member" && inner.kind !== "methodCall") || inner === typed) return;
    if (node.source.slice(ungrouped(inner.object)) === subject)
      used.push([inner.kind === "member" ? "property" : "method", inner.name.text]);
  });
  if (used.length === 0) return [];
  return scope.all("class").filter((owner) => used.every(([kind, name]) => scope.member(owner, kind, name)));
}

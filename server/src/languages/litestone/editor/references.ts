/** Every occurrence of a name in a file, with what it stands for. */
import { getOrCreate } from "../../../model/memo.ts";
import { touches } from "../../../model/source.ts";
import { entryAt, type Reference } from "../../../model/symbol.ts";
import { type Expression, isSubroutine, keyOf, type Name, type Subroutine } from "../ast.ts";
import { type Local, localsOf } from "../bind/locals.ts";
import { type Class, type ClassMember, type Entity, isRoutine, type MemberKind, type Routine } from "../bind/module.ts";
import { nameOfUse, resolve } from "../bind/names.ts";
import type { FileView } from "../check/context.ts";
import { possibleMembers } from "../check/members.ts";
import type { BodyTypes } from "../infer/solver.ts";
import { isCertain, NOTHING, type Type, UNKNOWN } from "../infer/types.ts";
import { type Code, walk } from "../walk.ts";
import type { Builtin } from "../words.ts";
import { symbolOf } from "./symbols.ts";

export type Binding =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly routine: Routine }
  | { readonly kind: "this"; readonly owner: Class }
  | { readonly kind: "entity"; readonly entity: Entity }
  /** `members` are the likeliest first. Unless `isSure`, the receiver may be of a class that was not seen. */
  | { readonly kind: "members"; readonly members: readonly ClassMember[]; readonly isSure: boolean }
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "host"; readonly namespace: string; readonly name: string; readonly isFunction: boolean };

export type Occurrence = [Name, Binding];

/** A subroutine with its types. */
export interface TypedBody {
  readonly routine: Routine;
  readonly node: Subroutine;
  readonly types: BodyTypes;
}

const occurrences = new WeakMap<FileView, readonly Occurrence[]>();

/** In source order. They are listed on first use, since a check of a whole project needs none. */
export function occurrencesIn(file: FileView): readonly Occurrence[] {
  return getOrCreate(occurrences, file, () =>
    file.module.entities.flatMap((entity) => occurrencesOf(file, entity)).sort(([a], [b]) => a.start - b.start),
  );
}

export function referenceAt(file: FileView, offset: number): Reference | undefined {
  const found = entryAt(occurrencesIn(file), offset);
  return found && { span: found[0], symbol: symbolOf(file, found[1]) };
}

export function bodyAt(file: FileView, offset: number): TypedBody | undefined {
  const index = file.node.declarations.findLastIndex((node) => isSubroutine(node) && touches(node, offset));
  const entity = file.module.entities[index];
  return entity && typedBody(file, entity);
}

function typedBody(file: FileView, routine: Entity): TypedBody | undefined {
  const node = file.node.declarations[routine.index];
  if (!node || !isSubroutine(node) || !isRoutine(routine)) return undefined;
  return { routine, node, types: file.solver.typesIn(routine) };
}

export function localBinding({ routine, types }: TypedBody, local: Local): Binding {
  return { kind: "local", local, type: types.locals[local.index] ?? NOTHING, routine };
}

function occurrencesOf(file: FileView, entity: Entity): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (name: Name | undefined, binding: Binding | undefined): void => {
    if (name?.text && binding) found.push([name, binding]);
  };
  const addEntity = (name: Name | undefined, target: Entity | undefined): void =>
    add(name, target && { kind: "entity", entity: target });
  const node = file.node.declarations[entity.index];
  addEntity(node?.name, entity);
  if (node?.kind === "class") addEntity(node.parent, file.scope.find("class", node.parent?.text ?? ""));

  const body = typedBody(file, entity);
  if (!body) return found;
  const { of, free } = localsOf(body.node);
  for (const [name, local] of of) add(name, localBinding(body, local));
  for (const use of free) addEntity(nameOfUse(use), resolve(file.scope, use));
  walk(body.node.body, (inner) => {
    if (inner.kind === "host" || inner.kind === "hostLookup")
      add(inner.namespace, { kind: "namespace", name: inner.namespace.text });
    const [name, binding] = accessedBy(file, body, inner) ?? [];
    add(name, binding);
  });
  return found;
}

/** The member, builtin or host name that a node itself uses. */
export function accessedBy(file: FileView, body: TypedBody, node: Code): [Name, Binding | undefined] | undefined {
  const member = (object: Expression, kind: MemberKind, name: string): Binding | undefined =>
    memberBinding(file, body.types.expressions.get(object) ?? UNKNOWN, kind, name);
  switch (node.kind) {
    case "this": {
      const { owner } = body.routine;
      return [{ start: node.start, end: node.end, text: "this" }, owner && { kind: "this", owner }];
    }
    case "member":
    case "methodCall":
      return [node.name, member(node.object, node.kind === "member" ? "property" : "method", node.name.text)];
    case "lookup": {
      const [key, kind] = [keyOf(node), node.args ? "method" : "property"] as const;
      return key && [key, member(node.object, kind, file.scope.spelling(kind, key.text))];
    }
    case "builtin":
      return [node.name, { kind: "builtin", builtin: node.builtin }];
    case "host":
    case "hostLookup": {
      const name = node.kind === "host" ? node.name : keyOf(node);
      const isFunction = node.args !== undefined;
      return name && [name, { kind: "host", namespace: node.namespace.text, name: name.text, isFunction }];
    }
    default:
      return undefined;
  }
}

/** The members that the seen classes have, else those of their descendants, else any of that name. */
function memberBinding(
  { scope, solver }: FileView,
  receiver: Type,
  kind: MemberKind,
  name: string,
): Binding | undefined {
  const classes = solver.world.classesOf(receiver);
  const choices: (() => readonly ClassMember[])[] = [
    () => classes.flatMap((owner) => scope.member(owner, kind, name) ?? []),
    () => classes.flatMap((owner) => scope.membersBelow(owner, kind, name)),
    () => possibleMembers(solver.world, receiver, kind, name),
  ];
  const depth = (member: ClassMember): number => scope.lineage(member.owner).length;
  for (const choice of choices) {
    const members = [...new Set(choice())].sort((a, b) => depth(a) - depth(b) || (a.id < b.id ? -1 : 1));
    if (members.length > 0) return { kind: "members", members, isSure: isCertain(receiver) };
  }
  return undefined;
}

/** What a name stands for, once types are known. */
import { getOrCreate } from "../../../base/collections.ts";
import { touches } from "../../../base/source.ts";
import { type Expression, isScript, isSubroutine, keyOf, type Name, type Subroutine } from "../ast.ts";
import type { Local } from "../bind/locals.ts";
import { type Class, type ClassMember, type Entity, isRoutine, type MemberKind, type Routine } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import { possibleMembers } from "../check/members.ts";
import { type BodyTypes, isCertain, KIND_NAMED, NOTHING, plain, type Type, union } from "../infer/types.ts";
import type { Reach } from "../infer/world.ts";
import type { Code } from "../walk.ts";
import type { Builtin } from "../words.ts";
import { isOneRenameGroup } from "./related-declarations.ts";
import type { FileView } from "./view.ts";

export interface Members {
  readonly kind: "members";
  /** The likeliest first. */
  readonly members: readonly ClassMember[];
  /** Those of descendants, which the same use may reach. */
  readonly others: readonly ClassMember[];
  /** The receiver is not certain, and unrelated classes have this name. */
  readonly isGuess: boolean;
  /** For a guess, what the use reaches in the program as it stands, if that can be told. It takes a second analysis. */
  readonly settled?: () => Members | undefined;
}

export type Binding =
  | { readonly kind: "local"; readonly local: Local; readonly type: Type; readonly routine: Routine }
  | { readonly kind: "this"; readonly owner: Class }
  | { readonly kind: "entity"; readonly entity: Entity }
  | Members
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "host"; readonly namespace: string; readonly name: string; readonly isFunction: boolean };

/** A subroutine with its types. */
export interface TypedBody {
  readonly routine: Routine;
  readonly node: Subroutine;
  readonly types: BodyTypes;
}

export function bodyAt(file: FileView, offset: number): TypedBody | undefined {
  const { declarations } = file.node;
  // A script spans the other declarations, but has none of their insides.
  const isInOther = (): boolean =>
    declarations.some((node) => !isScript(node) && node.start < offset && offset < node.end);
  const index = declarations.findLastIndex(
    (node) => isSubroutine(node) && touches(node, offset) && !(isScript(node) && isInOther()),
  );
  const entity = file.module.entities[index];
  return entity && typedBody(file, entity);
}

export function typedBody(file: FileView, routine: Entity): TypedBody | undefined {
  const node = file.node.declarations[routine.index];
  if (!node || !isSubroutine(node) || !isRoutine(routine)) return undefined;
  return { routine, node, types: file.solver.typesIn(routine) };
}

export function localBinding({ routine, types }: TypedBody, local: Local): Binding {
  return { kind: "local", local, type: types.locals[local.index] ?? NOTHING, routine };
}

/** For what is called, the type of its result. */
export function typeOfBinding(file: FileView, binding: Binding): Type {
  const { world } = file.solver;
  switch (binding.kind) {
    case "local":
      return binding.type;
    case "this":
      return world.instanceOf(binding.owner, false);
    case "members":
      return binding.members.reduce(
        (sum, entity) => union(sum, typeOfBinding(file, { kind: "entity", entity })),
        NOTHING,
      );
    case "builtin":
      return plain(KIND_NAMED[binding.builtin.result]);
    case "namespace":
      return NOTHING;
    case "host":
      return binding.isFunction ? NOTHING : world.gameVariable(binding.namespace, binding.name).type;
    case "entity": {
      const { entity } = binding;
      if (entity.kind === "class") return world.instanceOf(entity, true);
      if (entity.kind === "global") return world.global(entity.name).type;
      if (entity.kind === "property") return union(world.property(entity).type, world.strayProperties.type);
      return world.bodyOf(entity)?.result.type ?? NOTHING;
    }
  }
}

/** Many uses may reach the same many members. */
const memberBindings = new WeakMap<Reach, Members | undefined>();

/** The member, builtin or host name that a node itself uses. */
export function accessedBy(file: FileView, body: TypedBody, node: Code): [Name, Binding | undefined] | undefined {
  const member = (object: Expression, kind: MemberKind, name: string): Binding | undefined => {
    const reach = file.solver.world.reach(body.types.of(object), kind, name);
    const found = getOrCreate(memberBindings, reach, () => memberBinding(file, reach));
    return found?.isGuess ? { ...found, settled: () => reachedNow(file, body, object, kind, name) } : found;
  };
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

/** The subroutines that a call may reach, the likeliest first. */
export function calleesOf(file: FileView, body: TypedBody, node: Code): Routine[] {
  const { scope } = file;
  if (node.kind === "call") return [scope.find("function", node.name.text) ?? []].flat();
  if (node.kind === "new") {
    const made = scope.find("class", node.name.text);
    return [(made && scope.member(made, "method", made.name)) ?? []].flat();
  }
  const [, binding] = accessedBy(file, body, node) ?? [];
  return binding?.kind === "members" ? binding.members.filter((member) => member.kind === "method") : [];
}

/** The members that the seen classes have, else those of their descendants, else any of that name. */
function memberBinding({ scope, solver }: FileView, { receiver, kind, name }: Reach): Members | undefined {
  const classes = solver.world.classesOf(receiver);
  const possible = possibleMembers(solver.world, receiver, kind, name);
  const own = classes.flatMap((owner) => scope.member(owner, kind, name) ?? []);
  const seen = own.length > 0 ? own : classes.flatMap((owner) => scope.membersBelow(owner, kind, name));
  const members = shallowestFirst(scope, seen.length > 0 ? seen : possible);
  const isGuess = !isCertain(receiver) && !isOneRenameGroup(scope, possible);
  return members.length > 0 ? { kind: "members", members, others: isGuess ? [] : possible, isGuess } : undefined;
}

/** A file that several programs share may be given something else by each. */
function reachedNow(
  file: FileView,
  { routine }: TypedBody,
  object: Expression,
  kind: MemberKind,
  name: string,
): Members | undefined {
  const [program = "", other] = file.project.layout.programsOf(routine.path);
  const solver = other === undefined ? file.project.closedTypes(program)?.solver : undefined;
  const reach = solver?.world.reach(solver.typesIn(routine).of(object), kind, name);
  if (!reach?.members.length) return undefined;
  return getOrCreate(memberBindings, reach, (): Members => ({
    kind: "members",
    members: shallowestFirst(file.scope, reach.members),
    others: [],
    isGuess: false,
  }));
}

function shallowestFirst(scope: Scope, members: readonly ClassMember[]): ClassMember[] {
  return [...new Set(members)].sort(
    (a, b) => scope.depthOf(a.owner) - scope.depthOf(b.owner) || (a.id < b.id ? -1 : 1),
  );
}

/** What else must change, or cannot, when a declaration is renamed. */
import path from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import { reachedByName } from "../bind/computed-names.ts";
import { type ClassMember, type Entity, isMember, type Module } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { FileView } from "./view.ts";

/** The functions that the game calls. */
const GAME_ENTRY_POINTS: ReadonlySet<string> = new Set(["setup", "process", "input", "onevent"]);

/** A class's parent, or the method that a method overrides. */
export function baseOf(scope: Scope, entity: Entity): Entity | undefined {
  if (entity.kind === "class") return scope.parentOf(entity);
  const parent = entity.kind === "method" ? scope.parentOf(entity.owner) : undefined;
  return parent && scope.member(parent, "method", entity.name);
}

/** Whether they all override one declaration, or are it. */
export function isOneRenameGroup(scope: Scope, members: readonly ClassMember[]): boolean {
  const rootOf = ({ owner, kind, name }: ClassMember): unknown =>
    scope.lineage(owner).findLast((above) => above.members[kind].has(name));
  const root = members[0] && rootOf(members[0]);
  return members.every((member) => rootOf(member) === root);
}

const namesakes = new WeakMap<Module, Map<string, Entity[]>>();

/** The members of its class that have its kind and name. */
function namesakesOf(module: Module, member: ClassMember): readonly Entity[] {
  const keyOf = ({ owner, kind, name }: ClassMember): string => `${owner.index} ${kind} ${name}`;
  const all = getOrCreate(namesakes, module, () => {
    const found = new Map<string, Entity[]>();
    for (const other of module.entities.filter(isMember)) getOrCreate(found, keyOf(other), () => []).push(other);
    return found;
  });
  return all.get(keyOf(member)) ?? [];
}

export function relatedDeclarationsOf(file: FileView, entity: Entity): Entity[] {
  const { project, scope, module } = file;
  const { kind, name } = entity;
  // What a shared file uses may be declared in each of the programs that share it.
  const siblings = project.layout
    .programsOf(module.path)
    .flatMap((program, _, all) => (all.length > 1 ? project.layout.filesOf(program).slice(0, 1) : []))
    .flatMap((entryPoint) => project.module(entryPoint).entities)
    .filter((other) => other.kind === kind && other.name === name && entity.path !== module.path);
  if (!isMember(entity)) {
    const constructor = entity.kind === "class" ? scope.member(entity, "method", name) : undefined;
    const repeats = kind === "global" ? scope.declarations(kind, name) : [];
    return [...siblings, ...repeats, ...(constructor ? [constructor] : [])];
  }
  const made = scope.find("class", name);
  const repeats = namesakesOf(project.module(entity.path), entity);
  return [...siblings, ...repeats, ...(made && scope.member(made, "method", name) === entity ? [made] : [])];
}

export function renameBlockerOf({ scope }: FileView, { kind, name }: Entity): string | undefined {
  if (kind !== "function") return undefined;
  if (name === "main") return "it is the program's entry point";
  const isGame = !scope.find("function", "main") && scope.find("function", "setup");
  return isGame && GAME_ENTRY_POINTS.has(name) ? "the game calls it by this name" : undefined;
}

export function renameRiskOf({ project, scope, module }: FileView, entity: Entity): string | undefined {
  if (entity.kind === "class" || entity.kind === "global") return undefined;
  if (entity.kind === "function" && GAME_ENTRY_POINTS.has(entity.name) && !scope.find("function", "main"))
    return "the game may call it by this name";
  if (entity.kind === "method" && entity.name !== entity.owner.name && scope.isIncomplete(entity.owner))
    return `an ancestor of '${entity.owner.name}' is unknown, and may call it`;
  const files = new Set(project.layout.programsOf(module.path).flatMap((program) => project.layout.filesOf(program)));
  const possible = reachedByName([...files].map(project.computedNames), entity);
  if (!possible) return undefined;
  const { source } = possible.file;
  const place = `${path.basename(source.path)}:${source.positionAt(possible.offset).line + 1}`;
  return entity.kind === "function"
    ? `its name is passed to the game at ${place}`
    : `the '.$' at ${place} may look it up`;
}

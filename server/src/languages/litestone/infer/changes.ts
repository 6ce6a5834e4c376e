/** Which bodies a change to the declarations can reach. */
import { getOrCreate } from "../../../base/collections.ts";
import { type Entity, isMember, type TopLevel } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import type { Body } from "./cells.ts";
import { MOST_FOLLOWED, OPEN } from "./types.ts";
import { membersOfAtom, type Reach } from "./world.ts";

interface Changes {
  /** The names of globals, functions and classes that now mean something else. */
  readonly topLevel: Set<string>;
  /** The names of members that some receiver may now find elsewhere. */
  readonly members: Set<string>;
}

/** Gives a test for the bodies that may evaluate otherwise in one scope than in the other. */
export function affectedBy(before: Scope, after: Scope): (body: Body) => boolean {
  const changes: Changes = { topLevel: new Set(), members: new Set() };
  collect(before, after, changes);
  collect(after, before, changes);
  // It may find a name in a comment, which costs only time. `.$` can reach any member.
  const mention = new RegExp([...Array.from(changes.topLevel, (name) => `\\b${name}\\b`), "\\.\\$"].join("|"));
  const verdicts = new Map<Reach, boolean>();
  const isOutdated = (reach: Reach): boolean =>
    changes.members.has(reach.name) &&
    getOrCreate(verdicts, reach, () => answerIn(before, reach) !== answerIn(after, reach));
  return ({ text, reaches }) => text === undefined || mention.test(text) || reaches.some(isOutdated);
}

function collect(one: Scope, other: Scope, { topLevel, members }: Changes): void {
  const counterparts = new Map(other.modules.map((module) => [module.path, module]));
  for (const module of one.modules) {
    const counterpart = counterparts.get(module.path);
    const ids = counterpart === module ? undefined : new Set(counterpart?.entities.map(({ id }) => id));
    for (const entity of module.entities) {
      if (entity.name === "" && entity.kind !== "class") continue;
      if (isMember(entity)) {
        if (ids && !ids.has(entity.id)) members.add(entity.name);
        continue;
      }
      if (meaningIn(one, entity) !== meaningIn(other, entity)) topLevel.add(entity.name);
      if (entity.kind !== "class") continue;
      const twin = other.classWithId(entity.id);
      if (twin && one.parentOf(entity)?.id === other.parentOf(twin)?.id) continue;
      for (const { members: own } of [...one.lineage(entity), ...one.descendants(entity)])
        for (const name of [...own.property.keys(), ...own.method.keys()]) members.add(name);
    }
  }
}

/** For a class, that includes its constructor. */
function meaningIn(scope: Scope, { kind, name }: TopLevel): string | undefined {
  const found = scope.find(kind, name);
  return found?.kind === "class" ? found.id + (scope.member(found, "method", name)?.id ?? "") : found?.id;
}

/** It goes by each atom, since the body's earlier evaluations saw only some of them. */
function answerIn(scope: Scope, { receiver, kind, name }: Reach): string {
  const idsOf = (entities: readonly (Entity | undefined)[]): string => entities.map((entity) => entity?.id).join();
  const named = scope.membersNamed(kind, name);
  const usesAll = (receiver.flags & OPEN) !== 0 && (kind === "property" || named.length === 1);
  return [
    usesAll ? idsOf(named) : named.length > 0,
    named.length > MOST_FOLLOWED,
    ...receiver.atoms.map((atom) => idsOf(membersOfAtom(scope, atom, kind, name))),
  ].join("\n");
}

/** Which bodies a change to the declarations can reach. */
import { isMember } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";

/** The names, in lower case, that may resolve otherwise in one scope than in the other. */
export function changedNames(before: Scope, after: Scope): Set<string> {
  const names = new Set<string>();
  for (const [one, other] of [
    [before, after],
    [after, before],
  ] as const) {
    const counterparts = new Map(other.modules.map((module) => [module.path, module]));
    for (const module of one.modules) {
      const counterpart = counterparts.get(module.path);
      const ids = counterpart === module ? undefined : new Set(counterpart?.entities.map(({ id }) => id));
      for (const entity of module.entities) {
        const isGone = ids !== undefined && !ids.has(entity.id);
        // Of two declarations of one name, the order of the files decides.
        if (
          isGone ||
          (!isMember(entity) && one.find(entity.kind, entity.name)?.id !== other.find(entity.kind, entity.name)?.id)
        )
          names.add(entity.name.toLowerCase());
        if (entity.kind !== "class") continue;
        const twin = other.classWithId(entity.id);
        if (twin && one.parentOf(entity)?.id === other.parentOf(twin)?.id) continue;
        for (const { name, members } of [...one.lineage(entity), ...one.descendants(entity)])
          for (const word of [name, ...members.property.keys(), ...members.method.keys()])
            names.add(word.toLowerCase());
      }
    }
  }
  names.delete("");
  return names;
}

/** Tests a body's text. It may find a name in a comment, which costs only time. `.$` can reach any name. */
export function mentionOf(names: ReadonlySet<string>): RegExp {
  return new RegExp(`\\b(?:${[...names].join("|")})\\b|\\.\\$`, "i");
}

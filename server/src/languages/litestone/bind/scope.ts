/** All that one program declares, and its class tree. */
import { getOrCreate } from "../../../base/collections.ts";
import {
  type Class,
  type ClassMember,
  isMember,
  type MemberKind,
  type MemberOf,
  type Module,
  ownMembers,
  type TopLevel,
} from "./module.ts";

type TopLevelOf<Kind extends TopLevel["kind"]> = Extract<TopLevel, { kind: Kind }>;

export class Scope {
  readonly #topLevel: Record<TopLevel["kind"], Map<string, TopLevel[]>> = {
    class: new Map(),
    function: new Map(),
    global: new Map(),
  };
  readonly #members: Record<MemberKind, Map<string, ClassMember[]>> = { property: new Map(), method: new Map() };
  readonly #classes = new Map<string, Class>();
  readonly #parents = new Map<Class, Class>();
  readonly #children = new Map<Class, Class[]>();
  readonly #lineages = new Map<Class, Class[]>();
  /** The classes that are their own ancestors. None of them gets a parent. */
  readonly cyclic = new Set<Class>();

  /** Of two declarations of one name, that in the earlier module counts. `libraries` are the paths of the last ones. */
  constructor(
    readonly modules: readonly Module[],
    readonly libraries: ReadonlySet<string> = new Set(),
  ) {
    for (const { entities } of modules) {
      for (const entity of entities) {
        if (entity.kind === "class") this.#classes.set(entity.id, entity);
        if (entity.name === "") continue;
        if (!isMember(entity)) getOrCreate(this.#topLevel[entity.kind], entity.name, () => []).push(entity);
        else if (entity.owner.members[entity.kind].get(entity.name) === entity)
          getOrCreate(this.#members[entity.kind], entity.name, () => []).push(entity);
      }
    }
    this.#linkClasses();
  }

  find<Kind extends TopLevel["kind"]>(kind: Kind, name: string): TopLevelOf<Kind> | undefined {
    return this.declarations(kind, name)[0];
  }

  declarations<Kind extends TopLevel["kind"]>(kind: Kind, name: string): readonly TopLevelOf<Kind>[] {
    return (this.#topLevel[kind].get(name) ?? []) as TopLevelOf<Kind>[];
  }

  /** One for each name. */
  all<Kind extends TopLevel["kind"]>(kind: Kind): TopLevelOf<Kind>[] {
    return [...this.#topLevel[kind].values()].map(([first]) => first as TopLevelOf<Kind>);
  }

  classWithId(id: string): Class | undefined {
    return this.#classes.get(id);
  }

  parentOf(child: Class): Class | undefined {
    return this.#parents.get(child);
  }

  childrenOf(parent: Class): readonly Class[] {
    return this.#children.get(parent) ?? [];
  }

  /** The class and its ancestors, nearest first. */
  lineage(start: Class): readonly Class[] {
    return getOrCreate(this.#lineages, start, () => {
      const found: Class[] = [];
      for (let next: Class | undefined = start; next; next = this.parentOf(next)) found.push(next);
      return found;
    });
  }

  descendants(start: Class): Class[] {
    const found = [...this.childrenOf(start)];
    for (const next of found) for (const inner of this.childrenOf(next)) found.push(inner);
    return found;
  }

  /** Whether an ancestor is missing, so that the class may have any member. */
  isIncomplete(start: Class): boolean {
    return this.lineage(start).at(-1)?.parentName !== undefined;
  }

  /** Its own, or inherited. */
  member<Kind extends MemberKind>(start: Class, kind: Kind, name: string): MemberOf<Kind> | undefined {
    for (const owner of this.lineage(start)) {
      const found = ownMembers(owner, kind).get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Those of that name in the descendants. */
  membersBelow<Kind extends MemberKind>(start: Class, kind: Kind, name: string): MemberOf<Kind>[] {
    if (!this.#children.has(start)) return [];
    return this.membersNamed(kind, name).filter(({ owner }) => owner !== start && this.lineage(owner).includes(start));
  }

  /** Its own, then those that it inherits and does not override. */
  membersOf<Kind extends MemberKind>(start: Class, kind: Kind): MemberOf<Kind>[] {
    const found = new Map<string, MemberOf<Kind>>();
    for (const owner of this.lineage(start))
      for (const [name, member] of ownMembers(owner, kind)) if (!found.has(name)) found.set(name, member);
    return [...found.values()];
  }

  /** In any class. */
  membersNamed<Kind extends MemberKind>(kind: Kind, name: string): readonly MemberOf<Kind>[] {
    return (this.#members[kind].get(name) ?? []) as MemberOf<Kind>[];
  }

  memberNames(kind: MemberKind): Iterable<string> {
    return this.#members[kind].keys();
  }

  /** The name that `.$` finds for a key: itself if a class has it, else one that differs in case only. */
  spelling(kind: MemberKind, key: string): string {
    if (this.#members[kind].has(key)) return key;
    return [...this.memberNames(kind)].find((name) => name.toLowerCase() === key.toLowerCase()) ?? key;
  }

  #linkClasses(): void {
    const named = ({ parentName }: Class): Class | undefined =>
      parentName === undefined ? undefined : this.find("class", parentName);
    const visited = new Set<Class>();
    for (const start of this.#classes.values()) {
      const trail: Class[] = [];
      let next: Class | undefined = start;
      for (; next && !visited.has(next); next = named(next)) {
        visited.add(next);
        trail.push(next);
      }
      if (next && trail.includes(next)) for (const inner of trail.slice(trail.indexOf(next))) this.cyclic.add(inner);
    }
    for (const child of this.#classes.values()) {
      const parent = this.cyclic.has(child) ? undefined : named(child);
      if (!parent) continue;
      this.#parents.set(child, parent);
      getOrCreate(this.#children, parent, () => []).push(child);
    }
  }
}

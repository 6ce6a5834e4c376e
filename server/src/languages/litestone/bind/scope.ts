/** All that one program declares, and its class tree. */
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import { Dictionary } from "../../../base/spelling.ts";
import {
  type Class,
  type ClassMember,
  type Entity,
  isMember,
  type MemberKind,
  type MemberOf,
  type Module,
  ownMembers,
  type TopLevel,
} from "./module.ts";

type TopLevelOf<Kind extends TopLevel["kind"]> = Extract<TopLevel, { kind: Kind }>;

/** Each class holds all that it inherits, so the work grows with the square of this. */
export const MOST_ANCESTORS = 1000;

/** Classes are numbered depth first, so those from `first` to `last` are a class and its descendants. */
interface Place {
  readonly first: number;
  last: number;
  readonly depth: number;
  readonly root: Class;
}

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
  readonly #places = new Map<Class, Place>();
  readonly #orders = new Map<readonly ClassMember[], readonly ClassMember[]>();
  readonly #lowered = new Map<MemberKind, Map<string, string>>();
  readonly #dictionaries = new Map<Entity["kind"], Dictionary>();
  /** The classes that are their own ancestors. None of them gets a parent. */
  readonly cyclic = new Set<Class>();
  /** Nor do those with too many ancestors. */
  readonly tooDeep = new Set<Class>();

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
    this.#placeClasses();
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
    const found: Class[] = [];
    for (let next: Class | undefined = start; next; next = this.parentOf(next)) found.push(next);
    return found;
  }

  /** How many ancestors it has. */
  depthOf(start: Class): number {
    return this.#placeOf(start).depth;
  }

  /** Whether it is that class or descends from it. */
  isWithin(inner: Class, outer: Class): boolean {
    const [{ first }, around] = [this.#placeOf(inner), this.#placeOf(outer)];
    return around.first <= first && first <= around.last;
  }

  descendants(start: Class): Class[] {
    const found = [...this.childrenOf(start)];
    for (const next of found) for (const inner of this.childrenOf(next)) found.push(inner);
    return found;
  }

  /** Whether an ancestor is missing, so that the class may have any member. */
  isIncomplete(start: Class): boolean {
    return this.#placeOf(start).root.parentName !== undefined;
  }

  /** Its own, or inherited. */
  member<Kind extends MemberKind>(start: Class, kind: Kind, name: string): MemberOf<Kind> | undefined {
    for (let owner: Class | undefined = start; owner; owner = this.parentOf(owner)) {
      const found = ownMembers(owner, kind).get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Those of that name in the descendants. */
  membersBelow<Kind extends MemberKind>(start: Class, kind: Kind, name: string): MemberOf<Kind>[] {
    const { first, last } = this.#placeOf(start);
    if (first === last) return [];
    const ordered = this.#ordered(kind, name);
    return ordered.slice(this.#countUpTo(ordered, first), this.#countUpTo(ordered, last));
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

  /** The name that `.$` finds for a key: itself if a class has it, else one that differs in case only. */
  spelling(kind: MemberKind, key: string): string {
    if (this.#members[kind].has(key)) return key;
    const index = (): Map<string, string> =>
      new Map([...this.#members[kind].keys()].reverse().map((name) => [name.toLowerCase(), name]));
    return getOrCreate(this.#lowered, kind, index).get(key.toLowerCase()) ?? key;
  }

  /** The names that a word may be a misspelling of. */
  near(kind: Entity["kind"], word: string): string[] {
    const table = kind === "method" || kind === "property" ? this.#members[kind] : this.#topLevel[kind];
    return getOrCreate(this.#dictionaries, kind, () => new Dictionary(table.keys())).near(word);
  }

  #placeOf(start: Class): Place {
    return this.#places.get(start) ?? { first: -1, last: -1, depth: 0, root: start };
  }

  /** Those of that name, by the places of their classes. */
  #ordered<Kind extends MemberKind>(kind: Kind, name: string): readonly MemberOf<Kind>[] {
    const named = this.membersNamed(kind, name);
    const byPlace = (a: ClassMember, b: ClassMember): number =>
      this.#placeOf(a.owner).first - this.#placeOf(b.owner).first;
    return named.length < 2
      ? named
      : (getOrCreate(this.#orders, named, () => named.toSorted(byPlace)) as MemberOf<Kind>[]);
  }

  #countUpTo(ordered: readonly ClassMember[], place: number): number {
    return partitionPoint(ordered.length, (at) => this.#placeOf((ordered[at] as ClassMember).owner).first <= place);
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

  #placeClasses(): void {
    const roots = [...this.#classes.values()].filter((found) => !this.#parents.has(found));
    const place = (owner: Class, depth: number, root: Class): void => {
      const own = { first: this.#places.size, last: 0, depth, root };
      this.#places.set(owner, own);
      for (const child of this.childrenOf(owner)) {
        if (depth < MOST_ANCESTORS) {
          place(child, depth + 1, root);
          continue;
        }
        this.#parents.delete(child);
        this.#children.delete(owner);
        this.tooDeep.add(child);
        roots.push(child);
      }
      own.last = this.#places.size - 1;
    };
    for (const root of roots) place(root, 0, root);
  }
}

/** The cells and atoms of one program, by what they stand for. */
import { getOrCreate } from "../../../base/collections.ts";
import type { HostFunctions } from "../bind/host-functions.ts";
import type { Class, ClassMember, MemberKind, MemberOf, Property, Routine } from "../bind/module.ts";
import { Scope } from "../bind/scope.ts";
import { type Body, Cell } from "./cells.ts";
import { ANY_KIND, type Atom, MOST_FOLLOWED, OPEN, type Type, typeOf } from "./types.ts";

/** What a member access may reach. */
export interface Reach<Member extends ClassMember = ClassMember> {
  readonly receiver: Type;
  readonly kind: MemberKind;
  readonly name: string;
  readonly members: readonly Member[];
  /** The cells of the properties, or the bodies of the methods. */
  readonly cells: readonly Cell[];
  readonly bodies: readonly Body[];
  /** Whether it may reach something else, or fail. */
  readonly isOpen: boolean;
}

export class World {
  #scope = new Scope([]);
  readonly bodies = new Map<string, Body>();
  /** What is put into arrays that could not be followed. It may be in any array. */
  readonly strayElements = new Cell();
  /** The same for what a computed `.$` puts into instances. */
  readonly strayProperties = new Cell();
  readonly #cells = new Map<string, Cell>();
  readonly #instances = new Map<string, { readonly exact: Type; readonly group: Type }>();
  /** By a receiver's atoms, then by what else it may be and the member's kind, then by name. */
  #reaches = new WeakMap<readonly Atom[], Map<string, Reach>[]>();
  #atoms = 0;
  readonly hostArray = this.#newArray();

  constructor(readonly hostFunctions: HostFunctions) {}

  get scope(): Scope {
    return this.#scope;
  }

  set scope(scope: Scope) {
    this.#scope = scope;
    this.#reaches = new WeakMap();
  }

  /** Drops what belonged to names that are gone, of which typing leaves one for each key. */
  prune(): void {
    for (const [key, { readers, writers }] of this.#cells)
      if (readers.size + writers.size === 0) this.#cells.delete(key);
    this.#reaches = new WeakMap();
    for (const id of this.#instances.keys()) if (!this.#scope.classWithId(id)) this.#instances.delete(id);
  }

  bodyOf(routine: Routine | undefined): Body | undefined {
    return routine && this.bodies.get(routine.id);
  }

  property({ id }: Property): Cell {
    return getOrCreate(this.#cells, id, newCell);
  }

  global(name: string): Cell {
    return getOrCreate(this.#cells, name, newCell);
  }

  gameVariable(namespace: string, name: string): Cell {
    return getOrCreate(this.#cells, `${namespace}::${name}`.toLowerCase(), newCell);
  }

  instanceOf({ id: classId }: Class, isExact: boolean): Type {
    const made = (exact: boolean): Type =>
      typeOf(0, [{ kind: "instance", order: this.#atoms++, classId, isExact: exact }]);
    const types = getOrCreate(this.#instances, classId, () => ({ exact: made(true), group: made(false) }));
    return isExact ? types.exact : types.group;
  }

  arrayIn(body: Body, index: number): Type {
    return (body.arrays[index] ??= this.#newArray());
  }

  #newArray(): Type {
    return typeOf(0, [{ kind: "array", order: this.#atoms++, elements: new Cell() }]);
  }

  classOf(atom: Atom): Class | undefined {
    return atom.kind === "instance" ? this.#scope.classWithId(atom.classId) : undefined;
  }

  classesOf({ atoms }: Type): Class[] {
    return [...new Set(atoms.flatMap((atom) => this.classOf(atom) ?? []))];
  }

  /** The classes whose members it may have. */
  familyOf(type: Type): Class[] {
    const scope = this.#scope;
    return [
      ...new Set(this.classesOf(type).flatMap((owner) => [...scope.lineage(owner), ...scope.descendants(owner)])),
    ];
  }

  /** For a receiver that may be anything, a name that only one class has is taken to mean that member. */
  reach<Kind extends MemberKind>(receiver: Type, kind: Kind, name: string): Reach<MemberOf<Kind>> {
    // Spelt out, since this is the solver's hottest path and `getOrCreate` serves every kind of map.
    let tables = this.#reaches.get(receiver.atoms);
    if (!tables) this.#reaches.set(receiver.atoms, (tables = []));
    const table = (receiver.flags & OPEN ? 4 : receiver.flags & ANY_KIND ? 2 : 0) + (kind === "method" ? 1 : 0);
    const byName = (tables[table] ??= new Map<string, Reach>());
    let found = byName.get(name);
    if (!found) byName.set(name, (found = this.#findReach(receiver, kind, name)));
    return found as Reach<MemberOf<Kind>>;
  }

  #findReach(receiver: Type, kind: MemberKind, name: string): Reach {
    const scope = this.#scope;
    const named = scope.membersNamed(kind, name);
    const members = new Set(receiver.flags & OPEN && named.length === 1 ? named : []);
    let isOpen = (receiver.flags & (OPEN | ANY_KIND)) !== 0 || named.length === 0;
    // What is written to so common a property is not always followed.
    isOpen ||= kind === "property" && named.length > MOST_FOLLOWED;
    for (const atom of receiver.atoms) {
      const found = membersOfAtom(scope, atom, kind, name);
      if (found.length > MOST_FOLLOWED)
        return { receiver, kind, name, members: named, cells: [], bodies: [], isOpen: true };
      for (const member of found) {
        if (member) members.add(member);
        else isOpen = true;
      }
    }
    const cells: Cell[] = [];
    const bodies: Body[] = [];
    for (const member of members) {
      const body = member.kind === "method" ? this.bodyOf(member) : undefined;
      if (member.kind === "property") cells.push(this.property(member));
      else if (body) bodies.push(body);
    }
    return { receiver, kind, name, members: [...members], cells, bodies, isOpen };
  }
}

/** That of the atom's class, or undefined if it has none; then those of the descendants that the atom may be. */
export function membersOfAtom(scope: Scope, atom: Atom, kind: MemberKind, name: string): (ClassMember | undefined)[] {
  const owner = atom.kind === "instance" ? scope.classWithId(atom.classId) : undefined;
  const own: (ClassMember | undefined)[] = [owner && scope.member(owner, kind, name)];
  const isGroup = owner && atom.kind === "instance" && !atom.isExact && scope.childrenOf(owner).length > 0;
  return isGroup ? own.concat(scope.membersBelow(owner, kind, name)) : own;
}

function newCell(): Cell {
  return new Cell();
}

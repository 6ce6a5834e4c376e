/** How types pass through what bodies share: members, calls, arrays and the host. */
import type { MemberKind, Property } from "../bind/module.ts";
import type { Body, Cell, Watcher } from "./cells.ts";
import { MOST_FOLLOWED, NOTHING, OPEN, type Type, union, UNKNOWN } from "./types.ts";
import type { Reach, World } from "./world.ts";

/** How an evaluation reaches the cells. */
export interface Access {
  read(cell: Cell, reader?: Watcher): Type;
  write(cell: Cell, type: Type): void;
}

/** What cannot be seen is left to the two subclasses. */
export abstract class Flows {
  /** The member look-ups. */
  readonly reaches: Reach[] = [];
  /** The part of the body that is being evaluated. */
  reader: Watcher | undefined;

  constructor(
    protected readonly world: World,
    protected readonly body: Body,
    public access: Access,
  ) {}

  read(cell: Cell): Type {
    return this.access.read(cell, this.reader);
  }

  /** What a name gives that nothing declares, or a value that is not followed. */
  abstract unknown(): Type;

  /** What an access gives where it reaches none of its members. */
  protected abstract missed(): Type;

  /** What the body may be called with, apart from the calls that are seen. */
  abstract unseenArgument(): Type;

  /** What the host gives for these arguments. */
  abstract host(args: readonly Type[]): Type;

  /** A `.$` whose name is computed. It is a call if it has arguments. */
  abstract lookUp(receiver: Type, args: readonly Type[] | undefined): Type;

  abstract setLookedUp(receiver: Type, value: Type): void;

  property(receiver: Type, name: string): Type {
    const reach = this.reach(receiver, "property", name);
    let type = reach.isOpen ? this.missed() : this.read(this.world.strayProperties);
    for (const cell of reach.cells) type = union(type, this.read(cell));
    return type;
  }

  setProperty(receiver: Type, name: string, value: Type): void {
    for (const cell of this.reach(receiver, "property", name).cells) this.access.write(cell, value);
    if ((receiver.flags & OPEN) === 0) return;
    const named = this.world.scope.membersNamed("property", name);
    if (named.length <= MOST_FOLLOWED) this.markOpen(named);
  }

  callMethod(receiver: Type, name: string, args: readonly Type[]): Type {
    const reach = this.reach(receiver, "method", name);
    let type = reach.isOpen ? this.missed() : NOTHING;
    for (const callee of reach.bodies) type = union(type, this.call(callee, args));
    return type;
  }

  call(callee: Body | undefined, args: readonly Type[]): Type {
    this.pass(callee, args);
    return callee ? this.read(callee.result) : this.unknown();
  }

  pass(callee: Body | undefined, args: readonly Type[]): void {
    for (let index = 0; callee && index < args.length; index++)
      this.access.write(callee.parameter(index), args[index] ?? NOTHING);
  }

  elementsOf({ flags, atoms }: Type): Type {
    let type = flags & OPEN ? UNKNOWN : this.read(this.world.strayElements);
    for (const atom of atoms) if (atom.kind === "array") type = union(type, this.read(atom.elements));
    return type;
  }

  addElement({ flags, atoms }: Type, element: Type): void {
    for (const atom of atoms) if (atom.kind === "array") this.access.write(atom.elements, element);
    if (flags & OPEN) this.access.write(this.world.strayElements, UNKNOWN);
  }

  protected reach(receiver: Type, kind: MemberKind, name: string): Reach {
    const reach = this.world.reach(receiver, kind, name);
    this.reaches.push(reach);
    return reach;
  }

  protected markOpen(properties: readonly Property[]): void {
    for (const property of properties) this.access.write(this.world.property(property), UNKNOWN);
  }
}

/** Any subroutine may also be called from outside, and the host may give anything. */
export class OpenFlows extends Flows {
  unknown(): Type {
    return UNKNOWN;
  }

  protected missed(): Type {
    return UNKNOWN;
  }

  unseenArgument(): Type {
    return UNKNOWN;
  }

  /** The game fills some of the arrays that it is given. */
  host(args: readonly Type[]): Type {
    for (const { atoms } of args)
      for (const atom of atoms) if (atom.kind === "array") this.access.write(atom.elements, UNKNOWN);
    return UNKNOWN;
  }

  lookUp(): Type {
    return UNKNOWN;
  }

  setLookedUp(receiver: Type): void {
    if (receiver.flags & OPEN) return this.access.write(this.world.strayProperties, UNKNOWN);
    for (const owner of this.world.familyOf(receiver)) this.markOpen([...owner.members.property.values()]);
  }
}

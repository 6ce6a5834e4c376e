/**
 * The program as all that there is: a method is called only from within it, and the host has only the instances that it was
 * given. That is too bold for a warning, which must hold for code that is yet to be written, but it tells what a use can reach now.
 */
import type { MemberKind } from "../bind/module.ts";
import { Flows } from "./flows.ts";
import { COLOR, MOST_FOLLOWED, NOTHING, NUMBER, plain, STRING, type Type, union } from "./types.ts";
import type { Reach } from "./world.ts";

export class ClosedFlows extends Flows {
  unknown(): Type {
    this.body.hasUnknown = true;
    return NOTHING;
  }

  /** The game calls functions by their names. */
  unseenArgument(): Type {
    return this.body.routine.owner ? NOTHING : this.host([]);
  }

  /** One array stands for those that the host makes, and holds all that the host has. */
  host(args: readonly Type[]): Type {
    const { hostArray } = this.world;
    for (const given of args) this.addElement(hostArray, union(given, this.elementsOf(given)));
    return union(this.elementsOf(hostArray), union(hostArray, plain(NUMBER | STRING | COLOR)));
  }

  lookUp(receiver: Type, args: readonly Type[] | undefined): Type {
    let type = NOTHING;
    for (const name of this.#namesIn(receiver, args ? "method" : "property"))
      type = union(type, args ? this.callMethod(receiver, name, args) : this.property(receiver, name));
    return type;
  }

  setLookedUp(receiver: Type, value: Type): void {
    for (const name of this.#namesIn(receiver, "property")) this.setProperty(receiver, name, value);
  }

  /** It stops the program. */
  protected missed(): Type {
    return NOTHING;
  }

  protected override reach(receiver: Type, kind: MemberKind, name: string): Reach {
    const reach = super.reach(receiver, kind, name);
    if (reach.members.length > MOST_FOLLOWED) this.unknown();
    return reach;
  }

  #namesIn(receiver: Type, kind: MemberKind): Set<string> {
    return new Set(this.world.familyOf(receiver).flatMap(({ members }) => [...members[kind].keys()]));
  }
}

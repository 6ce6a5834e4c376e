import type { Local } from "../bind/locals.ts";
import { join, sameType, type Type, UNKNOWN } from "../bind/types.ts";

/** The types of the variables at one point of a function. */
export class Flow {
  constructor(
    private readonly types = new Map<Local, Type>(),
    public isReachable = true,
  ) {}

  get(local: Local): Type {
    return this.types.get(local) ?? UNKNOWN;
  }

  set(local: Local, type: Type): void {
    this.types.set(local, type);
  }

  copy(): Flow {
    return new Flow(new Map(this.types), this.isReachable);
  }

  /** Where two paths meet. A variable that only one of them has is out of scope by then. */
  join(other: Flow, isDeclared = false): Flow {
    if (this.isReachable !== other.isReachable) return (this.isReachable ? this : other).copy();
    const types = new Map<Local, Type>();
    for (const [local, type] of this.types) {
      const twin = other.types.get(local);
      if (twin) types.set(local, join(type, twin, isDeclared));
    }
    return new Flow(types, this.isReachable);
  }

  /** The assigned variables whose type is another in `later`. */
  changedIn(later: Flow): Local[] {
    return [...this.types.keys()].filter((local) => local.isAssigned && !sameType(this.get(local), later.get(local)));
  }

  forgetAssigned(): void {
    for (const local of this.types.keys()) if (local.isAssigned) this.types.set(local, UNKNOWN);
  }
}

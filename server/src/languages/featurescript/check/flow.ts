import type { Local } from "../bind/locals.ts";
import { join, sameType, type Type, UNKNOWN } from "../bind/types.ts";

const PAGE_SIZE = 32;

interface Slot {
  readonly local: Local;
  readonly type: Type;
}

type Page = readonly (Slot | undefined)[];

/**
 * The types of the variables at one point of a function. They are kept in pages by their index, which copies share
 * until one changes, so that a branch costs little however many variables there are.
 */
export class Flow {
  constructor(
    private readonly pages: (Page | undefined)[] = [],
    public isReachable = true,
  ) {}

  get({ index }: Local): Type {
    return this.pages[Math.floor(index / PAGE_SIZE)]?.[index % PAGE_SIZE]?.type ?? UNKNOWN;
  }

  set(local: Local, type: Type): void {
    const number = Math.floor(local.index / PAGE_SIZE);
    const page = this.pages[number]?.slice() ?? [];
    page[local.index % PAGE_SIZE] = { local, type };
    this.pages[number] = page;
  }

  copy(): Flow {
    return new Flow(this.pages.slice(), this.isReachable);
  }

  /** Where two paths meet. A variable that only one of them has is out of scope by then. */
  join(other: Flow, isDeclared = false): Flow {
    if (this.isReachable !== other.isReachable) return (this.isReachable ? this : other).copy();
    const joined = (slot: Slot | undefined, twin: Slot | undefined): Slot | undefined =>
      slot === twin ? slot : slot && twin && { local: slot.local, type: join(slot.type, twin.type, isDeclared) };
    const pages = this.pages.map((page, number) => {
      const twins = other.pages[number];
      return page === twins ? page : twins && page?.map((slot, index) => joined(slot, twins[index]));
    });
    return new Flow(pages, this.isReachable);
  }

  /** The assigned variables whose type is another in `later`. */
  changedIn(later: Flow): Local[] {
    const changed = this.pages.filter((page, number) => page !== later.pages[number]);
    return assignedIn(changed).filter((local) => !sameType(this.get(local), later.get(local)));
  }

  forgetAssigned(): void {
    for (const local of assignedIn(this.pages)) this.set(local, UNKNOWN);
  }
}

function assignedIn(pages: readonly (Page | undefined)[]): Local[] {
  return pages.flatMap((page) => page?.flatMap((slot) => (slot?.local.isAssigned ? slot.local : [])) ?? []);
}

import type { Local } from "../bind/locals.ts";
import { join, sameType, type Type, UNKNOWN } from "../bind/types.ts";

const BITS = 4;
const MASK = (1 << BITS) - 1;

interface Slot {
  readonly local: Local;
  readonly type: Type;
}

/** The lowest pages hold slots, and the others pages. */
type Page = readonly Entry[];
type Entry = Page | Slot | undefined;

/**
 * The types of the variables at one point of a function. They are kept in a tree of pages by their index, which copies
 * share until one changes, so that a branch costs little however many variables there are.
 */
export class Flow {
  /** For the locals whose indexes are up to this one. */
  static upTo(index: number): Flow {
    let shift = 0;
    while (index >> shift > MASK) shift += BITS;
    return new Flow(undefined, shift, true);
  }

  private constructor(
    private root: Entry,
    /** Where the bits of an index begin that choose among the root's entries. */
    private readonly shift: number,
    public isReachable: boolean,
  ) {}

  get({ index }: Local): Type {
    let entry = this.root;
    for (let shift = this.shift; entry && shift >= 0; shift -= BITS) entry = (entry as Page)[(index >> shift) & MASK];
    return (entry as Slot | undefined)?.type ?? UNKNOWN;
  }

  set(local: Local, type: Type): void {
    this.root = withSlot(this.root, this.shift, { local, type });
  }

  copy(): Flow {
    return new Flow(this.root, this.shift, this.isReachable);
  }

  /** Where two paths meet. A variable that only one of them has is out of scope by then. */
  join(other: Flow, isDeclared = false): Flow {
    if (this.isReachable !== other.isReachable) return (this.isReachable ? this : other).copy();
    return new Flow(joined(this.root, other.root, isDeclared), this.shift, this.isReachable);
  }

  /** The assigned variables whose type is another in `later`. */
  changedIn(later: Flow): Local[] {
    return assignedIn(this.root, later.root).filter((local) => !sameType(this.get(local), later.get(local)));
  }

  forgetAssigned(): void {
    for (const local of assignedIn(this.root, undefined)) this.set(local, UNKNOWN);
  }
}

const isPage = (entry: Page | Slot): entry is Page => Array.isArray(entry);

function withSlot(entry: Entry, shift: number, slot: Slot): Entry {
  if (shift < 0) return slot;
  const page = (entry as Page | undefined)?.slice() ?? [];
  const at = (slot.local.index >> shift) & MASK;
  page[at] = withSlot(page[at], shift - BITS, slot);
  return page;
}

function joined(entry: Entry, twin: Entry, isDeclared: boolean): Entry {
  if (entry === twin || !entry || !twin) return twin && entry;
  if (isPage(entry)) return entry.map((inner, at) => joined(inner, (twin as Page)[at], isDeclared));
  return { local: entry.local, type: join(entry.type, (twin as Slot).type, isDeclared) };
}

/** Less those that `twin` shares. */
function assignedIn(entry: Entry, twin: Entry, found: Local[] = []): Local[] {
  if (!entry || entry === twin) return found;
  if (isPage(entry)) entry.forEach((inner, at) => assignedIn(inner, (twin as Page | undefined)?.[at], found));
  else if (entry.local.isAssigned) found.push(entry.local);
  return found;
}

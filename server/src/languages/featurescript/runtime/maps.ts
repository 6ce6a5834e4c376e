import { compare, fingerprint } from "./order.ts";
import { Box, share, type Tag, Tagged, type Value } from "./values.ts";

/** Whether a JavaScript Map tells such keys apart as FeatureScript does. */
function isSimple(key: Value): boolean {
  return typeof key !== "object" || key instanceof Box || (key instanceof Tagged && key.ordinal >= 0);
}

/** Which slot each key has. Copies of a map, and all maps from one literal, have one until a key is added. */
export class Layout {
  isShared = false;
  /** Not `#private`, so that a debugger can put it back along with the keys. */
  private sorted: number[] = [];

  constructor(
    readonly keys: Value[] = [],
    readonly simple = new Map<Value, number>(),
    private structured?: Map<string, number>,
  ) {}

  slotOf(key: Value): number | undefined {
    return isSimple(key) ? this.simple.get(key) : this.structured?.get(fingerprint(key));
  }

  add(key: Value): number {
    const slot = this.keys.push(share(key)) - 1;
    if (isSimple(key)) this.simple.set(key, slot);
    else (this.structured ??= new Map()).set(fingerprint(key), slot);
    return slot;
  }

  copy(): Layout {
    const copy = new Layout([...this.keys], new Map(this.simple), this.structured && new Map(this.structured));
    copy.sorted = this.sorted;
    return copy;
  }

  /** The slots by the order of their keys. Sorting waits until someone asks, and starts from the last result. */
  order(): readonly number[] {
    const { keys } = this;
    if (this.sorted.length === keys.length) return this.sorted;
    const order = [...this.sorted];
    while (order.length < keys.length) order.push(order.length);
    return (this.sorted = order.sort((a, b) => compare(keys[a], keys[b])));
  }
}

/** A slot that holds `undefined` is a key that the map does not have. */
export class FsMap {
  holders = 0;

  constructor(
    public layout = new Layout(),
    public values: Value[] = [],
    public size = 0,
    public tag?: Tag,
  ) {}

  static of(entries: Iterable<readonly [Value, Value]>, tag?: Tag): FsMap {
    const map = new FsMap(new Layout(), [], 0, tag);
    for (const [key, value] of entries) map.set(key, value);
    return map;
  }

  get(key: Value): Value {
    const slot = this.layout.slotOf(key);
    return slot === undefined ? undefined : this.values[slot];
  }

  set(key: Value, value: Value): void {
    let slot = this.layout.slotOf(key);
    if (slot === undefined) {
      if (value === undefined) return;
      if (this.layout.isShared) this.layout = this.layout.copy();
      slot = this.layout.add(key);
    }
    if (this.values[slot] === undefined) this.size++;
    this.values[slot] = value;
    if (value === undefined && --this.size * 2 + 8 < this.values.length) this.#dropEmptySlots();
  }

  #dropEmptySlots(): void {
    const { layout, values } = FsMap.of(this.values.map((value, slot) => [this.layout.keys[slot], value]));
    this.layout = layout;
    this.values = values;
  }

  /** In the order of the keys, for a new owner. */
  entries(): [key: Value, value: Value][] {
    const { layout, values } = this;
    const entries: [Value, Value][] = [];
    for (const slot of layout.order())
      if (values[slot] !== undefined) entries.push([layout.keys[slot], share(values[slot])]);
    return entries;
  }

  copy(): FsMap {
    this.layout.isShared = true;
    const values = this.values.slice();
    for (const value of values) share(value);
    return new FsMap(this.layout, values, this.size, this.tag);
  }

  alias(tag: Tag | undefined): FsMap {
    return share(new FsMap(share(this).layout, this.values, this.size, tag));
  }
}

/** The keys differ from one another. */
export function layoutOf(keys: readonly Value[]): Layout {
  const layout = new Layout();
  for (const key of keys) layout.add(key);
  layout.isShared = true;
  return layout;
}

export function record(layout: Layout, values: Value[]): FsMap {
  let size = 0;
  for (const value of values) if (value !== undefined) size++;
  return new FsMap(layout, values, size);
}

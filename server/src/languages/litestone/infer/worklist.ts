/**
 * A queue in which an item that has had fewer turns comes first. So a body that calls each link of a long chain waits until the
 * chain has settled, and does not run once for each link.
 */
export class Worklist<Item> {
  /** By the number of turns. */
  readonly #queues: { readonly items: Item[]; next: number }[] = [];
  readonly #states = new Map<Item, { turns: number; isWaiting: boolean }>();
  #least = 0;

  constructor(items: ReadonlySet<Item>) {
    this.addAll(items);
  }

  addAll(items: ReadonlySet<Item>): void {
    items.forEach(this.#add);
  }

  take(): Item | undefined {
    for (let queue = this.#queues[this.#least]; queue; queue = this.#queues[++this.#least]) {
      const item = queue.items[queue.next];
      if (item === undefined) continue;
      queue.next++;
      this.#states.set(item, { turns: this.#least + 1, isWaiting: false });
      return item;
    }
    return undefined;
  }

  readonly #add = (item: Item): void => {
    let state = this.#states.get(item);
    if (!state) this.#states.set(item, (state = { turns: 0, isWaiting: false }));
    if (state.isWaiting) return;
    state.isWaiting = true;
    (this.#queues[state.turns] ??= { items: [], next: 0 }).items.push(item);
    this.#least = Math.min(this.#least, state.turns);
  };
}

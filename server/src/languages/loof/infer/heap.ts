/** What tables hold. It only ever grows, whatever the order in which the code runs. */
import { getOrCreate } from "../../../base/collections.ts";
import { BYTES, INT, NULL, TABLE } from "../vocabulary/kinds.ts";
import type { Sketch } from "../vocabulary/signatures.ts";
import {
  join,
  joinAll,
  type Key,
  NEVER,
  NULL_TYPE,
  OPAQUE,
  plain,
  type Shape,
  type Type,
  UNKNOWN,
  UNSEEN,
  without,
} from "./types.ts";

/** Is told who reads what, so that it can have those readers look again after a change. */
export interface Watcher {
  onRead(subject: object): void;
  onChange(subject: object): void;
}

export class Heap {
  readonly #tables = new Map<object, { shape: Shape; type: Type }>();

  constructor(private readonly watcher: Watcher) {}

  /** The tables that a site makes. The site is any object that stands for that place in the code. */
  tableAt(site: object, items: readonly Type[]): Type {
    const { shape, type } = getOrCreate(this.#tables, site, () => {
      const made: Shape = { positions: [], shortest: items.length, rest: NEVER, keys: new Map(), otherKeys: NEVER };
      return { shape: made, type: { kinds: TABLE, shapes: [made], callees: [] } };
    });
    if (items.length < shape.shortest) this.watcher.onChange(shape);
    shape.shortest = Math.min(shape.shortest, items.length);
    for (const [index, item] of items.entries())
      shape.positions[index] = this.#grown(shape, shape.positions[index], item);
    return type;
  }

  /** A table of any number of such items. */
  listAt(site: object, item: Type): Type {
    const list = this.tableAt(site, []);
    this.addItem(list, item);
    return list;
  }

  typeOf(sketch: Sketch, site: object = sketch): Type {
    const { kinds, item, keys } = sketch;
    if (!item && !keys) return plain(kinds & TABLE ? kinds | OPAQUE : kinds);
    const table = this.listAt(site, item ? this.typeOf(item) : NEVER);
    for (const [name, held] of Object.entries(keys ?? {})) this.setKey(table, name, this.typeOf({ kinds: held }));
    return table;
  }

  addItem(table: Type, item: Type): void {
    for (const shape of table.shapes) shape.rest = this.#grown(shape, shape.rest, item);
  }

  /** With no name, under a key that is computed. */
  setKey(table: Type, name: string | undefined, value: Type, declaration?: Key["declaration"]): void {
    for (const shape of table.shapes) {
      if (name === undefined) {
        shape.otherKeys = this.#grown(shape, shape.otherKeys, without(value, NULL));
      } else {
        const key = getOrCreate(shape.keys, name, (): Key => ({ type: NEVER, declaration }));
        key.type = this.#grown(shape, key.type, value);
      }
    }
  }

  /** Adds all that one table holds to another. */
  addAll(table: Type, from: Type): void {
    this.addItem(table, this.item(from));
    for (const shape of from.shapes) {
      this.setKey(table, undefined, shape.otherKeys);
      for (const [name, { type, declaration }] of [...shape.keys]) this.setKey(table, name, type, declaration);
    }
  }

  /** With no index, any item. */
  item(table: Type, index?: number): Type {
    const held = this.#read(table, ({ positions, shortest, rest }) => {
      if (index === undefined) return joinAll([...positions, rest]);
      const mayLack = index >= shortest && rest === NEVER;
      return joinAll([positions[index] ?? NEVER, rest, mayLack ? NULL_TYPE : NEVER]);
    });
    return table.kinds & BYTES ? join(held, plain(INT)) : held;
  }

  /** With no name, the value of any key. */
  key(table: Type, name?: string): Type {
    return this.#read(table, ({ keys, otherKeys }) =>
      name === undefined
        ? joinAll([...[...keys.values()].map(({ type }) => type), otherKeys])
        : (keys.get(name)?.type ?? otherKeys),
    );
  }

  #read(table: Type, read: (shape: Shape) => Type): Type {
    let found = table.kinds & (UNSEEN | OPAQUE) ? UNKNOWN : NEVER;
    for (const shape of table.shapes) {
      this.watcher.onRead(shape);
      found = join(found, read(shape));
    }
    return found;
  }

  #grown(shape: Shape, before: Type | undefined, added: Type): Type {
    const after = join(before ?? NEVER, added);
    if (after !== before) this.watcher.onChange(shape);
    return after;
  }
}

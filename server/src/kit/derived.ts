const TABLE = Symbol("derived");

interface Owner {
  readonly [TABLE]?: Map<object, unknown>;
}

/**
 * Like a WeakMap, for keys that last only until the next keystroke. V8's quick collections keep all the values of a WeakMap
 * alive, and with them they would copy every version of an edited file. This keeps each value in its key, unseen by a spread.
 */
export class Derived<Key extends object, Value> {
  get(key: Key): Value | undefined {
    return (key as Owner)[TABLE]?.get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    if (!(TABLE in key)) Object.defineProperty(key, TABLE, { value: new Map() });
    (key as Owner)[TABLE]?.set(this, value);
  }
}

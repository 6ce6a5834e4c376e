import type { BoundFile } from "./bound.ts";

/**
 * Something that is worked out once for each file, and kept in that file. V8's quick collections keep the values of a
 * WeakMap alive, and with them they would copy every version of a file that is being edited.
 */
export class PerFile<T> {
  get(file: BoundFile): T | undefined {
    return file.derived.get(this) as T | undefined;
  }

  set(file: BoundFile, value: T): void {
    file.derived.set(this, value);
  }
}

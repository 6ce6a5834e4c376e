/** A context that records what is asked of it, and makes no geometry. */
import type { FsMap } from "../maps.ts";
import { text } from "../text.ts";
import { array } from "../builtins/arguments.ts";
import { fail, Opaque, type Value } from "../values.ts";
import { idText } from "./readable.ts";

export class Context extends Opaque {
  readonly variables = new Map<string, Value>();
  readonly queryVariables = new Map<string, Value>();
  /** By `idText`. */
  readonly statuses = new Map<string, FsMap>();
  /** The features that have started and not ended, outermost first, each with how many operations came before it. */
  readonly #active: { readonly id: Value; readonly after: number }[] = [];
  /** The builtin that has used each id, in their order. */
  readonly #operations = new Map<string, string>();
  lastOperation: Value;

  constructor() {
    super("context");
  }

  get activeId(): Value {
    return this.#active.at(-1)?.id;
  }

  get operationCount(): number {
    return this.#operations.size;
  }

  record(builtin: string, id: Value): void {
    const key = JSON.stringify(array(id).slice().map(text));
    const earlier = this.#operations.get(key);
    if (earlier) fail(`The id '${idText(id)}' is already used by ${earlier}. Each operation needs one of its own.`);
    this.#operations.set(key, builtin);
    this.lastOperation = id;
  }

  start(id: Value): void {
    this.#active.push({ id, after: this.#operations.size });
  }

  /** Aborting rolls the feature's operations back, which frees their ids. */
  end(id: Value, isAborted: boolean): void {
    const index = this.#active.findLastIndex((feature) => idText(feature.id) === idText(id));
    const [ended] = index < 0 ? [] : this.#active.splice(index);
    if (ended && isAborted)
      for (const key of [...this.#operations.keys()].slice(ended.after)) this.#operations.delete(key);
  }
}

import type { Edition } from "../../../api/settings.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { literal } from "../../../kit/js/text.ts";
import type { Identifier, Pointer } from "../ast.ts";
import type { HelperName } from "../runtime/helpers.ts";
import { DISCARD } from "../words.ts";

/** Where a pointer leads. */
export interface Address {
  readonly page: string;
  readonly index: number;
}

/** What the code of one routine is built with. */
export class Emitter {
  /** Each with its slot in a frame. */
  readonly variables = new Map<string, number>();
  /** How many the routine needs.  */
  temporaries = 0;
  /** Those of the variables that hold a float with no box. */
  floats: ReadonlySet<string> = new Set();
  #inUse = 0;

  constructor(
    readonly edition: Edition,
    /** The runtime's helpers and the constants that the script needs, as names with their values. */
    private readonly hoisted: Map<string, string>,
    readonly addressOf: (node: Pointer) => Address,
    readonly constantOf: (node: Identifier) => number | bigint | undefined,
    /** Whether variables live in the frame, as `v`, where the debugger can reach them. */
    private readonly isDebugged: boolean,
  ) {}

  /** A name for a value that is computed once, when the script starts. */
  hoist(value: string, name = `k${this.hoisted.size}`): string {
    if (!this.hoisted.has(value)) this.hoisted.set(value, name);
    return this.hoisted.get(value) ?? name;
  }

  helper(name: HelperName): string {
    return this.hoist(`runtime.${name}`, name);
  }

  call(name: HelperName, ...args: string[]): string {
    return `${this.helper(name)}(${args.join(", ")})`;
  }

  /** Writing to the name that discards sets a temporary. */
  target(name: string): string {
    if (name === DISCARD) return this.temporary();
    const slot = getOrCreate(this.variables, name, () => this.variables.size);
    return this.isDebugged ? `v[${slot}]` : `$${name}`;
  }

  /** Null for a variable that has not been set, in both editions. */
  orNull(name: string): string {
    if (name === DISCARD) return "null";
    return this.edition === "reference" && !this.isDebugged ? this.target(name) : `(${this.target(name)} ?? null)`;
  }

  temporary(): string {
    this.temporaries = Math.max(this.temporaries, ++this.#inUse);
    return `t${this.#inUse - 1}`;
  }

  /** The temporaries that `emit` takes are free again afterwards. */
  scoped<T>(emit: () => T): T {
    const before = this.#inUse;
    const code = emit();
    this.#inUse = before;
    return code;
  }

  /** A new one for each place in the code. */
  keySite(key: string): string {
    const making = this.call("keySite", literal(key));
    return this.hoist(`${making} /* ${this.hoisted.size} */`);
  }
}

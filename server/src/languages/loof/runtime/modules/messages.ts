import type { Terminal } from "../../../../api/program.ts";
import type { ModuleId, MODULES } from "../../vocabulary/modules.ts";
import type { Value } from "../values.ts";
import type * as png from "../../../../execution/png.ts";

/** What the modules see of the machine. */
export interface Outside {
  readonly terminal: Terminal;
  /** The project's root, from which relative paths start. */
  readonly root: string;
  readonly png: () => typeof png;
}

/** The arguments have been counted and their kinds checked. It gives the result, if the message has one. */
export type Handler = (first: Value, second: Value) => Value | void;

export type Handlers<Id extends ModuleId> = Readonly<Record<keyof (typeof MODULES)[Id], Handler>>;

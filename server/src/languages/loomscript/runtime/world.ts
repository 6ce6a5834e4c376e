import type { Program, Terminal } from "../../../api/program.ts";
import type { Edition } from "../../../api/settings.ts";
import type { CallStack } from "../../../execution/debug/call-stack.ts";
import type { TypeInfo } from "./type-info.ts";

/** The state of the running program. */
export interface World {
  readonly program: Program;
  readonly terminal: Terminal;
  /** In the order of definition. */
  readonly types: TypeInfo[];
  readonly typesByName: Map<string, TypeInfo>;
  edition: Edition;
  /** In a debug build. */
  calls?: CallStack;
}

/**
 * A module's variable, so that the runtime's helpers are plain functions that V8 inlines. One is enough, since
 * a program runs from start to end without giving up its thread.
 */
export let world: World;

export function startWorld(program: Program, terminal: Terminal): void {
  world = { program, terminal, types: [], typesByName: new Map(), edition: "reference" };
}

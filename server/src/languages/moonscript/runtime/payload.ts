import type { Edition } from "../../../api/settings.ts";

/** What the runner needs beside the readable code. All Lua here keeps the line numbers of its source. */
export interface Payload {
  readonly entryPoint: string;
  /** The Lua of the entry point and of the modules known ahead, by path. A module with errors has its first one instead. */
  readonly chunks: Readonly<Record<string, Compiled>>;
  /** Where `require` looks, in order. */
  readonly roots: readonly string[];
  readonly prelude: string;
  /** The text of library/built-in.lua. */
  readonly builtIn: string;
  readonly edition: Edition | undefined;
  /** The command of the user's own Lua. */
  readonly lua: string | undefined;
  /** Whether the program may ask for code that is not among the chunks. */
  readonly loadsCode: boolean;
  /** For a spec: the texts of library/testing/, by the names of their modules. */
  readonly testing?: Readonly<Record<string, string>>;
  /** For a debug build: the texts of library/debugger/, by name. */
  readonly debugger?: Readonly<Record<string, string>>;
}

/** Lua that `hasHooks` gives the file's function instead of being it, and the debugger must link that. */
export type Compiled =
  { readonly lua: string; readonly hasHooks: boolean } | { readonly line: number; readonly error: string };

/** A variable belongs to the function at hand, to the file's top level, or to something between. */
export type Home = "Locals" | "Closure" | "Module";

/** A variable of the running program. A global has no `lua`, the name of its local. */
export interface Visible {
  readonly name: string;
  readonly lua: string | undefined;
  readonly home: Home;
}

/** The result of `DebugBuild.scopesAt`. */
export interface Layout {
  readonly variables: readonly Visible[];
  readonly variadic: boolean;
}

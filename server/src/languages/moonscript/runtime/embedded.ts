/** Runs a program on Lua 5.4 in WebAssembly. */
import v8 from "node:v8";
import { decorateFunction, LuaEngine, LuaRawResult, type LuaThread, LuaWasm } from "wasmoon";
import type { Probe } from "../../../api/debugging.ts";
import type { Outcome, Terminal } from "../../../api/program.ts";
import { ProgramExit } from "../../../execution/javascript.ts";
import { debuggerHost } from "./debuggee.ts";
import { failure, launcher } from "./launch.ts";
import type { Compiled, Payload } from "./payload.ts";
import { passOn } from "./specs.ts";
import { type Machine, SystemCalls } from "./system-calls.ts";

type Imports = Record<string, Record<string, unknown> | undefined>;
interface Instantiator {
  instantiate: (module: unknown, imports?: Imports) => Promise<{ instance: { exports: Machine } }>;
}
declare const WebAssembly: Instantiator;

/**
 * wasmoon gives Lua a file system in memory and has no option for another. Its C library reaches files through a
 * few standard imports, so those are replaced as the module is instantiated.
 */
async function loadLua(system: SystemCalls): Promise<LuaWasm> {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (module, imports) => {
    if (!imports?.env?.__syscall_renameat) return instantiate(module, imports);
    WebAssembly.instantiate = instantiate;
    for (const table of Object.values(imports)) Object.assign(table ?? {}, system.imports());
    const result = await instantiate(module, imports);
    system.machine = result.instance.exports;
    return result;
  };
  // wasmoon copies the environment a byte for a character.
  const asBytes = (text = ""): string => Buffer.from(text).toString("latin1");
  const environment = Object.entries(process.env).map(([name, value]) => [asBytes(name), asBytes(value)] as const);
  try {
    const lua = await LuaWasm.initialize(undefined, Object.fromEntries(environment));
    // Otherwise a program would seem to work, and write its files to memory.
    if (!system.machine)
      throw new Error("The system calls of the built-in Lua could not be replaced, so it cannot reach files.");
    return lua;
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}

/**
 * V8 first compiles a function quickly, and its better code serves only later calls. Lua's interpreter is one call
 * that lasts as long as the program, so it must get the better code at once, which is more than twice as fast.
 */
function optimizeInterpreter({ lua, address }: LuaEngine["global"]): void {
  lua.luaL_loadstring(address, "");
  v8.setFlagsFromString("--no-liftoff");
  lua.lua_callk(address, 0, 0, 0, null);
  v8.setFlagsFromString("--liftoff");
}

/** What library/built-in.lua cannot do by itself. */
function builtInHost({ lua }: LuaEngine["global"], system: SystemCalls): object {
  const started = process.cpuUsage();
  const userdata = ({ address }: LuaThread): LuaRawResult => {
    lua.lua_newuserdatauv(address, 0, 0);
    return new LuaRawResult(1);
  };
  return {
    embedded: true,
    execute: system.execute.bind(system),
    userdata: decorateFunction(userdata, { receiveThread: true }),
    clock(): number {
      const { user, system: kernel } = process.cpuUsage(started);
      return (user + kernel) / 1e6;
    },
  };
}

/** A file is compiled to be run, whereas the Lua of other text may be shown to the program. */
export type Compiler = (text: string, isFile?: boolean) => Compiled;

export async function runEmbedded(
  payload: Payload,
  terminal: Terminal,
  compile: Compiler | undefined,
  probe: Probe | undefined,
): Promise<Outcome> {
  const system = new SystemCalls(terminal);
  const engine = new LuaEngine(await loadLua(system), {
    openStandardLibs: true,
    injectObjects: false,
    enableProxy: false,
  });
  optimizeInterpreter(engine.global);
  let outcome: Outcome = { exitCode: 0 };
  const fail = (report: string): void => void (outcome = failure(report));
  const debugging = probe && debuggerHost(engine.global, probe, () => system.flush());
  engine.global.set("_host", {
    ...builtInHost(engine.global, system),
    fail,
    tell(event: string): void {
      system.flush();
      if (terminal.tests) passOn(terminal.tests, event);
    },
    ...(compile && { compile }),
    ...debugging,
  });
  try {
    try {
      engine.doStringSync(`local host = _host _host = nil ${launcher(payload, terminal, "host")}`);
    } finally {
      system.flush();
    }
    // As in Lua's own interpreter, this runs the finalisers that are due.
    engine.global.close();
    system.flush();
    return outcome;
  } catch (error) {
    if (error instanceof ProgramExit) return { exitCode: error.exitCode };
    if (error instanceof RangeError) return { error: "stack overflow", stack: [] };
    return { error: error instanceof Error ? error.message : String(error), stack: [] };
  } finally {
    system.closeFiles();
  }
}

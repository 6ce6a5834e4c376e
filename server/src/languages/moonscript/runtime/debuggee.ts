/** Shows the debugger a program that was compiled with hooks. Its other half is library/debugger/. */
import { LuaRawResult, type LuaEngine } from "wasmoon";
import {
  type Contents,
  type DebugFrame,
  type Debuggee,
  type DebugScope,
  type DebugVariable,
  listed,
  type Probe,
} from "../../../api/debugging.ts";
import { absolutePath } from "../../../base/paths.ts";
import { Interruption } from "../../../execution/javascript.ts";
import { shown } from "./launch.ts";
import type { Home, Layout } from "./payload.ts";
import { type Answer, fieldsOf, type Held, type List, present, type Values } from "./present.ts";

/** `names` are those of Lua's locals, parted by spaces. */
interface Inspector extends Values {
  sites(count: number): List<number>;
  scopes(
    depth: number,
    names: string,
  ): { variables: List<{ name: string; value: Held }>; varargs?: Held; globals: Held; environment: string };
  evaluate(depth: number, code: string, names: string | false): Answer<Held>;
  mark(): void;
}

const PLACES = ["inside", "same", "outside"] as const;
/** What Lua tells in place of a site. */
const [POLL, FAILURE] = [-1, -2];
/** What it is told back. */
const [CHANGED, INTERRUPTED] = [1n, 2n];

/** The functions that library/debugger/hooks.lua needs of its host. */
export function debuggerHost(global: LuaEngine["global"], probe: Probe, flush: () => void): object {
  const { lua } = global;
  const { flags } = probe;
  let copied = -1;
  let place = 0;
  let failure = "";

  function obey(site: number): void {
    if (site === POLL && flags.at(-1) === 0) return;
    flush();
    if (site === FAILURE) probe.failed(failure);
    else probe.reached(site === POLL ? flags.length - 1 : site);
  }

  const numberAt = (lua.module as unknown as { _lua_tonumberx: typeof lua.lua_tonumberx })._lua_tonumberx;
  // A bare C function: wasmoon's wrappers are slow, and would turn an exit into an error that the program can catch.
  const tell = lua.module.addFunction((state: number): number => {
    const site = numberAt(state, 1, 0);
    if (site !== POLL) place = numberAt(state, 2, 0);
    try {
      obey(site);
      if (copied === probe.revision) return 0;
      lua.lua_pushinteger(state, CHANGED);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      lua.lua_pushinteger(state, INTERRUPTED);
    }
    return 1;
  }, "ii");

  return {
    teller(): LuaRawResult {
      lua.lua_pushcclosure(global.address, tell, 0);
      return new LuaRawResult(1);
    },
    flags(): string {
      copied = probe.revision;
      return flags.join("");
    },
    shown: (file: string) => shown(absolutePath(file)),
    failed: (message: string) => void (failure = message),
    attach: (inspector: Inspector) => probe.attach(luaDebuggee(inspector, () => PLACES[place] ?? "inside", flush)),
  };
}

function luaDebuggee(lua: Inspector, place: ReturnType<Debuggee["mark"]>, flush: () => void): Debuggee {
  const frameOf = (site: number, depth: number): DebugFrame => ({
    site,
    scopes: (layout) => scopesOf(lua, depth, layout as Layout),
    evaluate(code, layout) {
      try {
        const answer = lua.evaluate(depth, code, layout !== undefined && namesIn(layout as Layout));
        return "error" in answer ? answer : { value: answer.value && present(lua, answer.value) };
      } finally {
        flush();
      }
    },
  });
  return {
    frames: (count) => Object.values(lua.sites(count)).map(frameOf),
    mark() {
      lua.mark();
      return place;
    },
  };
}

function namesIn({ variables }: Layout): string {
  return variables.flatMap(({ lua }) => lua ?? []).join(" ");
}

function scopesOf(lua: Inspector, depth: number, layout: Layout): DebugScope[] {
  const { variables, varargs, globals, environment } = lua.scopes(depth, namesIn(layout));
  const values = new Map(Object.values(variables).map(({ name, value }) => [name, value]));
  const variablesOf = (wanted: Home): DebugVariable[] =>
    layout.variables.flatMap(({ name, lua: local = "", home }) => {
      const value = home === wanted && values.get(local);
      return value ? [{ name, value: present(lua, value), expression: () => name }] : [];
    });
  const self = values.get("self");
  const others: DebugScope[] = [
    { name: "self", ...(self?.kind === "table" || self?.kind === "class" ? inside(lua, self, "self") : listed([])) },
    { name: "Closure", ...listed(variablesOf("Closure")) },
    { name: "Module", ...listed(variablesOf("Module")) },
    { name: "Globals", ...inside(lua, globals, environment) },
  ];
  const rest = varargs ? [{ name: "...", value: present(lua, varargs) }] : [];
  return [
    { name: "Locals", ...listed([...variablesOf("Locals"), ...rest]) },
    ...others.filter(({ count }) => count > 0),
  ];
}

/** The fields of a table that `container` reads. */
function inside(lua: Inspector, table: Held, container: string): Contents {
  const fields = fieldsOf(lua, table);
  const placed = ({ expression, ...rest }: DebugVariable): DebugVariable => ({
    ...rest,
    expression: expression && (() => expression(container)),
  });
  return { ...fields, slice: (start, end) => fields.slice(start, end).map(placed) };
}

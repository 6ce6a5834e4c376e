/** Compiles text that is typed into a running program: at a prompt, or in a debugger. */
import { REPL_INPUT_PATH } from "../../../api/debugging.ts";
import type { Host } from "../../../api/language.ts";
import type { Edition } from "../../../api/settings.ts";
import { Source } from "../../../base/source.ts";
import { expressionOf, type FileNode } from "../ast.ts";
import type { Scope, Variable } from "../bind/bound.ts";
import { bindFile } from "../bind/file.ts";
import { errorsOf } from "../check/syntax.ts";
import { parseFile } from "../lower/file.ts";
import { quote } from "../lua-strings.ts";
import type { Layout } from "../runtime/payload.ts";
import { Emitter, join, type Sink, wrap } from "./emitter.ts";
import { Hooks, SHARED } from "./hooks.ts";
import { statements } from "./statements.ts";
import type { View } from "./views.ts";

export interface ReplInputContext extends Layout, Partial<Pick<View, "with" | "class">> {
  readonly standIns?: { readonly subject?: string; readonly class?: string };
  /** As after `export *` or `export ^`. */
  readonly exports?: string;
}

const RESULT: Sink = { put: (values) => [`__dbg_result = __dbg_pack(${values})`], collects: false };

export function parseReplInput(host: Host, edition: Edition | undefined, text: string): FileNode {
  return parseFile(new Source(REPL_INPUT_PATH, text), edition, (source) => host.parse(source));
}

/**
 * The code gives a function, and the Lua name for each key by which that reaches the program's variables. The function
 * gives the last statement's values, and with `keeps` a closure over each new variable of `scope`.
 */
export function compileReplInput(
  node: FileNode,
  context: ReplInputContext,
  keeps: boolean,
): { code: string; scope: Scope } | { error: string } {
  const outer = context.variables.map(({ name, lua }) => ({ variable: variableNamed(name, lua), lua }));
  const variables = new Map(outer.map(({ variable }) => [variable.name, variable]));
  const file = bindFile(node, undefined, {
    scope: { parent: undefined, span: node.body, variables, exports: context.exports },
    variadic: context.variadic,
    with: context.with,
    class: context.class,
  });
  const error = errorsOf(file)[0]?.message;
  if (error !== undefined) return { error };
  if (file.returns.has(node.body)) return { error: "'return' must be in a function." };

  const em = new Emitter(file, "built-in", new Hooks());
  const keys: string[] = [];
  const reach = (name: string, lua: string): string => {
    const key = `[${quote(`variable ${name}`)}]`;
    keys.push(`${key} = ${quote(lua)}`);
    return `__dbg_outer${key}`;
  };
  for (const { variable, lua } of outer) {
    if (lua && variable.reads.length + variable.writes.length > 0) em.rename(variable, reach(variable.name, lua));
  }
  const { subject, class: owner } = context.standIns ?? {};
  if (context.with && subject) em.standIns.set(context.with, reach("with", subject));
  if (context.class && owner) em.standIns.set(context.class.owner, reach("class", owner));
  // A call of `super` passes Lua's `self`.
  const self = file.supers.size > 0 ? [`local self = ${reach("self", "self")}`] : [];

  const last = expressionOf(node.body.statements.at(-1));
  const body = statements(em, node.body.statements, last?.kind === "class" && last.name ? undefined : RESULT);
  const scope = file.scopes[0] as Scope;
  const kept = [...scope.variables.values()]
    .filter(({ role }) => keeps && role !== "global")
    .map((variable) => `[${quote(variable.name)}] = function() return ${em.nameOf(variable)} end`);
  const lines = ["local __dbg_result", ...self, ...body, `return __dbg_result, {${kept.join(", ")}}`];
  const chunk = `${wrap("return function(__dbg_outer, __dbg_pack, ...)", lines)}, {${keys.join(", ")}}`;
  return { code: em.marks.finish(join([SHARED, chunk])).code, scope };
}

function variableNamed(name: string, lua: string | undefined): Variable {
  const declaration = { kind: "name", start: 0, end: 0, text: name } as const;
  return { name, role: lua === undefined ? "global" : "local", declaration, visibleFrom: 0, writes: [], reads: [] };
}

import type { CompiledReplInput, DebugCompilation, ScopeLayout } from "../../../api/debugging.ts";
import type { Goal } from "../../../api/language.ts";
import { debugBuild, firstError } from "../../../kit/js/debug-build.ts";
import { DebugHooks, frameVariable } from "../../../kit/js/hooks.ts";
import { literal } from "../../../kit/js/text.ts";
import { bindAt, type Local, localsBefore } from "../bind/locals.ts";
import { resolve, unknown } from "../bind/names.ts";
import { Emitter, type Frame, type Linker, names, type SiteContext } from "./emitter.ts";
import type { Project } from "./link.ts";
import { buildProgram } from "./program.ts";
import { emitStatements, finishReplInput, type Parse, parseStatements } from "./repl-input.ts";

export function compileForDebugging(
  project: Project,
  entryPoint: string,
  goal: Goal | undefined,
  parse: Parse,
): DebugCompilation {
  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(project, entryPoint, goal, hooks);
  if ("compileErrors" in built) return built;
  return debugBuild(built.program, hooks, {
    scopes: (site) => scopesAt(built.linker, site),
    compile: (site, text) => compileReplInput(built.linker, site, parse, text),
  });
}

function compileReplInput(
  linker: Linker,
  { routine, node, offset, frame }: SiteContext,
  parse: Parse,
  text: string,
): CompiledReplInput {
  const statements = parseStatements(parse, text);
  if ("error" in statements) return statements;
  const { body } = statements.function;
  const locals = bindAt(node, offset, body);
  const visible = localsBefore(node, offset);
  const known = visible.map(({ name }) => name.text);
  const unknowns = locals.free
    .filter((use) => !resolve(linker.scope, use))
    .map((use) => unknown(linker.scope, use, routine.owner, known));
  const error = firstError([...locals.diagnostics, ...unknowns]);
  if (error !== undefined) return { error };
  const e = new Emitter(linker, statements.file.source, routine, node, locals, partOf(frame, visible));
  return { code: finishReplInput(linker, emitStatements(e, body, false), false) };
}

/** A variable that a REPL input declares must not take the place of one of the same name that is out of sight. */
function partOf(frame: Frame, locals: readonly Local[]): Frame {
  const seen = new Set(locals.flatMap((local) => [names.local(local.name.text), names.slot(local)]));
  return new Map([...frame].filter(([name]) => seen.has(name)));
}

/** Reading a loop's variable would run the program's code, so it shows the array that the loop started with. */
function shown({ role, name: { text: name } }: Local, frame: Frame): ScopeLayout["variables"][number] {
  const read = (variable: string): string => frameVariable(frame.get(variable) as number);
  return {
    name,
    code: role === "loop" ? `${read(names.array(name))}[${read(names.index(name))}]` : read(names.local(name)),
  };
}

function scopesAt(linker: Linker, { routine: { owner }, node, offset, frame }: SiteContext): ScopeLayout[] {
  const locals = localsBefore(node, offset).map((local) => shown(local, frame));
  const properties = (owner ? linker.scope.membersOf(owner, "property") : []).map(({ name }) => ({
    name,
    code: `this.${names.property(name)}`,
    expression: `this.${name}`,
  }));
  const others = [{ name: "this", variables: properties }, ...globalScopes(linker, locals)];
  return [{ name: "Locals", variables: locals }, ...others];
}

/** A global that a local hides is left out, since setting it would set the local. */
export function globalScopes({ scope, gameVariables }: Linker, locals: readonly { name: string }[]): ScopeLayout[] {
  const globals = scope.all("global").filter(({ name }) => !locals.some((local) => local.name === name));
  return [
    { name: "Globals", variables: globals.map(({ name }) => ({ name, code: names.global(name) })) },
    {
      name: "Game variables",
      variables: [...gameVariables].map(([key, name]) => ({ name, code: `runtime.gameVariables[${literal(key)}]` })),
    },
  ];
}

import { DebugHooks, type ScopeLayout } from "../../../execution/debug/hooks.ts";
import { literal } from "../../../execution/javascript-text.ts";
import type { CompiledEntry, DebugCompilation } from "../../../model/debugging.ts";
import { bindAt, type Local, localsBefore } from "../bind/locals.ts";
import { resolve, unknown } from "../bind/names.ts";
import type { Project } from "../project/project.ts";
import { Emitter, type Linker, names, type SiteContext } from "./emitter.ts";
import { emitStatements, finishEntry, firstError, type Parse, parseStatements } from "./entries.ts";
import { buildProgram } from "./program.ts";

export function compileForDebugging(project: Project, entry: string, parse: Parse): DebugCompilation {
  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(project, entry, hooks);
  if ("obstacles" in built) return built;
  return {
    program: built.program,
    sites: hooks.sites,
    scopesAt: (site) => scopesAt(built.linker, hooks.placeOf(site).context),
    compileEntry: (site, text) => compileEntry(built.linker, hooks.placeOf(site).context, parse, text),
  };
}

function compileEntry(
  linker: Linker,
  { routine, node, offset }: SiteContext,
  parse: Parse,
  text: string,
): CompiledEntry {
  const statements = parseStatements(parse, text);
  if ("error" in statements) return statements;
  const { body } = statements.function;
  const locals = bindAt(node, offset, body);
  const visible = localsBefore(node, offset).map(({ name }) => name.text);
  const unknowns = locals.free
    .filter((use) => !resolve(linker.scope, use))
    .map((use) => unknown(linker.scope, use, routine.owner, visible));
  const error = firstError([...locals.diagnostics, ...unknowns]);
  if (error !== undefined) return { error };
  const e = new Emitter(linker, statements.file.source, routine, node, locals);
  return { code: finishEntry(linker, emitStatements(e, body, false), false) };
}

/** Reading a loop's variable would run the program's code, so it shows the array that the loop started with. */
function shown({ role, name: { text: name } }: Local): ScopeLayout["variables"][number] {
  return { name, code: role === "loop" ? `${names.array(name)}[${names.index(name)}]` : names.local(name) };
}

function scopesAt(linker: Linker, { routine: { owner }, node, offset }: SiteContext): ScopeLayout[] {
  const locals = localsBefore(node, offset).map(shown);
  const properties = (owner ? linker.scope.membersOf(owner, "property") : []).map(({ name }) => ({
    name,
    code: `this.${names.property(name)}`,
    expression: `this.${name}`,
  }));
  const others = [{ name: "this", variables: properties }, ...globalScopes(linker, locals)];
  return [{ name: "Locals", variables: locals }, ...others.filter(({ variables }) => variables.length > 0)];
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

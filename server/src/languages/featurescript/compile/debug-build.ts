import type { CompiledReplInput, DebugCompilation, ScopeLayout } from "../../../api/debugging.ts";
import type { Goal } from "../../../api/language.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { debugBuild } from "../../../kit/js/debug-build.ts";
import { type Local, localsOf, visibleAt } from "../bind/locals.ts";
import { type Global, isTag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { contains } from "../walk.ts";
import { localName } from "./emitter.ts";
import type { Linker, SiteContext } from "./linker.ts";
import { type Analyze, buildProgram } from "./program.ts";
import { compileStatements, parseStatements, standIn } from "./repl-input.ts";

export function compileForDebugging(
  project: Project,
  entryPoint: string,
  analyze: Analyze,
  goal?: Goal,
): DebugCompilation {
  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(project, entryPoint, analyze, goal, hooks);
  if ("compileErrors" in built) return built;
  const isPlain = plainness(built.linker);
  return debugBuild(built.program, hooks, {
    scopes: (site) => scopesAt(built.linker, site, isPlain),
    compile: (site, text) => compileReplInput(built.linker, site, text),
  });
}

/** A lambda has only those variables from around it that it names. */
function variablesAt({ project }: Linker, { owner, function: node, offset }: SiteContext): Local[] {
  const locals = localsOf(project.nodeOf(owner));
  const captured = node && locals.captures.get(node);
  return visibleAt(locals, offset).filter((local) => local.owner === node || captured?.has(local));
}

function compileReplInput(running: Linker, site: SiteContext, text: string): CompiledReplInput {
  const input = parseStatements(running.project, text);
  if ("error" in input) return input;
  const variables = variablesAt(running, site).map((local) =>
    standIn(local, local.owner === site.function ? input.function : undefined),
  );
  return compileStatements(running.extended(), input, { module: site.owner.module, variables, running });
}

export function variableOf(local: Local): ScopeLayout["variables"][number] {
  return { name: local.node.name.text, code: localName(local) };
}

function scopesAt(linker: Linker, site: SiteContext, isPlain: (global: Global) => boolean): ScopeLayout[] {
  const variables = variablesAt(linker, site);
  const { names } = linker.project.scope(site.owner.module.path);
  const constants = names
    .all()
    .filter(({ node, module }) => node.kind === "constant" && linker.debugging?.isUsers(module.path))
    .filter((global) => names.find(global.name).find(({ node }) => node.kind !== "type") === global)
    .filter(({ name }) => !variables.some(({ node }) => node.name.text === name));
  const others: ScopeLayout[] = [
    { name: "Closure", variables: variables.filter(({ owner }) => owner !== site.function).map(variableOf) },
    {
      name: "Globals",
      variables: constants.map((global) => ({
        name: global.name,
        code: `peek(${linker.nameOf(global)}, ${String(isPlain(global))})`,
      })),
    },
  ];
  return [
    { name: "Locals", variables: variables.filter(({ owner }) => owner === site.function).map(variableOf) },
    ...others,
  ];
}

/**
 * Tells whether a constant can be evaluated ahead of its first use with no one the wiser: it neither prints nor
 * names a function of the user's, which might print, hold a breakpoint or never end.
 */
function plainness({ project, debugging }: Linker): (global: Global) => boolean {
  const known = new Map<Global, boolean>();
  return function isPlain(global): boolean {
    if (!debugging?.isUsers(global.module.path) || isTag(global)) return !/^(print|println|debug)$/.test(global.name);
    return getOrCreate(known, global, () => {
      known.set(global, false);
      const node = project.nodeOf(global);
      const scope = project.scope(global.module.path);
      return (
        node.kind === "constant" &&
        !contains(node.value, (inner) =>
          inner.kind === "name" ? !scope.findValue(inner).every(isPlain) : ["lambda", "builtin"].includes(inner.kind),
        )
      );
    });
  };
}

/** What the debugger and the prompt get from a compiler to JavaScript. */
import type { CompiledReplInput, DebugBuild, Prompt, ScopeLayout } from "../../api/debugging.ts";
import { type Diagnostic, isError } from "../../api/diagnostic.ts";
import type { Program } from "../../api/program.ts";
import type { DebugHooks } from "./hooks.ts";

/** What a language knows of the place where a program is paused. */
export interface AtSite<Context> {
  /** The locals first. Any other scope that is empty is left out. */
  scopes(context: Context): readonly ScopeLayout[];
  compile(context: Context, text: string): CompiledReplInput;
}

/** `program` was compiled with the hooks. */
export function debugBuild<Context>(program: Program, hooks: DebugHooks<Context>, atSite: AtSite<Context>): DebugBuild {
  const contextOf = (site: number): Context => hooks.placeOf(site).context;
  return {
    program,
    sites: hooks.sites,
    scopesAt: (site) =>
      atSite.scopes(contextOf(site)).filter(({ variables }, index) => index === 0 || variables.length > 0),
    compileReplInput: (site, text) => atSite.compile(contextOf(site), text),
  };
}

/** What a language knows of the inputs so far, and of the next. */
export interface Repl extends Pick<Prompt, "isComplete" | "endsBefore"> {
  scopes(): readonly ScopeLayout[];
  compile(text: string): CompiledReplInput;
}

/** `idle` was compiled with the hooks, and does nothing but reach one site. */
export function promptOf<Context>(idle: Program, hooks: DebugHooks<Context>, repl: Repl): Prompt {
  return {
    ...repl,
    program: idle,
    sites: hooks.sites,
    scopesAt: () => repl.scopes(),
    compileReplInput: (_, text) => repl.compile(text),
  };
}

export function firstError(diagnostics: readonly Diagnostic[]): string | undefined {
  return diagnostics.find(isError)?.message;
}

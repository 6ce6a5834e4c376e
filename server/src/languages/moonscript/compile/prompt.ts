/** `pentaglot repl`. Inputs go on from each other as the statements of one file do. */
import path from "node:path";
import type { CompiledReplInput, Prompt } from "../../../api/debugging.ts";
import { isError } from "../../../api/diagnostic.ts";
import type { Host } from "../../../api/language.ts";
import { Source } from "../../../base/source.ts";
import type { Modules } from "../bind/modules.ts";
import type { Layout, Visible } from "../runtime/payload.ts";
import { codeOf } from "../words.ts";
import { debugBuild } from "./debug-build.ts";
import { compileReplInput, parseReplInput } from "./repl-input.ts";

/** For each kind of head, a line that could be its body. */
const BODIES = ["nil", "key: nil", "when nil then nil"];

export function createPrompt(host: Host, modules: Modules, folder: string): Prompt {
  const entryPoint = path.join(folder, "(prompt)");
  const { edition } = modules.settings(entryPoint);
  const variables = new Map<string, Visible>();
  let exports: string | undefined;
  const layout = (): Layout => ({ variables: [...variables.values()], variadic: true });
  const parses = (text: string): boolean => !parseReplInput(host, edition, text).diagnostics.some(isError);

  function compile(text: string): CompiledReplInput {
    const compiled = compileReplInput(parseReplInput(host, edition, text), { ...layout(), exports }, true);
    if ("error" in compiled) return compiled;
    const { code, scope } = compiled;
    const accept = (): void => {
      for (const [name, { role }] of scope.variables)
        variables.set(name, { name, lua: role === "global" ? undefined : name, home: "Locals" });
      exports = scope.exports;
    };
    return { code, accept };
  }

  /** A function and a class are whole without a body, but are seldom meant so. */
  function awaitsBody(text: string): boolean {
    if (parses(text)) return /([-=]>|(?<![\w.\\@:])class\b(?!:).*)\s*$/.test(codeOf(text));
    return BODIES.some((body) => parses(`${text}\n${" ".repeat(text.length)}${body}`));
  }

  const idle = { ...parseReplInput(host, edition, "nil"), source: new Source(entryPoint, "nil") };
  return {
    ...debugBuild(host, modules, entryPoint, [idle]),
    scopesAt: layout,
    compileReplInput: (_, text) => compile(text),
    // A block goes on until an empty line, or a line at the margin.
    isComplete: (text) =>
      isClosed(text) && (/\n\s*$/.test(text) || !(/\n[ \t].*$/.test(codeOf(text)) || awaitsBody(text))),
    endsBefore: (text, line) =>
      isClosed(text) && /^(?!else(if)?\b|--)\S/.test(line) && (parses(text) || !parses(`${text}\n${line}`)),
  };
}

function isClosed(text: string): boolean {
  const code = codeOf(text);
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  return !/["']/.test(code) && count(/[([{]/g) <= count(/[)\]}]/g);
}

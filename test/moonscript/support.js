import path from "node:path";
import { expect } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { definition } from "../../server/src/features/definition.ts";
import { hover } from "../../server/src/features/hover.ts";
import { moonscript } from "../../server/src/languages/moonscript/language.ts";
import { parserLoader } from "../../server/src/workspace/parser-loader.ts";
import { at, cursor as cursorIn, project } from "../support/project.js";

export const MAIN = "main.moon";

/** `files` is the main file's text, or texts by name. `settings` is MoonScript's section of pentaglot.json. */
export function moonProject(files, settings) {
  const named = typeof files === "string" ? { [MAIN]: files } : files;
  return project(settings ? { ...named, "pentaglot.json": { moonscript: settings } } : named);
}

export const problems = (files, settings) => moonProject(files, settings).problems(MAIN);
export const messages = async (files) => (await moonProject(files).diagnostics(MAIN)).map(({ message }) => message);

/** What the debug build prints when it is stopped once at each site, and all its variables are looked at. */
async function printedWhenStepped({ workspace }) {
  const build = await workspace.compileForDebugging(at(MAIN));
  const chunks = [];
  let debuggee;
  const probe = {
    flags: Uint8Array.from([...build.sites.map(() => 1), 0]),
    revision: 0,
    attach: (attached) => (debuggee = attached),
    failed() {},
    reached(site) {
      const [frame] = debuggee.frames(1);
      expect(frame.site).toBe(site);
      for (const scope of frame.scopes(build.scopesAt(site))) {
        for (const { name, value } of scope.slice(0, scope.count))
          expect(name + value.preview(20)).not.toContain("__dbg");
      }
      probe.flags[site] = 0;
      probe.revision++;
    },
  };
  const terminal = { args: [], errorDescriptor: 2, write: (bytes) => chunks.push(bytes), readLine() {} };
  const run = await moonscript.loadRunner();
  expect(await run(build.program, terminal, parserLoader("moonscript"), probe)).toEqual({ exitCode: 0 });
  return Buffer.concat(chunks).toString();
}

/** What a program prints, with a space for each tab and ` / ` between lines. It must end well, also when debugged. */
export async function printed(files, settings) {
  const made = moonProject(files, settings);
  const { output, error } = await made.run(MAIN);
  if (error !== undefined) throw new Error(`The program failed: ${error}`);
  expect(await printedWhenStepped(made)).toBe(output);
  return output.trimEnd().replaceAll("\t", " ").replaceAll("\n", " / ");
}

export async function compiled(text) {
  return (await moonProject(text).workspace.compile(at(MAIN))).program;
}

export async function cursor(files) {
  const { file, offset } = await cursorIn(files, MAIN);
  return [file, offset];
}

/** The hover's text at the ‸. */
export const shown = async (files) => hover(...(await cursor(files)), "moonscript")?.markdown;
export const declared = async (files) =>
  (await shown(files))?.split("\n").find((_, index, lines) => lines[index - 1]?.startsWith("```"));

/** The labels at the ‸. A guess ends in `?`. */
export const offered = async (files) =>
  completion(...(await cursor(files))).map(({ label, isGuess }) => (isGuess ? `${label}?` : label));

/** Where the name at the ‸ leads, as `file:line`. */
export const leadsTo = async (files) =>
  definition(...(await cursor(files))).map(
    ({ source, span }) => `${path.basename(source.path)}:${source.positionAt(span.start).line + 1}`,
  );

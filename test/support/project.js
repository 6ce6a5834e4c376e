// A workspace on files in memory, and the three things that tests do with one: check, ask, and run.
import path from "node:path";
import { isWithin } from "../../server/src/base/paths.ts";
import { runTests } from "../../server/src/execution/testing/in-thread.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { realDisk } from "../../server/src/workspace/disk.ts";
import { parserLoader } from "../../server/src/workspace/parser-loader.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";

export const ROOT = path.resolve("/project");
export const MAIN = "main.ls";
const CURSOR = "‸";

export const at = (name) => path.resolve(ROOT, name);

/** Files below ROOT come from `contents`; the built-in libraries come from the real disk. */
function memoryDisk(contents) {
  const missing = () => Object.assign(new Error("missing"), { code: "ENOENT" });
  const isVirtual = (target) => isWithin(ROOT, target) || isWithin(target, ROOT);
  return {
    read(file) {
      if (!isVirtual(file)) return realDisk.read(file);
      if (!contents.has(file)) throw missing();
      return { text: contents.get(file) };
    },
    list(folder) {
      if (!isVirtual(folder)) return realDisk.list(folder);
      const below = [...contents.keys()].filter((file) => file !== folder && isWithin(folder, file)).sort();
      if (below.length === 0 && folder !== ROOT) throw missing();
      const entries = [
        ...new Set(below.map((file) => path.join(folder, path.relative(folder, file).split(path.sep)[0]))),
      ];
      const files = entries.filter((entry) => contents.has(entry));
      return { files, folders: entries.filter((entry) => !contents.has(entry)), links: [], realPath: folder };
    },
  };
}

/** `files` is one file's text, or texts by name; an object as a text is written as JSON. */
export function project(files, { roots = [ROOT] } = {}) {
  const named = Object.entries(typeof files === "string" ? { [MAIN]: files } : files);
  const textOf = (content) => (typeof content === "string" ? content : JSON.stringify(content));
  const contents = new Map(named.map(([name, content]) => [at(name), textOf(content)]));
  const workspace = new Workspace(languages, {
    disk: memoryDisk(contents),
    onFailure(_, error) {
      throw error;
    },
  });
  workspace.roots.set(roots);

  async function execute(name, goal, { args = [], input = [], warn = () => undefined }, start) {
    const { compileErrors, program } = await workspace.compile(at(name), goal);
    if (compileErrors)
      return { output: "", error: compileErrors.map(({ diagnostic }) => diagnostic.message).join("\n") };
    const chunks = [];
    const lines = input.map((line) => Buffer.from(line));
    const run = await workspace.languageOf(at(name)).loadRunner();
    const terminal = {
      args,
      write: (bytes) => chunks.push(bytes),
      errorDescriptor: 2,
      warn,
      readLine: () => lines.shift(),
    };
    const outcome = await start(program, (own) =>
      run(program, { ...terminal, ...own }, parserLoader(program.languageId)),
    );
    return { output: Buffer.concat(chunks).toString(), ...outcome };
  }

  return {
    workspace,

    /** Changes a file on the disk; undefined deletes it. */
    write(name, content) {
      if (content === undefined) contents.delete(at(name));
      else contents.set(at(name), textOf(content));
      workspace.store.refresh([at(name)]);
    },

    /** Each diagnostic with the text that it underlines. Hints are left out unless asked for. */
    async diagnostics(name = MAIN, { hints = false } = {}) {
      const found = await workspace.diagnostics(at(name));
      const source = workspace.store.source(at(name));
      return found
        .filter(({ severity }) => hints || severity !== "hint")
        .map((diagnostic) => ({
          ...diagnostic,
          text: source.slice(diagnostic.span),
          line: source.positionAt(diagnostic.span.start).line + 1,
        }));
    },

    /** The same in short: `severity code text`. */
    async problems(name, options) {
      return (await this.diagnostics(name, options)).map(({ severity, code, text }) => `${severity} ${code} ${text}`);
    },

    /** `error` is a run-time error's message, or the messages that kept the program from starting. */
    run: (name = MAIN, options = {}) => execute(name, "program", options, (_, runOnce) => runOnce({})),

    /** The same for the file's tests, with `results` by their names: a status, or else the failure. */
    async test(name = MAIN, selection = {}) {
      const results = {};
      const note = ({ kind, id, verdict }) =>
        kind === "end" && (results[id.join(" ")] = verdict.failure ?? verdict.status);
      const outcome = await execute(name, "tests", {}, (program, runOnce) =>
        runTests(program, selection, note, runOnce),
      );
      return { ...outcome, results };
    },
  };
}

/** Analyses files of which the main one has a ‸, and gives that file with the mark's offset. */
export async function cursor(files, main = MAIN) {
  const all = typeof files === "string" ? { [main]: files } : files;
  const offset = all[main].indexOf(CURSOR);
  if (offset < 0) throw new Error(`The text has no ${CURSOR}.`);
  const { workspace } = project({ ...all, [main]: all[main].replace(CURSOR, "") });
  return { file: await workspace.analyze(at(main)), offset };
}

/** What a program prints, less the last line break. It must end well. */
export async function output(files, options) {
  const result = await project(files).run(MAIN, options);
  if (result.error !== undefined) throw new Error(`The program failed: ${result.error}`);
  return result.output.replace(/\n$/, "");
}

/** The arguments of `launch`, and the program that they name. */
import fs from "node:fs";
import path from "node:path";
import type { DebugBuild } from "../api/debugging.ts";
import type { CompileError, Program } from "../api/program.ts";
import type { TestId } from "../api/testing.ts";
import { absolutePath, isOnDisk } from "../base/paths.ts";
import { diagnosticText } from "../features/diagnostic-text.ts";
import { languages } from "../languages/registry.ts";
import { Workspace } from "../workspace/workspace.ts";
import type { CompileErrorVariables } from "./protocol.ts";

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly isCwdGiven: boolean;
  readonly env: Readonly<Record<string, string | null>>;
  /** Present if the file's tests are run in place of its program: the tests and groups, where no names mean all. */
  readonly tests: readonly TestId[] | undefined;
  /** The kind of the client's terminal that the program has, if it has one. */
  readonly terminal: "integrated" | "external" | undefined;
  readonly stopOnEntry: boolean;
  readonly noDebug: boolean;
  /** From an editor: its unsaved documents, its folders, and its `pentaglot` settings. */
  readonly documents: readonly { readonly path: string; readonly languageId?: string; readonly text: string }[];
  readonly roots: readonly string[];
  readonly settings: unknown;
}

/** The program does not compile. `report` has each error with its place. */
export class DoesNotCompile extends Error {
  readonly report: string;
  readonly first: CompileErrorVariables | undefined;

  constructor(compileErrors: readonly CompileError[]) {
    const reports = compileErrors.map(({ source, diagnostic }) => diagnosticText(source, diagnostic, source.path));
    super(`The program cannot start. ${reports[0]?.split("\n")[0] ?? ""}`);
    this.report = reports.join("\n");
    [this.first] = compileErrors.slice(0, 1).map(({ source, diagnostic }) => {
      const { line, character } = source.positionAt(diagnostic.span.start);
      return { path: source.path, line: `${line + 1}`, column: `${character + 1}`, reason: diagnostic.message };
    });
  }
}

/** By the value of `console`. */
const TERMINALS = new Map<unknown, Launch["terminal"]>([
  ["internalConsole", undefined],
  ["integratedTerminal", "integrated"],
  ["externalTerminal", "external"],
]);

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

/** Throws a message for the user if an argument is wrong. */
export function readLaunch(given: Readonly<Record<string, unknown>>): Launch {
  const { program, args = [], cwd, env = {}, tests, documents = [], roots = [] } = given;
  if (!isText(program) || program === "") throw new Error("The launch configuration needs 'program', the file to run.");
  if (!isTexts(args)) throw new Error("'args' must be a list of strings.");
  if (
    typeof env !== "object" ||
    !env ||
    Array.isArray(env) ||
    !Object.values(env).every((value) => value === null || isText(value))
  )
    throw new Error("'env' must map names to strings, or to null.");
  if (tests !== undefined && typeof tests !== "boolean" && !(Array.isArray(tests) && tests.every(isTexts)))
    throw new Error("'tests' must be true, or a list with a list of names for each test or group.");
  if (given.console !== undefined && !TERMINALS.has(given.console))
    throw new Error(`'console' must be one of: ${[...TERMINALS.keys()].join(", ")}.`);
  if (!isTexts(roots)) throw new Error("'roots' must be a list of folders.");
  if (cwd !== undefined && !(isText(cwd) && isFolder(cwd)))
    throw new Error(`'cwd' must be a folder, but it is ${JSON.stringify(cwd)}.`);
  const isDocument = (item: Partial<Record<string, unknown>> | null): boolean =>
    isText(item?.path) && isText(item.text);
  if (!Array.isArray(documents) || !documents.every(isDocument))
    throw new Error("'documents' must be a list of objects with 'path' and 'text'.");
  const unsaved = (documents as Launch["documents"]).map((document) =>
    isOnDisk(document.path) ? { ...document, path: absolutePath(document.path) } : document,
  );
  const file = unsaved.some((document) => document.path === program) ? program : absolutePath(cwd ?? "", program);
  const home = isOnDisk(file) && isFolder(path.dirname(file)) ? path.dirname(file) : (roots[0] ?? process.cwd());
  return {
    program: file,
    args,
    cwd: cwd ?? home,
    isCwdGiven: cwd !== undefined,
    env: env as Launch["env"],
    tests: tests === true ? [[]] : tests || undefined,
    terminal: TERMINALS.get(given.console),
    stopOnEntry: given.stopOnEntry === true,
    noDebug: given.noDebug === true,
    documents: unsaved,
    roots: roots.map((root) => absolutePath(root)),
    settings: given.settings,
  };
}

function isFolder(folder: string): boolean {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

export async function compileLaunch(launch: Launch): Promise<DebugBuild | { readonly program: Program }> {
  const { program: file } = launch;
  const workspace = new Workspace(languages);
  workspace.roots.set(launch.roots);
  workspace.settings.setEditorValues(launch.settings);
  for (const document of launch.documents) workspace.open(document.path, document.text, document.languageId);
  workspace.request(file);
  if (!workspace.languageOf(file)) throw new Error(`'${file}' is in none of Pentaglot's languages.`);
  const goal = launch.tests ? "tests" : "program";
  const compilation = await (launch.noDebug
    ? workspace.compile(file, goal)
    : workspace.compileForDebugging(file, goal));
  if (!compilation)
    throw new Error(`Cannot read '${file}': ${workspace.store.failures.get(file) ?? "there is no such file"}.`);
  if ("compileErrors" in compilation) throw new DoesNotCompile(compilation.compileErrors);
  return compilation;
}

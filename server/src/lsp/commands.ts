/** The commands that an editor has the server do, such as running and stopping programs. */
import fs from "node:fs";
import path from "node:path";
import * as lsp from "vscode-languageserver/node";
import type { Compilation, CompileError } from "../api/program.ts";
import { isOnDisk } from "../base/paths.ts";
import { readInput } from "../execution/input.ts";
import { ProgramProcess } from "../execution/process.ts";
import { diagnosticText } from "../features/diagnostic-text.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { clientHas } from "./capabilities.ts";
import { pathOf } from "./documents.ts";
import type { Downloads } from "./downloads.ts";
import {
  APPLY_COMMAND,
  COMMANDS,
  COMPILE_COMMAND,
  type CompileResult,
  COVER_TESTS_COMMAND,
  DEBUG_COMMAND,
  DEBUG_TESTS_COMMAND,
  DIALOGS_COMMAND,
  DOWNLOAD_COMMAND,
  FRAME_NOTIFICATION,
  type FrameParams,
  GIVES_INPUT,
  INPUT_NOTIFICATION,
  OUTPUT_NOTIFICATION,
  type OutputParams,
  RUN_COMMAND,
  type RunResult,
  STOP_COMMAND,
  TESTS_COMMAND,
} from "./protocol.ts";
import type { RequestContext } from "./requests/context.ts";
import { findTests, runTests } from "./tests.ts";

export function answerCommands(cx: RequestContext, downloads: Downloads): void {
  const { connection, workspace } = cx;
  const runs = new Map<string, AbortController>();
  /** By file. It comes before the program is compiled, so that what is typed meanwhile is kept. */
  const children = new Map<string, ProgramProcess>();

  connection.onNotification(INPUT_NOTIFICATION, (params: { uri?: unknown } | undefined) => {
    const input = readInput(params);
    if (input && typeof params?.uri === "string") children.get(pathOf(params.uri))?.input(input);
  });

  async function run(uri: string, args: readonly string[], stopped: AbortSignal): Promise<RunResult> {
    const file = pathOf(uri);
    const folder = isOnDisk(file) && fs.existsSync(path.dirname(file)) ? path.dirname(file) : workspace.roots.get()[0];
    const child = new ProgramProcess({ cwd: folder, takesInput: clientHas(cx.client(), GIVES_INPUT) });
    children.set(file, child);
    stopped.addEventListener("abort", () => child.stop());
    try {
      return await runIn(child, uri, args, stopped);
    } finally {
      child.stop();
      if (children.get(file) === child) children.delete(file);
    }
  }

  async function runIn(
    child: ProgramProcess,
    uri: string,
    args: readonly string[],
    stopped: AbortSignal,
  ): Promise<RunResult> {
    const output = (stream: OutputParams["stream"], text: string): Promise<void> =>
      connection.sendNotification(OUTPUT_NOTIFICATION, { uri, stream, text } satisfies OutputParams);
    const compilation = await compilationOf(uri);
    if ("compileErrors" in compilation) {
      await output("stderr", report(compilation.compileErrors));
      return { exitCode: 1 };
    }
    if (stopped.aborted) return { exitCode: null };
    const onFrame = (png: Uint8Array): void =>
      void connection.sendNotification(FRAME_NOTIFICATION, {
        uri,
        png: Buffer.from(png).toString("base64"),
      } satisfies FrameParams);
    return {
      exitCode: await child.run(
        { program: compilation.program, args, frames: "report" },
        { onOutput: output, onFrame },
      ),
    };
  }

  async function compilationOf(uri: string): Promise<Compilation> {
    const compilation = await workspace.compile(pathOf(uri));
    if (!compilation) throw invalid(`Cannot run ${pathOf(uri)}: it is unreadable, or in no known language.`);
    return compilation;
  }

  async function compile(uri: string): Promise<CompileResult> {
    const compilation = await compilationOf(uri);
    if ("compileErrors" in compilation)
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, report(compilation.compileErrors));
    const { program } = compilation;
    return { code: program.code, languageId: program.codeLanguage ?? "javascript" };
  }

  function download([languageId, libraryId]: readonly string[]): Promise<boolean> {
    const language = workspace.languages.find(({ id }) => id === languageId);
    const library = language?.upstreamLibraries?.find(({ id }) => id === libraryId);
    if (!language || !library)
      throw invalid(`${DOWNLOAD_COMMAND} needs the ids of a language and of one of its libraries.`);
    return downloads.start(language, library);
  }

  async function apply([json = ""]: readonly string[]): Promise<boolean> {
    let edit: unknown;
    try {
      edit = JSON.parse(json);
    } catch {
      // Reported below.
    }
    if (!lsp.WorkspaceEdit.is(edit)) throw invalid(`${APPLY_COMMAND} needs a workspace edit, in JSON.`);
    return cx.client().workspace?.applyEdit === true && (await connection.workspace.applyEdit(edit)).applied;
  }

  connection.onExecuteCommand(async ({ command, arguments: given = [] }, token) => {
    if (!COMMANDS.includes(command)) throw invalid(`Unknown command '${command}'.`);
    if (!given.every((argument) => typeof argument === "string")) throw invalid(`${command} takes only strings.`);
    if (command === DOWNLOAD_COMMAND) return download(given);
    if (command === APPLY_COMMAND) return apply(given);
    const [uri, ...args] = given;
    if (command === STOP_COMMAND) {
      for (const [file, controller] of runs) if (uri === undefined || file === pathOf(uri)) controller.abort();
      return null;
    }
    if (command === TESTS_COMMAND) return findTests(cx, uri);
    if (uri === undefined) throw invalid(`${command} needs the URI of a file.`);
    if (command === COMPILE_COMMAND) return compile(uri);
    if (command === DIALOGS_COMMAND) return (await workspace.analyze(pathOf(uri)))?.dialogs?.() ?? [];
    if (command === DEBUG_COMMAND) return launchConfiguration(workspace, pathOf(uri), args);
    if (command === DEBUG_TESTS_COMMAND) return { ...launchConfiguration(workspace, pathOf(uri), []), tests: [args] };
    const file = pathOf(uri);
    const controller = new AbortController();
    runs.get(file)?.abort();
    runs.set(file, controller);
    token.onCancellationRequested(() => {
      controller.abort();
    });
    try {
      if (command === RUN_COMMAND) return await run(uri, args, controller.signal);
      return await runTests(cx, uri, args, command === COVER_TESTS_COMMAND, controller.signal);
    } finally {
      if (runs.get(file) === controller) runs.delete(file);
    }
  });
}

function launchConfiguration(workspace: Workspace, program: string, args: readonly string[]): object {
  const { store, roots, settings } = workspace;
  const documents = store
    .openFiles()
    .map((file) => ({ path: file, languageId: workspace.languageOf(file)?.id, text: store.source(file)?.text }));
  const name = path.basename(program);
  return {
    type: "pentaglot",
    request: "launch",
    name,
    program,
    args,
    documents,
    roots: roots.get(),
    settings: settings.editorValues(),
  };
}

function report(compileErrors: readonly CompileError[]): string {
  return compileErrors.map(({ source, diagnostic }) => diagnosticText(source, diagnostic, source.path)).join("\n");
}

function invalid(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}

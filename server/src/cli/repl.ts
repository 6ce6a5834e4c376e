/** The prompt is a debugger's console on a program that does nothing. */
import { createInterface } from "node:readline";
import type { Prompt } from "../api/debugging.ts";
import { absolutePath } from "../base/paths.ts";
import { didYouMean } from "../base/spelling.ts";
import { DebugSession } from "../execution/debug/session.ts";
import { ProgramProcess } from "../execution/process.ts";
import { languages } from "../languages/registry.ts";
import { Workspace } from "../workspace/workspace.ts";
import { displayPath } from "./display-path.ts";
import { UsageError } from "./usage.ts";

/** How much of a value is shown. */
const ROOM = 2000;

export async function repl(languageId: string): Promise<number> {
  const language = languages.find(({ id }) => id === languageId);
  if (!language) {
    const known = languages.map(({ id }) => id);
    throw new UsageError(
      `unknown language '${languageId}'.${didYouMean(languageId, known)} The languages are: ${known.join(", ")}.`,
    );
  }
  const child = new ProgramProcess({ isDebugged: true, showPath: displayPath });
  try {
    const prompt = await new Workspace(languages).prompt(language, absolutePath());
    if (!prompt) throw new UsageError(`Pentaglot checks ${language.name}, but cannot run it.`);
    const session = await start(prompt, child);
    if (process.stdin.isTTY) process.stdout.write(`${language.name}. Ctrl+C stops an entry, and Ctrl+D leaves.\n`);
    return await converse(prompt, session, language.id);
  } finally {
    child.stop();
  }
}

function start(prompt: Prompt, child: ProgramProcess): Promise<DebugSession> {
  return new Promise((resolve) => {
    const session: DebugSession = new DebugSession(
      prompt,
      child,
      { args: [] },
      {
        onOutput: (stream, text) => void process[stream].write(text),
        onLog: () => undefined,
        onStop: () => resolve(session),
      },
    );
    void session.ended.then(() => resolve(session));
    session.resume("entry");
  });
}

/** From a pipe, the exit code tells whether any input failed. */
async function converse(prompt: Prompt, session: DebugSession, name: string): Promise<number> {
  const isInteractive = process.stdin.isTTY;
  const input = createInterface({ input: process.stdin, output: isInteractive ? process.stdout : undefined });
  let lines: string[] = [];
  let isBusy = false;
  let hasFailed = false;

  function ask(): void {
    input.setPrompt(lines.length === 0 ? `${name}> ` : `${".".repeat(name.length + 1)} `);
    if (isInteractive) input.prompt();
  }

  async function submit(): Promise<void> {
    const text = lines.splice(0).join("\n");
    if (text.trim() === "") return;
    isBusy = true;
    try {
      const result = await session.evaluate(0, text, ROOM);
      if (result) process.stdout.write(`${result.text}\n`);
    } catch (error) {
      hasFailed = true;
      if (session.isPaused) process.stderr.write(`error: ${(error as Error).message}\n`);
    }
    isBusy = false;
  }

  input.on("SIGINT", () => {
    if (isBusy) return session.interrupt();
    lines = [];
    input.write(null, { ctrl: true, name: "u" });
    process.stdout.write("\n");
    ask();
  });
  void session.ended.then(() => input.close());
  ask();
  for await (const line of input) {
    // Where blocks are indented, a line at the margin may both end one input and start the next.
    if (lines.length > 0 && prompt.endsBefore?.(lines.join("\n"), line)) await submit();
    lines.push(line);
    if (prompt.isComplete(lines.join("\n"))) await submit();
    if (!session.isPaused) break;
    ask();
  }
  if (session.isPaused) await submit();
  if (!session.isPaused) return (await session.ended) ?? 1;
  return hasFailed && !isInteractive ? 1 : 0;
}

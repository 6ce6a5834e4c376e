// A debug client for the built adapter. Programs mark their lines with a comment such as `// @call`.
import { spawn } from "node:child_process";
import path from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { COMMAND } from "./command.js";

/** Starts an adapter for the length of one test. `files` are the texts in `root`, for their marks. */
export async function startDebugger(root, files = {}, initialize = {}, node = process.execPath) {
  const adapter = spawn(node, [COMMAND, "dap"], { stdio: ["pipe", "pipe", "inherit"] });
  const client = new DebugClient("", "", "pentaglot");
  client.connect(adapter.stdout, adapter.stdin);
  onTestFinished(() => adapter.kill());

  const output = { stdout: "", stderr: "", console: "" };
  client.on("output", ({ body }) => (output[body.category] += body.output));
  const halts = [];
  let wake = () => {};
  for (const name of ["stopped", "exited"]) client.on(name, (event) => wake(halts.push(event)));
  const ask = async (command, args = {}) => (await client.send(command, { threadId: 1, ...args })).body;

  const marks = new Map(
    Object.entries(files).flatMap(([name, text]) =>
      text.split("\n").flatMap((content, index) => {
        const mark = /(?:\/\/|--) @(\w+)$/.exec(content)?.[1];
        return mark ? [[mark, { path: path.join(root, name), line: index + 1 }]] : [];
      }),
    ),
  );
  const markOf = ({ source, line }) =>
    [...marks].find(([, place]) => place.path === source.path && place.line === line)?.[0] ?? `${source.name}:${line}`;

  async function halt() {
    while (halts.length === 0) await new Promise((resolve) => (wake = resolve));
    return halts.shift();
  }

  const session = {
    adapter,
    client,
    output,
    ask,
    marks,
    markOf,

    /** Replaces the breakpoints of the files that these are in. Each is a mark, or has one as `at`. */
    async breakAt(...wanted) {
      const all = wanted.map((item) => (typeof item === "string" ? { at: item } : item));
      const answers = [];
      for (const file of new Set(all.map(({ at }) => marks.get(at).path))) {
        const breakpoints = all
          .filter(({ at }) => marks.get(at).path === file)
          .map(({ at, ...rest }) => ({ line: marks.get(at).line, ...rest }));
        answers.push(...(await ask("setBreakpoints", { source: { path: file }, breakpoints })).breakpoints);
      }
      return answers;
    },

    /** Gives what `configure` gives, which runs where an editor sets its breakpoints. */
    async launch(entry, { configure = () => {}, ...args } = {}) {
      await ask("launch", { program: path.join(root, entry), ...args });
      const result = await configure();
      await ask("configurationDone");
      return result;
    },

    /** The next stop, with the marks of its frames; or the program's end. */
    async next() {
      const { event, body } = await halt();
      if (event === "exited") return body;
      const { stackFrames: frames } = await ask("stackTrace");
      return { ...body, frames, at: markOf(frames[0]), stack: frames.map(markOf) };
    },

    async step(command) {
      await ask(command);
      return session.next();
    },

    scopes: async (frameId = 1) => (await ask("scopes", { frameId })).scopes,
    contents: async ({ variablesReference }, page) =>
      (await ask("variables", { variablesReference, ...page })).variables,
    /** The first scope's values by name. */
    locals: async (frameId) =>
      Object.fromEntries(
        (await session.contents((await session.scopes(frameId))[0])).map(({ name, value }) => [name, value]),
      ),
    evaluate: async (expression, frameId = 1) =>
      (await ask("evaluate", { expression, frameId, context: "watch" })).result,
  };
  await ask("initialize", { adapterID: "pentaglot", pathFormat: "path", ...initialize });
  return session;
}

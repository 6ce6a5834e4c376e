// Programs that read the keyboard, when an editor or a debugger runs them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { lineEditor } from "../../client/vscode/src/line-editor.ts";
import { folderWith } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { eventually, startEditor } from "../support/editor.js";

const FILES = {
  "ask.moon": 'io.write "Name? "\nprint "Hello, #{io.read!}#{os.getenv("MARK") or ""}" -- @hello\nprint io.read!\n',
};

test("the server's program shows its prompt at once, and waits for the client's text", async () => {
  const editor = await startEditor(folderWith(FILES), {
    capabilities: { experimental: { "pentaglot.givesInput": true } },
  });
  const uri = editor.uri("ask.moon");
  const printed = () => editor.messages("pentaglot/output").reduce((all, { text }) => all + text, "");
  const ended = editor.execute("pentaglot.run", uri);
  await eventually(() => expect(printed()).toBe("Name? "));
  for (const text of ["Zoë\n", 7, null]) await editor.connection.sendNotification("pentaglot/input", { uri, text });
  expect(await ended).toEqual({ exitCode: 0 });
  expect(printed()).toBe("Name? Hello, Zoë\nnil\n");
});

/** A client that starts the terminal's command with pipes. */
async function inTerminal(launch) {
  const session = await startDebugger(folderWith(FILES), FILES, { supportsRunInTerminalRequest: true });
  const terminal = { shown: "" };
  session.adapter.stdout.on("data", (bytes) => {
    const request = /\{[^\r]*"command":"runInTerminal"[^\r]*\}/.exec(bytes)?.[0];
    if (!request) return;
    const { seq, arguments: given } = JSON.parse(request);
    terminal.process = spawn(given.args[0], given.args.slice(1), { cwd: given.cwd });
    onTestFinished(() => terminal.process.kill());
    terminal.closed = once(terminal.process, "close");
    terminal.process.stdout.on("data", (text) => (terminal.shown += text));
    const body = JSON.stringify({ type: "response", command: "runInTerminal", request_seq: seq, success: true });
    session.adapter.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  });
  await session.launch("ask.moon", { console: "integratedTerminal", ...launch });
  await eventually(() => expect(terminal.shown).toBe("Name? "));
  return { session, terminal };
}

test("a debugged program has the client's terminal, and the launch's variables", async () => {
  const { session, terminal } = await inTerminal({ env: { MARK: "!" } });
  terminal.process.stdin.end("Zoë\n");
  expect(await session.next()).toEqual({ exitCode: 0 });
  expect(await terminal.closed).toEqual([0, null]);
  expect([terminal.shown, session.output.stdout]).toEqual(["Name? Hello, Zoë!\nnil\n", ""]);
});

test("Ctrl+C in that terminal stops a program that waits", async () => {
  const { session, terminal } = await inTerminal({ noDebug: true });
  terminal.process.kill("SIGINT");
  expect(await session.next()).toEqual({ exitCode: 137 });
});

test.for([
  ["ab\x7fc\r", "ab\b \bc\n", ["ac\n"]],
  ["a\r\nb\x1b[D\x15é\r", "a\nb\b \bé\n", ["a\n", "é\n"]],
  ["\x7fa\x04\x04", "a", ["a", null]],
  ["a\x03\r", "a^C\n", ["interrupt", "\n"]],
])("VS Code's terminal takes the keys %j", ([keys, shown, sent]) => {
  const seen = { shown: "", sent: [] };
  const send = (text) => seen.sent.push(text);
  lineEditor({ show: (text) => (seen.shown += text), send, interrupt: () => send("interrupt") })(keys);
  expect(seen).toEqual({ shown, sent });
});

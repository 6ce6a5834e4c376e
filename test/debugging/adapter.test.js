// What the adapter does for any language, shown on LoomScript.
import path from "node:path";
import { expect, test } from "vitest";
import { programs } from "../loomscript/debugging.js";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";

const main = (body, members = "") => ({
  "Main.ls": `package { class Main {\n${members}\nstatic function main(args:Vector.<String>) {\n${body}\n} } }`,
});

async function start(files, initialize) {
  const root = folderWith(files);
  return Object.assign(await startDebugger(root, files, initialize), { root });
}

async function stoppedAt(files, ...breakpoints) {
  const session = await start(files);
  await session.launch("Main.ls", { configure: () => session.breakAt(...breakpoints) });
  return Object.assign(session, { stop: await session.next() });
}

test.for([
  [{ program: undefined }, "needs 'program'"],
  [{ program: "/no/such.ls" }, "Cannot read '/no/such.ls': there is no such file"],
  [{ program: "notes.txt" }, "in none of Pentaglot's languages"],
  [{ args: "a b" }, "'args' must be a list of strings."],
  [{ cwd: "/no/such" }, "'cwd' must be a folder"],
  [{ documents: [null] }, "'documents' must be"],
])("a launch with %j is refused", async ([args, message]) => {
  await expect((await start(programs.sum)).launch("Main.ls", args)).rejects.toThrow(message);
});

test("a program with errors does not start, and the errors are shown with their places", async () => {
  const session = await start(main("trace(totl);"));
  await expect(session.launch("Main.ls")).rejects.toThrow("Unknown name 'totl'");
  expect(session.output.stderr).toContain(`${path.join(session.root, "Main.ls")}:4:7: error`);
});

test("noDebug passes arguments and ignores breakpoints", async () => {
  const session = await start(main("trace(args.join('|')); // @print"));
  await session.launch("Main.ls", { noDebug: true, args: ["a b", "é"], configure: () => session.breakAt("print") });
  expect([await session.next(), session.output.stdout]).toEqual([{ exitCode: 0 }, "a b|é\n"]);
});

test("breakpoints that come before the launch are placed by it", async () => {
  const session = await start(programs.sum);
  expect(await session.breakAt("comment")).toMatchObject([{ verified: false }]);
  const changed = session.client.waitForEvent("breakpoint", 30_000);
  await session.ask("configurationDone");
  await session.ask("launch", { program: "Main.ls", cwd: session.root });
  expect((await changed).body.breakpoint).toMatchObject({ verified: true, line: session.marks.get("print").line });
  expect((await session.next()).at).toBe("print");
});

test("a buffer with no file can be debugged, by a client that counts lines from 0", async () => {
  const session = await start({}, { linesStartAt1: false });
  const documents = [
    { path: "untitled:Untitled-1", languageId: "loomscript", text: main("trace(1);\ntrace(2);")["Main.ls"] },
  ];
  const configure = () =>
    session.ask("setBreakpoints", { source: { path: documents[0].path }, breakpoints: [{ line: 4 }] });
  await session.launch("", { program: documents[0].path, documents, configure });
  expect([(await session.next()).frames[0].line, session.output.stdout]).toEqual([4, "1\n"]);
});

test("a breakpoint says why it cannot be hit", async () => {
  const session = await start({
    ...programs.sum,
    "Other.ls": "package { class Other { function f() {\ntrace(1); // @other\n} } }",
  });
  const placed = await session.launch("Main.ls", {
    configure: () => session.breakAt("other", { at: "call", hitCondition: "often" }),
  });
  expect(placed).toMatchObject([
    { verified: false, message: "The program runs no statement of this file." },
    { verified: false, message: expect.stringContaining("'often' is no hit count") },
  ]);
});

test("a breakpoint inside a long statement moves to its start", async () => {
  expect((await stoppedAt(main("trace(1, // @start\n2, // @middle\n3);\ntrace(4);"), "middle")).stop.at).toBe("start");
});

test("a step leaves a line of several statements", async () => {
  const session = await stoppedAt(main("var a = 1; var b = 2; if (a) b++; // @one\ntrace(b); // @two"), "one");
  expect((await session.step("next")).at).toBe("two");
});

test("a breakpoint keeps its count when another one is added", async () => {
  const session = await stoppedAt(programs.sum, { at: "double", hitCondition: "%2" });
  await session.step("continue");
  await session.breakAt({ at: "double", hitCondition: "%2" }, "print");
  expect((await session.step("continue")).at).toBe("print");
});

test("errors stop the program only while their filter is on", async () => {
  const session = await start(programs.crash);
  await session.launch("Main.ls", { configure: () => session.ask("setExceptionBreakpoints", { filters: [] }) });
  expect(await session.next()).toEqual({ exitCode: 1 });
});

test("questions to a running program, and unknown requests, get an error", async () => {
  const session = await start(programs.spin);
  await session.launch("Main.ls");
  await expect(session.evaluate("1")).rejects.toThrow("The program is not paused.");
  await expect(session.ask("constructor")).rejects.toThrow("does not support 'constructor'");
});

test("a coroutine's calls stand on those of its latest resumer", async () => {
  const members = `static function count() {\nyield(1);\nyield(2); // @second\n}
    static function again(counter:Coroutine) {\ncounter.resume(); // @resume\ntrace(0); // @after\n}`;
  const session = await stoppedAt(
    main("var counter = Coroutine.create(count);\ncounter.resume();\nagain(counter); // @again", members),
    "second",
  );
  expect(session.stop.stack).toEqual(["second", "resume", "again"]);
  expect((await session.step("next")).stack).toEqual(["after", "again"]);
});

test("a watch sees private members and classes that the program does not use, and a variable keeps its type", async () => {
  const files = {
    ...main("var size = 1;\nvar safe = new Safe();\ntrace(size); // @here"),
    "Safe.ls": "package { public class Safe { private var code = 7; } }",
  };
  const session = await stoppedAt(files, "here");
  expect(await session.evaluate("Math.max(safe.code, size)")).toBe("7");
  await expect(session.ask("setExpression", { expression: "size", value: '"big"' })).rejects.toThrow("must be Number");
});

test.for([
  [["run", "--timeout", "soon", "Main.ls"], "--timeout needs a number of seconds"],
  [["run", "--max-memory=0", "Main.ls"], "--max-memory needs a number of megabytes"],
  [["run", "--frames", "Main.ls", "Main.ls"], "cannot write frames to 'Main.ls'"],
  [["repl", "loomscrip"], "Did you mean 'loomscript'?"],
])("%j is a wrong call", ([args, message]) => {
  expect(pentaglot(args, folderWith(programs.sum))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("options after the file are the program's", () => {
  const root = folderWith(main("trace(args.join(' '));"));
  expect(pentaglot(["run", "--timeout", "50", "Main.ls", "--timeout", "0"], root).stdout).toBe("--timeout 0\n");
});

test("a reference shows what its variable holds after an assignment", async () => {
  const session = await stoppedAt(main("var n = 1;\nvar list = [1];\ntrace(n); // @print"), "print");
  const [locals] = await session.scopes();
  const list = (await session.contents(locals)).at(-1);
  await session.evaluate("n = 2; list = [3, 4]");
  expect(await session.contents(locals)).toContainEqual(expect.objectContaining({ name: "n", value: "2" }));
  expect((await session.contents(list)).map(({ value }) => value)).toEqual(["3", "4"]);
});

test("a program that does not compile fails with the place of its first error, and asks for no dialog", async () => {
  const root = folderWith({ "a.moon": "x = 1\ny = = 2\n" });
  const { client } = await startDebugger(root);
  const program = path.join(root, "a.moon");
  const response = await new Promise((resolve) => client.doSend("launch", { program }, resolve));
  expect(response).toMatchObject({
    success: false,
    message: expect.stringContaining(`The program cannot start. ${program}:2:`),
    body: { error: { id: 1, showUser: false, variables: { path: program, line: "2" } } },
  });
});

test("at the prompt, a failed input is undone in the variable that hides an earlier one", () => {
  const input = ["var a = 1;", "a", "var a = 2;", "a = 3; [][4];", "a"].join("\n");
  expect(pentaglot(["repl", "loomscript"], folderWith(), { input })).toMatchObject({ status: 1, stdout: "1\n2\n" });
});

test.for([false, true])("a program that is terminated while it compiles never runs (noDebug: %s)", async (noDebug) => {
  const session = await start(main("trace('ran');"));
  await session.ask("configurationDone");
  const ended = session.client.waitForEvent("terminated", 30_000);
  await Promise.all([
    session.ask("launch", { program: path.join(session.root, "Main.ls"), noDebug }),
    session.ask("terminate"),
  ]);
  await ended;
  expect(session.output.stdout).toBe("");
});

test("variables with no count are all given", async () => {
  const session = await stoppedAt(
    main("var all = [0]; for (var i = 1; i < 10500; i++) all.push(i);\ntrace(all); // @end"),
    "end",
  );
  const locals = await session.contents((await session.scopes())[0]);
  const items = await session.contents(locals.find(({ name }) => name === "all"));
  expect([items.length, items.at(-1).value]).toEqual([10_500, "10499"]);
});

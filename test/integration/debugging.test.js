// One table for all languages. Each language writes the programs in test/ID/debugging.js; LoomScript's describe them.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { eventually } from "../support/editor.js";

const childrenOf = (pid) =>
  spawnSync("pgrep", ["-P", String(pid)], { encoding: "utf8" })
    .stdout.split("\n")
    .filter(Boolean);
const isAlive = (pid) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
const named = (variables, name) => variables.find((variable) => variable.name.replace(/^\[?"?|"?\]?$/g, "") === name);

for (const { id } of languages) {
  const { programs, words, prompt } = await import(`../${id}/debugging.js`);

  /** The first file of a program is its entry. */
  async function debug(name, breakpoints = [], args = {}) {
    const files = programs[name];
    const root = folderWith(files);
    const session = await startDebugger(root, files);
    const entry = Object.keys(files)[0];
    const placed = await session.launch(entry, { configure: () => session.breakAt(...breakpoints), ...args });
    return Object.assign(session, { placed, root, entry });
  }

  async function stoppedAt(name, ...breakpoints) {
    const session = await debug(name, breakpoints);
    return Object.assign(session, { stop: await session.next() });
  }

  const run = (name, ...options) =>
    pentaglot(["run", ...options, Object.keys(programs[name])[0]], folderWith(programs[name]));
  const total = ({ output }) => Number(output.stdout);

  describe(id, () => {
    test("a line breakpoint stops on each pass, with the calls in source terms", async () => {
      const session = await stoppedAt("sum", "result");
      expect(session.stop).toMatchObject({
        reason: "breakpoint",
        hitBreakpointIds: [session.placed[0].id],
        stack: ["result", "call"],
      });
      expect(session.stop.frames[0].name).toContain("grow");
      expect(await session.locals()).toEqual({ ...words.moreLocals, count: "0", doubled: "0" });
      await session.step("continue");
      expect(await session.locals()).toMatchObject({ count: "1", doubled: "2" });
      expect(await session.locals(2)).toMatchObject({ total: "1", i: "1" });
    });

    test("a breakpoint moves to the nearest statement", async () => {
      const session = await stoppedAt("sum", "comment");
      expect(session.placed).toMatchObject([{ verified: true, line: session.marks.get("print").line }]);
      expect(session.stop.at).toBe("print");
    });

    test("conditions and hit counts choose the pass", async () => {
      const session = await stoppedAt(
        "sum",
        { at: "double", hitCondition: "2" },
        { at: "result", condition: "count == 3" },
      );
      expect([session.stop.at, await session.evaluate("count")]).toEqual(["double", "1"]);
      expect([(await session.step("continue")).at, await session.evaluate("count")]).toEqual(["result", "3"]);
      expect(await session.step("continue")).toEqual({ exitCode: 0 });
    });

    test("a condition that does not compile is refused, and one that fails stops and says why", async () => {
      const session = await stoppedAt(
        "sum",
        { at: "double", condition: "count == (" },
        { at: "result", condition: words.failing },
      );
      expect(session.placed[0]).toMatchObject({ verified: false, message: expect.stringContaining("count == (") });
      expect(session.stop.at).toBe("result");
      expect(session.output.console).toMatch(/^The breakpoint's condition failed: .+\n$/);
    });

    test("a log point prints and goes on", async () => {
      const session = await stoppedAt("sum", {
        at: "result",
        logMessage: "{count} gives {doubled + 1} {",
        hitCondition: ">= 4",
      });
      expect(session.stop).toEqual({ exitCode: 0 });
      expect(session.output).toMatchObject({ console: "3 gives 7 {\n4 gives 9 {\n" });
      expect(total(session)).toBe(25);
    });

    test("a function breakpoint stops at each call", async () => {
      const breakpoints = [{ name: "grow" }, { name: "row" }];
      const session = await debug("sum", [], { stopOnEntry: true });
      await session.next();
      const { breakpoints: placed } = await session.ask("setFunctionBreakpoints", { breakpoints });
      expect(placed.map(({ verified }) => verified)).toEqual([true, false]);
      for (let pass = 0; pass < 5; pass++) {
        expect(await session.step("continue")).toMatchObject({
          reason: "function breakpoint",
          stack: [expect.anything(), "call"],
        });
      }
      expect(await session.step("continue")).toEqual({ exitCode: 0 });
    });

    test("it stops on entry", async () => {
      const session = await debug("sum", [], { stopOnEntry: true });
      expect(await session.next()).toMatchObject({ reason: "entry", stack: ["first"] });
    });

    test("it steps in, over and out", async () => {
      const session = await stoppedAt("sum", { at: "call", hitCondition: "1" });
      const visited = [];
      for (const command of ["stepIn", "next", "next"]) visited.push((await session.step(command)).at);
      expect(visited).toEqual(["double", "result", expect.stringMatching(/^(received|add)$/)]);
      while ((await session.step("next")).at !== "call");
      expect((await session.step("next")).stack).toEqual([expect.stringMatching(/^(received|add)$/)]);
      while ((await session.step("stepIn")).at !== "double");
      expect(await session.step("stepOut")).toMatchObject({
        reason: "step",
        stack: [expect.stringMatching(/^(received|add)$/)],
      });
    });

    test("it evaluates in the chosen frame, calls included", async () => {
      const session = await stoppedAt("sum", { at: "result", condition: "count == 3" });
      expect(await session.evaluate("doubled + count")).toBe("9");
      expect(await session.evaluate("total * 10 + i", 2)).toBe("93");
      expect(await session.evaluate(words.callsGrow, 2)).toBe(words.callsGrowResult ?? "21");
      expect((await session.ask("stackTrace")).stackFrames.map(session.markOf)).toEqual(["result", "call"]);
      await expect(session.evaluate("count +")).rejects.toThrow(/\w+/);
    });

    test("it sets variables, in the caller too", async () => {
      const session = await stoppedAt("sum", { at: "result", condition: "count == 3" });
      const set = async (frame, name, value) => {
        const [{ variablesReference }] = await session.scopes(frame);
        return (await session.ask("setVariable", { variablesReference, name, value })).value;
      };
      expect([await set(1, "doubled", "count * 100"), await set(2, "total", "1000")]).toEqual(["300", "1000"]);
      expect(await session.step("continue")).toEqual({ exitCode: 0 });
      expect(total(session)).toBe(1310);
    });

    test("an evaluation that fails changes nothing", async () => {
      const session = await stoppedAt("sum", { at: "result", condition: "count == 3" });
      await expect(session.evaluate(words.assignsThenFails)).rejects.not.toThrow(/TypeError|\$|dbg|undefined/);
      expect(await session.evaluate("doubled")).toBe("6");
      expect(await session.step("continue")).toEqual({ exitCode: 0 });
      expect(total(session)).toBe(25);
    });

    test("an endless evaluation does not hold up the program", async () => {
      const session = await stoppedAt("sum", "print");
      const endless = session.evaluate(words.endless).catch((error) => error.message);
      await new Promise((resolve) => setTimeout(resolve, 200));
      expect(await session.step("continue")).toEqual({ exitCode: 0 });
      expect(await endless).toContain("interrupted");
    });

    test("containers expand in pages, cycles are safe, and items can be set", async () => {
      const session = await stoppedAt("data", "full");
      const variables = await session.contents((await session.scopes())[0]);
      expect(named(variables, "word").value).toBe('"say \\"é\\""');
      const squares = named(variables, "squares");
      expect(squares).toMatchObject({ indexedVariables: 1000, value: expect.stringMatching(/^.{10,300}$/) });
      const page = await session.contents(squares, { filter: "indexed", start: 100, count: 3 });
      expect(page.map(({ value }) => value)).toEqual(["10000", "10201", "10404"]);
      expect(await session.evaluate(page[1].evaluateName)).toBe("10201");
      await session.ask("setVariable", {
        variablesReference: squares.variablesReference,
        name: page[0].name,
        value: "7",
      });

      let node = named(variables, "node");
      for (let depth = 0; depth < 5; depth++) node = named(await session.contents(node), "next");
      expect(node.value.length).toBeLessThan(300);
      await session.step("continue");
      expect(total(session)).toBe(7);
    });

    test("scopes go from locals outwards, and hold nothing of the compiler's", async () => {
      const session = await stoppedAt("scopes", "inner");
      const scopes = await session.scopes();
      const shown = await Promise.all(
        scopes.map(async (scope) => [
          scope.name,
          (await session.contents(scope)).map(({ name, value }) => `${name} = ${value}`),
        ]),
      );
      expect(shown).toEqual(Object.entries(words.scopes));
    });

    test("it stops on an error with the state intact, across files", async () => {
      const session = await stoppedAt("crash");
      expect(session.stop).toMatchObject({
        reason: "exception",
        text: expect.stringMatching(words.crash),
        stack: ["fault", "call"],
      });
      expect(session.stop.frames[0].source.path).not.toBe(session.stop.frames[1].source.path);
      expect(session.output.stdout).toBe("before\n");
      expect((await session.ask("exceptionInfo")).description).toBe(session.stop.text);
      expect([await session.evaluate("depth + 1"), (await session.locals(2)).kept]).toEqual(["8", "42"]);
      expect(await session.step("continue")).toEqual({ exitCode: 1 });
      expect(session.output.stderr).toContain(`${session.marks.get("fault").path}:${session.marks.get("fault").line}`);
    });

    test("it pauses an empty endless loop, steps in it, and terminates", async () => {
      const session = await debug("spin");
      await eventually(() => expect(session.output.stdout).toBe("go\n"));
      await new Promise((resolve) => setTimeout(resolve, 200));
      expect(await session.step("pause")).toMatchObject({ reason: "pause", at: expect.stringMatching(/^loop/) });
      expect(await session.step("next")).toMatchObject({ reason: "step" });
      await session.ask("continue");
      expect(await session.step("terminate")).toEqual({ exitCode: 137 });
    });

    test("breakpoints can change while the program runs", async () => {
      const session = await debug("spin");
      await eventually(() => expect(session.output.stdout).toBe("go\n"));
      await session.breakAt("loop");
      expect(await session.next()).toMatchObject({ reason: "breakpoint", at: "loop" });
      await session.ask("setBreakpoints", { source: { path: session.marks.get("loop").path }, breakpoints: [] });
      await session.ask("continue");
      expect(await session.step("pause")).toMatchObject({ reason: "pause" });
    });

    test("it restarts with its breakpoints, and runs unsaved text", async () => {
      const session = await stoppedAt("sum", { at: "result", condition: "count == 3" });
      const program = path.join(session.root, session.entry);
      const text = programs.sum[session.entry].replace("count * 2", "count * 5");
      await session.ask("restart", { arguments: { program, documents: [{ path: program, text }] } });
      expect([(await session.next()).at, await session.evaluate("doubled")]).toEqual(["result", "15"]);
    });

    test("runaway recursion stops as an error", async () => {
      const session = await stoppedAt("recursion");
      expect(session.stop).toMatchObject({
        reason: "exception",
        text: expect.stringMatching(/stack overflow|too deep/i),
      });
      expect(session.stop.frames).toHaveLength(1000);
      expect(await session.step("continue")).toEqual({ exitCode: 1 });
    });

    test("a flood of output can be stopped", async () => {
      const session = await debug("flood");
      await eventually(() => expect(session.output.stdout.length).toBeGreaterThan(100_000));
      expect(await session.step("terminate")).toEqual({ exitCode: 137 });
    });

    test.skipIf(process.platform === "win32")("no process outlives the adapter", async () => {
      const session = await debug("spin");
      await eventually(() => expect(session.output.stdout).toBe("go\n"));
      const children = childrenOf(session.adapter.pid);
      expect(children.filter(isAlive)).toHaveLength(1);
      session.adapter.kill("SIGKILL");
      await eventually(() => expect(children.filter(isAlive)).toEqual([]));
    });

    test("run --timeout ends an endless loop", () => {
      const stderr = "error: The program was stopped, because it ran for more than 0.5 s.\n";
      expect(run("spin", "--timeout", "0.5")).toMatchObject({ status: 124, stderr });
    });

    test("run --max-memory ends a program that keeps growing, and no other", () => {
      const stderr = "error: Out of memory: the program needs more than 32 MB.\n";
      expect(run("hog", "--max-memory", "32")).toMatchObject({ status: 1, stderr });
      expect(run("sum", "--max-memory=32", "--timeout=50")).toEqual(run("sum"));
    });

    test("the prompt keeps state, takes several lines, and outlives errors", () => {
      const { status, stdout, stderr } = pentaglot(["repl", id], folderWith(), { input: prompt.input });
      expect({ status, stdout, stderr }).toEqual({ status: 1, stdout: prompt.stdout, stderr: prompt.stderr });
    });
  });
}

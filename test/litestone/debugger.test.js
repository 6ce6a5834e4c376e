// What test/integration/debugging.test.js leaves out: loop variables, kept slots, and the prompt's declarations.
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { MAIN, program } from "./support.js";

async function stoppedAt(text, ...breakpoints) {
  const files = { [MAIN]: text };
  const session = await startDebugger(folderWith(files), files);
  await session.launch(MAIN, { configure: () => session.breakAt(...breakpoints) });
  return Object.assign(session, { stop: await session.next() });
}

describe("the debugger", () => {
  test("showing a loop's variable does not evaluate its collection, and a set slot lasts", async () => {
    const session = await stoppedAt(
      program(
        `foreach (var x : list()) {
          var last;
          console::print(last); // @print
        }`,
        'function list() { console::print("."); return [5, 6]; }',
      ),
      "print",
    );
    expect(await session.locals()).toEqual({ x: "5", last: "null" });
    expect(session.output.stdout).toBe(".");
    await expect(session.evaluate("x = 1")).rejects.toThrow("The loop variable 'x' cannot be assigned.");
    await session.evaluate("last = x * 2");
    await session.step("continue");
    expect(await session.locals()).toEqual({ x: "6", last: "10" });
    await session.step("continue");
    expect(session.output.stdout).toBe("..1010");
  });

  test("a REPL input in a method reaches this, and a failing one leaves it as it was", async () => {
    const door = "class Door { property key; method open(force) {\nreturn this.key; // @open\n} }";
    const session = await stoppedAt(program("console::print([new Door().open(), game::score]);", door), "open");
    expect(session.stop.frames.map(({ name }) => name)).toEqual(["Door.open", "main"]);
    expect(await session.evaluate('var k = "red"; this.key = k; this')).toBe('Door {key: "red"}');
    await expect(session.evaluate("this.key = 1; game::score = 2; force.p")).rejects.toThrow(
      "Cannot reach 'p' of null.",
    );
    await expect(session.evaluate("key")).rejects.toThrow("write 'this.key'");
    await expect(session.evaluate("this", 2)).rejects.toThrow("A function has no 'this'.");
    await session.step("continue");
    expect(session.output.stdout).toBe('["red", null]');
  });

  test("a REPL input's own variable leaves one of the same name that is declared later alone", async () => {
    const session = await stoppedAt(
      program("console::print(1); // @early\nvar later;\nconsole::print([later]);"),
      "early",
    );
    expect(await session.evaluate("var later = 5; later")).toBe("5");
    await session.step("continue");
    expect(session.output.stdout).toBe("1[null]");
  });

  test("stepping over the end of a call does not stop in the next call of the same statement", async () => {
    const twice = "function twice(n) {\nreturn n * 2; // @twice\n}";
    const session = await stoppedAt(program("var sum = twice(1) + twice(2);\nconsole::print(sum); // @print", twice), {
      at: "twice",
      condition: "n == 1",
    });
    expect((await session.step("next")).stack).toEqual(["print"]);
  });

  test("extra arguments stop at the call", async () => {
    const session = await stoppedAt(program("new Door(1); // @new", "class Door { method Door() {} }"));
    expect(session.stop).toMatchObject({ reason: "exception", stack: ["new"] });
  });
});

describe("the prompt", () => {
  const converse = (input, files) => pentaglot(["repl", "litestone"], folderWith(files), { input });

  test("a declaration replaces the one of its name for older code and for descendants", () => {
    const input = `function size() { return 1; }
      class A { method f() { return size(); } } class B : A { method B() {} }
      function size() { return 2; }
      new B().f()
      class A { property p; method f() { return 3; } }
      [new B().f(), new B()]
      global g
      g`;
    expect(converse(input)).toEqual({ status: 0, stdout: "2\n[3, B {p: null}]\nnull\n", stderr: "" });
  });

  test("a comment does not make a REPL input a declaration", () => {
    const input = `1 + /* a class of */ 1\n/* a */ function f() { return 3; }\n${"/".repeat(80)} the class of f\nf()`;
    expect(converse(input)).toEqual({ status: 0, stdout: "2\n3\n", stderr: "" });
  });

  test("it waits for a body, an operand and an else", () => {
    const input = `function sign(n)
      {
        if (n < 0) return -1;
        return 1;
      }
      if (sign(2) < 0)
        console::println("below");
      else console::println("above");
      if (1) console::println("alone");
      do { var n = 0; }
      while (0)
      1 +
      2`;
    expect(converse(input)).toEqual({ status: 0, stdout: "above\nalone\n3\n", stderr: "" });
  });

  test("it loads the scripts of its folder that a REPL input needs", () => {
    const files = {
      "count.lss": "global count; function next() { count = count + step(); return count; }",
      "lib/step.lss": "function step() { return 5; }",
      "broken.lss": "function bad() {\n  return nothing;\n}",
    };
    expect(converse("count = 1\nnext()\nbad()\nnext()\n", files)).toEqual({
      status: 1,
      stdout: "6\n11\n",
      stderr: "error: broken.lss:2: There is no variable 'nothing'.\n",
    });
  });
});

test("run --max-memory names the limit when one array's growth leaps past it", () => {
  const root = folderWith({ "main.lss": "function main() { var all = []; while (true) all.__append(1); }" });
  expect(pentaglot(["run", "--max-memory", "48", "main.lss"], root)).toEqual({
    status: 1,
    stdout: "",
    stderr: "error: Out of memory: the program needs more than 48 MB.\n",
  });
});

// What test/integration/debugging.test.js leaves out: copies, boxes, constants, tags and the prompt's declarations.
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { COMMON, MAIN, program } from "./support.js";

async function stoppedAt(text, ...breakpoints) {
  const files = { [MAIN]: text };
  const session = await startDebugger(folderWith(files), files);
  const placed = await session.launch(MAIN, { configure: () => session.breakAt(...breakpoints) });
  return Object.assign(session, { placed, stop: await session.next() });
}

const shown = (variables) => variables.map(({ name, value }) => `${name} = ${value}`);

describe("the debugger", () => {
  test("an entry changes one variable, though a call has borrowed its container", async () => {
    const session = await stoppedAt(
      program(
        `var mine = { "list" : [1, 2] };
        var other = [0];
        const shared = new box([5]);
        look(mine.list, other, shared[]);
        mine.list[1] = 7;
        println([mine, other, shared[]]);`,
        `function look(list, more, content) {
          println([list, more, content]); // @look
        }`,
      ),
      "look",
    );
    await session.evaluate("list[0] = 10; more = append(more, 1)");
    await session.evaluate("other[0] = 20; shared[][0] = 30; other = append(other, mine.list)", 2);
    await expect(session.evaluate("mine.extra = 1; shared[][0] = 40; mine.list[9]", 2)).rejects.toThrow("no index 9");
    await expect(session.evaluate("shared = 1", 2)).rejects.toThrow("it is a constant");
    await session.step("continue");
    expect(session.output.stdout).toBe(
      "[ [ 10 , 2 ] , [ 0 , 1 ] , [ 5 ] ]\n[ { list : [ 1 , 7 ] } , [ 20 , [ 1 , 2 ] ] , [ 30 ] ]\n",
    );
  });

  test("a caller never shows what `v = f(v)` has half changed", async () => {
    const session = await stoppedAt(
      program(
        "var counts = [0];\nfor (var i = 0; i < 200; i += 1) counts = bump(counts);\nprintln(counts);",
        `function bump(list) {
          list[0] += 1;
          return list; // @bumped
        }`,
      ),
      { at: "bumped", condition: "list[0] == 3 || list[0] == 150" },
    );
    expect(await session.locals(2)).toEqual({ counts: "[2]", i: "2" });
    await session.step("continue");
    expect(await session.locals(2)).toEqual({ counts: "<handed over>", i: "149" });
    await expect(session.evaluate("counts[0]", 2)).rejects.toThrow("'counts' is handed over");
    await session.step("continue");
    expect(session.output.stdout).toBe("[ 200 ]\n");
  });

  test("values show their units, tags and keys, and a box may hold itself", async () => {
    const session = await stoppedAt(
      program(
        `var speed = 3 * meter / second;
        var point = vector(1, 2) * meter;
        var table = { Side.LEFT : 1, "a b" : 2, "if" : 3, "plain" : 4, [1] : 5 };
        var ring = new box(0);
        ring[] = ring;
        println(table); // @end`,
        "enum Side { LEFT, RIGHT }",
      ),
      "end",
    );
    const [speed, point, table, ring] = await session.contents((await session.scopes())[0]);
    expect(shown([speed, point])).toEqual(["speed = 3 meter second^-1", "point = [1 meter, 2 meter] as Vector"]);
    const entries = await session.contents(table);
    expect(entries.map(({ evaluateName }) => evaluateName).sort()).toEqual([
      "table.plain",
      'table["a b"]',
      'table["if"]',
      "table[Side.LEFT]",
      undefined,
    ]);
    const { variablesReference } = table;
    await session.ask("setVariable", { variablesReference, name: "[Side.LEFT]", value: "Side.RIGHT" });
    expect(shown(await session.contents(table))).toContain("[Side.LEFT] = Side.RIGHT");
    expect(ring.value).toMatch(/^(new box\()+…\)+$/);
    expect(await session.contents(ring)).toMatchObject([{ name: "[]", evaluateName: "ring[]" }]);
  });

  test("entries reach library code that the program does not, and agree on its tags", async () => {
    const session = await stoppedAt(program("var held;\nheld = held; // @end"), "end");
    await session.evaluate("held = 2 * meter");
    expect(await session.evaluate("held is ValueWithUnits && held + 1 * meter == 3 * meter")).toBe("true");
    expect(await session.evaluate("mapArray([1, 2], n => n * held)")).toBe("[2 meter, 4 meter]");
    expect(await session.evaluate('{ "a" : 1 }.b')).toBe("undefined");
    await expect(session.evaluate("return 1")).rejects.toThrow("'return' must be in a function.");
    await expect(session.evaluate("} function f() {")).rejects.toThrow("Unexpected '}'.");
  });

  test("a block's variables come and go, and the library and caught errors cause no stop", async () => {
    const session = await stoppedAt(
      program(
        `var x = 1;
        try { [][0]; } catch (error) {
          var x = try([][1]);
          mapArray([4], n => // @call
            [n, x]); // @lambda
        }
        var later = x; // @after`,
        "function unused() {\nreturn 1; // @unused\n}",
      ),
      "call",
      "after",
      "unused",
    );
    expect(session.placed[2]).toMatchObject({ verified: true, line: session.marks.get("unused").line });
    expect(await session.locals()).toEqual({ error: '"Execution error"', x: "undefined" });
    expect((await session.step("stepIn")).stack).toEqual(["lambda", "call"]);
    await expect(session.evaluate("x = 2")).rejects.toThrow("a lambda has only a copy");
    expect((await session.step("continue")).at).toBe("after");
    expect(await session.locals()).toEqual({ x: "1" });
  });

  test("a constant with effects is shown only once it has run, and a log point uses the user's toString", async () => {
    const session = await stoppedAt(
      program(
        "println(1); // @first\nprintln(NOISY); // @log\nprintln(2); // @last",
        `const PLAIN = 2 * meter;
        const BROKEN = [][0];
        const NOISY = noisy();
        function noisy() { println("noise"); return 3 as Id; }
        export type Id typecheck canBeId;
        export predicate canBeId(value) { value is number; }
        export function toString(id is Id) returns string { return "#" ~ id; }`,
      ),
      "first",
      { at: "log", logMessage: "{[4 as Id]} {PLAIN}" },
      "last",
    );
    const globals = async () => shown(await session.contents((await session.scopes())[1]));
    expect(await globals()).toEqual(["PLAIN = 2 meter"]);
    await session.step("continue");
    expect(await globals()).toEqual(["PLAIN = 2 meter", "NOISY = 3 as Id"]);
    expect(session.output).toMatchObject({ stdout: "1\nnoise\n#3\n", console: "[ #4 ] 2 meter\n" });
  });
});

describe("the prompt", () => {
  const converse = (input, files) => pentaglot(["repl", "featurescript"], folderWith(files), { input });

  test("declarations replace or overload earlier ones, and may name later ones", () => {
    const input = `FeatureScript 2909;
export type Pair typecheck canBePair;
export predicate canBePair(value) { value is array; }
function twice(x) { return once(x) ~ once(x); }
twice(1)
function once(x) { return "a"; }
function once(x is string) { return "s"; }
twice(1) ~ twice("")
function once(y) { return "b"; }
twice(1) ~ twice("")
annotation { "Name" : "Side" }
enum Side
{ LEFT, RIGHT }
var kept = [Side.LEFT, [1, 2] as Pair]
export function toString(pair is Pair) returns string { return "pair"; }
import(path : "parts.fs", version : "")
println(kept)
kept[0] == Side.LEFT && kept[1] is Pair && LIMIT == 5
const copy = kept
kept[1][0] = 9
copy
`;
    expect(converse(input, { "parts.fs": `${COMMON}export const LIMIT = 5;` })).toMatchObject({
      stdout: '"aass"\n"bbss"\n[ LEFT , pair ]\ntrue\n[Side.LEFT, [1, 2] as Pair]\n',
      stderr: "error: 'once' is not declared.\n",
    });
  });

  test("a refused entry names its cause and leaves nothing behind", () => {
    const input = `import(path : "gone.fs", version : "");
import(path : "broken.fs", version : "");
var n = 1
function change() { n = 2; }
var lost = [][0]
lost
try { throw n; }
catch (e) { println(e); }
`;
    const { stdout, stderr } = converse(input, { "broken.fs": `${COMMON}const x = ;` });
    expect(stdout).toBe("1\n");
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringContaining("There is no file 'gone.fs'"),
      expect.stringContaining("broken.fs:3: "),
      expect.stringContaining("Cannot assign to 'n'"),
      "error: An array of size 0 has no index 0.",
      expect.stringContaining("Unknown name 'lost'."),
    ]);
  });
});

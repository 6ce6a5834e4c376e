import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { grown, setItem, writable } from "../../server/src/languages/featurescript/runtime/containers.ts";
import { FsMap } from "../../server/src/languages/featurescript/runtime/maps.ts";
import { FsArray, share } from "../../server/src/languages/featurescript/runtime/values.ts";
import { REPOSITORY } from "../support/command.js";
import {
  COMMON,
  failure,
  importOf,
  MAIN,
  outputOf,
  printed,
  problemsIn,
  program,
  projectOf,
  value,
} from "./support.js";

const TYPES = "enum Size { SMALL, BIG } export type Mark typecheck canBeMark; export predicate canBeMark(value) {}";

test.for([
  [
    '["n" ~ 1 + 2, "a" ~ 1 == 1, "a" ~ false || true, 1 + 1 is number, "a" is string == true]',
    "[ n3 , atrue , atrue , true , true ]",
  ],
  ["[-2 ^ 2, 0 - 2 ^ 2, 2 ^ -1, 2 ^ 3 ^ 2, 3 -1, true ?.5 : 1]", "[ 4 , -4 , 0.5 , 512 , 2 , 0.5 ]"],
  [
    "[1 / 0, -inf, -0, 1e-7, 1e21, 123456789.123, 0.001, 9999999]",
    "[ inf , -inf , -0 , 1e-7 , 1e+21 , 1.23456789123e+8 , 0.001 , 9999999 ]",
  ],
  ["[try(0 / 0), try(inf - inf), try(1 % 0), try(sqrt(-1)), try(1 + '1')] == makeArray(5)", "true"],
  [
    "[false ?? 1, 0 ?? 1, undefined ?? 1, undefined?.k, undefined?[0], undefined?[]]",
    "[ false , 0 , 1 , undefined , undefined , undefined ]",
  ],
  ["switch (2) { 1 : [][0], 1 + 1 : 'two', [][0] : 0 } ~ switch (1) {}", "twoundefined"],
  ["'' ~ [1, 'a', { k : Size.BIG }, [] as Mark, new box(0)]", '[ 1 , "a" , { "k" : BIG } , Mark : [] , Box: 0 ]'],
  [
    "[Size.BIG == 'BIG', 'BIG' as Size == Size.BIG, Size.SMALL < Size.BIG, Size['no'], keys(Size)]",
    "[ false , true , true , undefined , [ BIG , SMALL ] ]",
  ],
  [
    "[(2 as Mark) + 1, ((2 as Mark) + 1) is Mark, (2 as Mark) == 2, (2 as Mark) is number, -(2 as Mark)]",
    "[ 3 , false , false , true , -2 ]",
  ],
  [
    "[0 == -0, new box(1) == new box(1), { a : undefined } == {}, { 0 : 1 }[-0], { [0] : 1 }[[-0]]]",
    "[ true , false , true , 1 , 1 ]",
  ],
  [
    "keys({ Size.BIG : 0, {} : 0, [0, 0] : 0, [1] : 0, 'a' : 0, 'Z' : 0, 10 : 0, 9 : 0, true : 0, (undefined) : 0 })",
    "[ undefined , true , 9 , 10 , Z , a , [ 1 ] , [ 0 , 0 ] , {} , BIG ]",
  ],
  ["keys({ '\\ud83d\\ude00' : 0, '\\uff21' : 0 })", "[ Ａ , 😀 ]"],
  ["size({ ['a,b'] : 0, ['a', 'b'] : 0, [1] : 0, ['1'] : 0, [1] as Mark : 0 })", "5"],
  ["mapArray([1, 1, 2], n => (m => m + n))->deduplicate()->size()", "2"],
  ["{ __proto__ : 1, constructor : '\\u2028`${x}\\u0000'->length() }", "{ __proto__ : 1 , constructor : 7 }"],
  ["{ k : 1 }\u00a0?.k", "1"],
  [Array(3000).fill("1").join(" + "), "3000"],
])("expression %#", async ([expression, expected]) => {
  expect(await value(expression, TYPES)).toBe(expected);
});

test("`edition` decides how conditionals group", async () => {
  const main = program("println(true ? false : true ? 1 : 2);");
  expect(await outputOf(main)).toBe("false");
  expect(await outputOf({ [MAIN]: main, "pentaglot.json": { featurescript: { edition: "upstream" } } })).toBe("2");
});

describe("values are copies", () => {
  const HELPERS = `function cleared(a) { a[0][0] = 0; return a; } function same(v) { return v; } function zeroed(a) { a[0] = 0; return a; }
    function after(a, cell) { cell[][0] = 9; return a[0]; } const ROW = [1];
    function swapped(a, first) { a[0][0] = 7; a[1] = first; return a; } function refused(a) { a[0] = 0; throw 1; }
    function unchanged(a) { zeroed(a); return a; }`;

  test.for([
    ["var a = [[1]]; var b = a; b[0][0] = 2; print(a);", "[ [ 1 ] ]"],
    ["var a = [1]; var b = same(a); a[0] = 2; print(b);", "[ 1 ]"],
    ["var a = [1]; zeroed(a); print(a);", "[ 1 ]"],
    ["var a = [1]; const b = a; a = zeroed(a); print([a, b]);", "[ [ 0 ] , [ 1 ] ]"],
    ["var a = [[1], 0]; a = swapped(a, a[0]); print(a);", "[ [ 7 ] , [ 1 ] ]"],
    ["var a = [1]; try { a = refused(a); } print(a);", "[ 1 ]"],
    ["var a = [1]; a = unchanged(a); print(a);", "[ 1 ]"],
    ["var a = [1]; a[0] = a; print(a);", "[ [ 1 ] ]"],
    ["var a = [1]; a = append(a, a); print(a);", "[ 1 , [ 1 ] ]"],
    ["var m = { k : 1 }; m[m] = 2; print(m);", "{ k : 1 , { k : 1 } : 2 }"],
    [
      "var a = [1]; const b = append(a, 2); const c = append(a, 3); a[0] = 0; print([b, c]);",
      "[ [ 1 , 2 ] , [ 1 , 3 ] ]",
    ],
    ["var a = ROW; a = append(a, 2); a[0] = 0; print(ROW);", "[ 1 ]"],
    ["var a = [1]; const get = () => a; a[0] = 2; print(get());", "[ 1 ]"],
    ["var a = [1, 2]; for (var n in a) { a[1] = 5; a = append(a, n); } print(a);", "[ 1 , 5 , 1 , 2 ]"],
    ["var a = [[1]]; for (var row in a) row[0] = 2; print(a);", "[ [ 1 ] ]"],
    ["var a = [1]; var v = a as Vector; v[0] = 2; print([a, v]);", "[ [ 1 ] , (2) ]"],
    ["const cell = new box([1]); print(after(cell[], cell));", "1"],
    ["const cell = new box([1]); print(cell[][after([0], cell)]);", "1"],
    ["const cell = new box([1]); cell[] = append(cell[], after([0], cell)); print(cell[]);", "[ 1 , 0 ]"],
    ["var a = [1]; try { throw a; } catch (b) { b[0] = 2; } print(a);", "[ 1 ]"],
    ["var m = { a : [1] }; var n = m.b ?? m.a; n[0] = 2; print(m);", "{ a : [ 1 ] }"],
    [
      "var m = {}; for (var n in range(1, 40)) m[n] = n; for (var n in range(1, 38)) m[n] = undefined; m[0] = 0; print(m);",
      "{ 0 : 0 , 39 : 39 , 40 : 40 }",
    ],
  ])("%s", async ([body, expected]) => {
    expect(await printed(body, HELPERS)).toBe(expected);
  });

  test("random writes match a model that copies everything", async () => {
    const [variable, index] = [fc.nat(2), fc.nat(1)];
    const step = fc.tuple(fc.nat(7), variable, variable, index, index);
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
        const model = [0, 1, 2].map(() => [
          [0, 0],
          [0, 0],
        ]);
        const lines = steps.map(([kind, a, b, i, j], n) => {
          const copy = structuredClone(model[b]);
          const [code, apply] = [
            [`v${a} = v${b};`, () => (model[a] = copy)],
            [`v${a}[${i}] = same(v${b}[${j}]);`, () => (model[a][i] = copy[j])],
            [`v${a}[${i}][${j}] = ${n};`, () => (model[a][i][j] = n)],
            [`v${a}[${i}] = append(v${a}[${i}], ${n});`, () => model[a][i].push(n)],
            [`v${a} = append(v${b}, v${b}[${j}]);`, () => (model[a] = [...copy, [...copy[j]]])],
            [`v${a}[${i}] = zeroed(v${b}[${j}]);`, () => (model[a][i] = copy[j].with(0, 0))],
            [`v${a} = cleared(v${a});`, () => (model[a][0][0] = 0)],
            [`v${a} = reverse(v${b});`, () => (model[a] = copy.reverse())],
          ][kind];
          apply();
          return code;
        });
        const start = [0, 1, 2].map((n) => `var v${n} = [[0, 0], [0, 0]];`).join("");
        expect(JSON.parse(await printed(`${start}${lines.join("\n")} print([v0, v1, v2]);`, HELPERS))).toEqual(model);
      }),
      { seed: 4, numRuns: 15 },
    );
  });

  test("appending to a shared array copies nothing, and writing to one copies it once", () => {
    const first = share(new FsArray([1]));
    const longer = grown(grown(first, 2), 3);
    expect([longer.items === first.items, first.size]).toEqual([true, 1]);
    const own = writable(longer);
    setItem(own, 0, 7);
    expect(writable(grown(own, 4))).toBe(own);
    expect([first.slice(), own.slice()]).toEqual([[1], [7, 2, 3, 4]]);
  });

  test("loops that write, read and pass a container never copy it", async ({ onTestFinished }) => {
    const copies = [FsArray, FsMap].map((type) => vi.spyOn(type.prototype, "copy"));
    onTestFinished(() => vi.restoreAllMocks());
    const body = `var a = []; var m = { rows : [] }; const cell = new box({});
      for (var n = 0; n < 200; n += 1) {
        a = append(a, n); a[0] = size(a); m[n] = size(m); m.rows = m.rows->append(n); m.rows[0] = n;
        cell[][n] = size(cell[]) + (cell[][abs(n)] ?? 0);
        for (var item in a) break;
        m = marked(m);
      }
      print(size(a) ~ " " ~ size(m) ~ " " ~ size(cell[]));`;
    expect(await printed(body, "function marked(m) { m[0] = 1; return m; }")).toBe("200 201 200");
    expect(copies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  });
});

test.for([
  [
    "subscripts of `op=` run once",
    "const n = new box(0); const next = () => { n[] += 1; return 0; }; var a = [5]; a[next()] += 1; print([a, n[]]);",
    "[ [ 6 ] , 1 ]",
  ],
  [
    "`&&=`, `||=` and `??=` stop early",
    "var m = { a : false, b : true, c : 0 }; m.a &&= [][0]; m.b ||= [][0]; m.c ??= [][0]; m.d ??= 1; print(m);",
    "{ a : false , b : true , c : 0 , d : 1 }",
  ],
  ["a failed assignment changes nothing", "var n is number = 1; try { n = 'a'; } print(n);", "1"],
  [
    "a local hides a function from its declaration on",
    "const size = size([1]); print([size, try(size([]))]);",
    "[ 1 , undefined ]",
  ],
  [
    "a lambda keeps the value of a loop's variable",
    "var all = []; for (var n = 0; n < 2; n += 1) all = append(all, () => n); print(all[0]());",
    "0",
  ],
  [
    "a failure of the language is a string",
    "try { [][0]; } catch (e) { print(e); } try { throw; } catch (e) { print(e); }",
    "Execution errorundefined",
  ],
  [
    "endless recursion can be caught",
    "const f = new box(0); f[] = () => f[]() + 1; try { f[](); } catch (e) { print(e); }",
    "Execution error",
  ],
  ["a box may hold itself", "const b = new box(0); b[] = b; print(b);", "Box: Box: ..."],
  [
    "JavaScript's words are ordinary names",
    "var runtime = 1; var error = 2; var t0 = 3; var add = 4; print(runtime + error + t0 + add);",
    "10",
  ],
])("%s", async ([, body, expected]) => {
  expect(await printed(body)).toBe(expected);
});

describe("failures", () => {
  test.for([
    ["throw { code : 1 };", "", 'Uncaught exception: { "code" : 1 }'],
    ["var m = {}; m.a.b = 1;", "", "Cannot access 'b' of undefined."],
    ["'a' < 'b';", "", "'<' cannot be applied to string and string."],
    ["'HUGE' as Size;", TYPES, "Size has no member 'HUGE'."],
    ["f(0);", "function f(n) precondition n > 0; {}", "The precondition of f failed: n > 0"],
    [
      "f(0);",
      'function f(n) precondition { annotation { "Message" : "Too few" } n > 0; } {}',
      "The precondition of f failed: Too few",
    ],
    ["p(1);", "predicate p(n) { n; }", "A boolean is needed, but this is number."],
    [
      "f(1, 1);",
      "function f(a is number, b) {} function f(a, b is number) {}",
      "No overload of 'f' is the most specific for (number, number): (number, any); (any, number).",
    ],
    ["A;", "const A = B; const B = A;", "The constant 'A' is defined in terms of itself."],
    ["A;", "const A = [new box(0)];", "The constant 'A' holds a box, which a top-level constant must not."],
    ["@opExtrude(1);", "", "'@opExtrude' is not supported here: it needs Onshape, which has the geometry kernel."],
  ])("%s", async ([body, declarations, message]) => {
    expect(await failure(body, declarations)).toBe(message);
  });

  test("a constant that would raise does so only when it is used", async () => {
    expect(await value("LATE", "const BAD = @newContext(); const LATE = EARLY + 1; const EARLY = 1;")).toBe("2");
  });

  test("a name of the real library says how to get it", async () => {
    expect(await failure("newContext();")).toContain("pentaglot library featurescript");
  });

  test("the stack is in source terms", async () => {
    const { stack } = await projectOf(program("outer(() => [][0]);", "function outer(f) { f(); }")).run(MAIN);
    expect(stack.map((frame) => `${frame.function} ${frame.line}:${frame.column}`)).toEqual([
      "a lambda in main 5:13",
      "outer 3:21",
      "main 5:1",
    ]);
  });

  test("a file with no main, or with an error, does not start", async () => {
    expect((await projectOf(COMMON).run(MAIN)).error).toContain("'function main()'");
    expect(await projectOf(program("println(1); break;")).run(MAIN)).toMatchObject({
      output: "",
      error: expect.stringContaining("break"),
    });
  });
});

test("only exported overloads follow a tag into another module", async () => {
  const files = (keyword) => ({
    "mark.fs": `${COMMON}${TYPES} ${keyword} function toString(m is Mark) { return "mark"; }`,
    [MAIN]: `${COMMON}ns::${importOf("mark.fs")}function main() { println([{} as ns::Mark]); }`,
  });
  expect(await outputOf(files("export"))).toBe("[ mark ]");
  expect(await outputOf(files(""))).toBe("[ {} ]");
});

test("the example runs, and has nothing to report", async () => {
  const text = fs.readFileSync(path.join(REPOSITORY, "examples", "gear-train.fs"), "utf8");
  expect(await problemsIn(text, { hints: true })).toEqual([]);
  expect(await outputOf(text)).toContain("overall ratio 12");
});

test("as map keys, an enum's members sort in the order of their declaration", async () => {
  const map = "{ (Size.BIG) : 1, (Size.SMALL) : 2 }";
  expect(await printed(`println(keys(${map}));`, TYPES)).toBe("[ SMALL , BIG ]");
});

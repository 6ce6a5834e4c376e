import { describe, expect, test } from "vitest";
import { at, project } from "../support/project.js";
import { MAIN, problemsIn, program, projectOf, reference, STOP, upstream } from "./support.js";

describe("in both editions", () => {
  test.for([
    ["pop 5", ["error assignment-target 5", "warning missing-result pop"]],
    ["T = {}; loop T[0], 0, 1; repeat", ["error assignment-target T[0]"]],
    ["forEach X, {}, 1; repeat", ["error assignment-target 1"]],
    ["true = 1", ["error assignment-target true"]],
    ["max = 1; :print max + 1", ["error assignment-target max"]],
    [":print sqrt", ["error argument-count sqrt"]],
    ["loop I; repeat", ["error argument-count loop I"]],
    ["while 1; repeat 1", ["error argument-count repeat 1"]],
    ["T = {}; T <<addItem", ["error argument-count <<addItem"]],
    ["T = {}; T <<additem 1", ["error unknown-statement <<additem"]],
    ["#replace A", ["error argument-count #replace A"]],
    ["#end_if", ["error misplaced #end_if"]],
    ["#if_equal a b", ["error unclosed-block #if_equal"]],
    ['label "a"; skipTo "a"', ['error unknown-label "a"']],
    ["$link Main as A\n$link Main as A", ["error duplicate-name A"]],
    ["F = 1; call F", ["error unknown-function F"]],
    ['T = {}; call T["F"]', ['error unknown-function T["F"]']],
    ["T = {}; :print T.K", ["error syntax-error T.K"]],
    ['A = "a" * 2', ['warning type-mismatch "a"']],
    ['A = 1 < "a"', ['warning type-mismatch "a"']],
    ['A = (1 .. 2) + 1; B = sqrt "x"', ["warning type-mismatch (1 .. 2)", 'warning type-mismatch "x"']],
    ['A = clamp {1, 2}; B = min {1, "a"}', ["warning type-mismatch {1, 2}", 'warning type-mismatch "a"']],
    ["error 5", ["warning type-mismatch 5"]],
    ['A = 1; A[0] = "a"[0]', ["warning not-indexable A", 'warning not-indexable "a"']],
    ["A = {}[true]", ["warning type-mismatch true"]],
    ['loop I, 0, "9"; repeat', ['warning type-mismatch "9"']],
    ['A = "a"; A ++', ["warning type-mismatch A"]],
    ['function F; return "a", 1; end; call F  -> A, B; C = B * A', ["warning type-mismatch A"]],
    ['callOutside "interpreter", "pause"', ['warning unknown-message "pause"']],
    ['callOutside "interpreter", "pause", "1"', ['warning type-mismatch "1"']],
    ["function F; return; end; call F  -> A", ["warning missing-result F"]],
    ["function F  -> N; :print N; return; end; function G; call F, 1  -> A; return; end", ["warning missing-result F"]],
    ['callOutside "console", "println", 1  -> A', ['warning missing-result "println"']],
    ["function F; returnRaw 5; end; call F  -> A", ["warning missing-result F"]],
    ["returnIf chance 1", ["warning top-level-return returnIf"]],
    ["function F  -> N; returnIf N; end", ["warning missing-return end"]],
    ["function F  -> N; loop; breakIf N; repeat; end", ["warning missing-return end"]],
    ["function F; return 1, 2; end\nif chance 1\ncall F  -> A", ["warning partly-guarded if"]],
    ["if chance 1; :print 1; :print 2", ["warning partly-guarded if"]],
    ["loop I, 0, 9; loop J, 0, 9; breakIf J == I; repeat; repeat", ["warning stale-counter J"]],
    ["forEach X, {1}; break; repeat; forEach X, {2}; repeat", ["warning stale-counter X"]],
    ['function F  args: T; T["a"]["b"] += 1; return; end', ["warning locked-argument T"]],
    ["function F; Own = 1; return; end; :print Own", ["warning unknown-name Own"]],
    ["Count += 1", ["warning unknown-name Count"]],
  ])("%s", async ([body, expected]) => {
    expect((await reference.problems(body)).sort()).toEqual(expected.toSorted());
    expect((await upstream.problems(body)).sort()).toEqual(expected.toSorted());
  });

  test.for([
    "call F, 1; function F  -> A; return A, A; end",
    "function F; F = 1; return F, _; end",
    'A = "8"; A = toNumber A; :print A * 2, {}["missing"] .. null',
    "loop I, 0, 3\nif I > 0\n:print Last + 1\nLast = I\nrepeat",
    "A = null; loop I, 0, 3; if A != null then; :print A + 1; end; repeat",
    'A = "a"; if typeOf A == "table" then; :print A[0]; end',
    "A = null; if A and true then; :print A[0]; end",
    'T = {"a"}; U = T; U[0] = 1; :print T[0] + 1',
    'T = {"a"}; push T; T[0] = 1; pop _, A; :print A + 1',
    'function F; error "no"; end; function G; :exit; end; function H; loop; repeat; end; function J; call F; end',
    'function F; while true; repeat; end; function G; callOutside "Interpreter", "stop"; end; function H; loop; repeatIf true; end',
    "function F  -> N; returnIf N, 1, 2; return; end; call F, 1  -> A",
    "loop I, 0, 9; breakIf I; repeat; I = null; loop I, 0, 9; continueIf I; repeat; loop I, 0, 9; repeat",
    "function F  args: mut A, B, C; A[0] = 1; B <<addItem 1; C <<clone; C[0] = 1; return; end",
    "loop I, 0, 3; if I; :print I; repeat",
    "loop I, 0, 3; if I > 1 then; break; end; repeat",
    ':print "$F #x ; // -> `"',
    "#if_equal a b\nnot code (\n#end_if",
    "skip\n$function A\nShared = 1\n$function B\n:print Shared\nreturn\nend",
  ])("no complaint: %s", async (body) => {
    expect([await reference.problems(body), await upstream.problems(body)]).toEqual([[], []]);
  });
});

test.for([
  ["A = {1}[1 / 2.0]", [], ["warning type-mismatch 1 / 2.0"]],
  ["A = 1.5 << 1", [], ["warning type-mismatch 1.5"]],
  ["function F; return 5; end; call F  -> A", ["warning missing-result F"], []],
  ["function F; return 1, 2; end; function G; call F; return; end; call G  -> A", [], ["warning missing-result G"]],
  ["$link Main as M\nfunction F; return; end; A = $M.F", ["error argument-count $M.F"], []],
  [":print Late; Late = 1", [], ["warning unknown-name Late"]],
  [
    "Sum <<defaultsTo 0; Sum += 1; function F; Own += 1; Own = 0; return; end",
    ["warning type-mismatch Own"],
    ["warning unknown-name Own"],
  ],
  ["call_ 1", [], ["warning type-mismatch 1"]],
  ["log = 1; :print log", [], ["error assignment-target log"]],
  ["forEach X, {1}; :print _X; repeat", [], ["warning unknown-name _X"]],
])("by edition: %s", async ([body, inReference, inUpstream]) => {
  expect([await reference.problems(body), await upstream.problems(body)]).toEqual([inReference, inUpstream]);
});

test("without the include, each form of Basics is reported once, and nothing else is", async () => {
  const text = "function F  -> A\n:println A; return\nend\nfunction G\nreturn\nend\n:println {\n`1}\ncall F\n:exit";
  const found = await projectOf(text).diagnostics(MAIN);
  expect(found.map(({ line, code, text }) => `${line} ${code} ${text}`)).toEqual([
    "1 needs-basics function",
    "1 needs-basics ->",
    "2 needs-basics :",
    "2 needs-basics ;",
    "8 needs-basics `",
    "9 needs-basics F",
  ]);
  expect(await problemsIn(`A = "{\`B\`}"\n${STOP}`)).toEqual([]);
});

test.for([
  ["function F\n\tif 1 then\n\t\t:print 1\n\treturn\nend", "3 unclosed-block"],
  ["function F\n\treturn\nfunction G\n\treturn\nend", "2 unclosed-block"],
  ["function F\n\tloop I, 0, 1\n\t\tbreakIf I\n\treturn\nend", "3 unclosed-block"],
  ["function F  -> A\n\tend\n\treturn A\nend", "3 misplaced"],
  ["loop\n\tbreak\nend", "4 misplaced"],
  ["loop\n\tbreak\nend\nrepeat", "4 misplaced"],
  ["whlie 1\n\tbreak\nrepeat", "2 unknown-statement"],
  ["fuction F  -> A\n\treturn A\nend\ncall F, 1", "2 unknown-statement"],
])("a fault in the blocks is one diagnostic, on its own line: %j", async ([body, expected]) => {
  const found = await projectOf(program(body)).diagnostics(MAIN);
  expect(found.map(({ line, code }) => `${line} ${code}`)).toEqual([expected]);
});

test.for([
  ["Total = 1; :print Totl", "Did you mean 'Total'?"],
  ["Rate = 1; function F; return Rate; end", "The top level has one"],
  ["function F; return; end; push F", "The function is written '$F'."],
  ['callOutside "consol", "println", 1', "Did you mean 'console'?"],
  ["A = sqr 4", "Did you mean 'sqrt'?"],
  ["if 1 ~= 2\n:print 1", "LooF writes '!='."],
  ["#inclde A", "Did you mean '#include'?"],
])("%s gets advice", async ([body, advice]) => {
  expect(await projectOf(program(body)).diagnostics(MAIN)).toMatchObject([
    { message: expect.stringContaining(advice) },
  ]);
});

test("a variable that is never read is a hint, unless the statement needs a name there", async () => {
  const text = program("A = 1; push {1}; pop T, B, _C; forEach X, {}; repeat; loop I, 0, 1; repeat");
  expect(await projectOf(text).problems(MAIN, { hints: true })).toEqual(["hint unused A", "hint unused B"]);
});

test("only Main.LOOF is expected to stop", async () => {
  const files = projectOf({ [MAIN]: "A = 1", "Lib.LOOF": "A = 1" });
  expect([await files.problems(MAIN), await files.problems("Lib.LOOF")]).toEqual([["warning missing-exit A = 1"], []]);
});

test("a duplicate points to where the earlier one was typed, and a misspelling carries the right name", async () => {
  const text = "// Twice.\n$function Add\n$function Add\nTotal = 1\npush Totl\n";
  const found = await project({ "Main.LOOF": text }).diagnostics("Main.LOOF");
  const start = text.indexOf("Add");
  expect(found.find(({ code }) => code === "duplicate-name").related).toMatchObject([
    { path: at("Main.LOOF"), span: { start, end: start + 3 } },
  ]);
  expect(found.find(({ code }) => code === "unknown-name").suggestion).toBe("Total");
});

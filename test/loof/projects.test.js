import { describe, expect, test } from "vitest";
import { at } from "../support/project.js";
import { BASICS, MAIN, outputOf, OWN_BASICS, problemsIn, program, projectOf, reference, upstream } from "./support.js";

describe("the preprocessor", () => {
  test.for([
    ['#replaceStart "SAY" ":print"\nSAY "SAY"', "SAY"],
    ['#replaceEnd "1" "2"\n:print 1, 1', "1 2"],
    ['#replaceIgnoreQuotes "a" "b"\n:print "a"', "b"],
    ['#replaceMultiLine "+\\n" "+ "\n:print 1 +\n   2', "3"],
    ['#replace A B\n#replace B 1\n#replace "B" "2"\n:print A, "A", "{`A`}."', "1 A 1."],
    ['#replace "#say" ":print"\n#say 1', "1"],
    [':print /* a */ 1 // b\n///*\n:print 2\n/*\n:print 3\n//*/\n:print "/* 4 */"', "1\n2\n/* 4 */"],
    ["T = {\n1, // one\n\n{2,\n3}\n}\n:print T,\n` 4", "{1, {2, 3}} 4"],
    [`${BASICS}function F->A\nreturn A\nend\ncall F, "a; b  -> c"->B\n:print B`, "a; b  -> c"],
  ])("%s", async ([body, expected]) => {
    expect(await upstream.printed(body)).toBe(expected);
  });

  test("line ends do not matter", async () => {
    const text = program("T = {\n1,\n}\n#replaceEnd 7 8\n:println T, 7");
    for (const end of ["\r\n", "\r"]) expect(await outputOf(text.replaceAll("\n", end).trimEnd())).toBe("{1} 8");
  });

  test("an include cycle is an error on each of its directives", async () => {
    const files = projectOf({ [MAIN]: program("#include A.LOOF"), "A.LOOF": "#include B", "B.LOOF": "#include A" });
    expect(await files.problems(MAIN)).toEqual([]);
    expect(await files.problems("A.LOOF")).toEqual(["error include-cycle B"]);
    expect(await files.problems("B.LOOF")).toEqual(["error include-cycle A"]);
    expect((await files.run(MAIN)).error).toContain("leads back to A.LOOF");
    expect(await reference.problems("#include Main.LOOF")).toEqual(["error include-cycle Main.LOOF"]);
  });

  test.for([
    ['#replace_recursive "Q" "Q1"\nQ = 1', "100 rounds"],
    ['#replace_recursive "Q" "QQ"\nQ = 1', "1,000,000 characters"],
  ])("a runaway macro is one error: %s", async ([body, limit]) => {
    expect(await projectOf(program(body)).diagnostics(MAIN)).toMatchObject([
      { code: "expansion-limit", line: 2, message: expect.stringContaining(limit) },
    ]);
  });

  test("macros and includes that multiply each other stop at the limit", async () => {
    const macros = `#replace "Q" "${"Q".repeat(2000)}"\n`;
    expect(await projectOf(program(`${macros.repeat(2)}A = "Q"`), "reference").diagnostics(MAIN)).toMatchObject([
      { code: "expansion-limit", line: 3 },
    ]);
    const files = Array.from({ length: 40 }, (_, n) => [`F${n}x.LOOF`, `#include F${n + 1}x\n`.repeat(n < 39 ? 2 : 0)]);
    expect(await problemsIn({ ...Object.fromEntries(files), [MAIN]: program("#include F0x") })).toEqual([
      "error expansion-limit F0x",
    ]);
  });

  test("a fault that a macro makes lands on the macro's use", async () => {
    expect(await upstream.problems('#replace "HALF" "Name / 2"\nName = "a"\n:print HALF')).toEqual([
      "warning type-mismatch HALF",
    ]);
  });

  test("an included file is judged where it is pasted, and a fault in it is reported once", async () => {
    const page = program("Shared = 1\n#include Part.LOOF");
    const files = projectOf({ [MAIN]: page, "Other.LOOF": page, "Part.LOOF": ":print Shared, Unset" });
    expect(await files.problems("Part.LOOF")).toEqual(["warning unknown-name Unset"]);
    expect(await files.problems(MAIN)).toEqual([]);
  });

  test.for(Object.keys(OWN_BASICS))("a project's own Basics, for the %s edition, replaces ours", async (edition) => {
    const files = projectOf({
      ...OWN_BASICS[edition],
      "Header.LOOF": BASICS,
      [MAIN]: ":say 7 / 2; call Nothing\n:print\n:exit",
    });
    expect(await files.problems(MAIN)).toEqual(["error unknown-function Nothing", "error unknown-function print"]);
    for (const name of ["Header.LOOF", ...Object.keys(OWN_BASICS[edition])])
      expect(await files.problems(name)).toEqual([]);
    files.write(MAIN, ":say 7 / 2\n:exit");
    expect((await files.run(MAIN)).output).toBe(edition === "reference" ? "3.5\n" : "3\n");
  });

  test("so does one in libraryPaths", async () => {
    const { workspace, run } = projectOf({
      ...OWN_BASICS.upstream,
      "app/Main.LOOF": `${BASICS}:say 1.0\n:exit`,
      "pentaglot.json": { loof: { libraryPaths: ["Kit"] } },
    });
    expect(await workspace.diagnostics(at("app/Main.LOOF"))).toEqual([]);
    expect((await run("app/Main.LOOF")).output).toBe("1.0\n");
  });
});

describe("the edition", () => {
  const editionOf = async (files, name = MAIN) =>
    (await projectOf(files).workspace.compile(at(name))).program.payload.edition;

  test.for([
    [":print 1", "reference"],
    [':print "args: A += 1" // pop _, A', "reference"],
    ["if max {1, 2} == min {1, 2}\n:print 1\nloop I, 0, 2\nrepeat", "reference"],
    ["label = 1", "reference"],
    [`if ${Array(40).fill("1 !== 2").join(" and ")}\n:print 1`, "reference"],
    ["A = 1; A += 1; :println A", "reference"],
    ['A = {K: 1}; callOutside "console", "println", A', "reference"],
    ["A = {K: 1}; default B = 1", "reference"],
    ["A = {K: 1}; if_ A then; end", "reference"],
    ["A = {K: 1}; function F  -> B; return; end", "reference"],
    ...[
      "A = {K: 1}",
      "A = 1; A += 1",
      "A = {}; A <<addItem 1",
      "A = {0}; A[0] ++",
      "if 1 then; end",
      "if 1 >= 0, true\n:print 1",
      "loop I, endOf {1, 2}; repeat",
      "function F  args: A; return; end",
      ':print "{`1`}"',
      'callOutside "Console", "print", {1}',
      "push {}; pop _, A",
      'label "a"',
      "getGlobal  -> A",
    ].map((body) => [body, "upstream"]),
  ])("of %s is %s", async ([body, edition]) => {
    expect(await editionOf(program(body))).toBe(edition);
  });

  test("is shared by a program's files, and not by unrelated scripts", async () => {
    const files = {
      "Old.LOOF": program("$link Plain.LOOF\n:println 1"),
      "New.LOOF": program("$link Lib.LOOF"),
      "Lib.LOOF": `${BASICS}$link Half.LOOF\nfunction F  args: A\nreturn\nend`,
      "Half.LOOF": "A = 1 / 2",
      "Plain.LOOF": "A = 1",
      "Alone.LOOF": program(":print 1"),
    };
    const found = await Promise.all(["Old", "New", "Half", "Alone"].map((name) => editionOf(files, `${name}.LOOF`)));
    expect(found).toEqual(["reference", "upstream", "upstream", "reference"]);
    expect(await editionOf({ [MAIN]: program(":print 1"), "Lib.LOOF": "A = {K: 1}" })).toBe("upstream");
  });
});

describe("files", () => {
  const LIB = `${BASICS}function F\nreturn {1}\nend\n`;

  test("the root is the nearest folder with Main.LOOF, and a project inside another stays apart", async () => {
    const main = program("$link Main.LOOF as this\n$link Lib\ncall Lib.F  -> A\n:println A, {$Lib.F}[0]");
    const files = projectOf({ [MAIN]: main, "My Parts/Lib.loof": LIB, "inner/Main.LOOF": main, "inner/Lib.LOOF": LIB });
    expect((await files.run(MAIN)).output).toBe("1 My_Parts.Lib.LOOF\n");
    expect((await files.run("inner/Main.LOOF")).output).toBe("1 Lib.LOOF\n");
  });

  test("a broken file stops only the programs that use it", async () => {
    const files = projectOf({ [MAIN]: program(":print 1"), "Bad.LOOF": "A = (", "User.LOOF": program("$link Bad") });
    expect((await files.run(MAIN)).output).toBe("1\n");
    expect((await files.run("User.LOOF")).error).toBe("This '(' is not closed.");
  });

  test("files with one base name are told apart by their full names", async () => {
    const text = program("$link A.Lib\n$link B.Lib\ncall A.Lib.F\ncall Lib.F\n$link A.Lib");
    expect(await problemsIn({ [MAIN]: text, "A/Lib.LOOF": LIB, "B/Lib.LOOF": LIB })).toEqual([
      "error ambiguous-file Lib",
      "error duplicate-name A.Lib",
    ]);
  });

  test("results follow changes to other files, and an edit inside a body checks only its own", async () => {
    const files = projectOf({ [MAIN]: program("$link Lib\ncall Lib.F  -> A\n:println A * 2") });
    expect(await files.problems(MAIN)).toEqual(["error unknown-file Lib"]);
    files.write("Lib.LOOF", LIB);
    expect(await files.problems(MAIN)).toEqual([]);
    const before = await files.workspace.analyze(at(MAIN));
    files.write("Lib.LOOF", LIB.replace("return {1}", "B = 2\nreturn {B}"));
    expect(await files.workspace.analyze(at(MAIN))).toBe(before);
    files.write("Lib.LOOF", LIB.replace("{1}", '{"a"}'));
    expect(await files.problems(MAIN)).toEqual(["warning type-mismatch A"]);
  });

  test("a buffer with no file is a project of its own", async () => {
    const { workspace } = projectOf({});
    workspace.open("untitled:1", program("call Nothing"), "loof");
    expect(await workspace.diagnostics("untitled:1")).toMatchObject([{ code: "unknown-function" }]);
  });

  test("the built-in Basics has no diagnostic of its own", async () => {
    const file = new URL("../../server/src/languages/loof/library/Basics.LOOF", import.meta.url).pathname;
    expect(await projectOf({}).workspace.diagnostics(decodeURIComponent(file))).toEqual([]);
  });
});

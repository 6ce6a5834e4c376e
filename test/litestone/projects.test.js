import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { litestone } from "../../server/src/languages/litestone/language.ts";
import { at } from "../support/project.js";
import { MAIN, outputOf, program, projectOf, SHAPES } from "./support.js";

const prints = (text) => `function greet() { console::print("${text}"); }`;

describe("programs", () => {
  test("files with a main stay apart, and share those without one", async () => {
    const project = projectOf({
      "a.lss": program("shared();", prints("a")),
      "b.lss": program("shared();", prints("b")),
      "lib/shared.lss": "function shared() { greet(); }",
      "c/main.lss": program("shared();"),
    });
    expect([(await project.run("a.lss")).output, (await project.run("b.lss")).output]).toEqual(["a", "b"]);
    for (const name of ["a.lss", "b.lss", "lib/shared.lss"]) expect(await project.problems(name)).toEqual([]);
    expect(await project.problems("c/main.lss")).toEqual(["error unknown-name shared"]);
  });

  test("a shared file is checked with the program that has what it uses", async () => {
    const files = {
      "a.lss": program(""),
      "b.lss": program("", prints("b")),
      "shared.lss": "function f() { greet(); }",
    };
    expect(await projectOf(files).problems("shared.lss")).toEqual([]);
  });

  test("a main in a comment or a string does not count", async () => {
    const other = `// function main() {}\n${prints("function main")}`;
    expect(await outputOf({ [MAIN]: program("greet();"), "other.lss": other })).toBe("function main");
  });

  test("two versions of a game stay apart", async () => {
    const game = (folder) => ({
      [`${folder}/functions/setup.lss`]: "function setup() { new Clock(); }",
      [`${folder}/classes/shapes.lss`]: SHAPES,
    });
    const files = { ...game("alpha"), ...game("beta") };
    const project = projectOf(files);
    for (const name of Object.keys(files)) expect(await project.problems(name)).toEqual([]);
  });

  test("outside any root, a file sees the folders above it that have scripts", async () => {
    const files = { "game/globals.lss": "global g;", "game/classes/a.lss": "function f() { g = 1; }" };
    expect(await projectOf(files, { roots: [] }).problems("game/classes/a.lss")).toEqual([]);
  });

  test("a root inside a game's scripts sees the rest of them, unless it has a main", async () => {
    const files = {
      "game/globals.lss": `global g; ${prints("")}`,
      "game/classes/a.lss": `function f() { g = 1; } ${prints("")}`,
    };
    const inner = (others) =>
      projectOf({ ...files, ...others }, { roots: [at("game/classes")] }).problems("game/classes/a.lss");
    expect([await inner(), await inner({ "game/classes/main.lss": program("") })]).toEqual([
      [],
      ["error unknown-name g"],
    ]);
  });

  test("a repeated name is reported in the later file", async () => {
    const project = projectOf({ "a.lss": prints(""), "b.lss": prints("") });
    expect([await project.problems("a.lss"), await project.problems("b.lss")]).toEqual([
      [],
      ["error duplicate-name greet"],
    ]);
  });

  test("only the files that a program uses can stop it", async () => {
    const files = {
      [MAIN]: program("greet();", prints("own")),
      "broken.lss": `${prints("other")} function f() { x = ; }`,
    };
    expect(await outputOf(files)).toBe("own");
    const using = await projectOf({ ...files, [MAIN]: program("f();") }).run(MAIN);
    expect(using.error).toBe("Expected a name or a value after '='.");
  });

  test("a file with no main has nothing to run", async () => {
    expect((await projectOf(SHAPES).run(MAIN)).error).toBe(
      "There is nothing to run: the file needs a 'function main()'.",
    );
  });

  test("a library's declarations are visible, and can be replaced", async () => {
    const project = projectOf(
      {
        "mod/main.lss": program("greet(); console::print(new Clock().hour);", prints("mod")),
        "mod/pentaglot.json": { litestone: { libraryPaths: ["../game"] } },
        "game/all.lss": SHAPES + prints("game"),
      },
      { roots: [at("mod")] },
    );
    expect([await project.problems("mod/main.lss"), (await project.run("mod/main.lss")).output]).toEqual([[], "mod0"]);
  });

  test("an excluded file that is open sees the program, which does not see it", async () => {
    const files = {
      "pentaglot.json": { exclude: ["old.lss"] },
      "old.lss": "function f() { greet(); }",
      "a.lss": `${prints("")} function g() { f(); }`,
    };
    const project = projectOf(files);
    expect([await project.problems("old.lss"), await project.problems("a.lss")]).toEqual([
      [],
      ["error unknown-name f"],
    ]);
  });

  test.for([
    ["", true],
    ["clas Door {\n  property key;\n}", true],
    ["// A mod.\nclass ", true],
    ["x = ;\nfunction f(a, b)\n{", true],
    ['<?xml version="1.0"?>\n<Run version="1.7.0"></Run>', false],
    ["function Sum(a As Integer)\n  Sum = a\nend function", false],
    ["blink.elf:     file format elf32-avr", false],
  ])("%j is ours: %s", ([text, isOurs]) => {
    expect(litestone.recognizes(text)).toBe(isOurs);
  });
});

describe("edits", () => {
  const typeIn = async ({ workspace }, name, word) => {
    const file = await workspace.analyze(at(name));
    return hover(file, file.source.text.indexOf(word), "").markdown.split("\n")[1];
  };

  test("a file is checked again only if a type that it uses changes", async () => {
    const setter = (value) => `global g; function set() { g = ${value}; }`;
    const project = projectOf({
      "set.lss": setter("1"),
      "use.lss": "function use() { return g * 2; }",
      "shapes.lss": SHAPES,
    });
    const analyzed = () => Promise.all(["use.lss", "shapes.lss"].map((name) => project.workspace.analyze(at(name))));
    const [use, shapes] = await analyzed();
    project.write("set.lss", setter("2 + 3"));
    expect((await analyzed())[0]).toBe(use);
    project.write("set.lss", setter('"s"'));
    expect(await project.problems("use.lss")).toEqual(["warning invalid-operands *"]);
    expect((await analyzed())[1]).toBe(shapes);
  });

  describe("in an open file", () => {
    const text = (value, use = "g * 2") => `global g;
class A {
  method set() { g = ${value}; }
  method other(a) { var a; return typo; }
}
function use() { return ${use}; }`;
    const whole = { start: 0, end: Infinity };

    async function opened(workspace, content) {
      workspace.open(at(MAIN), content);
      const file = await workspace.analyze(at(MAIN));
      return { file, parts: file.parts(whole), diagnostics: file.diagnostics };
    }
    const renewed = (before, after) =>
      after.parts.flatMap((part, id) =>
        part.version === before.parts[id].version ? [] : part.references()[0].symbol.name,
      );
    const closed = async (content) => (await projectOf(content).workspace.analyze(at(MAIN))).diagnostics;

    test("an edit leaves the other parts as they are, and their diagnostics move with them", async () => {
      const { workspace } = projectOf(text("1"));
      const before = await opened(workspace, text("1"));
      const after = await opened(workspace, text("1 + 2"));
      expect(renewed(before, after)).toEqual(["set"]);
      const starts = ({ diagnostics }) =>
        diagnostics
          .flatMap(({ span, related = [] }) => [span, ...related.map((other) => other.span)])
          .map(({ start }) => start);
      expect(starts(before)).toHaveLength(3);
      expect(starts(after)).toEqual(starts(before).map((start) => start + " + 2".length));
      expect(after.diagnostics).toEqual(await closed(text("1 + 2")));
    });

    test("a body is checked again when a type that it uses changes", async () => {
      const { workspace } = projectOf(text("1"));
      const before = await opened(workspace, text("1"));
      const after = await opened(workspace, text('"s"'));
      expect(renewed(before, after)).toEqual(["set", "use"]);
      expect(after.diagnostics.map(({ code }) => code)).toContain("invalid-operands");
    });

    test("a body that is changed back sees what happened meanwhile", async () => {
      const { workspace } = projectOf(text("1"));
      await opened(workspace, text("1"));
      for (const unchecked of [text("1", "0"), text('"s"', "0")]) {
        workspace.open(at(MAIN), unchecked);
        await workspace.analyze(at(MAIN));
      }
      expect((await opened(workspace, text('"s"'))).diagnostics).toEqual(await closed(text('"s"')));
    });

    test("the parts have each reference once, and a range has only its own", async () => {
      const { file, parts } = await opened(projectOf(text("1")).workspace, text("1"));
      const spans = (references) => references.map(({ span }) => span);
      expect(spans(parts.flatMap((part) => part.references()))).toEqual(spans(file.references()));
      const start = text("1").indexOf("typo");
      expect(file.parts({ start, end: start }).map((part) => part.start)).toEqual([text("1").indexOf("method other")]);
    });
  });

  test("a duplicate points at the earlier declaration, wherever that moves", async () => {
    const project = projectOf({ "a.lss": "function f() {}", "b.lss": "function f() {}" });
    const related = async () => (await project.diagnostics("b.lss"))[0].related;
    expect(await related()).toMatchObject([{ path: at("a.lss"), span: { start: 9, end: 10 } }]);
    project.write("a.lss", "\nfunction f() {}");
    expect(await related()).toMatchObject([{ path: at("a.lss"), span: { start: 10, end: 11 } }]);
  });

  test("an open file stays in its program, however broken", async () => {
    const project = projectOf({ "a.lss": prints(""), "b.lss": "function f() { greet(); }" });
    project.workspace.open(at("a.lss"), "greet() {}");
    expect(await project.problems("b.lss")).toEqual([]);
  });

  test("a type that feeds itself goes when its source does", async () => {
    const text = (value) =>
      `global a; global b; function f() { a = ${value}; } function g() { b = a; } function h() { a = b; }`;
    const project = projectOf(text("1.5"));
    expect(await typeIn(project, MAIN, "b;")).toBe("global b: Float");
    project.write(MAIN, text("b"));
    expect(await typeIn(project, MAIN, "b;")).toBe("global b");
  });

  const pick = (...choices) => fc.constantFrom(...choices);
  const className = pick("A", "B", "C");
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 2 },
      pick(
        "1",
        "0.5",
        '"s"',
        "null",
        "[]",
        "g",
        "h",
        "x",
        "v",
        "this",
        "this.p",
        "this.q",
        "ns::f()",
        "new A()",
        "new B()",
        "new C()",
      ),
      fc.tuple(tie("expression"), pick(".p", ".q", "[0]", '.$"P"', " * 2")).map((parts) => `(${parts.join("")})`),
      fc
        .tuple(tie("expression"), pick(".m", ".n", ".__append"), tie("expression"))
        .map(([a, name, b]) => `${a}${name}(${b})`),
      fc
        .tuple(pick("f(", "new A(", "[("), tie("expression"))
        .map(([head, a]) => `${head}${a})${head === "[(" ? "]" : ""}`),
    ),
  }));
  const target = pick("g =", "h =", "v =", "this.p =", "x.q =", "g.p =", "h[0] =", "g.$x =", "return", "", "v = (");
  const body = fc
    .array(fc.tuple(target, expression), { maxLength: 3 })
    .map((statements) => `(x) { var v;\n${statements.map((parts) => `${parts.join(" ")};\n`).join("")}}\n`);
  const SLOTS = {
    parent: fc.oneof(
      pick(""),
      className.map((name) => `: ${name}`),
    ),
    properties: pick("", "property p;", "property q;", "property p; property q;"),
    name: pick("m", "n", "A"),
    first: body,
    second: body,
  };
  const classText = (name, parts) =>
    `class ${name} ${parts.parent} { ${parts.properties}\nmethod ${parts.name}${parts.first}method m${parts.second}}`;
  const edit = fc.tuple(
    className,
    fc.oneof(...Object.entries(SLOTS).map(([slot, part]) => part.map((text) => ({ [slot]: text }))), pick(undefined)),
  );

  /** The diagnostics, and the hover of each word. */
  async function everything({ workspace }, names) {
    const files = await Promise.all(names.map((name) => workspace.analyze(at(name))));
    return files.map((file) => [
      file.diagnostics,
      [...file.source.text.matchAll(/\w+/g)].map(({ index }) => hover(file, index, "")?.markdown),
    ]);
  }

  test.for(["closed", "open"])("after any edits to %s files the result is that of a fresh start", async (state) => {
    const parts = fc.record(SLOTS);
    await fc.assert(
      fc.asyncProperty(parts, parts, parts, fc.array(edit, { minLength: 5, maxLength: 8 }), async (A, B, C, edits) => {
        const classes = { A, B, C };
        const files = { "rest.lss": "global g; global h; function f(y) { h = y; return g; }" };
        for (const name of Object.keys(classes)) files[`${name}.lss`] = classText(name, classes[name]);
        const edited = projectOf(files);
        const open = (name) => state === "open" && edited.workspace.open(at(name), files[name]);
        Object.keys(files).forEach(open);
        await everything(edited, Object.keys(files));
        for (const [name, change] of edits) {
          if (change) files[`${name}.lss`] = classText(name, (classes[name] = { ...classes[name], ...change }));
          else delete files[`${name}.lss`];
          edited.write(`${name}.lss`, files[`${name}.lss`]);
          if (change) open(`${name}.lss`);
          else edited.workspace.close(at(`${name}.lss`));
          expect(await everything(edited, Object.keys(files))).toEqual(
            await everything(projectOf(files), Object.keys(files)),
          );
        }
      }),
      { seed: 5, numRuns: 25 },
    );
  });
});

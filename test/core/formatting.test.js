import { describe, expect, test } from "vitest";
import { matchesGlob } from "../../server/src/workspace/editor-config-glob.ts";
import { formatOptions } from "../../server/src/workspace/editor-config.ts";
import { editing } from "../support/features.js";
import { at, project } from "../support/project.js";

const lines = (...texts) => `${texts.join("\n")}\n`;
const feature = (...body) => lines("FeatureScript 1;", "function f(a, b)", "{", "    var m;", ...body, "}");
const loom = (...body) =>
  lines("package {", "    class Main {", "        function f() {", ...body, "        }", "    }", "}");
const SET = { keepsStyle: false, keepsSize: false };

async function formatted(name, text, options) {
  const once = (await editing({ [name]: text })).formatted(options);
  expect((await editing({ [name]: once })).formatted(options), "a second time").toBe(once);
  return once;
}
const stays = async (name, text) => expect(await formatted(name, text)).toBe(text);

describe("a file's own indentation", () => {
  const FILES = {
    "Main.ls": lines("package {", "»class Main {", "»»var a;", "»}", "}"),
    "a.moon": lines("if a", "»if b", "»»print 1", "else", "»print 2"),
    "a.fs": lines("FeatureScript 1;", "function f()", "{", "»if (true)", "»»return 1;", "}"),
    "a.lss": lines("class A {", "»method f() {", "»»return 1;", "»}", "}"),
    "Main.LOOF": lines("loop I, 1, 2", "»if I > 1 then", "»»:print I", "»end", "repeat"),
  };
  test.for(Object.keys(FILES))("is kept in %s, unless another is set", async (name) => {
    const using = (unit) => FILES[name].replaceAll("»", unit);
    for (const unit of ["\t", "  ", "   ", "    "]) {
      await stays(name, using(unit));
      expect(await formatted(name, using(unit), { indent: "  ", ...SET })).toBe(using("  "));
    }
  });

  test("sets a misplaced line right, and leaves one that is only of the other kind", async () => {
    const text = (...body) => lines("function f() {", "\tf();", "\tf();", "\tf();", ...body, "}");
    expect(await formatted("a.lss", text("f();", "  f();"))).toBe(text("\tf();", "\tf();"));
    await stays("a.lss", text("    f();"));
  });

  test("is the language's usual one where the file shows none, or many", async () => {
    const wanted = lines("function f() {", "    f();", "    f();", "    f();", "}");
    expect(await formatted("a.lss", lines("function f() {", "f();", "f();", "f();", "}"))).toBe(wanted);
    expect(await formatted("a.lss", lines("function f() {", "  f();", "       f();", "\tf();", "}"))).toBe(wanted);
  });
});

describe("alignment", () => {
  test.for([
    ["a.fs", feature("    var x     = 1;", "    var width = 2;")],
    ["a.fs", feature("    m = [[ 1,  0, 10],", "         [-1, 10,  0],", "         [ 0, -1,  0]];")],
    ["a.fs", feature("    m = {", '        "a"     : 1,', '        "width" : 2', "    };")],
    ["Main.ls", loom("            a   = 1;", "", "            // Why.", "            bb += 2;")],
    ["a.moon", lines("t = {", "  a:     1", "  width: 2", "}", "x     = 1", "width = 2")],
    ["a.moon", lines("t = {", '  { "a",     1 }', '  { "width", 2 }', "}")],
    ["a.lss", lines("function f() {", "    var a   = 1;", "    var b   = 2;", "}")],
    ["Main.LOOF", lines("X     = 1", "Width = 2")],
    ["a.lss", lines("function f() {", "    f(); // One,", "         // and two.", "    f();", "}")],
  ])("stays in %s %#", ([name, text]) => stays(name, text));

  test("is not found in careless spacing", async () => {
    const careless = feature("    a  =  1;", "    b  =  2;", "    m   = 3;", "    return  m;");
    expect(await formatted("a.fs", careless)).toBe(feature("    a = 1;", "    b = 2;", "    m = 3;", "    return m;"));
  });

  test("of comments survives a change to the code ahead of them", async () => {
    expect(await formatted("a.fs", feature("    a=b+1; // One.", "    b = 2; // Two."))).toBe(
      feature("    a = b + 1; // One.", "    b = 2;     // Two."),
    );
  });

  test("of a continued line follows what it is aligned with", async () => {
    expect(await formatted("a.fs", feature("    if(a &&", "       b)", "        return;"))).toBe(
      feature("    if (a &&", "        b)", "        return;"),
    );
    expect(await formatted("a.fs", feature("    m=f(a+1, [a,", "              b]);"))).toBe(
      feature("    m = f(a + 1, [a,", "                  b]);"),
    );
  });
});

describe("a continued line", () => {
  const call = (keys, closer) => feature("    f(a, {", `${keys}"a" : 1,`, `${keys}"b" : 2`, `${closer}});`);
  const spaces = (count) => " ".repeat(count);

  test.for([
    [8, 4],
    [12, 4],
    [12, 8],
    [16, 12],
  ])("keeps keys at %i", ([keys, closer]) => stays("a.fs", call(spaces(keys), spaces(closer))));

  test("is set right where it is not further in, or by an odd amount, or out of line with the one before", async () => {
    const wanted = call(spaces(8), spaces(4));
    for (const keys of [0, 4, 5]) expect(await formatted("a.fs", call(spaces(keys), spaces(2)))).toBe(wanted);
    expect(await formatted("a.fs", wanted.replace('"b"', '    "b"'))).toBe(wanted);
  });

  test("keeps its depth in levels when the indentation changes", async () => {
    const text = call(spaces(12), spaces(8));
    expect(await formatted("a.fs", text, { indent: "\t", ...SET })).toBe(text.replaceAll("    ", "\t"));
  });

  test("is no excuse for a statement", async () => {
    expect(await formatted("a.fs", feature("    if (a)", "            return;", "    m = 1;"))).toBe(
      feature("    if (a)", "        return;", "    m = 1;"),
    );
  });
});

test("a file whose maps are mostly dense keeps them so", async () => {
  const rows = (row, count) => feature(...Array.from({ length: count }, () => `    m = ${row};`));
  await stays("a.fs", rows('{"a" : 1,"b" : 2}', 5));
  expect(await formatted("a.fs", rows('{"a" : 1,"b" : 2}', 2))).toBe(rows('{ "a" : 1, "b" : 2 }', 2));
});

describe("a comment turns formatting off", () => {
  const SHAPES = {
    "a.fs": [
      (...body) => feature(...body.map((line) => `    ${line}`)),
      "//",
      "m=1;",
      "m = 1;",
      ["if (a)", "{", "      m=1;  ", "}", "else  m=1;"],
    ],
    "a.moon": [lines, "--", "m=1", "m = 1", ["if a", "  m=1  ", "else", "  m=1"]],
    "Main.LOOF": [lines, "//", "M=1", "M = 1", ["loop I,1,2", "\tM=1  ", "repeat"]],
  };
  test.for(Object.keys(SHAPES))("up to another, or for a statement, in %s", async (name) => {
    const [file, mark, untidy, tidy, statement] = SHAPES[name];
    const comment = (word) => `${mark} pentaglot-format-${word}`;
    for (const exempt of [
      [comment("off"), ...statement, untidy, comment("on")],
      [`${comment("skip")}: a reason`, ...statement],
      [`${untidy} ${comment("skip")}`],
    ])
      expect(await formatted(name, file(untidy, ...exempt, untidy))).toBe(file(tidy, ...exempt, tidy));
    await stays(name, file(comment("off"), untidy));
  });

  test("but a MoonScript statement still moves with its block", async () => {
    const text = lines("do", "    -- pentaglot-format-skip", "    t={", "         1 }", "    print  t");
    expect(await formatted("a.moon", text, SET)).toBe(
      lines("do", "  -- pentaglot-format-skip", "  t={", "       1 }", "  print t"),
    );
  });
});

test.for([
  ["Main.LOOF", "X = 1\nY  =  (1\n"],
  ["a.moon", "x = 1\ny  =  - 1\n"],
])("%s is left alone for a syntax error that is found after parsing", async ([name, text]) => {
  expect((await editing({ [name]: text })).formatted()).toBe("it has a syntax error on line 2");
});

describe(".editorconfig", () => {
  test.for([
    ["[!a].ls", ["b.ls", "sub/b.ls"], ["a.ls"]],
    ["[a-c\\]]", ["b", "]"], ["d"]],
    ["[/]", ["[/]"], ["a"]],
    ["*.{ls,{fs,lss},}", ["a.ls", "a.lss", "a."], ["a.moon"]],
    ["{one}.ls", ["{one}.ls"], ["one.ls"]],
    ["{3..20}", ["3", "20"], ["21", "03"]],
    ["src/*.ls", ["src/a.ls"], ["src/sub/a.ls", "sub/src/a.ls"]],
    ["/a/**/z", ["a/z", "a/b/c/z"], ["az"]],
    ["a**z", ["a/b/z"], ["b/z"]],
    ["?.ls", ["é.ls"], ["ab.ls"]],
    ["!a.ls", ["!a.ls"], ["b.ls"]],
    ["+(a|b).ls", ["+(a|b).ls"], ["a.ls"]],
    ["*.loof", ["a.loof"], ["a.LOOF"]],
    [`${"*a".repeat(40)}b`, [], ["a".repeat(80)]],
  ])("has the pattern %s", ([glob, matched, others]) => {
    expect([...matched, ...others].filter((file) => matchesGlob(glob, file))).toEqual(matched);
  });

  test.for([
    ["tab_width = 8", { indent: "  ", keepsStyle: true, keepsSize: true }],
    ["indent_size = tab\ntab_width = 3", { indent: "   ", keepsSize: false }],
    ["indent_style = TAB", { indent: "\t", keepsStyle: false }],
    ["indent_style = space\n; indent_size = 3", { indent: "  ", keepsStyle: false, keepsSize: true }],
    ["indent_size = 3\nindent_size = unset", { indent: "  ", keepsSize: true }],
  ])("gives %j its meaning", ([text, wanted]) => {
    const { store } = project({ ".editorconfig": `[*]\n${text}`, "a.moon": "" }).workspace;
    expect(formatOptions(store, at("a.moon"), { indent: "  " })).toMatchObject(wanted);
  });
});

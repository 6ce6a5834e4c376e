// Code is typed key by key into the middle of a file, in the languages whose statements may span lines.
import { describe, expect, test } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { at, project } from "../support/project.js";

const FS = 'FeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "");\n';

/** Each `▶` is a place to type at. `typo` shows that what lies below is still understood. */
const FILES = {
  "main.fs": {
    text: `${FS}enum Side { LEFT }
function first(n)
{
▶
    const half = last(n) / 2;
    return half ~ "a";
}

▶

/** The last one. */
function last(n)
{
    return [n, "b", typo];
}
`,
    typed: [
      `    if (n is number && n != "x")
    {
        const v = vector(1, 2)->append(Side.LEFT);
        try silent { println(v[0] > 1 ? "a" : "b"); }
    }`,
      `/**
 * Makes a slab.
 */
annotation { "Feature Type Name" : "Slab" }
export const slab = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Side" }
        definition.side is Side;
    }
    {
        for (var i = 0; i < 2; i += 1)
            println({
                    "side" : definition.side,
                    "other" : [Side.LEFT]
                });
    });`,
    ],
  },
  "Main.ls": {
    text: `package
{
    class Main
    {
        var size:Number;

        function first(n:Number):void
        {
▶
            this.size = last(n);
            trace("a");
        }

▶

        /** The last one. */
        function last(n:Number):Number
        {
            return size + typo + "b".length;
        }
    }
}
`,
    typed: [
      `            this.size = size * 2;
            var other = new Main();
            if (other.size > 1) return;
            trace(other.toString(), "it's");`,
      `        [Pure]
        public static function sum(items:Vector.<Number>, name:String = "x"):Number
        {
            for each (var item in items)
            {
                switch (item)
                {
                    case 1:
                        return name.length;
                }
            }
            return 0;
        }`,
    ],
  },
  "main.lss": {
    text: `class Main {
    property size;
    method first(n) {
▶
        var half = this.last(n) / 2;
        return half + "a";
    }
▶
    method last(n) {
        console::println("b");
        return typo;
    }
}
`,
    typed: [
      `        this.size = [1, n].__length;
        while (n) { n = n - 1; }`,
      `    method sum(items) {
        foreach (var item : items) {
            if (item > 1) {
                return __toint("1");
            } else {
                console::println(new Main());
            }
        }
    }`,
    ],
  },
};

/** Gives the diagnostics and the completions of a file in which the last edit ended at the ‸. */
function typing(name) {
  const files = project({ [name]: "" });
  files.workspace.open(at(name), "");
  return async (marked) => {
    const cursor = marked.indexOf("‸");
    files.workspace.store.setOpenText(at(name), marked.replace("‸", ""), cursor);
    const file = await files.workspace.analyze(at(name));
    return { found: await files.diagnostics(name), labels: () => completion(file, cursor).map(({ label }) => label) };
  };
}

/** What an editor that closes brackets has put after the cursor. */
function closersFor(typed) {
  const open = [];
  for (const key of typed) {
    if (key === open.at(-1)) open.pop();
    else if (open.at(-1) !== '"' && '([{"'.includes(key)) open.push(')]}"'['([{"'.indexOf(key)]);
  }
  return open.reverse().join("");
}

describe.for(Object.entries(FILES))("%s", ([name, { text, typed }]) => {
  test.for([
    ["statements", 0, false],
    ["statements", 0, true],
    ["a declaration", 1, false],
    ["a declaration", 1, true],
  ])("typing %s (place %i, brackets closed: %s) damages nothing else", async ([, place, closes]) => {
    const parts = text.split("▶");
    const [above, below] = [parts.slice(0, place + 1).join(""), parts.slice(place + 1).join("")];
    const show = typing(name);
    for (let length = 1; length <= typed[place].length; length++) {
      const done = typed[place].slice(0, length);
      const own = `${done}‸${closes ? closersFor(done) : ""}`;
      const { found } = await show(above + own + below);
      const isAway = ({ span }) => span.start < above.length || span.start >= above.length + own.length;
      const away = found.filter((diagnostic) => diagnostic.severity !== "information" && isAway(diagnostic));
      expect(
        away.map((diagnostic) => diagnostic.text),
        own,
      ).toEqual(["typo"]);
    }
  });
});

describe("completion on a line that lacks more than the name", () => {
  const lines = [
    'println({ "side" : Side.‸})',
    'annotation { "Filter" : Side.‸ }',
    'println([1, { "a" : Side.‸',
    "if (n == Side.‸)",
    "const pair = [Side.‸, Side.]",
  ];
  test.for(lines)("%s", async (line) => {
    const marked = `${FS}enum Side { LEFT }\nfunction f(n)\n{\n    ${line}\n}\nfunction g() {}`;
    expect((await typing("main.fs")(marked)).labels()).toEqual(["LEFT"]);
    const { workspace } = project({ "main.fs": marked.replace("‸", "") });
    const fresh = completion(await workspace.analyze(at("main.fs")), marked.indexOf("‸"));
    expect(fresh.map(({ label }) => label)).toEqual(["LEFT"]);
  });
});

test.for([
  ["a line that goes on further in", "trace(this.‸\n    size);"],
  ["a list whose lines are not indented", "trace(size,‸\nsize);"],
  ["an operand that the next line needs", "trace(size +‸\nsize);"],
  ["a statement of an `if` that is not indented", "if (size > 1)‸\ntrace(1);"],
  ["a case whose statements are not indented", "switch (size) {\ncase 1:‸\ntrace(1);\n}"],
  ["a change further up the line", "size‸ = size +\nsize;"],
  ["a long sum", "size = size +\n    size +‸\n    size;"],
  ["a comment", "/*\n * one‸\n * two\n /* three */"],
])("editing %s is no error", async ([, body]) => {
  const { found } = await typing("Main.ls")(`package { class Main { var size:Number; function f() {\n${body}\n} } }`);
  expect(found).toEqual([]);
});

test.for([
  ["Main.ls", "package { class Main {\n  pub‸\n  {\n    return n;\n  }\n  var a = typo;\n} }"],
  ["Main.ls", "package { class Main {\n  function f(m:Number, ‸\n  {\n    return n;\n  }\n  var a = typo;\n} }"],
  ["Main.ls", "package { class Main {\n  var b = ‸\n\n  [Bind]\n  public var a = typo;\n} }"],
  ["main.lss", "class A {\n  meth‸\n  {\n    return n;\n  }\n  method g() { typo(); }\n}"],
  ["main.fs", `${FS}functi‸\nprecondition\n{\n  n;\n}\n{\n  return n;\n}\nconst a = typo;`],
  ["main.fs", `${FS}function f(n)\n{\n  if (n !‸\n  {\n    n = 1;\n  }\n  return typo;\n}`],
  ["main.fs", `${FS}const a = {\n  (1) :‸\n  (2) : 3\n};\nconst b = typo;`],
  ["main.fs", `${FS}const a = {\n  (1) : 2‸\n  (2) : 3\n};\nconst b = typo;`],
])("a line that is typed anew above the rest of its statement costs one error: %s %j", async ([name, marked]) => {
  const line = marked.slice(0, marked.indexOf("‸")).split("\n").length;
  expect((await typing(name)(marked)).found).toMatchObject([{ code: "syntax-error", line }, { text: "typo" }]);
});

test("a function with no end costs one error, also in a file that is not being edited", async () => {
  const text = FILES["main.fs"].text
    .replace("▶", "")
    .replace("▶", "function g(a)\n{\n    if (a)\n    {\n        println([a.");
  expect(await project({ "main.fs": text }).problems("main.fs")).toEqual([
    "error syntax-error .",
    "warning unknown-name typo",
  ]);
});

test.for([
  ["a field", "var a:Number;", "private const b = typo;"],
  ["a method", "function f() {\n    }", "public var b = typo;"],
  ["the last member", "var a = typo;", ""],
])("the first word of a LoomScript member after %s costs one error, on its line", async ([, above, below]) => {
  const show = typing("Main.ls");
  for (const word of ["p", "publi", "privat", "f", "va"]) {
    const { found } = await show(`package {\n  class Main {\n    ${above}\n    ${word}‸\n    ${below}\n  }\n}`);
    expect(found.map(({ text }) => text).sort()).toEqual([word, "typo"].sort());
  }
});

test("an open string above the rest of its call leaves the code below it in place", async () => {
  const call = (name) => `    f("${name}\n            "a" : 1,\n            "b" : 2\n        });\n`;
  const later = `${call('later", {').repeat(40)}    return typo;\n}`;
  const { found } = await typing("main.fs")(`${FS}function f(name, map)\n{\n${call("typed‸")}${later}`);
  expect(found[0].message).toBe("This string has no closing quote.");
  expect(found.filter(({ line }) => line > 8).map(({ text }) => text)).toEqual(["typo"]);
});

test("a MoonScript bracket that is left open at the cursor is blamed, and not a line below that it takes in", async () => {
  const { found } = await typing("main.moon")(`class Items
  @first: {‸
  @relations: {
    {"things",
      preload: (items) ->
        for item in *items
          item.things = {true, false}
    }

    {"thing",
      fetch: => 1
    }
  }

x = 1`);
  expect(found).toMatchObject([{ line: 2, message: "This '{' is not closed." }]);
});

test("a MoonScript condition that ends in an operator is blamed, and not the 'if' below it", async () => {
  const { found } = await typing("main.moon")("f = (a) ->\n  if a ==‸\n  if a\n    1\n  else\n    2\nf 1");
  expect(found).toMatchObject([{ line: 2, message: "Expected a value after '=='." }]);
});

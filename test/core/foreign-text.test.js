// Text that is in no language: a shebang, a merge's conflict, and characters from a word processor.
import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { project } from "../support/project.js";

const HEADER = 'FeatureScript 2960;\nimport(path : "onshape/std/common.fs", version : "2960.0");\n';

describe.for([
  ["Main.ls", "package { class Main { static function main() {\n%\n} } }\n", "trace(%);"],
  ["main.lss", "function main() {\n%\n}\n", "console::println(%);"],
  ["main.fs", `${HEADER}function main() {\n%\n}\n`, "println(%);"],
  ["main.moon", "%\n", "print %"],
  ["Main.LOOF", '%\ncallOutside "interpreter", "stop"\n', 'callOutside "console", "println", %'],
])("%s", ([name, frame, printing]) => {
  const print = (value) => printing.replace("%", value);
  const program = (body) => frame.replace("%", body);
  const messages = async (text) => (await project({ [name]: text }).diagnostics(name)).map(({ message }) => message);

  test("a shebang is a comment", async () => {
    const shebang = "#!/usr/bin/env -S pentaglot  run\n";
    const text = shebang + program(print("7"));
    expect(await messages(text)).toEqual([]);
    expect(await project({ [name]: text }).run(name)).toMatchObject({ output: "7\n" });
    expect((await editing({ [name]: text })).formatted()).toContain(shebang);
  });

  test.for(["", `||||||| base\n${print("0")}\n`])(
    "a conflict is one error, with a fix for each side: %j",
    async (base) => {
      const text = program(`<<<<<<< HEAD\n${print("1")}\n${base}=======\n${print("2")}\n>>>>>>> other`);
      expect(await messages(text)).toEqual([
        expect.stringMatching(/^A merge has left a conflict from here to line \d+\./),
      ]);
      expect((await project({ [name]: text }).run(name)).error).toMatch(/^A merge has left a conflict[^\n]*$/);
      const editor = await editing({ [name]: text.replace("<<<", "‸<<<") });
      expect(await editor.fixed("first side")).toBe(program(print("1")));
      expect(await editor.fixed("second side")).toBe(program(print("2")));
    },
  );

  test.for([
    ["1 + \u200b2", "This is a zero-width space (U+200B), which cannot be seen. Delete it."],
    ["1 + \u202e2", "This is a mark of text direction (U+202E), which cannot be seen. Delete it."],
    ["“a”", 'This is a curly quote (U+201C). Write " instead.'],
    ['"\u200b“"', undefined],
  ])("%j is named, unless it is in a string", async ([value, message]) => {
    expect(await messages(program(print(value)))).toEqual(message ? [message] : []);
  });
});

test("a no-break space is named where it is an error, and only there", async () => {
  const editor = await editing({ "main.moon": "print 1 +‸\u00a02\n" });
  expect(await editor.fixed("plain space")).toBe("print 1 + 2\n");
  const found = await project({ "main.lss": "function main() { return 1 +\u00a0; }" }).diagnostics("main.lss");
  expect(found).toMatchObject([{ message: expect.stringContaining("Expected") }]);
});

test("a conflict that is only quoted in a comment hides no other error", async () => {
  const text = "/*\n<<<<<<< a\n=======\n>>>>>>> b\n*/\nfunction main() { return 1 +; }";
  expect(await project({ "main.lss": text }).diagnostics("main.lss")).toMatchObject([{ line: 6 }]);
});

import { describe, expect, test } from "vitest";
import { recognizes } from "../../server/src/languages/loomscript/identity.ts";
import { at, cursor, MAIN, output, project } from "../support/project.js";
import { fixed, program } from "./support.js";

const SCRIPT = `// Counts up.
var total = 0;
enum Step { Small = 1, Big = 10 };
[Tag(a="b")]
class Meter { public function read():Number { return Step.Big; } }
add(new Meter().read()); // once
function add(n:Number):void
{
    total += n;
}
[1, 2].forEach(function(n:int) { add(n); });
trace("a\\
 b", total);
`;

describe("a lone script", () => {
  test("runs, with one warning", async () => {
    expect(await project(SCRIPT).problems()).toEqual(["warning top-level-statement var total = 0;"]);
    expect(await output(SCRIPT)).toBe("a b 13");
  });

  test.for([SCRIPT, "function main() { trace('a b 13'); }", "package {\n    class Main {}\n    trace('a b 13');\n}\n"])(
    "is wrapped into a program that does the same: %#",
    async (text) => {
      const wrapped = await fixed(text);
      expect(await project(wrapped).problems()).toEqual([]);
      expect(await output(wrapped)).toBe("a b 13");
    },
  );

  test("of functions alone starts at main", async () => {
    expect(await output("function main():void { trace(one()); }\nfunction one():int { return 1; }")).toBe("1");
  });

  test("fails with its own name in the stack", async () => {
    expect((await project("var v = [];\ntrace(v[1]);").run()).stack).toMatchObject([
      { function: "the script", line: 2 },
    ]);
  });

  test("completes its variables, which its classes do not see", async () => {
    const names = async (text) => {
      const { file, offset } = await cursor(text);
      return file.completionsAt(offset).symbols.map(({ name }) => name);
    };
    expect(await names("var total = 1;\nclass A {}\nto‸")).toEqual(expect.arrayContaining(["total", "trace", "A"]));
    expect(await names("class A { public var b = 1; }\nvar a = new A();\na.‸")).toContain("b");
    expect(await names("var total = 1;\nclass A { function f() { to‸ } }")).not.toContain("total");
  });

  test("is an error in a project and in a package", async () => {
    const error = ["error top-level-statement trace(1);"];
    expect(await project({ "loom.config": {}, [MAIN]: "trace(1);" }).problems()).toEqual(error);
    expect(await project("package {\ntrace(1);\ntrace(2);\n}").problems()).toEqual(error);
  });

  test("is told from LiveScript", () => {
    expect(["var a = 1;", "var a:int", "go(1);", "while(a)\n{\n}", "function f()\n{}"].map(recognizes)).not.toContain(
      false,
    );
    expect(
      ["var a, b\nconsole.trace(a)", "function f(a)\n  a + 1", "const a = (b) -> b", "go = ->\n  stop();"].map(
        recognizes,
      ),
    ).not.toContain(true);
  });
});

test.for([
  ["public function get size():int\n{\n    return 1;\n}", "'size' is a member, so it needs a class around it."],
  [
    "public function greet(name:String = 'you'):Object",
    "'greet' is a member, so it needs a class around it, and a body.",
  ],
  ["package {\nvar a = 1;\ntrace(a);\n}", "Loom's compiler takes statements only inside a function."],
  ["package {\npublic function f():int\n{\nreturn 1;\n}\n}", "A function in a package needs a class around it."],
  [
    "class A\n{\n    public function f():int ...\n    function g() {}\n}",
    "This '...' stands for code that is left out. Write that code in its place.",
  ],
  [
    program("var v:Vector<int> = new Vector<int>(2);\ntrace(v[0]);"),
    "Type arguments follow a dot, as in 'Vector.<String>'.",
  ],
  [program("var v = [] as Vector<int>;\ntrace(v[0]);"), "Type arguments follow a dot, as in 'Vector.<String>'."],
  [
    program("twice(1);", { members: "public static twice(n:int):int\n{\nvar m = n;\nreturn m * 2;\n}" }),
    "A function is declared as 'function twice(...)'.",
  ],
  [program("", { members: "stop()\n{\ntrace(1);\n}" }), "A function is declared as 'function stop(...)'."],
  [
    program("", { members: "public get size():int { return 1; }" }),
    "A function is declared as 'function get size(...)'.",
  ],
  [
    program("twice(1);", { members: "static int twice(int n) {\nreturn n * 2;\n}" }),
    "A function is declared as 'function twice(name:Type):int'.",
  ],
  [
    "greet(name:String):void\n{\n    trace(name);\n}\ngreet('you');",
    "A function is declared as 'function greet(...)'.",
  ],
])("a fragment or a habit gets one message: %s", async ([text, message]) => {
  expect((await project(text).diagnostics()).map((found) => found.message)).toEqual([message]);
});

test("the prompt waits for a body, or an `else`, on the next line", async () => {
  const { workspace } = project("");
  const prompt = await workspace.prompt(workspace.languageOf(at(MAIN)), at("."));
  const waiting = [
    "class A",
    "enum E",
    "function f():void",
    "for (;;)",
    "if (true)\ntrace(1);",
    "if (true) {} else",
    "do",
    "do\n{\n}",
    "package a",
  ];
  expect(waiting.filter((text) => prompt.isComplete(text))).toEqual([]);
  const whole = [
    "class A\n{\n}",
    "1 + 2",
    "trace(1) )",
    "import system.Math",
    "if (true) {}\nelse\n{}",
    "do {}\nwhile (false);",
  ];
  expect(whole.filter((text) => !prompt.isComplete(text))).toEqual([]);
  expect(["else", "trace(2);"].map((line) => prompt.endsBefore("if (true) trace(1);", line))).toEqual([false, true]);
});

import { describe, expect, test } from "vitest";
import { at, output, project } from "../support/project.js";
import { program } from "./support.js";

const build = (name, folder, references = [], more = {}) => ({
  name,
  references,
  modules: [{ sourcePath: [folder, "absent"] }],
  ...more,
});
const says = (name, text) => `package { class ${name} { public static function say() { trace("${text}"); } } }`;
const SDK = {
  "sdk/Loom.build": build("Loom", "loom", ["System"]),
  "sdk/loom/Application.ls": "package loom { class Application { protected var stage:String; } }",
};
const GAME = `package { import loom.Application; import loom.ui.Label; import loom2d.display.*;
  class Game extends Application { function run() { var label = new Label(); stage.add(new Sprite(), label, labl, labels); } } }`;

describe("a .build file", () => {
  const files = {
    "App.build": build("App", "app", ["System", "Lib"], { executable: true }),
    "Lib.build": build("Lib", "lib", ["System"]),
    "meson.build": "project('other')",
    "lib/deep/Tool.ls": says("Tool", "tool"),
    "app/main.ls": program("Tool.say(); trace((Tool as Type).getAssembly().getName());"),
  };

  test("makes an assembly that sees its references", async () => {
    expect(await project(files).run("app/main.ls")).toMatchObject({ output: "tool\nLib\n" });
  });

  test("hides an assembly that is not referenced", async () => {
    expect(
      await project({ ...files, "lib/Back.ls": "package { class Back { var m:Main; } }" }).problems("lib/Back.ls"),
    ).toEqual(["error unknown-type Main"]);
  });

  test("allows one type of each name", async () => {
    expect(await project({ ...files, "lib/Twin.ls": says("Tool", "twin") }).problems("lib/Twin.ls")).toEqual([
      "error duplicate-name Tool",
    ]);
  });

  test("leaves the imports of a reference with no sources unresolved", async () => {
    const main = program("new Far().go();", { types: "import far.Far;" });
    expect(await project({ "App.build": build("App", ".", ["Far"]), "main.ls": main }).problems()).toEqual([
      "information missing-library import far.Far;",
    ]);
    expect(await project({ "App.build": build("App", "."), "main.ls": main }).problems()).toEqual([
      "error unknown-import far.Far",
    ]);
  });

  test("survives references that form a circle", async () => {
    expect(await project({ ...files, "Lib.build": build("Lib", "lib", ["App"]) }).problems("lib/deep/Tool.ls")).toEqual(
      [],
    );
  });

  test("with a System of its own is checked against that, and runs on the built-in one", async () => {
    const system =
      "package system { class Object { public static native function trace(...a); public static native function extra(); } }";
    const own = project({
      ...files,
      "System.build": build("System", "sys"),
      "sys/Object.ls": system,
      "app/main.ls": program("trace(1);"),
      "app/x.ls": "package { class X { function f() { extra(); Math.abs(1); } } }",
    });
    expect(await own.problems("app/x.ls")).toEqual(["error unknown-name Math"]);
    expect(await own.run("app/main.ls")).toMatchObject({ output: "1\n" });
  });
});

describe("an app", () => {
  test("has its sources in src, and stays apart from other apps", async () => {
    const app = (name) => ({
      [`${name}/loom.config`]: {},
      [`${name}/src/a/Tool.ls`]: says("Tool", name),
      [`${name}/src/main.ls`]: program("Tool.say();"),
    });
    const both = project({ ...app("one"), ...app("two") });
    expect([(await both.run("one/src/main.ls")).output, (await both.run("two/src/main.ls")).output]).toEqual([
      "one\n",
      "two\n",
    ]);
  });

  test("may name other folders, even beside it", async () => {
    const files = {
      "app/loom.config": { classpath: ["code", "../common"] },
      "app/code/main.ls": program("Tool.say();"),
      "common/Tool.ls": "package { class Tool { var m:Main; public static function say() { trace(1); } } }",
    };
    expect(await project(files).run("app/code/main.ls")).toMatchObject({ output: "1\n" });
    expect(await project(files).problems("common/Tool.ls")).toEqual([]);
  });

  test("without the SDK gets one notice for each top package, and its typos", async () => {
    expect(await project({ "loom.config": {}, "src/Game.ls": GAME }).problems("src/Game.ls")).toEqual([
      "information missing-library import loom.Application;",
      "information missing-library import loom2d.display.*;",
      "warning unknown-name labl",
    ]);
  });

  test.for([
    ["named in libraryPaths", { "app/pentaglot.json": { loomscript: { libraryPaths: ["../sdk"] } } }, [at("app")]],
    [
      "named in libraryPaths as a plain folder",
      { "app/pentaglot.json": { loomscript: { libraryPaths: ["../sdk/loom"] } } },
      [at("app")],
    ],
    [
      "named in libraryPaths and excluded",
      { "pentaglot.json": { exclude: ["sdk"], loomscript: { libraryPaths: ["sdk"] } } },
      undefined,
    ],
    ["in the workspace", {}, undefined],
  ])("is checked against an SDK that is %s", async ([, settings, roots]) => {
    const game =
      "package { import loom.Application; import loom.Nope; class Game extends Application { function run() { stage.add(); } } }";
    const app = project({ ...SDK, ...settings, "app/loom.config": {}, "app/src/Game.ls": game }, { roots });
    expect(await app.problems("app/src/Game.ls")).toEqual([
      "error unknown-import loom.Nope",
      "error unknown-member add",
    ]);
  });

  test("may be written for another version of the SDK", async () => {
    const old =
      "package { import sound.Engine; import system.platform.Gamepad; class A { var e:Engine; var g:Gamepad; } }";
    expect(await project({ "loom.config": {}, "main.ls": old }).problems()).toEqual([
      "information missing-library import sound.Engine;",
      "warning unknown-import system.platform.Gamepad",
    ]);
  });

  test("that needs the engine says so when it is run", async () => {
    expect((await project(GAME).run()).error).toBe(
      "Game is a loom.Application, which needs the Loom engine. Pentaglot can check it but not run it.",
    );
  });

  test("has its leftovers checked in full only when they are asked for", async () => {
    const app = project({
      "loom.config": {},
      "src/main.ls": program(""),
      "old/Old.ls": "package { class Old { function f(count:int) { gone(cuont); } } }",
    });
    expect(await app.problems("old/Old.ls")).toEqual([
      "information not-in-build package",
      "warning unknown-name cuont",
    ]);
    app.workspace.request(at("old/Old.ls"));
    expect(await app.problems("old/Old.ls")).toEqual(["error unknown-name gone", "error unknown-name cuont"]);
  });
});

describe("a folder with no project file", () => {
  test("keeps files with their own entry points apart", async () => {
    const script = program("Tool.say();");
    const folder = project({
      "a/main.ls": script,
      "a/Tool.ls": says("Tool", "a"),
      "b/main.ls": script,
      "b/Tool.ls": says("Tool", "b"),
      "b/second.ls": script,
    });
    expect([(await folder.run("a/main.ls")).output, (await folder.run("b/second.ls")).output]).toEqual(["a\n", "b\n"]);
    for (const file of ["a/main.ls", "a/Tool.ls", "b/main.ls", "b/Tool.ls"])
      expect(await folder.problems(file)).toEqual([]);
  });

  test("takes another program's type only as a last resort", async () => {
    const other = program("", { types: "class Math {} class Spare { public static const N = 2; }" });
    const folder = project({ "main.ls": program("trace(Math.abs(-1), Spare.N);"), "other.ls": other });
    expect(await folder.problems()).toEqual(["warning other-program Spare"]);
    expect(await folder.run()).toMatchObject({ output: "1 2\n" });
  });

  test("runs a program beside a broken file that it does not use", async () => {
    const broken = "package { class Broken { static var x = nothing(; static function Broken() { trace('no'); } } }";
    expect(await output({ "main.ls": program("trace(Type.getTypeByName('Broken'));"), "broken.ls": broken })).toBe(
      "null",
    );
    expect((await project({ "main.ls": program("new Broken();"), "broken.ls": broken }).run()).error).toBe(
      "Expected ')' after '('.",
    );
  });

  test("runs the static constructor of an unnamed class, unless the folder holds other programs", async () => {
    const files = {
      "main.ls": program("trace('main');"),
      "plugin.ls": "package { class Plugin { static function Plugin() { trace('plugin'); } } }",
    };
    expect(await output(files)).toBe("plugin\nmain");
    expect(await output({ ...files, "other.ls": program("") })).toBe("main");
  });

  test("lets reflection find a class that nothing names", async () => {
    expect(
      await output({
        "main.ls": program("Type.getTypeByName('Tool').getMethodInfoByName('say').invoke(null);"),
        "tool.ls": says("Tool", "found"),
      }),
    ).toBe("found");
  });

  test("starts above the folders that spell a file's package", async () => {
    const files = {
      "com/app/Main.ls":
        "package com.app { import com.lib.Tool; class Main { static function main() { trace(Tool.N); } } }",
      "com/lib/Tool.ls": "package com.lib { class Tool { public static const N = 1; } }",
    };
    expect(await project(files, { roots: [] }).run("com/app/Main.ls")).toMatchObject({ output: "1\n" });
  });

  test("lets a class hide one of the system's", async () => {
    expect(await output({ "main.ls": program("Path.say();"), "path.ls": says("Path", "mine") })).toBe("mine");
  });
});

describe("the entry point", () => {
  test("may be a ConsoleApplication's protected run", async () => {
    expect(
      await output(
        "package { class App extends ConsoleApplication { override protected function run() { trace('ran'); } } }",
      ),
    ).toBe("ran");
  });

  test("may be in another file, if there is only one", async () => {
    const files = { "main.ls": says("Tool", "x"), "a.ls": program("trace('a');") };
    expect(await output(files)).toBe("a");
    expect((await project({ ...files, "b.ls": program("") }).run()).error).toMatch(/Run one of those: a\.ls, b\.ls\.$/);
    expect((await project(says("Tool", "x")).run()).error).toMatch(/^There is no entry point\./);
  });

  test("may take the arguments", async () => {
    expect(
      await output("package { class M { static function main(args:Vector.<String>) { trace(args); } } }", {
        args: ["a", "é"],
      }),
    ).toBe("a,é");
  });
});

describe("after a change", () => {
  const tool = (head, body) => `package { class Tool { public static function make()${head} { ${body} } } }`;

  test("to a body, no other file is checked again, and positions in it are current", async () => {
    const folder = project({ "main.ls": program("Tool.make();"), "tool.ls": tool("", "") });
    const before = await folder.workspace.analyze(at("main.ls"));
    folder.write("tool.ls", `\n\n/** Moved. */ ${tool("", "trace(1);")}`);
    expect(await folder.workspace.analyze(at("main.ls"))).toBe(before);
    const [{ source, span }] = before.referenceAt(before.source.text.indexOf("make")).symbol.declarations();
    expect([source.positionAt(span.start).line, source.slice(span)]).toEqual([2, "make"]);
  });

  test("to a signature, an inferred field or the set of files, dependents are checked again", async () => {
    const folder = project({ "main.ls": program("var n:int = Tool.make();"), "tool.ls": tool(":int", "return 1;") });
    expect(await folder.problems()).toEqual([]);
    folder.write("tool.ls", tool(":String", "return '';"));
    expect(await folder.problems()).toEqual(["error type-mismatch Tool.make()"]);
    folder.write("tool.ls", undefined);
    expect(await folder.problems()).toEqual(["error unknown-name Tool"]);
    folder.write("new/deep/tool.ls", "package { class Tool { public static var make = function() {}; } }");
    expect(await folder.problems()).toEqual([]);
    folder.write("new/deep/tool.ls", "package { class Tool { public static var make = 1; } }");
    expect(await folder.problems()).toEqual(["error not-callable make"]);
  });

  test("to a body or a typed field's value, the new code runs", async () => {
    const version = (n) => program("trace(N, 1 + N);".replace("1", n), { members: `static var N:int = ${n};` });
    const folder = project(version(1));
    await folder.run();
    folder.write("main.ls", version(2));
    expect(await folder.run()).toMatchObject({ output: "2 4\n" });
  });
});

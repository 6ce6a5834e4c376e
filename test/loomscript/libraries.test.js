import os from "node:os";
import { afterEach, describe, expect, test, vi } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { at, cursor, MAIN, project } from "../support/project.js";
import { program } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const method = (name, returntype, parameters = [], more = {}) => ({
  name,
  methodattributes: ["public"],
  returntype,
  parameters,
  ...more,
});
const library = (name, types, references = []) => ({
  name,
  references: ["System", ...references].map((other) => ({ name: other })),
  modules: [{ name, types }],
});
const KIT = library("Kit", [
  {
    type: "CLASS",
    package: "kit",
    name: "Box",
    baseType: "system.Object",
    interfaces: ["kit.IOpen"],
    constructor: method("Box", undefined, [
      { name: "label", type: "system.String", hasdefault: true, defaultvalue: 'a "b"' },
    ]),
    fields: [
      {
        name: "tags",
        fieldattributes: ["public"],
        type: "system.Vector",
        templatetypes: { type: "system.Vector", types: ["system.String"] },
      },
    ],
    properties: [
      { name: "size", docString: 'Its "name": "x" */ size.', getter: method("__pget_size", "system.Number") },
    ],
    methods: [
      method("open", "system.Void", [{ name: "rest", type: "system.Vector", isvarargs: true }], {
        metainfo: { Deprecated: [["msg", "Leave it."]] },
      }),
      method("__op_plusassignment", "system.Void", [{ name: "n", type: "system.Number" }], {
        methodattributes: ["public", "operator"],
      }),
      method("not a name", "system.Void"),
    ],
  },
  { type: "INTERFACE", package: "kit", name: "IOpen", baseType: "", methods: [method("open", "system.Void")] },
  { type: "ENUM", package: "kit", name: "Lid", fields: [{ name: "Flat" }] },
  { type: "DELEGATE", package: "kit", name: "Opened", delegateTypes: ["kit.Box"], delegateReturnType: "system.Void" },
]);
const app = (body, kit = KIT) => ({
  "loom.config": {},
  "libs/Kit.loomlib": kit,
  [MAIN]: program(`var box = new Box();\n${body}`, { types: "import kit.Box; import kit.*;" }),
});

describe("a compiled library", () => {
  test("is checked against", async () => {
    const body =
      "box += 1; box.open(1, 2); var i:IOpen = box; var o:Opened; o(Lid.Flat); box.size = 1; box.tags.push(2); box.shut();";
    expect(await project(app(body)).problems()).toEqual([
      "error type-mismatch Lid.Flat",
      "error read-only size",
      "warning type-mismatch 2",
      "error unknown-member shut",
    ]);
  });

  test.for([
    ["box.si‸ze;", "function get Box.size():Number", "size."],
    ["new B‸ox();", 'Box(label:String = "a \\"b\\"")', "kit.Box"],
    ["box.ta‸gs;", "Box.tags:Vector.<String>", "public"],
  ])("has hover: %s", async ([body, ...parts]) => {
    const { file, offset } = await cursor(app(body));
    for (const part of parts) expect(hover(file, offset, "ls").markdown).toContain(part);
  });

  test("has completion, and a definition in its JSON that cannot be renamed", async () => {
    const { file, offset } = await cursor(app("box.op‸en();"));
    expect(file.completionsAt(offset).symbols.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["open", "size", "tags"]),
    );
    const { symbol } = file.referenceAt(offset);
    const [{ source, span }] = symbol.declarations();
    expect([source.path, source.slice(span), symbol.deprecated]).toEqual([at("libs/Kit.loomlib"), "open", true]);
    expect(symbol.renameBlocker()).toBe("it belongs to a compiled library");
  });

  test("does not run", async () => {
    expect((await project(app("")).run()).error).toContain("'Box' is in a compiled library");
  });

  test("that is damaged is named, until it is mended", async () => {
    const opened = project(app("box.shut();", "{ oops"));
    expect(await opened.diagnostics()).toMatchObject([
      { code: "missing-library", message: expect.stringContaining("Kit.loomlib (which is damaged)") },
    ]);
    opened.write("libs/Kit.loomlib", KIT);
    expect(await opened.problems()).toEqual(["error unknown-member shut"]);
  });
});

describe("the SDK", () => {
  const game =
    "package { import loom.Application; class Game extends Application { function f() { this.old(); this.recent(); } } }";
  const loom = (name) =>
    library("Loom", [{ type: "CLASS", package: "loom", name: "Application", methods: [method(name, "system.Void")] }]);
  const installed = (config) => {
    vi.spyOn(os, "homedir").mockReturnValue(at("home"));
    const sdks = {
      "home/.loom/sdks/sprint9/libs/Loom.loomlib": loom("old"),
      "home/.loom/sdks/sprint10/libs/Loom.loomlib": loom("recent"),
    };
    return project({ ...sdks, "game/loom.config": config, "game/src/Game.ls": game }, { roots: [at("game")] }).problems(
      "game/src/Game.ls",
    );
  };

  test("is found where Loom installs it: the app's version, or else the highest", async () => {
    expect(await installed({ sdk_version: "sprint9" })).toEqual(["error unknown-member recent"]);
    expect(await installed({ sdk_version: "latest" })).toEqual(["error unknown-member old"]);
  });

  test("is offered as a download where it is missing", async () => {
    expect(await project(game).diagnostics()).toMatchObject([{ code: "missing-library", download: "loom-sdk" }]);
  });
});

test("a file that is run by itself finds a sibling library, by the name in its .build", async () => {
  const build = (name, references) => ({ name, references, modules: [{ sourcePath: ["."] }] });
  const files = {
    "all/app/src/App.build": build("App", ["System", "Greeting"]),
    "all/app/src/main.ls": program("trace(hello.Words.HI);"),
    "all/lib/src/other.build": build("Greeting", ["System"]),
    "all/lib/src/Words.ls": "package hello { class Words { public static const HI = 'hi'; } }",
  };
  expect(await project(files, { roots: [] }).run("all/app/src/main.ls")).toMatchObject({ output: "hi\n" });
});

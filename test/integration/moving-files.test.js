// Files are moved as an editor moves them: it asks the server, makes the edits, and then moves.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../server/src/base/edit.ts";
import { Source } from "../../server/src/base/source.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { folderWith, pentaglot, writeFile } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

/** Gives the texts that were edited, by the names that their files had. */
async function move(root, editor, moves) {
  const files = Object.entries(moves).map(([from, to]) => ({ oldUri: editor.uri(from), newUri: editor.uri(to) }));
  const answer = await editor.connection.sendRequest("workspace/willRenameFiles", { files });
  const edited = {};
  for (const [uri, edits] of Object.entries(answer?.changes ?? {})) {
    const source = new Source(fileURLToPath(uri), fs.readFileSync(fileURLToPath(uri), "utf8"));
    const spanOf = ({ start, end }) => ({ start: source.offsetAt(start), end: source.offsetAt(end) });
    const name = path.relative(root, source.path);
    edited[name] = applyEdits(
      source,
      edits.map(({ range, newText }) => ({ span: spanOf(range), text: newText })),
    );
    writeFile(root, name, edited[name]);
  }
  for (const [from, to] of Object.entries(moves)) {
    fs.mkdirSync(path.dirname(path.join(root, to)), { recursive: true });
    fs.renameSync(path.join(root, from), path.join(root, to));
  }
  return edited;
}

/** What `check` finds in the folder, and what the program does. */
async function resultsIn(root, main) {
  const workspace = new Workspace(languages);
  workspace.roots.set([root]);
  const found = await Promise.all(workspace.reportedUnder(root).map((file) => workspace.diagnostics(file)));
  const codes = found.flatMap((diagnostics) => diagnostics.map(({ code }) => code)).sort();
  const { status: exitCode, stdout: output, stderr } = pentaglot(["run", main], root);
  return { codes, run: { exitCode, output, stderr } };
}

/** Just these files are `edited`. Then `check` finds no more than before, and the program prints the same. */
async function expectMove({ files, moves, edited, main }) {
  const root = folderWith({ "pentaglot.json": {}, ...files });
  const before = await resultsIn(root, main);
  expect(before.run).toMatchObject({ exitCode: 0, output: expect.stringMatching(/./) });
  expect(await move(root, await startEditor(root), moves)).toEqual(edited);
  const [from = "", to = ""] = Object.entries(moves).find(([old]) => `${main}/`.startsWith(`${old}/`)) ?? [];
  expect(await resultsIn(root, to + main.slice(from.length))).toEqual(before);
}

const cases = (main, table) => test.for(Object.keys(table))("%s", (name) => expectMove({ main, ...table[name] }));

describe("FeatureScript", () => {
  const module = (imports, body) =>
    `FeatureScript 2909;\n${imports.map((written) => `import(path : ${written}, version : "");\n`).join("")}${body}\n`;
  const main = (...imports) => module(['"onshape/std/common.fs"', ...imports], "function main() { println(A); }");
  const a = (...imports) => module(imports, "export const A = B + 1;");
  const files = {
    "main.fs": main('"lib/a.fs"'),
    "lib/a.fs": a("'./b.fs'"),
    "lib/b.fs": module([], "export const B = 1;"),
  };

  cases("main.fs", {
    "a file's importers and its own imports follow it": {
      files,
      moves: { "lib/a.fs": "far/away/c.fs" },
      edited: { "main.fs": main('"far/away/c.fs"'), "lib/a.fs": a("'../../lib/b.fs'") },
    },
    "imports within a folder that moves stay": {
      files,
      moves: { lib: "src/parts" },
      edited: { "main.fs": main('"src/parts/a.fs"') },
    },
    "names are escaped for the quotes that they are in": {
      files,
      moves: { "lib/a.fs": `lib/"a" é.fs`, "lib/b.fs": `lib/b's "\\.fs` },
      edited: { "main.fs": main(String.raw`"lib/\"a\" é.fs"`), "lib/a.fs": a(String.raw`'./b\'s "\\.fs'`) },
    },
    "a path is not made to look like the library's": {
      files,
      moves: { lib: "onshape/std" },
      edited: { "main.fs": main('"./onshape/std/a.fs"') },
    },
    "a tab of Onshape's and an unrelated file change nothing": {
      files: { ...files, "tab.fs": module([`"${"a1".repeat(12)}"`], ""), "notes.txt": "" },
      moves: { "tab.fs": "lib/tab.fs", "notes.txt": "lib/notes.txt" },
      edited: {},
    },
  });

  test("the library's names change only when a copy of it is taken apart", async () => {
    const copy = { "onshape/std/common.fs": module(['"onshape/std/b.fs"'], ""), "onshape/std/b.fs": files["lib/b.fs"] };
    const edits = async (moves) => {
      const root = folderWith({ ...copy, "a.fs": a('"onshape/std/b.fs"') });
      return (await move(root, await startEditor(root), moves))["a.fs"];
    };
    expect(await edits({ onshape: "vendor/onshape", "a.fs": "vendor/a.fs" })).toBeUndefined();
    expect(await edits({ "onshape/std/b.fs": "onshape/std/c.fs" })).toBe(a('"onshape/std/c.fs"'));
    expect(await edits({ "onshape/std/b.fs": "mine/b.fs" })).toBe(a('"mine/b.fs"'));
  });
});

describe("MoonScript", () => {
  const uses = (...names) => names.map((name) => `print require(${name}).n\n`).join("");
  const forms = (name) =>
    `import n from require "${name}"\nprint n, require('${name}').n, (require [==[${name}]==]).n\nprint "lib.a"\n`;
  const passesOn = (name) => `{n: require("${name}").n}\n`;
  const N = "{n: 1}\n";

  cases("main.moon", {
    "each form keeps its quotes, and other strings stay": {
      files: { "main.moon": forms("lib.a"), "lib/a.moon": N },
      moves: { "lib/a.moon": "src/deep/b.moon" },
      edited: { "main.moon": forms("src.deep.b") },
    },
    "a folder takes its init.moon and its Lua along": {
      files: {
        "main.moon": uses('"lib"', '"lib.init"', '"lib/c"'),
        "lib/init.moon": passesOn("lib.c"),
        "lib/c.lua": "return {n = 2}",
      },
      moves: { lib: "core" },
      edited: { "main.moon": uses('"core"', '"core.init"', '"core/c"'), "lib/init.moon": passesOn("core.c") },
    },
    "a module that becomes its folder's init.moon keeps its name": {
      files: { "main.moon": uses('"a"'), "a.moon": N },
      moves: { "a.moon": "a/init.moon" },
      edited: {},
    },
    "a module that git ignores is followed": {
      files: { "main.moon": uses('"a"'), "a.lua": "return {n = 2}", ".gitignore": "*.lua\n" },
      moves: { "a.lua": "b.lua" },
      edited: { "main.moon": uses('"b"') },
    },
    "neighbours that move together are named as the program will look for them": {
      files: { "main.moon": uses('"a"'), "a.moon": passesOn("b"), "b.moon": N },
      moves: { "a.moon": "lib/a.moon", "b.moon": "lib/b.moon" },
      edited: { "main.moon": uses('"lib.a"'), "a.moon": passesOn("lib.b") },
    },
    "a program that moves with its modules stays as it is": {
      files: { "main.moon": uses('"a"'), "a.moon": passesOn("b"), "b.moon": N },
      moves: { "main.moon": "app/main.moon", "a.moon": "app/a.moon", "b.moon": "app/b.moon" },
      edited: {},
    },
    "a program that leaves its modules still finds them, and they each other": {
      main: "app/main.moon",
      files: { "app/main.moon": uses('"a"'), "app/a.moon": passesOn("b"), "app/b.moon": N },
      moves: { "app/main.moon": "main.moon" },
      edited: { "app/main.moon": uses('"app.a"'), "app/a.moon": passesOn("app.b") },
    },
    "a name starts from the folder that it started from": {
      main: "app/main.moon",
      files: {
        "pentaglot.json": { moonscript: { libraryPaths: ["vendor"] } },
        "app/main.moon": uses('"a"', '"v"'),
        "app/a.moon": N,
        "vendor/v.moon": N,
      },
      moves: { "app/a.moon": "app/parts/a.moon", "vendor/v.moon": "vendor/w.moon" },
      edited: { "app/main.moon": uses('"parts.a"', '"w"') },
    },
    "a name that another file would take is made longer": {
      main: "app/main.moon",
      files: { "app/main.moon": uses('"a"'), "app/a/init.moon": N, "other.moon": "{n: 2}\n" },
      moves: { "other.moon": "app/a.moon" },
      edited: { "app/main.moon": uses('"a.init"') },
    },
    "a project that moves whole stays as it is": {
      main: "app/src/main.moon",
      files: { "app/.busted": "", "app/src/main.moon": uses('"src.a"'), "app/src/a.moon": N },
      moves: { app: "apps/first" },
      edited: {},
    },
    "a name stays text": {
      files: { "main.moon": uses('"a"', "'b'", "[[c]]"), "a.moon": N, "b.moon": N, "c.moon": N },
      moves: { "a.moon": "#{a}.moon", "b.moon": `b's "b".moon`, "c.moon": '"c]].moon' },
      edited: { "main.moon": uses("'#{a}'", String.raw`'b\'s "b"'`, String.raw`"\"c]]"`) },
    },
  });

  test("unsaved text is edited, and the server follows the move", async () => {
    const root = folderWith({ "main.moon": "", "a.moon": N });
    const editor = await startEditor(root);
    await editor.open("main.moon", "moonscript", `\n${uses('"a"')}`);
    const files = [{ oldUri: editor.uri("a.moon"), newUri: editor.uri("lib/b.moon") }];
    const { changes } = await editor.connection.sendRequest("workspace/willRenameFiles", { files });
    const range = { start: { line: 1, character: 14 }, end: { line: 1, character: 17 } };
    expect(changes).toEqual({ [editor.uri("main.moon")]: [{ range, newText: '"lib.b"' }] });
    await editor.change("main.moon", { range, text: '"lib.b"' });
    fs.mkdirSync(path.join(root, "lib"));
    fs.renameSync(path.join(root, "a.moon"), path.join(root, "lib", "b.moon"));
    await eventually(async () =>
      expect(await editor.ask("documentLink", "main.moon")).toMatchObject([{ target: editor.uri("lib/b.moon") }]),
    );
  });
});

describe("LooF", () => {
  const says = (text) => `callOutside "console", "println", "${text}"\n`;
  const page = (text) => `$function F\n${says(text)}return\n`;
  const main = (...lines) => `${lines.join("\n")}\ncallOutside "interpreter", "stop"\n`;
  const TEXT = { "Lib/Text.LOOF": page("text") };

  cases("Main.LOOF", {
    "a short name that still fits stays": {
      files: { "Main.LOOF": main("$link Text.LOOF", "call $Text.F"), ...TEXT },
      moves: { Lib: "Parts" },
      edited: {},
    },
    "a renamed file's link keeps its name, for macros too": {
      files: { "Main.LOOF": main("#link Text // why", '#replace "GO" "call $Text.F"', "GO"), ...TEXT },
      moves: { "Lib/Text.LOOF": "Lib/My Words.LOOF" },
      edited: { "Main.LOOF": main("#link My_Words as Text // why", '#replace "GO" "call $Text.F"', "GO") },
    },
    "a link that has a name, or no use, gets none": {
      files: {
        "Main.LOOF": main("$link Text.LOOF as T", "$link Text.LOOF", "call $T.F", says("a; $link Text")),
        ...TEXT,
      },
      moves: { "Lib/Text.LOOF": "Words.LOOF" },
      edited: { "Main.LOOF": main("$link Words.LOOF as T", "$link Words.LOOF", "call $T.F", says("a; $link Text")) },
    },
    "full names follow a folder": {
      files: { "Main.LOOF": main("$link Lib.Text.LOOF", "call $Lib.Text.F", "call $Text.F"), ...TEXT },
      moves: { Lib: "Src/Parts" },
      edited: { "Main.LOOF": main("$link Src.Parts.Text.LOOF", "call $Src.Parts.Text.F", "call $Text.F") },
    },
    "a header's link serves the pages that use either of its names": {
      files: {
        "Header.LOOF": "$link Text.LOOF\n",
        "Main.LOOF": main("$link Other.LOOF", "call $Lib.Text.F", "call $Other.F"),
        "Other.LOOF": "$function F\ncall $Text.F\nreturn\n",
        ...TEXT,
      },
      moves: { "Lib/Text.LOOF": "Lib/Words.LOOF" },
      edited: {
        "Header.LOOF": "$link Words.LOOF as Text\n",
        "Main.LOOF": main("$link Other.LOOF", "call $Text.F", "call $Other.F"),
      },
    },
    "a name that the move makes ambiguous grows, although its file stays": {
      files: {
        "Main.LOOF": main("$link Text.LOOF", "$link Words.LOOF", "call $Text.F", "call $Words.F"),
        "New/Words.LOOF": page("words"),
        ...TEXT,
      },
      moves: { "New/Words.LOOF": "New/Text.LOOF" },
      edited: {
        "Main.LOOF": main(
          "$link Lib.Text.LOOF as Text",
          "$link New.Text.LOOF as Words",
          "call $Text.F",
          "call $Words.F",
        ),
      },
    },
    "a link does not come to clash with another's name": {
      files: { "Main.LOOF": main("$link Text as Words", "$link Spare", "call $Words.F"), "Spare.LOOF": "", ...TEXT },
      moves: { "Spare.LOOF": "Words.LOOF" },
      edited: { "Main.LOOF": main("$link Text as Words", "$link Words as Spare", "call $Words.F") },
    },
    "includes and comparisons with FILE_NAME follow, also where a condition leaves them out": {
      files: {
        "Main.LOOF": main("#if_equal a b", "#include Part", "#end_if", '#include "Part.LOOF"'),
        "Part.LOOF": `#if_equal FILE_NAME Main.LOOF\n${says("main")}#end_if\n#if_equal "Lib.Text.LOOF" FILE_NAME\n#end_if\n`,
        ...TEXT,
      },
      moves: { "Part.LOOF": "Piece.LOOF", Lib: "Src" },
      edited: {
        "Main.LOOF": main("#if_equal a b", "#include Piece", "#end_if", '#include "Piece.LOOF"'),
        "Part.LOOF": `#if_equal FILE_NAME Main.LOOF\n${says("main")}#end_if\n#if_equal "Src.Text.LOOF" FILE_NAME\n#end_if\n`,
      },
    },
    "a name stays text": {
      files: {
        "Main.LOOF": main("$link Lib.Text.LOOF", "#include Part", "call $Lib.Text.F"),
        "Part.LOOF": "",
        ...TEXT,
      },
      moves: { Lib: "a;b-c", "Part.LOOF": 'a"b.LOOF' },
      edited: { "Main.LOOF": main("$link b-c.Text.LOOF as Text", String.raw`#include "a\"b"`, "call $Text.F") },
    },
  });
});

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { program } from "../loomscript/support.js";
import { checkJson, folderWith, pentaglot, writeFile } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

const TYPO = program("trace(totl);");

/** A repository with a typo in each of the sources. */
function repository(ignoreFiles, ...sources) {
  return folderWith({ ".git/HEAD": "", ...ignoreFiles, ...Object.fromEntries(sources.map((name) => [name, TYPO])) });
}

const reported = (root, ...paths) => checkJson(root, ...paths).map(({ file }) => file.replaceAll(path.sep, "/"));

test.for([
  ["a folder, at any depth", { ".gitignore": "gen/\r\n" }, ["a.ls"], ["gen/a.ls", "x/gen/y/a.ls"]],
  ["an anchored pattern", { "x/.gitignore": "/a.ls" }, ["a.ls", "x/y/a.ls"], ["x/a.ls"]],
  ["negation", { ".gitignore": "*.g.ls\n!keep.g.ls" }, ["x/keep.g.ls"], ["x/a.g.ls"]],
  ["a nearer file wins", { ".gitignore": "a.ls", "x/.gitignore": "!a.ls" }, ["x/a.ls"], ["a.ls"]],
  [
    "a folder taken back",
    { ".gitignore": "gen/\nb.ls", "x/.gitignore": "!gen/" },
    ["x/gen/y/a.ls"],
    ["gen/a.ls", "x/gen/b.ls"],
  ],
  ["no way back into an ignored folder", { ".gitignore": "x/", "x/.gitignore": "!a.ls" }, ["a.ls"], ["x/a.ls"]],
  ["a list of what to keep", { ".gitignore": "/*\n!/src" }, ["src/a.ls"], ["a.ls", "x/a.ls"]],
  ["an inner repository", { ".gitignore": "a.ls", "x/.git": "gitdir: y" }, ["x/a.ls"], ["a.ls"]],
  ["nothing left", { ".gitignore": "gen" }, [], ["gen/a.ls"]],
  ["broken patterns", { ".gitignore": "[z-a\n(\n\\\n[z-a]\nb.ls" }, ["a.ls"], ["b.ls"]],
])("a scan follows git's rules: %s", ([, ignoreFiles, kept, ignored]) => {
  expect(reported(repository(ignoreFiles, ...kept, ...ignored), ".")).toEqual(kept);
});

test("the files above a named folder hold in it", () => {
  expect(reported(repository({ ".gitignore": "src/gen" }, "src/a.ls", "src/gen/a.ls"), "src")).toEqual(["src/a.ls"]);
});

test.for([{ ".gitignore": "gen" }, { ".gitignore": "gen/*" }, { ".gitignore": "gen/**" }, { "gen/.gitignore": "*" }])(
  "what is named is checked: %j",
  (ignoreFiles) => {
    const root = repository(ignoreFiles, "gen/a.ls", "gen/x/a.ls");
    expect(reported(root, ".")).toEqual([]);
    expect(reported(root, ".", "gen/a.ls")).toEqual(["gen/a.ls"]);
    expect(reported(root, "gen")).toEqual(["gen/a.ls", "gen/x/a.ls"]);
  },
);

test("an ignored folder that is named keeps its own rules", () => {
  const root = repository({ ".gitignore": "*", "x/.gitignore": "b.ls" }, "x/a.ls", "x/b.ls");
  expect(reported(root, "x")).toEqual(["x/a.ls"]);
});

test("ignored sources are still imported", () => {
  const root = repository({
    ".gitignore": "vendor",
    "main.ls": "package { import vendor.Tool; class Main { static function main() { Tool.use(); Tool.lose(); } } }",
    "vendor/Tool.ls": "package vendor { public class Tool { public static function use() { trace(totl); } } }",
  });
  expect(checkJson(root, ".")).toMatchObject([{ file: "main.ls", message: expect.stringContaining("'lose'") }]);
});

test("fmt leaves ignored files alone", () => {
  const untidy = program("trace( 1 ) ;");
  const root = repository({ ".gitignore": "gen", "a.ls": untidy, "gen/a.ls": untidy });
  expect(pentaglot(["fmt", "."], root).stdout).toMatch(/ of 1 file changed\n$/);
  expect(fs.readFileSync(path.join(root, "gen", "a.ls"), "utf8")).toBe(untidy);
});

test("the editor hears of an ignored file while it is open, or once it is no longer ignored", async () => {
  const root = repository({ ".gitignore": "gen" }, "gen/a.ls", "z/a.ls");
  const editor = await startEditor(root);
  const count = (name, expected) => eventually(() => expect(editor.diagnostics(name)).toHaveLength(expected));
  await count("z/a.ls", 1);
  expect(editor.diagnostics("gen/a.ls")).toBeUndefined();
  await editor.open("gen/a.ls");
  await count("gen/a.ls", 1);
  await editor.close("gen/a.ls");
  await count("gen/a.ls", 0);
  writeFile(root, ".gitignore", "z");
  await count("gen/a.ls", 1);
  await count("z/a.ls", 0);
});

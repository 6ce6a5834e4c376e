// Changes on disk that no editor reports.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FileStore } from "../../server/src/workspace/file-store.ts";
import { folderWith, writeFile } from "../support/command.js";
import { eventually, startEditor } from "../support/editor.js";

const MAIN = "function main() { tally(); }";
const TOOL = "function tally() {}";

const codes = (editor, expected) =>
  eventually(() => expect(editor.diagnostics("main.lss")?.map(({ code }) => code) ?? []).toEqual(expected));

test("a folder is watched before it is listed, and before a file in it is read", () => {
  const steps = [];
  const disk = {
    list: () => (steps.push("list"), { files: [], folders: [], links: [], realPath: undefined }),
    read: () => (steps.push("read"), { text: "" }),
  };
  const store = new FileStore(disk, { watch: (folder) => steps.push(`watch ${path.basename(folder)}`) });
  store.listing(path.resolve("/one"));
  store.source(path.resolve("/two/a.lss"));
  expect(steps).toEqual(["watch one", "list", "watch two", "read"]);
});

test("a folder of many scripts is renamed, deleted and restored", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `f${index}`);
  const root = folderWith({ "main.lss": `function main() { ${names.map((name) => `${name}();`).join(" ")} }` });
  const editor = await startEditor(root);
  const unknown = names.map(() => "unknown-name");
  for (let round = 0; round < 4; round++) {
    await codes(editor, unknown);
    for (const [index, name] of names.entries()) {
      writeFile(root, `scripts/${index % 7}/${name}.lss`, `function ${name}() {}`);
      if (index % 20 === 0) await new Promise((resolve) => setTimeout(resolve, 5));
    }
    await codes(editor, []);
    fs.renameSync(path.join(root, "scripts"), path.join(root, "moved"));
    fs.rmSync(path.join(root, "moved"), { recursive: true });
  }
});

test("an editor that says that it watches need not report anything", async () => {
  const root = folderWith({ "main.lss": MAIN });
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const editor = await startEditor(root, { capabilities });
  await codes(editor, ["unknown-name"]);
  writeFile(root, "tool.lss", TOOL);
  await codes(editor, []);
});

test("a library's folder is created later, deleted, and created again", async () => {
  const outside = folderWith();
  const library = path.join(outside, "deep", "er", "library");
  const root = folderWith({ "main.lss": MAIN, "pentaglot.json": { litestone: { libraryPaths: [library] } } });
  const editor = await startEditor(root);
  for (const removed of [library, path.join(outside, "deep"), library]) {
    await codes(editor, ["unknown-name"]);
    writeFile(library, "tool.lss", TOOL);
    await codes(editor, []);
    fs.rmSync(removed, { recursive: true });
  }
});

test("a link's target outside the workspace is changed, replaced, deleted and restored", async () => {
  const [root, outside] = [folderWith({ "main.lss": MAIN }), folderWith({ "tool.lss": "" })];
  const target = path.join(outside, "tool.lss");
  fs.symlinkSync(target, path.join(root, "link.lss"));
  const editor = await startEditor(root);
  await codes(editor, ["unknown-name"]);
  fs.writeFileSync(target, TOOL);
  await codes(editor, []);
  writeFile(outside, "new", "function other() {}");
  fs.renameSync(path.join(outside, "new"), target);
  await codes(editor, ["unknown-name"]);
  fs.writeFileSync(target, TOOL);
  await codes(editor, []);
  fs.rmSync(target);
  await codes(editor, ["unknown-name"]);
  fs.writeFileSync(target, TOOL);
  await codes(editor, []);
});

test("a file changes in a linked folder outside the workspace", async () => {
  const [root, outside] = [folderWith({ "main.lss": MAIN }), folderWith()];
  fs.symlinkSync(outside, path.join(root, "linked"));
  const editor = await startEditor(root);
  await codes(editor, ["unknown-name"]);
  writeFile(outside, "tool.lss", TOOL);
  await codes(editor, []);
});

test("a change reads again only what lies at or below it, and the folder that holds it", () => {
  const listed = [];
  const list = (folder) => (listed.push(folder), { files: [], folders: [], links: [], realPath: folder });
  const store = new FileStore({ list, read: () => ({ text: "" }) });
  const [top, gone, inner, other] = ["/", "/a", "/a/b/c", "/ab"].map((folder) => path.resolve(folder));
  for (const folder of [top, gone, inner, other]) store.listing(folder);
  listed.length = 0;
  store.refresh([gone]);
  expect(listed.sort()).toEqual([top, gone, inner]);
});

// One file under several paths.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { startEditor } from "../support/editor.js";

const LINKS = [
  ["symbolic", fs.symlinkSync],
  ["hard", fs.linkSync],
];

test.for(LINKS)("rename edits a file with a %s link once", async ([, link]) => {
  const root = folderWith({
    "tool.moon": "long = -> 1\n{ :long }\n",
    "user.moon": 'tool = require "tool"\nprint tool.long!\n',
  });
  link(path.join(root, "user.moon"), path.join(root, "again.moon"));
  const editor = await startEditor(root);
  const renamedFrom = async (name, position) => {
    await editor.open(name);
    const params = { textDocument: { uri: editor.uri(name) }, position, newName: "longer" };
    const { changes } = await editor.connection.sendRequest("textDocument/rename", params);
    await editor.close(name);
    return Object.entries(changes).map(([uri, edits]) => `${path.basename(uri)} ${edits.length}`);
  };
  for (const name of ["user.moon", "again.moon"])
    expect((await renamedFrom(name, { line: 1, character: 12 })).sort()).toEqual([`${name} 1`, "tool.moon 2"].sort());
});

test.for(LINKS)("fmt keeps a %s link, and the mode", ([, link]) => {
  const root = folderWith({ "a.moon": "x   =   1\nprint x\n" });
  const [file, other] = ["a.moon", "b.moon"].map((name) => path.join(root, name));
  fs.chmodSync(file, 0o750);
  link(file, other);
  expect(pentaglot(["fmt", "b.moon"], root).status).toBe(0);
  expect(fs.readFileSync(file, "utf8")).toBe("x = 1\nprint x\n");
  expect(fs.statSync(other)).toMatchObject({ ino: fs.statSync(file).ino, mode: 0o100750 });
  expect(fs.readdirSync(root)).toEqual(["a.moon", "b.moon"]);
});

test.runIf(process.getuid?.() === 0)("fmt keeps a file's owner", () => {
  const root = folderWith({ "a.moon": "x   =   1\n" });
  const file = path.join(root, "a.moon");
  fs.chownSync(file, 1234, 4321);
  pentaglot(["fmt", "a.moon"], root);
  expect([fs.readFileSync(file, "utf8"), fs.statSync(file)]).toMatchObject(["x = 1\n", { uid: 1234, gid: 4321 }]);
});

// The build command. What each language writes is tested with that language.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, folderWith, pentaglot, writeFile } from "../support/command.js";

const read = (root, name) => fs.readFileSync(path.join(root, name), "utf8");
const outputsIn = (root) =>
  fs
    .readdirSync(root, { recursive: true })
    .filter((name) => /\.(lua|tmp)$/.test(name))
    .map((name) => name.replaceAll(path.sep, "/"))
    .sort();

test("a file with an error keeps its old output, and the others are built beside their sources", () => {
  const root = folderWith({ "a.moon": "print 1", "lib/b.moon": "x = = 2", "lib/b.lua": "old", "c.ls": "" });
  expect(pentaglot(["build", "."], root)).toEqual({
    status: 1,
    stdout: "1 of 2 files built\n",
    stderr: expect.stringMatching(/^lib.b\.moon:1:\d+: error/),
  });
  expect(outputsIn(root)).toEqual(["a.lua", "lib/b.lua"]);
  expect([read(root, "a.lua"), read(root, "lib/b.lua")]).toEqual([expect.stringContaining("print(1)"), "old"]);
});

test.for([
  [["."], ["out/a.lua", "out/src/lib/b.lua"]],
  [["src"], ["out/src/lib/b.lua"]],
  [
    ["src/lib", "a.moon"],
    ["out/a.lua", "out/lib/b.lua"],
  ],
  [["src/lib/b.moon"], ["out/src/lib/b.lua"]],
])("--out puts %j where moonc does", ([paths, expected]) => {
  const root = folderWith({ "a.moon": "print 1", "src/lib/b.moon": "print 2" });
  expect(pentaglot(["build", "--out", "out", ...paths], root).status).toBe(0);
  expect(outputsIn(root)).toEqual(expected);
});

test.for([
  [["--out", "out", "x/lib", "y/lib"], "would both become"],
  [["z/c.ls"], "is in LoomScript"],
  [["z"], "nothing to build"],
  [["--out", "z/c.ls", "x"], "cannot write"],
])("build refuses %j", ([args, message]) => {
  const root = folderWith({ "x/lib/a.moon": "", "y/lib/a.moon": "", "z/c.ls": "" });
  expect(pentaglot(["build", ...args], root)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(outputsIn(root)).toEqual([]);
});

test("--watch follows edits and new files, and outlasts an error", async () => {
  const root = folderWith({ "a.moon": "print 1" });
  const child = spawn(process.execPath, [COMMAND, "build", "--watch", "."], { cwd: root });
  onTestFinished(() => child.kill());
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (said += text));
  const until = (value) => expect.poll(value, { timeout: 30_000, interval: 10 });
  await until(() => said).toContain("Watching");
  writeFile(root, "a.moon", "x = = 2");
  await until(() => said).toContain("0 of 1 file built");
  writeFile(root, "a.moon", "print 3");
  writeFile(root, "new/b.moon", "print 4");
  await until(() => outputsIn(root).map((name) => read(root, name))).toEqual([
    expect.stringContaining("print(3)"),
    expect.stringContaining("print(4)"),
  ]);
});

test("compile - reads standard input", () => {
  const root = folderWith();
  expect(pentaglot(["compile", "-"], root, { input: "print 1" }).stdout).toContain("print(1)");
  expect(
    pentaglot(["compile", "--stdin-filename", "a.lss", "-"], root, { input: "function main() { x }" }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a\.lss:1:/),
  });
});

import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { hasExtension } from "../server/src/base/paths.ts";
import { languages } from "../server/src/languages/registry.ts";
import { checkJson, folderWith, pentaglot, REPOSITORY } from "./support/command.js";

const FOLDER = path.join(REPOSITORY, "examples");
const inLanguage = ({ extension }) => fs.readdirSync(FOLDER).filter((name) => hasExtension(name, extension));

test("each language has an example, and none has a diagnostic", () => {
  expect(languages.filter((language) => inLanguage(language).length === 0)).toEqual([]);
  expect(checkJson(FOLDER, ".")).toEqual([]);
});

test.for(languages.flatMap(inLanguage))("%s runs", (name) => {
  expect(pentaglot(["run", name], FOLDER)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\w/),
    stderr: "",
  });
});

test("the sandpile's last frame shows all 8,000 grains", () => {
  const folder = folderWith();
  pentaglot(["run", "--frames", folder, "sandpile.LOOF"], FOLDER);
  const names = fs.readdirSync(folder).sort();
  expect(names).toHaveLength(16);
  const { data } = PNG.sync.read(fs.readFileSync(path.join(folder, names.at(-1))));
  const GRAINS_BY_RED = { 0x00: 0, 0x2a: 1, 0xe9: 2, 0xe7: 3 };
  const PIXELS_IN_A_CELL = 16;
  const total = data.reduce((sum, byte, index) => (index % 4 === 0 ? sum + GRAINS_BY_RED[byte] : sum), 0);
  expect(total / PIXELS_IN_A_CELL).toBe(8000);
});

test("the example tests pass", () => {
  expect(pentaglot(["test", "."], FOLDER)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^[1-9]\d* passed, 0 failed\n$/),
  });
});

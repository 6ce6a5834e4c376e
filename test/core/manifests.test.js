// Files that list the languages must agree with the registry.
import fs from "node:fs";
import path from "node:path";
import { parse as parseJsonc } from "jsonc-parser";
import { expect, test } from "vitest";
import { LUA, nodeTypesFile, nodeTypesModule } from "../../scripts/node-types.js";
import { languages } from "../../server/src/languages/registry.ts";
import { settingsSchema } from "../../server/src/workspace/settings-schema.ts";
import { folderWith, pentaglot, REPOSITORY } from "../support/command.js";

const extension = path.join(REPOSITORY, "client", "vscode");
const manifest = JSON.parse(fs.readFileSync(path.join(extension, "package.json"), "utf8"));
const schema = settingsSchema(languages);

test("the published schema is the one that validates settings (`npm test -- -u` rewrites it)", async () => {
  const published = { $schema: "http://json-schema.org/draft-07/schema#", ...schema };
  // `folder` and `file` are our own formats, which other validators would reject.
  const json = JSON.stringify(published, (key, value) => (key === "format" ? undefined : value), 2);
  await expect(`${json}\n`).toMatchFileSnapshot(path.join(REPOSITORY, "pentaglot.schema.json"));
});

test.for(languages)("$name's node types are those of its grammar (`npm run grammars` rewrites them)", ({ id }) => {
  expect(fs.readFileSync(nodeTypesFile(id), "utf8")).toBe(
    nodeTypesModule(path.join(REPOSITORY, "tree-sitter-grammars", id)),
  );
});

test("Lua's node types are those of its package", () => {
  expect(fs.readFileSync(LUA.file, "utf8")).toBe(nodeTypesModule(LUA.folder));
});

test("the extension declares each language, with files that the build provides", () => {
  const { languages: declared, grammars, jsonValidation } = manifest.contributes;
  expect(
    declared.map(({ id, extensions, sharedExtensions }) => [id, (extensions ?? sharedExtensions)[0].toLowerCase()]),
  ).toEqual(languages.map(({ id, extension }) => [id, extension]));
  expect(grammars.map(({ language }) => language)).toEqual(languages.map(({ id }) => id));
  const files = [
    manifest.main,
    ...declared.flatMap(({ configuration, icon }) => [configuration, icon.light, icon.dark]),
    ...grammars.map((item) => item.path),
    jsonValidation[0].url,
  ];
  expect(files.filter((file) => !fs.existsSync(path.join(extension, file)))).toEqual([]);
});

test("the extension offers each setting", () => {
  const perLanguage = languages.flatMap(({ id }) =>
    Object.keys(schema.properties[id].properties).map((key) => `${id}.${key}`),
  );
  expect(Object.keys(manifest.contributes.configuration.properties)).toEqual(
    ["exclude", "diagnostics", "inlayHints.types", "inlayHints.parameters", ...perLanguage].map(
      (key) => `pentaglot.${key}`,
    ),
  );
});

test("the extension has the package's version", () => {
  expect(manifest.version).toBe(JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8")).version);
});

test("the extension debugs each language, and has a program for each that runs", () => {
  const { breakpoints, debuggers, snippets } = manifest.contributes;
  const ids = languages.map(({ id }) => id);
  expect([breakpoints.map(({ language }) => language), debuggers[0].languages]).toEqual([ids, ids]);
  const programs = Object.values(parseJsonc(fs.readFileSync(path.join(extension, snippets[0].path), "utf8")));
  for (const { id, extension: ending } of languages) {
    const { body } = programs.find(({ scope, isFileTemplate }) => scope === id && isFileTemplate);
    const text = body
      .join("\n")
      .replace(/\$\{TM_FILENAME_BASE.*?\}/, "Main")
      .replace(/\$\{\d:(.*?)\}/g, "$1")
      .replace("$1", "2909")
      .replace("$0", "");
    expect(pentaglot(["run", `Main${ending}`], folderWith({ [`Main${ending}`]: text })), id).toEqual({
      status: 0,
      stdout: "Hello\n",
      stderr: "",
    });
  }
});

test.for([
  ["dist", ["web-tree-sitter", "wasmoon", "@tree-sitter-grammars/tree-sitter-lua", "vscode-languageserver"]],
  ["client/vscode/dist", ["vscode-languageclient"]],
])("%s has the licences of the packages that are bundled in it", ([folder, expected]) => {
  const notices = fs
    .readFileSync(path.join(REPOSITORY, folder, "THIRD-PARTY-NOTICES.txt"), "utf8")
    .split(/\n-{80}\n\n/);
  expect(notices.map((notice) => notice.split(" ")[0])).toEqual(expect.arrayContaining(expected));
  for (const notice of notices) expect(notice).toMatch(/copyright/i);
});

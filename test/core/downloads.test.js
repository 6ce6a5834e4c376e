// A library that a project lacks: one notice, and a download that takes effect at once. Git is led to a local folder.
import { expect, test } from "vitest";
import { moonscript } from "../../server/src/languages/moonscript/language.ts";
import { checkJson, folderWith, pentaglot, repositoryOf, servingFrom } from "../support/command.js";
import { CAPABLE, eventually, startEditor } from "../support/editor.js";

const GAME = { "a.moon": "love.draw = -> love.quit!\n", "b.moon": "love.qiut!\n", "pentaglot.json": {} };
const LOVE = { "library/love.lua": "---@meta\n---@class love\nlove = {}\nfunction love.quit() end\n" };
const codesOf = (editor) => ["a.moon", "b.moon"].map((name) => editor.diagnostics(name)?.map(({ code }) => code) ?? []);

async function start(library, options) {
  const env = { XDG_CACHE_HOME: folderWith(), ...servingFrom(repositoryOf(folderWith(library)), moonscript) };
  const editor = await startEditor(folderWith(GAME), { env, ...options });
  await editor.open("b.moon", "moonscript");
  return editor;
}

test("check gives one notice for all files, and the command needs the library's name", () => {
  const root = folderWith(GAME);
  expect(checkJson(root, ".")).toMatchObject([{ file: "a.moon", code: "missing-library" }]);
  expect(pentaglot(["library", "moonscript"], root).stderr).toContain("MoonScript has: love2d, openresty.");
  expect(pentaglot(["library", "moonscript", "love2"], root).stderr).toContain("Did you mean 'love2d'?");
});

test("the notice's fix downloads the library, with progress and no restart", async () => {
  const editor = await start(LOVE, { capabilities: { ...CAPABLE, window: { workDoneProgress: true } } });
  await eventually(() => expect(codesOf(editor).flat()).toEqual(["missing-library"]));
  const name = codesOf(editor)[0].length > 0 ? "a.moon" : "b.moon";
  const [{ command }] = await editor.connection.sendRequest("textDocument/codeAction", {
    textDocument: { uri: editor.uri(name) },
    range: editor.diagnostics(name)[0].range,
    context: { diagnostics: [] },
  });
  expect(await editor.execute(command.command, ...command.arguments)).toBe(true);
  await eventually(() => expect(codesOf(editor)).toEqual([[], ["unknown-member"]]));
  expect(editor.messages("$/progress").map(({ value }) => value.title)).toContain("Downloading LÖVE's definitions");
  expect(editor.messages("window/showMessageRequest")).toEqual([]);
});

test("a client that takes offers gets one, and the reason if the download fails", async () => {
  const capabilities = { ...CAPABLE, experimental: { "pentaglot.offersDownloads": true } };
  const editor = await start({ "other.txt": "" }, { capabilities, choice: "Download" });
  await eventually(() =>
    expect(editor.messages("window/showMessage")).toMatchObject([
      { type: 1, message: expect.stringContaining("it has no library/love.lua") },
    ]),
  );
  expect(editor.messages("window/showMessageRequest")).toHaveLength(1);
});

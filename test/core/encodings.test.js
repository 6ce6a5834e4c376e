// Files whose bytes are not all UTF-8.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encodeLike } from "../../server/src/syntax/decode.ts";
import { checkJson, folderWith, pentaglot } from "../support/command.js";
import { startEditor } from "../support/editor.js";

/** Text is UTF-8, and a number is one byte. */
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(typeof part === "string" ? part : [part])));

const PROGRAMS = {
  "Main.ls": ["// caf", 'package { class Main { static function main() { trace("héllo"); } } }'],
  "main.moon": ["-- caf", 'print "héllo"'],
  "main.fs": [
    "// caf",
    'FeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "");\nfunction main() { println("héllo"); }',
  ],
  "main.lss": ["// caf", 'function main() { console::println("héllo"); }'],
  "Main.LOOF": ["// caf", 'callOutside "console", "println", "héllo"\ncallOutside "interpreter", "stop"'],
};

test.for(Object.entries(PROGRAMS))("one Latin-1 byte in %s costs only itself", ([name, [comment, code]]) => {
  const root = folderWith({ [name]: bytes(comment, 0xe9, ` é\n${code}\n`) });
  expect(pentaglot(["run", name], root).stdout).toBe("héllo\n");
  expect(checkJson(root, name).filter(({ severity }) => severity !== "hint")).toMatchObject([
    { code: "invalid-encoding", severity: "warning", line: 1, column: 7, endColumn: 8, message: /0xE9/ },
  ]);
});

test("a rename's columns in such a file are those that an editor shows", async () => {
  const root = folderWith({
    "a.lss": "function tally() {}",
    "b.lss": bytes("// ", 0xe9, '\nfunction main() { console::println("é😀é"); tally(); }'),
  });
  const editor = await startEditor(root);
  await editor.open("a.lss");
  const { changes } = await editor.connection.sendRequest("textDocument/rename", {
    textDocument: { uri: editor.uri("a.lss") },
    position: { line: 0, character: 10 },
    newName: "count",
  });
  expect(changes[editor.uri("b.lss")]).toMatchObject([{ range: { start: { line: 1, character: 44 } } }]);
});

test("a MoonScript string in Shift-JIS keeps its bytes, and gets no warning", () => {
  const hello = [0x82, 0xb1, 0x82, 0xf1, 0x82, 0xc9, 0x82, 0xbf, 0x82, 0xcd];
  const root = folderWith({ "main.moon": bytes('print "', ...hello, '", [[', ...hello, ']], "#{1}', ...hello, '"\n') });
  const { stdout } = pentaglot(["run", "main.moon"], root, { encoding: "buffer" });
  expect(stdout).toEqual(bytes(...hello, "\t", ...hello, "\t1", ...hello, "\n"));
  expect(checkJson(root, "main.moon")).toEqual([]);
});

test("fmt keeps each byte of a file in two encodings", () => {
  const root = folderWith({ "main.moon": bytes("-- ", 0xe9, ' é\nx   =   "é"  -- ', 0x93, "\n") });
  expect(pentaglot(["fmt", "main.moon"], root).status).toBe(0);
  expect(fs.readFileSync(path.join(root, "main.moon"))).toEqual(bytes("-- ", 0xe9, ' é\nx = "é"  -- ', 0x93, "\n"));
});

test("any mix of bytes and UTF-8 is written back as it was read", () => {
  const part = fc.oneof(fc.constantFrom(" ", "a", "é", "€", "😀"), fc.integer({ min: 0x80, max: 0xff }));
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const original = bytes("--", ...parts);
      expect(encodeLike(original, decode(original).text)).toEqual(original);
    }),
    { seed: 15, numRuns: 500 },
  );
});

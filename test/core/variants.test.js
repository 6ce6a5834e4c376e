// A file means the same however it was saved, and wherever it is.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { hasExtension } from "../../server/src/base/paths.ts";
import { languages } from "../../server/src/languages/registry.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { folderWith } from "../support/command.js";

const WAYS = {
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "no last line break": (text) => Buffer.from(text.trimEnd()),
};

test.for(languages)("$name's cases give the same diagnostics and code in each", async (language) => {
  const { id, extension } = language;
  const workspace = new Workspace(languages);
  const { lexicon } = await workspace.projectOf(`/any${extension}`);

  async function resultOf(name, bytes) {
    const root = folderWith({ [name]: bytes });
    const file = path.join(root, name);
    fs.symlinkSync(root, path.join(path.dirname(file), "loop"));
    workspace.roots.set([root]);
    expect(workspace.filesUnder(root)).toEqual([file]);
    const source = workspace.store.source(file);
    const diagnostics = (await workspace.diagnostics(file)).map(({ span, code }) => [
      code,
      source.positionAt(span.start),
    ]);
    const { program } = await workspace.compile(file);
    return {
      diagnostics,
      code: program?.code
        .replaceAll("\r", "")
        .replace(/^.*main\.\w+.*$/gim, "")
        .trimEnd(),
    };
  }

  for (const kind of ["run", "check"]) {
    const folder = path.join(import.meta.dirname, "..", "cases", id, kind);
    const texts = fs
      .readdirSync(folder)
      .filter((name) => hasExtension(name, extension))
      .map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
    for (const sample of texts.filter((text) => !/[\u0100-\uffff]/.test(text)).slice(0, 3)) {
      const text = `${lexicon.lineComment} Café\n${sample}`;
      const plain = await resultOf(`main${extension}`, text);
      const codes = plain.diagnostics.map(([code]) => code);
      expect(codes).not.toContain("analysis-failed");
      if (kind === "run") expect(plain.code).toMatch(/\S/);
      else expect(codes).not.toEqual([]);
      for (const [way, save] of Object.entries(WAYS))
        expect(await resultOf(`main${extension}`, save(text)), way).toEqual(plain);
      expect(await resultOf(`é dir/main${extension.toUpperCase()}`, text)).toEqual(plain);
    }
  }
});

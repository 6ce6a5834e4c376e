// The ways to try a case. The formats are in cases/README.md.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { LIBRARY } from "../featurescript/support.js";
import { checkJson, folderWith, pentaglot } from "./command.js";
import { startDebugger } from "./debugger.js";
import { startEditor } from "./editor.js";

const PROBE = /^\s*(?:\/\/|--)\s*\^ (hover|definition|completes): (.*?)\s*$/;
const FAULT = /\s*(?:\/\/|--)\s*FAULT.*$/;
const FAULT_CODES = /FAULT ([a-z-]+(?:, [a-z-]+)*): /;

const STAND_INS = {
  featurescript: () => path.join(folderWith(LIBRARY), "onshape", "std"),
  moonscript: () => path.join(import.meta.dirname, "..", "moonscript", "love"),
};

/** Copies a case into a folder of its own, with `clean` applied to each line of its entry. */
function isolate(source, clean = (line) => line) {
  const root = folderWith();
  const isFolder = fs.statSync(source).isDirectory();
  fs.cpSync(source, isFolder ? root : path.join(root, path.basename(source)), { recursive: true });
  const entry = isFolder ? fs.readdirSync(root).find((name) => /^main\./i.test(name)) : path.basename(source);
  const marked = fs.readFileSync(path.join(root, entry), "utf8").split("\n");
  const lines = marked.map(clean);
  fs.writeFileSync(path.join(root, entry), lines.join("\n"));
  const [id, folder] = source.split(path.sep).slice(-4);
  if (folder === "with-library")
    fs.writeFileSync(path.join(root, "pentaglot.json"), JSON.stringify({ [id]: { libraryPaths: [STAND_INS[id]()] } }));
  return { root, entry, marked, lines };
}

const expectedOutput = (source) => fs.readFileSync(`${source.replace(/\.\w+$/, "")}.out`, "utf8");

export function runCase(source) {
  const { root, entry } = isolate(source);
  const stdout = expectedOutput(source);
  expect(pentaglot(["run", entry], root)).toMatchObject({ status: 0, stdout });
  expect(checkJson(root, ".").filter(({ severity }) => severity === "error")).toEqual([]);
}

export async function debugCase(source) {
  const { root, entry } = isolate(source);
  const session = await startDebugger(root);
  await session.launch(entry);
  expect(await session.next()).toEqual({ exitCode: 0 });
  expect(session.output.stdout).toBe(expectedOutput(source));
}

export function checkCase(source) {
  const { root, entry, marked } = isolate(source, (line) => line.replace(FAULT, ""));
  const named = marked.flatMap((line, index) => {
    if (!FAULT.test(line)) return [];
    expect(line, "a FAULT names its codes").toMatch(FAULT_CODES);
    const codes = FAULT_CODES.exec(line)[1].split(", ");
    return codes.map((code) => `${entry}:${index + 1} ${code}`);
  });
  const found = checkJson(root, ".")
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .map(({ file, line, code }) => `${file}:${line} ${code}`);
  expect(named).not.toEqual([]);
  expect(found.sort()).toEqual(named.sort());
}

export function quietCase(source) {
  expect(checkJson(isolate(source).root, ".").filter(({ severity }) => severity !== "hint")).toEqual([]);
}

export async function editorCase(source, languageId) {
  const { root, entry, marked, lines } = isolate(source, (line) => (PROBE.test(line) ? "" : line));
  const editor = await startEditor(root);
  await editor.open(entry, languageId);
  expect(marked.some((text) => PROBE.test(text))).toBe(true);

  for (const [index, text] of marked.entries()) {
    const [, kind, wanted] = PROBE.exec(text) ?? [];
    const line = marked.findLastIndex((candidate, at) => at < index && !PROBE.test(candidate));
    const position = { line, character: text.indexOf("^") };
    const probe = `line ${line + 1}: ${text.trim()}`;
    if (kind === "hover") {
      const word = new RegExp(`\\b${wanted.replace(/\W/g, "\\$&")}(?!\\w)`);
      expect((await editor.ask("hover", entry, position))?.contents.value, probe).toMatch(word);
    } else if (kind === "definition") {
      const targets = await editor.ask("definition", entry, position);
      expect(
        targets.map(({ range }) => range.start.line + 1),
        probe,
      ).toContain(Number(wanted));
    } else if (kind === "completes") {
      const before = lines[line].slice(0, position.character);
      const untyped = before + lines[line].slice(position.character).replace(/^\w+/, "");
      for (const version of [untyped, lines[line]]) {
        await editor.change(entry, { text: lines.with(line, version).join("\n") });
        const labels = (await editor.ask("completion", entry, position)).map(({ label }) => label);
        expect(labels, probe).toEqual(expect.arrayContaining(wanted.split(/\s+/)));
        if (/[\w)\]][.\\]$/.test(before)) expect(labels, probe).not.toContain("while");
      }
    }
  }
}

/** Makes a test of each language's cases of one kind. */
export function tryCases(kind, check) {
  for (const { id } of languages) {
    const folder = path.join(import.meta.dirname, "..", "cases", id, kind);
    if (kind.startsWith("with-library/") && !fs.existsSync(folder)) continue;
    describe(`${id}/${kind}: ${check.name}`, () => {
      test.for(fs.readdirSync(folder).filter((name) => !name.endsWith(".out")))("%s", (name) =>
        check(path.join(folder, name), id),
      );
    });
  }
}

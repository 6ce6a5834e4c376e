// The grammars' folders, and texts to try them on.
import fs from "node:fs";
import path from "node:path";
import * as serverRuntime from "web-tree-sitter";
import { decode } from "../../server/src/syntax/decode.ts";
import { REPOSITORY } from "./command.js";

export const grammarFolder = (id) => path.join(REPOSITORY, "tree-sitter-grammars", id);

export async function wasmParser(id, { Language, Parser } = serverRuntime) {
  await Parser.init();
  return new Parser().setLanguage(await Language.load(path.join(grammarFolder(id), `tree-sitter-${id}.wasm`)));
}

/** Each of a language's programs in test/cases, as its name and its text. */
export function caseTexts({ id, extension }) {
  const folder = path.join(REPOSITORY, "test", "cases", id);
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.toLowerCase().endsWith(extension))
    .sort()
    .map((name) => [name, decode(fs.readFileSync(path.join(folder, name))).text]);
}

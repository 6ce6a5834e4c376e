/** Where the files that ship with Pentaglot are. They keep the same layout in a checkout and in a package. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "../base/collections.ts";
import { absolutePath, selfAndAncestors } from "../base/paths.ts";

const root = lazy(() => {
  const here = path.dirname(absolutePath(fileURLToPath(import.meta.url)));
  const found = selfAndAncestors(here).find((folder) => fs.existsSync(path.join(folder, "tree-sitter-grammars")));
  if (!found) throw new Error(`The installation is incomplete: there is no tree-sitter-grammars folder above ${here}.`);
  return found;
});

export function readGrammar(languageId: string): Uint8Array {
  return fs.readFileSync(path.join(root(), "tree-sitter-grammars", languageId, `tree-sitter-${languageId}.wasm`));
}

/** A package's `.wasm`, which the build puts beside the bundle. */
export function readDialect(wasm: string): Uint8Array {
  const bundled = fileURLToPath(new URL(path.posix.basename(wasm), import.meta.url));
  return fs.readFileSync(fs.existsSync(bundled) ? bundled : path.join(root(), "node_modules", wasm));
}

/** It lies beside the bundle, which was built from the same source. */
export function precompiledFile(languageId: string): string {
  return fileURLToPath(new URL(`precompiled-${languageId}.json`, import.meta.url));
}

export function readPrecompiled(languageId: string): unknown {
  const file = precompiledFile(languageId);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}

export function libraryFolder(languageId: string): string {
  return path.join(root(), "server", "src", "languages", languageId, "library");
}

/** In the user's cache. `XDG_CACHE_HOME` names that on any system. */
export function downloadFolder(languageId: string): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
  const cache = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder && path.isAbsolute(folder)) ?? usual;
  return absolutePath(cache, "pentaglot", "libraries", languageId);
}

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Callable, fromBytes, toBytes, type Value } from "../values.ts";
import { type ByteArray, byteArrayOf } from "./byte-array.ts";
import type { Natives } from "./table.ts";

/** Loom's file functions report failure by their result: null, or false. */
function attempt<T>(operation: () => T): T | null {
  try {
    return operation();
  } catch (error) {
    if (error instanceof Error && "code" in error) return null;
    throw error;
  }
}

function succeeds(operation: () => unknown): boolean {
  return attempt(operation) !== null;
}

function normalize(given: string): string {
  return given.replace(/[\\/]/g, path.sep);
}

function hostPath(given: string): string {
  return fromBytes(normalize(given));
}

function walkFiles(folder: string, callback: Callable, payload: Value): undefined {
  for (const entry of attempt(() => fs.readdirSync(hostPath(folder), { withFileTypes: true })) ?? []) {
    const inner = path.join(normalize(folder), toBytes(entry.name));
    if (entry.isDirectory()) walkFiles(inner, callback, payload);
    else callback(inner, payload);
  }
}

export function loadTextFile(file: string): string | null {
  return attempt(() => fs.readFileSync(hostPath(file), "latin1"));
}

export function writeTextFile(file: string, contents: string): boolean {
  return succeeds(() => fs.writeFileSync(hostPath(file), contents, "latin1"));
}

export const fileNatives: Natives = {
  "system.platform.File": {
    loadTextFile,
    loadBinaryFile: (file: string) => attempt(() => byteArrayOf(fs.readFileSync(hostPath(file)))),
    writeTextFile,
    writeBinaryFile: (file: string, { state }: ByteArray) =>
      succeeds(() => fs.writeFileSync(hostPath(file), state.contents)),
    copy: (from: string, to: string) => succeeds(() => fs.copyFileSync(hostPath(from), hostPath(to))),
    move: (from: string, to: string) => succeeds(() => fs.renameSync(hostPath(from), hostPath(to))),
    fileExists: (file: string) => attempt(() => fs.statSync(hostPath(file)).isFile()) ?? false,
    removeFile: (file: string) => succeeds(() => fs.unlinkSync(hostPath(file))),
  },
  "system.platform.Path": {
    normalizePath: normalize,
    getFolderDelimiter: () => path.sep,
    getWritablePath: () => toBytes(os.tmpdir()),
    makeDir: (folder: string) => succeeds(() => fs.mkdirSync(hostPath(folder), { recursive: true })),
    dirExists: (folder: string) => attempt(() => fs.statSync(hostPath(folder)).isDirectory()) ?? false,
    removeDir: (folder: string, recursive: boolean) =>
      succeeds(() =>
        recursive && fs.statSync(hostPath(folder)).isDirectory()
          ? fs.rmSync(hostPath(folder), { recursive })
          : fs.rmdirSync(hostPath(folder)),
      ),
    walkFiles,
  },
};

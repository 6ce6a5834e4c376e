import fs from "node:fs";
import path from "node:path";
import { imageOf, pictureOf } from "../images.ts";
import { recordOf } from "../keys.ts";
import { text } from "../text.ts";
import { asBytes, asString, Bytes, fail, LoofError, Table, type Value } from "../values.ts";
import type { Handlers, Outside } from "./messages.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "it is not in a folder, or is not one",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOTEMPTY: "the folder is not empty",
};
const NOT_FOUND = ["ENOENT", "ENOTDIR", "EISDIR"];

export function files({ root, png }: Outside): Handlers<"files"> {
  const pathOf = (value: Value): string => {
    const parts =
      value instanceof Table ? value.items.map((part) => asString(part, "A part of a path")) : [text(value)];
    return parts.length > 0
      ? path.resolve(root, parts.join("/"))
      : fail("A path needs at least one part.", "InvalidArgType");
  };
  const attempt = <T>(verb: "read" | "write" | "delete", value: Value, act: (file: string) => T): T => {
    const file = pathOf(value);
    try {
      return act(file);
    } catch (error) {
      if (error instanceof LoofError) throw error;
      const { code = "", message } = error as NodeJS.ErrnoException;
      const tags =
        verb === "write"
          ? ["FileWriteError"]
          : [...(NOT_FOUND.includes(code) ? ["FileNotFound"] : []), "FileReadError"];
      return fail(`Cannot ${verb} '${file}': ${REASONS[code] ?? message}.`, ...tags);
    }
  };
  const write = (value: Value, contents: string | Uint8Array | Int8Array): void =>
    attempt("write", value, (file) => {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, contents);
    });
  const asPng = (value: Value, tag: string): Value =>
    path.extname(pathOf(value)).toLowerCase() === ".png"
      ? value
      : fail("Only .png images are supported.", "InvalidFileType", tag);

  return {
    "get file data"(value) {
      const file = pathOf(value);
      const found = statOf(file);
      return recordOf({
        Name: path.basename(file),
        Path: file,
        IsFolder: found?.isDirectory() ?? false,
        Exists: found !== undefined,
      });
    },
    "get file properties"(value) {
      const file = pathOf(value);
      const found = statOf(file);
      if (!found) return recordOf({ Exists: false });
      return recordOf({
        Exists: true,
        Size: found.size,
        IsFolder: found.isDirectory(),
        IsFile: !found.isDirectory(),
        LastModified: Math.floor(found.mtimeMs),
        CanRead: allows(file, fs.constants.R_OK),
        CanWrite: allows(file, fs.constants.W_OK),
      });
    },
    "check file exists": (value) => statOf(pathOf(value)) !== undefined,
    "get program path": () => new Table(root.split(path.sep)),
    "get files in dir": (value) => new Table(attempt("read", value, (folder) => fs.readdirSync(folder).sort())),
    "read file as strings"(value) {
      const lines = new TextDecoder().decode(attempt("read", value, (file) => fs.readFileSync(file))).split(/\r\n?|\n/);
      return new Table(lines.at(-1) === "" ? lines.slice(0, -1) : lines);
    },
    "read file as byteArray": (value) =>
      new Bytes(new Int8Array(attempt("read", value, (file) => fs.readFileSync(file)))),
    "write to file"(value, contents) {
      if (contents instanceof Table) write(value, contents.items.map((line) => `${text(line)}\n`).join(""));
      else write(value, contents instanceof Bytes ? contents.data : text(contents));
    },
    "delete file": (value) =>
      attempt("delete", value, (file) => (fs.lstatSync(file).isDirectory() ? fs.rmdirSync(file) : fs.unlinkSync(file))),
    "load image": (value) =>
      attempt("read", asPng(value, "FileReadError"), (file) => imageOf(png().decode(fs.readFileSync(file)))),
    "save image": (value, image) =>
      write(asPng(value, "FileWriteError"), png().encode(pictureOf(asBytes(image, "An image")))),
  };
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

function allows(file: string, mode: number): boolean {
  try {
    fs.accessSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

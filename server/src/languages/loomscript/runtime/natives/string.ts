import { createHash } from "node:crypto";
import { parseNumber, text } from "../text.ts";
import type { Value, Vector } from "../values.ts";
import { findPattern } from "./lua-pattern.ts";
import { printf } from "./printf.ts";
import type { Natives } from "./table.ts";

const NOT_ASCII = /[\x80-\xff]/;

// Bytes above ASCII are parts of characters, which a change of case would destroy.

function upper(self: string): string {
  return NOT_ASCII.test(self) ? self.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : self.toUpperCase();
}

export function lower(self: string): string {
  return NOT_ASCII.test(self) ? self.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : self.toLowerCase();
}

function digest(algorithm: string, bytes: string): string {
  return bytes === "" ? "" : createHash(algorithm).update(bytes, "latin1").digest("hex");
}

export const stringNatives: Natives = {
  "system.String": {
    length: (self: string) => self.length,
    charAt: (self: string, index: number) => self.charAt(index),
    charCodeAt: (self: string, index: number) => (index > -1 && index < self.length ? self.charCodeAt(index) : -1),
    indexOf: (self: string, needle: string | null, from: number) => (needle ? self.indexOf(needle, from) : -1),
    lastIndexOf: (self: string, needle: string | null, from: number) =>
      needle ? self.lastIndexOf(needle, from < 0 ? Infinity : from) : -1,
    substr(self: string, start: number, length: number) {
      const rest = self.slice(start);
      return length < 0 ? rest : rest.slice(0, length);
    },
    substring: (self: string, start: number, end: number) => self.substring(start, end < 0 ? Infinity : end),
    slice: (self: string, start: number, end: number) => self.slice(start, end === -1 ? Infinity : end),
    toUpperCase: upper,
    toLowerCase: lower,
    toLocaleUpperCase: upper,
    toLocaleLowerCase: lower,
    trim(self: string) {
      let end = self.length;
      while (end > 0 && " \t\r\n".includes(self.charAt(end - 1))) end--;
      return self.slice(0, end).replace(/^[ \t\r\n]+/, "");
    },
    concat: (self: string, values: Vector) => self + values.map(text).join(""),
    split: (self: string, separator: string | null) => (self === "" ? [] : self.split(separator ?? "")),
    toNumber: (self: string) => parseNumber(self, false) ?? -1,
    toBoolean: (self: string) => lower(self) === "true",
    toMD5: (self: string) => digest("md5", self),
    toSHA2: (self: string) => digest("sha256", self),
    find: (self: string, pattern: Value) => findPattern(self, text(pattern)),
    fromCharCode: (code: number) => String.fromCharCode(code & 0xff),
    format: (format: Value, values: Vector) => printf(text(format), values),
  },
};

/** Writing strings as Lua 5.1 reads them. */
import type { StringLiteral } from "./ast.ts";

const SIMPLE: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

export const RAW_BYTES = 0xdc00;

export const byte = (code: number): string => `\\${String(code).padStart(3, "0")}`;

export function escape(character: string): string {
  const code = character.charCodeAt(0);
  if (code >= RAW_BYTES + 0x80 && code <= RAW_BYTES + 0xff) return byte(code - RAW_BYTES);
  return SIMPLE[character] ?? (code < 128 ? byte(code) : character);
}

/** Most strings are printable ASCII with no quote or backslash, which a literal holds as it stands. */
export function needsNoEscapes(text: string): boolean {
  return /^[ !#-[\]-~]*$/.test(text);
}

/** A Lua literal for any text. */
export function quote(text: string): string {
  if (needsNoEscapes(text)) return `"${text}"`;
  return `"${text.replace(/["\\\p{Cc}\p{Cs}]/gu, escape)}"`;
}

export function literalOf({ lua, value }: StringLiteral): string {
  return lua ?? quote(value);
}

/** The same as `quote` for a long text, such as code, which is quicker to write and to read with no escapes. */
export function quoteLong(text: string): string {
  // Lua changes line breaks there, and on Windows a Ctrl+Z ends the file.
  const isPlain = !["]====", "\r", "\0", "\x1a"].some((part) => text.includes(part)) && !/\p{Cs}/u.test(text);
  return isPlain ? `[====[\n${text}]====]` : quote(text);
}

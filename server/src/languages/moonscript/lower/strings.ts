/** Strings are rewritten on one line with only the escapes that Lua 5.1 has, so that any Lua reads them alike. */
import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import type { StringLiteral } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { byte, escape, needsNoEscapes, quote, RAW_BYTES } from "../lua-strings.ts";
import type { Lowering } from "./context.ts";

const PIECE = /\\(?:\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}|z\s*|\r\n|[^]|$)|\r\n|["\p{Cc}\p{Cs}]/gu;

/** Lua knows no encodings, so a byte that is not UTF-8 stays that byte. Until it is escaped, it is a lone surrogate. */
function withRawBytes({ text, legacyBytes }: Lowering, { start, end }: Span): string {
  const written = text.slice(start, end);
  if (legacyBytes.size === 0) return written;
  return written.replace(/[^\0-\x7f]/g, (character, at: number) => {
    const raw = legacyBytes.get(start + at);
    return raw === undefined ? character : String.fromCharCode(RAW_BYTES + raw);
  });
}

/** Lua's UTF-8 goes up to 31 bits and has no gap for surrogates. */
function utf8(code: number): string {
  if (code < 0x80) return byte(code);
  let tail = "";
  let room = 0x3f;
  for (; code > room; code >>= 6, room >>= 1) tail = byte(0x80 | (code & 0x3f)) + tail;
  return byte(((~room << 1) & 0xff) | code) + tail;
}

/** Undefined for an escape that Lua does not have. */
function portable(piece: string): string | undefined {
  if (/^\\?[\r\n]/.test(piece)) return "\\n";
  if (!piece.startsWith("\\")) return escape(piece);
  const rest = piece.slice(1);
  if (/^[abfnrtv\\"]$/.test(rest)) return piece;
  if (rest === "'") return rest;
  if (rest.startsWith("z")) return "";
  if (/^\d/.test(rest)) return Number(rest) < 256 ? byte(Number(rest)) : undefined;
  if (/^x./.test(rest)) return byte(parseInt(rest.slice(1), 16));
  const code = /^u./.test(rest) ? parseInt(rest.slice(2), 16) : Infinity;
  return code < 2 ** 31 ? utf8(code) : undefined;
}

/** `content` is the part of `span` between the quotes. */
export function quotedString(cx: Lowering, span: Span, content: Span): StringLiteral {
  const text = cx.text.slice(content.start, content.end);
  if (needsNoEscapes(text)) return plainString(span, text);
  const lua = withRawBytes(cx, content).replace(PIECE, (piece: string, at: number) => {
    const known = portable(piece);
    if (known !== undefined) return known;
    const start = content.start + at;
    const message = `'${text.slice(at, at + piece.length)}' is not an escape. Lua 5.1 drops the backslash and later Luas reject it; write '\\\\' for a backslash.`;
    const fixes = [{ title: "Write the backslash twice", edits: [insertion(start, "\\")] }];
    cx.diagnostics.push(diagnostic({ start, end: start + piece.length }, "invalid-escape", { message, fixes }));
    return quote(piece.slice(1)).slice(1, -1);
  });
  return {
    kind: "string",
    start: span.start,
    end: span.end,
    lua: `"${lua}"`,
    value: text.replace(/\\(["'\\])/g, "$1"),
  };
}

/** The scanner makes a piece of the `#` alone where no expression can follow `#{`, as in `"#{(%w+)}"`. */
export function checkPlainBrace(cx: Lowering, { start, end }: Span): void {
  if (end !== start + 1 || !cx.text.startsWith("#{", start)) return;
  const message =
    "No expression follows this '#{', so it is plain text, as in MoonScript 0.5. Today's moonc rejects it; single quotes work on both.";
  const fixes = [{ title: "Write the '#' as an escape", edits: [{ span: { start, end }, text: byte(0x23) }] }];
  cx.diagnostics.push(diagnostic({ start, end: end + 1 }, "not-interpolation", { message, fixes }));
}

export function longString(cx: Lowering, span: Span): StringLiteral {
  const contentOf = (text: string): string => {
    const bracket = text.indexOf("[", 1) + 1;
    return text.slice(bracket, -bracket).replace(/\r\n?/g, "\n").replace(/^\n/, "");
  };
  const value = contentOf(cx.text.slice(span.start, span.end));
  const lua = cx.legacyBytes.size > 0 ? quote(contentOf(withRawBytes(cx, span))) : undefined;
  return { kind: "string", start: span.start, end: span.end, lua, value };
}

export function plainString({ start, end }: Span, value: string): StringLiteral {
  return { kind: "string", start, end, lua: undefined, value };
}

import type { Diagnostic } from "../api/diagnostic.ts";
import type { Origin, Source } from "../base/source.ts";

/** What bytes 0x80 to 0x9F mean in Windows-1252. Node's own decoder reads them as Latin-1 in some versions. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?/;
/** One character of UTF-8 beyond ASCII, or else one such byte, in text that has a character for each byte. */
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;
const BEYOND_ASCII = /[^\0-\x7f]/gu;
const utf8 = new TextDecoder("utf-8", { fatal: true });

export interface Decoded {
  readonly text: string;
  readonly origin?: Origin;
}

/**
 * A file's text, without its byte-order mark: UTF-16 or UTF-8 where the bytes show it, else Windows-1252. In UTF-8, a
 * byte that is not valid costs only itself.
 */
export function decode(bytes: Buffer): Decoded {
  const wide = utf16Of(bytes);
  if (wide) return { text: new TextDecoder(wide).decode(bytes) };
  try {
    return { text: utf8.decode(bytes) };
  } catch {
    return withLegacyBytes(bytes.toString("latin1"));
  }
}

/** With no mark, UTF-16 shows by the zero half of its first character, which in source code is ASCII. */
function utf16Of([first, second]: Buffer): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}

function withLegacyBytes(bytes: string): Decoded {
  // Other encodings have a valid pair here and there, but seldom a whole word of them.
  const isValid = (run: string): boolean => run.match(SEQUENCE_OR_BYTE)?.every(({ length }) => length > 1) === true;
  const isMixed = (bytes.match(/[\x80-\xff]+/g) ?? []).some(isValid);
  const legacyBytes: { offset: number; byte: number }[] = [];
  let shrunk = 0;
  const pieces = isMixed ? SEQUENCE_OR_BYTE : /[\x80-\xff]/g;
  const text = bytes.replace(BYTE_ORDER_MARK, "").replace(pieces, (piece, at: number) => {
    const byte = piece.charCodeAt(0);
    if (piece.length === 1) {
      legacyBytes.push({ offset: at - shrunk, byte });
      return WINDOWS_1252[byte - 0x80] ?? piece;
    }
    const character = Buffer.from(piece, "latin1").toString();
    shrunk += piece.length - character.length;
    return character;
  });
  return { text, origin: { legacyBytes, isMixed } };
}

/** A file shows this many. */
const MAX_ENCODING_WARNINGS = 20;

/** For the first byte on each line of a UTF-8 file that is not UTF-8. */
export function encodingWarnings(source: Source): Diagnostic[] {
  const { legacyBytes = [], isMixed } = source.origin;
  const lineOf = (index: number): number => source.positionAt(legacyBytes[index]?.offset ?? 0).line;
  return (isMixed ? legacyBytes : [])
    .filter((_, index) => index === 0 || lineOf(index) !== lineOf(index - 1))
    .slice(0, MAX_ENCODING_WARNINGS)
    .map(({ offset, byte }) => ({
      span: { start: offset, end: offset + 1 },
      severity: "warning",
      code: "invalid-encoding",
      message: `The byte 0x${byte.toString(16).toUpperCase()} is not valid in UTF-8, which the rest of the file is in.`,
    }));
}

/**
 * The text in the encoding of `original`, with its mark. It may differ from that file's text in white space only.
 * Undefined if that would lose or change any other byte.
 */
export function encodeLike(original: Buffer, text: string): Buffer | undefined {
  const found = decode(original);
  const mark = original.subarray(0, BYTE_ORDER_MARK.exec(original.toString("latin1", 0, 3))?.[0].length);
  const encode = (content: string): Buffer => Buffer.concat([mark, bytesOf(content, utf16Of(original), found)]);
  const encoded = encode(text);
  return encode(found.text).equals(original) && decode(encoded).text === text ? encoded : undefined;
}

function bytesOf(text: string, wide: ReturnType<typeof utf16Of>, like: Decoded): Buffer {
  if (wide) return wide === "utf-16le" ? Buffer.from(text, "utf16le") : Buffer.from(text, "utf16le").swap16();
  if (!like.origin?.legacyBytes) return Buffer.from(text);
  const legacy = new Map(like.origin.legacyBytes.map(({ offset, byte }) => [offset, String.fromCharCode(byte)]));
  const originals = like.text.matchAll(BEYOND_ASCII);
  const asBytes = (character: string): string => {
    // A space that does not break may have been taken out.
    let original = originals.next().value;
    while (original && original[0] !== character) original = originals.next().value;
    return legacy.get(original?.index ?? -1) ?? Buffer.from(character).toString("latin1");
  };
  return Buffer.from(text.replace(BEYOND_ASCII, asBytes), "latin1");
}

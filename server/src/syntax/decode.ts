/** What bytes 0x80 to 0x9F mean in Windows-1252. Node's own decoder reads them as Latin-1 in some versions. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const utf8 = new TextDecoder("utf-8", { fatal: true });
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?/;

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's text, without its byte-order mark: UTF-16 or UTF-8 where the bytes show it, else Windows-1252. */
export function decode(bytes: Buffer): string {
  return read(bytes).text;
}

function read(bytes: Buffer): { text: string; encoding: Encoding } {
  const [first, second] = bytes;
  const utf16 = (encoding: Encoding): { text: string; encoding: Encoding } => ({
    text: new TextDecoder(encoding).decode(bytes),
    encoding,
  });
  // With no mark, UTF-16 shows by the zero half of its first character, which in source code is ASCII.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return utf16("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return utf16("utf-16be");
  try {
    return { text: utf8.decode(bytes), encoding: "utf-8" };
  } catch {
    const text = bytes
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
    return { text, encoding: "windows-1252" };
  }
}

/** The text in the encoding of `original`, with its mark. Undefined if that has bytes which reading it loses. */
export function encodeLike(original: Buffer, text: string): Buffer | undefined {
  const found = read(original);
  const mark = original.subarray(0, BYTE_ORDER_MARK.exec(original.toString("latin1", 0, 3))?.[0].length);
  const encode = (content: string): Buffer => Buffer.concat([mark, bytesOf(content, found.encoding)]);
  return encode(found.text).equals(original) ? encode(text) : undefined;
}

function bytesOf(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(text);
    case "utf-16le":
      return Buffer.from(text, "utf16le");
    case "utf-16be":
      return Buffer.from(text, "utf16le").swap16();
    case "windows-1252":
      return Buffer.from(
        text.replace(/[\u0100-\uffff]/g, (wide) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(wide))),
        "latin1",
      );
  }
}

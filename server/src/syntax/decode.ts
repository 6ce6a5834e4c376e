/** What bytes 0x80 to 0x9F mean in Windows-1252. Node's own decoder reads them as Latin-1 in some versions. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** A file's text, without its byte-order mark: UTF-16 or UTF-8 where the bytes show it, else Windows-1252. */
export function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // With no mark, UTF-16 shows by the zero half of its first character, which in source code is ASCII.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return utf8.decode(bytes);
  } catch {
    return bytes
      .toString("latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  }
}

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };
const SPECIAL =
  /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[ -tv-~\t\r\n]))|(?:\\u[\da-fA-F]{4})+|\\|[\r\n]|[^\0-\x7f]+/g;

export function numberValue(text: string): number {
  return /^0[0-7]+$/.test(text) ? parseInt(text, 8) : Number(text);
}

/** The bytes of a quoted string, one to a character. */
export function stringValue(quoted: string): string {
  const closed = quoted.length > 1 && quoted.endsWith(quoted.charAt(0));
  return quoted
    .slice(1, closed ? -1 : undefined)
    .replace(SPECIAL, (match: string, hex?: string, octal?: string, other?: string) => {
      if (hex ?? octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal ?? "", 8));
      // A raw line break is dropped, with or without a backslash.
      if (other) return ESCAPES[other] ?? other.replace(/[\r\n]/g, "");
      if (/^[\\\r\n]$/.test(match)) return "";
      return Buffer.from(match.startsWith("\\") ? (JSON.parse(`"${match}"`) as string) : match).toString("latin1");
    });
}

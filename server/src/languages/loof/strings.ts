/** String literals, as text. */

const PLAIN = /"(?:[^"\\\r\n]|\\.)*"/.source;

/** Matches a string to its closing quote or the end of its line. A value in it may hold strings of its own. */
export const STRING = `"(?:\\{\`(?:${PLAIN}|[^"\`\\r\\n])*\`\\}|[^"\\\\\\r\\n]|\\\\.)*"?`;

const STRINGS = new RegExp(STRING, "g");
const VALUES = new RegExp(`\\\\.|\\{\`((?:${PLAIN}|[^"\`])*)\`\\}`, "g");

/** The line with what is inside its strings blanked. The values in a string are code, and stay. */
export function blankStrings(line: string): string {
  if (!line.includes('"')) return line;
  return line.replace(STRINGS, (string) => {
    let blanked = '"';
    for (const { 1: code, index } of string.matchAll(VALUES)) {
      if (code !== undefined) blanked = blanked.padEnd(index + 2, "\0") + blankStrings(code);
    }
    return blanked.padEnd(string.length, "\0");
  });
}

/** The value of a string, given what stands between its quotes. */
export function unescaped(written: string): string {
  return written.includes("\\")
    ? written.replace(/\\(.)/gs, (_, next: string) => (next === "n" ? "\n" : next))
    : written;
}

export function quoted(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

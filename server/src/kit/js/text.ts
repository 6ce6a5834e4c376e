/** Pieces of generated JavaScript. */

/** A literal of any JSON value. It is all printable ASCII, so that no line separator in it can shift a position. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function numberLiteral(value: number): string {
  return Number.isFinite(value) ? String(value) : `(${Number.isNaN(value) ? 0 : Math.sign(value)} / 0)`;
}

export function braces(lines: readonly string[]): string {
  const body = lines.filter((line) => line !== "").join("\n");
  return body === "" ? "{}" : `{\n${body}\n}`;
}

/**
 * Indents code whose blocks come from `braces`. Doing it once at the end keeps deep nesting linear. A line
 * that ends in a string has the closing quote last, so text inside strings cannot mislead it.
 */
export function indent(code: string): string {
  let depth = 0;
  return code
    .split("\n")
    .map((line) => {
      if (line.startsWith("}")) depth--;
      const indented = "  ".repeat(Math.min(depth, 40)) + line;
      if (line.endsWith("{")) depth++;
      return indented;
    })
    .join("\n");
}

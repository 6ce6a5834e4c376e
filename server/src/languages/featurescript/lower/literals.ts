import { syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { Lowering } from "./context.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

export function stringOf(cx: Lowering, { start, end }: Span): string {
  const inner = cx.text.slice(start + 1, end - 1);
  if (!inner.includes("\\")) return inner;
  return inner.replace(/\\(u[\da-fA-F]{4}|[^])/g, (escape, code: string, offset: number) => {
    const value = code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES[code];
    const span = { start: start + 1 + offset, end: start + 3 + offset };
    if (value === undefined)
      cx.diagnostics.push(syntaxError(span, `Unknown escape '${escape}'. A backslash is written '\\\\'.`));
    return value ?? escape;
  });
}

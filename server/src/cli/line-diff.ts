import path from "node:path";
import { printable, printableLines } from "../base/printable.ts";
import type { Paint } from "../features/diagnostic-text.ts";

const CONTEXT = 3;

/**
 * A unified diff. Formatting neither joins nor splits lines, so each is compared with its own successor. A search for the
 * shortest diff would take quadratic time, and pair other lines.
 */
export function lineDiff(file: string, before: string, after: string, paint: Paint): string {
  const linesOf = (text: string): string[] => text.match(/.*?\n|.+$/gs) ?? [];
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const hunks: { from: number; to: number }[] = [];
  for (let line = 0; line < Math.max(old.length, fresh.length); line++) {
    if (old[line] === fresh[line]) continue;
    const last = hunks.at(-1);
    if (last && line - CONTEXT <= last.to) last.to = line + 1 + CONTEXT;
    else hunks.push({ from: Math.max(line - CONTEXT, 0), to: line + 1 + CONTEXT });
  }

  const shown = (mark: string, line: string): string => {
    const text = mark + printableLines(line).replace(/\n$/, "");
    const painted = mark === " " ? text : paint(mark === "-" ? "error" : "information", text);
    return `${painted}\n${line.endsWith("\n") ? "" : "\\ No newline at end of file\n"}`;
  };
  const name = printable(file.replaceAll(path.sep, "/"));
  const parts = [`--- ${name}\n+++ ${name}\n`];
  for (const { from, to } of hunks) {
    const [removed, added] = [old.slice(from, to), fresh.slice(from, to)];
    parts.push(`${paint("aside", `@@ -${from + 1},${removed.length} +${from + 1},${added.length} @@`)}\n`);
    for (let start = 0, end = 0; start < Math.max(removed.length, added.length); start = ++end) {
      while (removed[end] !== added[end]) end++;
      for (const line of removed.slice(start, end)) parts.push(shown("-", line));
      for (const line of added.slice(start, end)) parts.push(shown("+", line));
      for (const line of removed.slice(end, end + 1)) parts.push(shown(" ", line));
    }
  }
  return parts.join("");
}

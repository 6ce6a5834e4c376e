/** Values as a failed assertion shows them. */
import type { DebugValue } from "../api/debugging.ts";
import type { Comparison } from "../api/program.ts";

/** A value that takes more than this on one line gets a line for each part, so that a difference can be found. */
const WIDTH = 60;
const MAX_LINES = 2000;
const MAX_DEPTH = 12;
const MAX_LEAF = 10_000;

export function comparisonOf(expected: DebugValue, actual: DebugValue): Comparison {
  const isShort = [expected, actual].every((value) => value.preview(WIDTH * 2).length <= WIDTH);
  const show = (value: DebugValue): string => (isShort ? value.preview(WIDTH * 2) : inLines(value));
  return { expected: show(expected), actual: show(actual) };
}

function inLines(root: DebugValue): string {
  const lines: string[] = [];
  const add = (label: string, value: DebugValue, depth: number): void => {
    const { contents, type } = value;
    const margin = "  ".repeat(depth);
    if (!contents?.count || depth === MAX_DEPTH) return void lines.push(margin + label + value.preview(MAX_LEAF));
    lines.push(margin + label + type);
    for (const part of contents.slice(0, Math.min(contents.count, MAX_LINES)))
      if (lines.length < MAX_LINES) add(`${part.name}: `, part.value, depth + 1);
  };
  add("", root, 0);
  return lines.join("\n") + (lines.length < MAX_LINES ? "" : "\n...");
}

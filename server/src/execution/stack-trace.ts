import type { Frame, Mapping } from "../api/program.ts";
import { partitionPoint } from "../base/collections.ts";
import { printable, printableLines } from "../base/printable.ts";

const MAX_LINES = 50;

export function formatFailure(message: string, stack: readonly Frame[], showPath: (path: string) => string): string {
  return [`error: ${printableLines(message)}`, ...formatStack(stack, showPath).map((line) => `    ${line}`), ""].join(
    "\n",
  );
}

/** A line for each frame, with direct recursion folded into one. */
export function formatStack(stack: readonly Frame[], showPath: (path: string) => string): string[] {
  const runs: { text: string; count: number }[] = [];
  for (const frame of stack) {
    const place = [showPath(frame.path), frame.line, frame.column].filter((part) => part !== undefined);
    const text = printable(`at ${frame.function} (${place.join(":")})`);
    const last = runs.at(-1);
    if (last?.text === text) last.count++;
    else runs.push({ text, count: 1 });
  }
  const lines = runs.flatMap(({ text, count }) =>
    count <= 3 ? Array<string>(count).fill(text) : [text, "... the same call, repeated"],
  );
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), "... more calls"] : lines;
}

/** The frame of a position in generated code. */
export function frameAt(mappings: readonly Mapping[], line: number, column: number): Frame | undefined {
  const ahead = partitionPoint(mappings.length, (index) => {
    const mapping = mappings[index] as Mapping;
    return mapping.line < line || (mapping.line === line && mapping.column <= column);
  });
  return mappings[ahead - 1]?.frame;
}

import type { Frame, Mapping } from "../api/program.ts";

const MAX_LINES = 50;

export function formatFailure(message: string, stack: readonly Frame[], showPath: (path: string) => string): string {
  return [`error: ${message}`, ...formatStack(stack, showPath).map((line) => `    ${line}`), ""].join("\n");
}

/** A line for each frame, with direct recursion folded into one. */
export function formatStack(stack: readonly Frame[], showPath: (path: string) => string): string[] {
  const runs: { text: string; count: number }[] = [];
  for (const frame of stack) {
    const place = [showPath(frame.path), frame.line, frame.column].filter((part) => part !== undefined);
    const text = `at ${frame.function} (${place.join(":")})`;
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
  let low = 0;
  let high = mappings.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const mapping = mappings[middle];
    if (mapping && (mapping.line < line || (mapping.line === line && mapping.column <= column))) low = middle + 1;
    else high = middle;
  }
  return mappings[low - 1]?.frame;
}

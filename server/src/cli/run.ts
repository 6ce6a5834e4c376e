import fs from "node:fs";
import path from "node:path";
import { reasonOf } from "../base/system-errors.ts";
import { ProgramProcess } from "../execution/process.ts";
import { displayPath } from "./display-path.ts";
import { withSignalsHeld } from "./signals.ts";
import { UsageError } from "./usage.ts";

export interface RunOptions {
  readonly framesFolder?: string;
  readonly maxSeconds?: number;
  readonly maxMegabytes?: number;
}

/**
 * The program has a process of its own. A thread cannot be ended while it waits for input or for another program, and takes
 * the whole process with it if a large value exhausts the memory.
 */
export async function run(file: string, args: readonly string[], options: RunOptions): Promise<number> {
  const { framesFolder, maxSeconds, maxMegabytes } = options;
  const keepsTerminal = maxSeconds === undefined && maxMegabytes === undefined;
  const child = new ProgramProcess({
    entry: file,
    maxSeconds,
    maxMegabytes,
    sharesStreams: true,
    keepsTerminal,
    showPath: displayPath,
  });
  try {
    const program = await (await import("./compile.ts")).compile(file);
    if (!program) return 1;
    const job = { program, args, frames: framesFolder === undefined ? undefined : prepare(framesFolder) };
    const running = (): Promise<number | null> =>
      child.run(job, { onOutput: (stream, text) => void process[stream].write(text) });
    return (await withSignalsHeld(running, () => child.stop())) ?? 1;
  } finally {
    child.stop();
  }
}

function prepare(folder: string): { folder: string } {
  try {
    fs.mkdirSync(folder, { recursive: true });
    return { folder: path.resolve(folder) };
  } catch (error) {
    throw new UsageError(`cannot write frames to '${folder}': ${reasonOf(error)}.`);
  }
}

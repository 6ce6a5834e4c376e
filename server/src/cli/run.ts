import fs from "node:fs";
import path from "node:path";
import { formatFailure } from "../execution/stack-trace.ts";
import { type Job, startProgramThread } from "../execution/thread.ts";
import { displayPath } from "./display-path.ts";
import { UsageError } from "./usage.ts";

export interface RunOptions {
  readonly framesFolder?: string;
  readonly maxSeconds?: number;
  readonly maxMegabytes?: number;
}

export async function run(file: string, args: readonly string[], options: RunOptions): Promise<number> {
  const { framesFolder, maxSeconds, maxMegabytes } = options;
  const execute = maxSeconds === undefined && maxMegabytes === undefined ? inThread(file) : inProcess(options);
  const program = await (await import("./compile.ts")).compile(file);
  if (!program) return 1;
  return execute({ program, args, frames: framesFolder === undefined ? undefined : await prepare(framesFolder) });
}

function inThread(entry: string): (job: Job) => Promise<number> {
  const thread = startProgramThread({ entry });
  return async (job) => {
    const outcome = await thread.run(job);
    if ("exitCode" in outcome) return outcome.exitCode;
    process.stderr.write(formatFailure(outcome.error, outcome.stack, displayPath));
    return 1;
  };
}

/** A thread cannot be ended while it waits for input, or for another program. A process can. */
function inProcess({ maxSeconds, maxMegabytes }: RunOptions): (job: Job) => Promise<number> {
  return async (job) => {
    const { ProgramProcess } = await import("../execution/process.ts");
    const child = new ProgramProcess({ maxSeconds, maxMegabytes, sharesStreams: true, showPath: displayPath });
    return (await child.run(job, { onOutput: (stream, text) => void process[stream].write(text) })) ?? 1;
  };
}

async function prepare(folder: string): Promise<{ folder: string }> {
  try {
    fs.mkdirSync(folder, { recursive: true });
    return { folder: path.resolve(folder) };
  } catch (error) {
    const { reasonOf } = await import("../workspace/disk.ts");
    throw new UsageError(`cannot write frames to '${folder}': ${reasonOf(error)}.`);
  }
}

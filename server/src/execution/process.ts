import { fork } from "node:child_process";
import type { Readable } from "node:stream";
import type { Job } from "./thread.ts";

export interface RunningProgram {
  /** The exit code, or null if it was stopped. Settles after the last output. */
  readonly ended: Promise<number | null>;
  stop(): void;
}

const HAS_GROUPS = process.platform !== "win32";

/** A program may have started processes of its own, such as another interpreter. They share its group. */
export function killWithDescendants(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/** The program waits for each `onOutput` to settle, so a flood cannot fill the server's memory. */
export function runInChildProcess(
  job: Job,
  cwd: string | undefined,
  onOutput: (stream: "stdout" | "stderr", text: string) => Promise<void>,
): RunningProgram {
  const child = fork(new URL("child.js", import.meta.url), {
    cwd,
    execArgv: [],
    detached: HAS_GROUPS,
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const relay = async (name: "stdout" | "stderr", stream: Readable | null): Promise<void> => {
    for await (const text of stream?.setEncoding("utf8") ?? []) await onOutput(name, text as string);
  };
  const exited = new Promise<number | null>((resolve, reject) => child.once("exit", resolve).once("error", reject));
  // If the job cannot be sent the child has died, and `exited` tells of that.
  child.send(job, () => undefined);
  return {
    ended: Promise.all([exited, relay("stdout", child.stdout), relay("stderr", child.stderr)]).then(([code]) => code),
    stop() {
      if (child.pid !== undefined) killWithDescendants(child.pid);
    },
  };
}

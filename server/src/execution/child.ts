/** The entry point of the process in which a program runs. */
import type { Outcome } from "../api/program.ts";
import { killWithDescendants } from "./kill.ts";
import type { ChildOptions, FromChild, ToChild } from "./process.ts";
import { type Job, outOfMemory, type Report, startProgramThread } from "./thread.ts";

const FRAME_MILLISECONDS = 30;
const MEMORY_CHECK_MILLISECONDS = 20;
/** For the machine's own code, its stack, and garbage that is not yet collected. */
const SPARE_MEGABYTES = 96;

const options = JSON.parse(process.argv[2] ?? "{}") as ChildOptions;
const thread = startProgramThread(options);
const send = (message: FromChild): void => void process.send?.(message, () => undefined);

/** A program may draw faster than an editor can show, so only the latest picture waits. */
let waitingFrame: Report | undefined;

function flushFrame(): void {
  if (waitingFrame) send(waitingFrame);
  waitingFrame = undefined;
}

function relay(report: Report): void {
  if (report.kind !== "frame") return send(report);
  if (!waitingFrame) setTimeout(flushFrame, FRAME_MILLISECONDS);
  waitingFrame = report;
}

/** The thread's own limit counts JavaScript's objects only, and so neither buffers nor WebAssembly. */
function exceeding(maxMegabytes: number): Promise<Outcome> {
  const limit = process.memoryUsage.rss() + (maxMegabytes + SPARE_MEGABYTES) * 2 ** 20;
  return new Promise((resolve) => {
    setInterval(() => {
      if (process.memoryUsage.rss() > limit) resolve({ error: outOfMemory(maxMegabytes), stack: [] });
    }, MEMORY_CHECK_MILLISECONDS);
  });
}

async function run(job: Job): Promise<void> {
  const { maxMegabytes } = options;
  const outcome = await Promise.race([thread.run(job, relay), ...(maxMegabytes ? [exceeding(maxMegabytes)] : [])]);
  flushFrame();
  send({ kind: "outcome", outcome });
}

// The program has a thread of its own, so this one is free to notice that its parent has gone.
const end = (): void => killWithDescendants(process.pid, !options.keepsTerminal);
process.once("disconnect", end);
process.on("message", (message: ToChild) => {
  if ("job" in message) void run(message.job);
  else if ("mouse" in message) thread.mouse(message.mouse);
  else thread.command(message.command);
});
if (!process.connected) end();

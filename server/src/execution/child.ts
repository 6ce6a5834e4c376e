/** The entry point of the process in which the server runs a program. */
import { killWithDescendants } from "./process.ts";
import { type Job, startProgramThread } from "./thread.ts";

const run = startProgramThread((path) => path);
// The program has a thread of its own, so this one is free to notice that the server has gone.
process.once("disconnect", () => killWithDescendants(process.pid));
process.exitCode = await run(await new Promise<Job>((resolve) => process.once("message", resolve)));
process.channel?.unref();

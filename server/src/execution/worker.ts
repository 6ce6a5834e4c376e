/** The entry point of the thread that a program runs on. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { awaitJob } from "./job.ts";
import type { ThreadOptions } from "./thread.ts";

awaitJob(parentPort as MessagePort, workerData as ThreadOptions);

/** The entry point of the thread that a program runs on. */
import { parentPort } from "node:worker_threads";
import { languages } from "../languages/registry.ts";
import { parserLoader } from "../workspace/parser-loader.ts";
import { processTerminal } from "./terminal.ts";
import type { Job } from "./thread.ts";

const { program, args } = await new Promise<Job>((resolve) => parentPort?.once("message", resolve));
const language = languages.find(({ id }) => id === program.languageId);
if (!language) throw new Error(`Unknown language '${program.languageId}'.`);
const run = await language.loadRunner();
parentPort?.postMessage(await run(program, processTerminal(args), parserLoader(language.id)));

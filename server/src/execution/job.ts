/** Runs the job that comes through a port. */
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Probe } from "../api/debugging.ts";
import type { MouseEvent } from "../api/program.ts";
import { hasExtension } from "../base/paths.ts";
import { languages } from "../languages/registry.ts";
import { parserLoader } from "../workspace/parser-loader.ts";
import type { Command, SiteTable } from "./debug/messages.ts";
import { frameWriter, processTerminal } from "./terminal.ts";
import type { TestEvent } from "./testing/messages.ts";
import type { Report, Signals, Start, ThreadOptions } from "./thread.ts";

/** Commands that the event loop delivered while the runner was still loading. */
const early: Command[] = [];

async function connect(
  port: MessagePort,
  sites: SiteTable,
  { flags, commands }: Signals,
  terminal: { written(): number },
): Promise<Probe> {
  const { Controller } = await import("./debug/controller.ts");
  const poll = (): Command | undefined => early.shift() ?? (receiveMessageOnPort(port)?.message as Command | undefined);
  const wait = (): Command => {
    for (;;) {
      const sent = Atomics.load(commands, 0);
      const command = poll();
      if (command) return command;
      Atomics.wait(commands, 0, sent);
    }
  };
  return new Controller(
    {
      flags,
      poll,
      wait,
      send: (event) => port.postMessage({ kind: "debug", event, written: terminal.written() } satisfies Report),
    },
    sites,
  );
}

function drained(mouse: MessagePort): MouseEvent[] {
  const events: MouseEvent[] = [];
  for (let next = receiveMessageOnPort(mouse); next; next = receiveMessageOnPort(mouse))
    events.push(next.message as MouseEvent);
  return events;
}

async function run(port: MessagePort, errorDescriptor: number, { job, signals, mouse }: Start): Promise<void> {
  const report = (message: Report): void => port.postMessage(message);
  const { program, args, frames, sites, tests, coveredSites } = job;
  const language = languages.find(({ id }) => id === program.languageId);
  if (!language?.loadRunner) throw new Error(`Unknown language '${program.languageId}'.`);
  const showFrame =
    frames === "report" ? (png: Uint8Array) => report({ kind: "frame", png }) : frames && frameWriter(frames.folder);
  const terminal = { ...processTerminal(args, errorDescriptor), showFrame, readMouse: mouse && (() => drained(mouse)) };
  const runner = await language.loadRunner();
  const probe = sites && signals && (await connect(port, sites, signals, terminal));
  const loadParser = parserLoader(language.id);
  if (!tests) return port.postMessage(await runner(program, terminal, loadParser, probe));

  const { CoverageProbe, runTests } = await import("./testing/in-thread.ts");
  const coverage = coveredSites === undefined ? undefined : new CoverageProbe(coveredSites);
  const send = (event: TestEvent): void => report({ kind: "test", event, written: terminal.written() });
  const outcome = await runTests(program, tests, send, (own) =>
    runner(program, { ...terminal, ...own }, loadParser, probe ?? coverage),
  );
  if (coverage) send({ kind: "coverage", reached: coverage.reachedSites });
  port.postMessage(outcome);
}

export function awaitJob(port: MessagePort, { entry = "", errorDescriptor = 2 }: ThreadOptions): void {
  port.on("message", (message: Start | Command) =>
    "job" in message ? void run(port, errorDescriptor, message) : early.push(message),
  );
  void languages.find(({ extension }) => hasExtension(entry, extension))?.loadRunner?.();
}

/** Has a second thread parse files that will be needed. It goes from the last to the first, while analysis goes forwards. */
import os from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Source } from "../base/source.ts";
import type { FlatTree } from "../syntax/flatten.ts";
import { tooLarge } from "../syntax/limits.ts";

/** With less text than this, the parsing is over before the thread has started. */
const MIN_CHARACTERS = 500_000;

export interface ParseOrder {
  readonly files: readonly { readonly languageId: string; readonly text: string }[];
  /** A byte for each file, set by the thread that gets to it first. */
  readonly claims: Uint8Array;
  readonly results: MessagePort;
}

export interface ParseResult {
  readonly index: number;
  readonly rows: FlatTree;
}

/** The result gives a source's tree, once, if the other thread has it ready. It never waits. */
export function parseAhead(
  given: readonly { readonly languageId: string; readonly source: Source }[],
): (source: Source) => FlatTree | undefined {
  const wanted = given.filter(({ source }) => !tooLarge(source));
  const size = wanted.reduce((sum, { source }) => sum + source.text.length, 0);
  if (size < MIN_CHARACTERS || wanted.length < 2 || os.availableParallelism() < 2) return () => undefined;

  const { port1: inbox, port2: results } = new MessageChannel();
  const claims = new Uint8Array(new SharedArrayBuffer(wanted.length));
  const files = wanted.map(({ languageId, source }) => ({ languageId, text: source.text }));
  const workerData: ParseOrder = { files, claims, results };
  // If the thread fails, this one parses everything.
  new Worker(new URL("parser.js", import.meta.url), { workerData, transferList: [results], stdout: true, stderr: true })
    .on("error", () => undefined)
    .unref();

  const indexes = new Map(wanted.map(({ source }, index) => [source, index]));
  const ready = new Map<number, FlatTree>();
  return (source) => {
    const index = indexes.get(source);
    if (index === undefined || Atomics.exchange(claims, index, 1) === 0) return undefined;
    for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox)) {
      const result = next.message as ParseResult;
      ready.set(result.index, result.rows);
    }
    const rows = ready.get(index);
    ready.delete(index);
    return rows;
  };
}

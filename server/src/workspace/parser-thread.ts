/** The entry point of the thread that parse-ahead.ts starts. */
import { workerData } from "node:worker_threads";
import { getOrCreate } from "../base/collections.ts";
import { Grammar } from "../syntax/grammar.ts";
import { readGrammar } from "./installation.ts";
import type { ParseOrder, ParseResult } from "./parse-ahead.ts";

async function parseAll({ files, claims, results }: ParseOrder): Promise<void> {
  const grammars = new Map<string, Promise<Grammar>>();
  for (const [index, { languageId, text }] of [...files.entries()].reverse()) {
    const grammar = await getOrCreate(grammars, languageId, () => Grammar.load(readGrammar(languageId)));
    const rows = Atomics.exchange(claims, index, 1) === 0 ? grammar.parseFlat(text) : undefined;
    if (rows) results.postMessage({ index, rows } satisfies ParseResult, [rows.buffer as ArrayBuffer]);
  }
}

void parseAll(workerData as ParseOrder);

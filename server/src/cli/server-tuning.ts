/** Keeps V8's own work out of the way of a keystroke. */
import fs from "node:fs";
import os from "node:os";
import v8 from "node:v8";
import vm from "node:vm";
import { lazy } from "../base/collections.ts";
import type { ServerHooks } from "../lsp/server.ts";
import { optimizeLess } from "./tuning.ts";

/** V8 lets garbage pile up to three times what is in use, which for a server that stays open is too much. */
const GARBAGE_PERCENT = 40;
/** The heap may grow to this before the project's first full collection. */
const FIRST_HEAP_BYTES = 128_000_000;
/** Of the 16 MB that V8 gives young objects. */
const YOUNG_BYTES = { garbage: 8_000_000, survivors: 4_000_000 };
/** Less than a short command's, since a server has time to gain from optimised code. */
const OPTIMIZING_BUDGET = 120_000;
/** With more, a busy machine would starve those threads while the main one waits for them. */
const BACKGROUND_NICENESS = 10;

/** Without a type it collects all. */
type Collect = (options?: { readonly type: "minor" }) => void;

const collector = lazy((): Collect => {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc") as Collect;
  v8.setFlagsFromString("--no-expose-gc");
  return collect;
});

export function tuneForTyping(): ServerHooks {
  allocateYoung();
  compileSooner();
  expectRanges();
  favourMainThread();
  let growth = 0;
  return {
    onGrammarLoaded: lazy(() => {
      raiseHeapLimit();
      setHeapGrowth(growth);
    }),
    onIndexed: () => setHeapGrowth((growth = GARBAGE_PERCENT)),
    onIdle: collectYoung,
  };
}

/**
 * A keystroke runs many functions a few times each, which V8 would interpret. Here each gets baseline code at its first call.
 * Fewer are optimised, since one that waits for that keeps a version of the edited file alive through a collection.
 */
function compileSooner(): void {
  v8.setFlagsFromString("--always-sparkplug");
  optimizeLess(OPTIMIZING_BUDGET);
}

/**
 * To V8 a span of offsets and the protocol's range of positions are of one kind. If it met the first range with the first
 * keystroke, it would throw away all the optimised code that makes spans.
 */
function expectRanges(): void {
  JSON.parse('[{ "start": 0, "end": 0 }, { "start": {}, "end": {} }]');
}

/** How much the heap may grow after a full collection before the next. Zero leaves that to V8. */
function setHeapGrowth(percent: number): void {
  v8.setFlagsFromString(`--heap-growing-percent=${Math.round(percent)}`);
}

/**
 * Loading WebAssembly makes V8 collect a heap that is still tiny, and it sets the next limit by that. It would then collect
 * again during the first keystrokes, when there is nothing to free. A limit is set only by a collection.
 */
function raiseHeapLimit(): void {
  const times = FIRST_HEAP_BYTES / v8.getHeapStatistics().used_heap_size;
  if (times < 4) return;
  setHeapGrowth((times - 1) * 100);
  collector()();
}

/**
 * Empties the young generation if the next keystroke might fill it. In the middle of one, the user would wait for that, and
 * two versions of the file would have to be copied.
 */
function collectYoung(): void {
  const used = (): number =>
    v8.getHeapSpaceStatistics().find(({ space_name: name }) => name === "new_space")?.space_used_size ?? 0;
  if (used() < YOUNG_BYTES.garbage) return;
  collector()({ type: "minor" });
  // Only a second collection moves what lasts out of the way.
  if (used() > YOUNG_BYTES.survivors) collector()({ type: "minor" });
}

/**
 * V8 learns from indexing that trees last, and then makes them in its old generation. Those of an edited file last for one
 * keystroke, and every few keys would pay for collecting them there.
 */
function allocateYoung(): void {
  v8.setFlagsFromString("--no-allocation-site-pretenuring");
  // There is little to keep then, and helper threads would only be waited for.
  v8.setFlagsFromString("--no-parallel-scavenge");
}

/**
 * V8 compiles and collects on four threads, however few cores there are, and the one that the user waits for must then queue
 * with them. Only Linux gives each thread a priority of its own. Threads and processes that start later keep the usual one.
 */
function favourMainThread(): void {
  if (process.platform !== "linux") return;
  try {
    const priority = Math.min(os.getPriority() + BACKGROUND_NICENESS, os.constants.priority.PRIORITY_LOW);
    const threads = fs.readdirSync("/proc/self/task").map(Number);
    // In some containers these are the host's numbers.
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // A sandbox may forbid it, which costs only time.
  }
}

/**
 * V8 optimises for a program that runs for long. In a command that ends within seconds, its compiler takes more time
 * than it saves. Node's compile cache holds only under the same flags, so each is changed as late as it can be.
 */
import fs from "node:fs";
import os from "node:os";
import v8 from "node:v8";

const USUAL_WASM_BUDGET = 1_800_000;
const DELAYED_WASM_BUDGET = 1_000_000_000;
const DELAYED_BUDGET = 400_000;
const GARBAGE_PERCENT = 40;
const BACKGROUND_NICENESS = 10;

/** WebAssembly that `load` instantiates stays in baseline code for about its first second. */
export async function withDelayedTierUp<T>(load: () => Promise<T>): Promise<T> {
  v8.setFlagsFromString(`--wasm-tiering-budget=${DELAYED_WASM_BUDGET}`);
  try {
    return await load();
  } finally {
    v8.setFlagsFromString(`--wasm-tiering-budget=${USUAL_WASM_BUDGET}`);
  }
}

/** From now on, only JavaScript that is very hot is optimised. */
export function optimizeLess(): void {
  // Later versions have no such flag, and would print a complaint.
  if (process.versions.v8.startsWith("11.")) v8.setFlagsFromString(`--interrupt-budget=${DELAYED_BUDGET}`);
}

/** V8 lets garbage pile up to three times what is in use, which for a server that stays open is too much. */
export function collectSooner(): void {
  v8.setFlagsFromString(`--heap-growing-percent=${GARBAGE_PERCENT}`);
}

/**
 * V8 learns from indexing that trees last, and then makes them in its old generation. Those of an edited file last for one
 * keystroke, and every few keys would pay for collecting them there.
 */
export function allocateYoung(): void {
  v8.setFlagsFromString("--no-allocation-site-pretenuring");
  // There is little to keep then, and helper threads would only be waited for.
  v8.setFlagsFromString("--no-parallel-scavenge");
}

/**
 * V8 compiles and collects on four threads, however few cores there are, and the one that the user waits for must then queue
 * with them. Only Linux gives each thread a priority of its own. Threads and processes that start later keep the usual one.
 */
export function favourMainThread(): void {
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

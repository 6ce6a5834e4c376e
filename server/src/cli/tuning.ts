/**
 * V8 optimises for a program that runs for long. In a command that ends within seconds, its compiler takes more time
 * than it saves. Node's compile cache holds only under the same flags, so each is changed as late as it can be.
 */
import v8 from "node:v8";

const USUAL_WASM_BUDGET = 1_800_000;
const DELAYED_WASM_BUDGET = 1_000_000_000;
const DELAYED_BUDGET = 400_000;
const INLINED_BYTES = 150;

/** WebAssembly that `load` instantiates stays in baseline code for about its first second. */
export async function withDelayedTierUp<T>(load: () => Promise<T>): Promise<T> {
  v8.setFlagsFromString(`--wasm-tiering-budget=${DELAYED_WASM_BUDGET}`);
  try {
    return await load();
  } finally {
    v8.setFlagsFromString(`--wasm-tiering-budget=${USUAL_WASM_BUDGET}`);
  }
}

/** From now on, JavaScript is optimised only once it has run for `budget` bytes of bytecode. V8's own is 66 kB. */
export function optimizeLess(budget = DELAYED_BUDGET): void {
  // With the usual inlining, the optimising compiler falls seconds behind, and all that waits for it runs in slow code.
  v8.setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${INLINED_BYTES}`);
  // Later versions have no such flag, and would print a complaint.
  if (process.versions.v8.startsWith("11.")) v8.setFlagsFromString(`--interrupt-budget=${budget}`);
}

/**
 * Lets long work give way to a keystroke. The work is unwound at a checkpoint, and started again after other events have
 * had their turn. The memos that it had finished are kept, so it soon gets back to where it was.
 */

const SLICE_MILLISECONDS = 4;

/** Nothing but `inSlices` may catch it. */
export class Interrupted extends Error {}

/** The work was no longer wanted. */
export class Cancelled extends Error {}

const INTERRUPTED = new Interrupted();
let deadline = Infinity;

/** A place where the work may be unwound. It must come just after something that is remembered, or the work might never end. */
export function checkpoint(): void {
  if (deadline !== Infinity && performance.now() > deadline) throw INTERRUPTED;
}

/** `work` must read all that it needs afresh, since anything may change between two slices. */
export async function inSlices<T>(work: () => T, isCancelled: () => boolean): Promise<T> {
  for (;;) {
    deadline = performance.now() + SLICE_MILLISECONDS;
    try {
      return work();
    } catch (error) {
      if (error !== INTERRUPTED) throw error;
    } finally {
      deadline = Infinity;
    }
    await new Promise((resolve) => setImmediate(resolve));
    if (isCancelled()) throw new Cancelled();
  }
}

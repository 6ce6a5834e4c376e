/**
 * Lets long work give way to a keystroke. The work is unwound at a checkpoint, and started again after other events have
 * had their turn. The memos that it had finished are kept, so it soon gets back to where it was.
 */

const SLICE_MILLISECONDS = 4;
/** Each slice is this much longer than the last, so that the work ends however long it takes to get back to where it was. */
const GROWTH_MILLISECONDS = 0.1;

/** Nothing but `inSlices` may catch it. */
export class Interrupted extends Error {}

/** The work was no longer wanted. */
export class Cancelled extends Error {}

const INTERRUPTED = new Interrupted();
let deadline = Infinity;

/** A place where the work may be unwound. It should come just after something that is remembered. */
export function checkpoint(): void {
  if (deadline !== Infinity && performance.now() > deadline) throw INTERRUPTED;
}

/** `work` must read all that it needs afresh, since anything may change between two slices. */
export async function inSlices<T>(work: () => T, isCancelled: () => boolean): Promise<T> {
  for (let slice = 0; ; slice++) {
    deadline = performance.now() + SLICE_MILLISECONDS + slice * GROWTH_MILLISECONDS;
    try {
      return work();
    } catch (error) {
      if (error !== INTERRUPTED) throw error;
    } finally {
      deadline = Infinity;
    }
    await turnIfWanted(isCancelled);
  }
}

/** The same, but the first slice waits too. */
export async function inSlicesLater<T>(work: () => T, isCancelled: () => boolean): Promise<T> {
  await turnIfWanted(isCancelled);
  return inSlices(work, isCancelled);
}

async function turnIfWanted(isCancelled: () => boolean): Promise<void> {
  await nextTurn();
  if (isCancelled()) throw new Cancelled();
}

/** The protocol's library takes a turn of the event loop to decode or write a message, and a key comes with several. */
const QUIET_TURNS = 8;

let events = 0;
let lastTurn = Promise.resolve();

/** Something has happened that the user may be waiting for. No slice starts until what follows from it is over. */
export function noteEvent(): void {
  events++;
}

/** Waits until nothing more urgent is on its way. Of several who wait, one goes on at a time, and then input is looked for again. */
export function nextTurn(): Promise<void> {
  return (lastTurn = lastTurn.then(async () => {
    for (let [quiet, seen] = [0, events]; quiet < QUIET_TURNS; seen = events) {
      await new Promise((resolve) => setImmediate(resolve));
      quiet = seen === events ? quiet + 1 : 0;
    }
  }));
}

/** After work that held the thread: input and signals that came meanwhile are delivered between two turns of the loop. */
export function afterPendingEvents(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

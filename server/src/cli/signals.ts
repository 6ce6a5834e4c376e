import { afterPendingEvents } from "../query/slices.ts";

const ENDINGS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** While `work` lasts, a signal that ends the process does so only from the event loop, and after `cleanUp`. */
export async function withSignalsHeld<T>(work: () => T | Promise<T>, cleanUp?: () => void): Promise<T> {
  const release = (): void => ENDINGS.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    cleanUp?.();
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDINGS) process.on(signal, end);
  try {
    return await work();
  } finally {
    await afterPendingEvents();
    release();
  }
}

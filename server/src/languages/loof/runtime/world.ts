/** What the running program shares. A thread runs one program at a time. */
import type { Edition } from "../../../api/settings.ts";

export const world: { edition: Edition; isUpstream: boolean; isTesting: boolean; startedAt: number; clock: number } = {
  edition: "reference",
  isUpstream: false,
  /** Whether the program starts in a function, whose `return` ends it. */
  isTesting: false,
  startedAt: 0,
  /** Counts the locks that were taken, so that a table can tell which of them are older than itself. */
  clock: 0,
};

export function secondsSinceStart(): number {
  return (performance.now() - world.startedAt) / 1000;
}

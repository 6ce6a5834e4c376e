/** What the running program shares. A thread runs one program at a time. */
import type { Edition } from "../../../api/settings.ts";

export const world: { edition: Edition; isUpstream: boolean; startedAt: number; clock: number } = {
  edition: "reference",
  isUpstream: false,
  startedAt: 0,
  /** Counts the locks that were taken, so that a table can tell which of them are older than itself. */
  clock: 0,
};

export function secondsSinceStart(): number {
  return (performance.now() - world.startedAt) / 1000;
}

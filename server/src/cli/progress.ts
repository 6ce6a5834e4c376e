import { isTerminal } from "./colour.ts";

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  /** Counts one more file as begun. */
  advance(): void;
  clear(): void;
}

/** A line on stderr, if that is a terminal. It draws when told to, since analysis leaves a timer no turn. */
export function startProgress(total: number): Progress {
  const isShown = isTerminal(process.stderr) && total > 1;
  let [begun, drawnAt] = [0, -Infinity];
  return {
    advance() {
      begun++;
      if (!isShown || performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
      drawnAt = performance.now();
      process.stderr.write(`${CLEAR_LINE}Checking file ${begun} of ${total}`);
    },
    clear() {
      if (isShown) process.stderr.write(CLEAR_LINE);
    },
  };
}

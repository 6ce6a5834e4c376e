/** Standard streams for a program that never returns to the event loop, so everything here blocks. */
import fs from "node:fs";
import type { Terminal } from "../model/program.ts";
import { ProgramExit } from "./javascript.ts";

/** What a shell reports for a process that SIGPIPE ended. */
const BROKEN_PIPE = 141;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Waits out a stream that is in non-blocking mode. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") throw new ProgramExit(BROKEN_PIPE);
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

export function processTerminal(args: readonly string[]): Terminal {
  let unread = Buffer.alloc(0);
  return {
    args,

    // Not buffered: a program that prints and then loops for ever must still be heard.
    write(bytes) {
      for (let sent = 0; sent < bytes.length;) sent += patiently(() => fs.writeSync(1, bytes, sent));
    },

    readLine() {
      while (!unread.includes("\n")) {
        const chunk = Buffer.allocUnsafe(65536);
        const count = patiently(() => fs.readSync(0, chunk));
        if (count === 0) break;
        unread = Buffer.concat([unread, chunk.subarray(0, count)]);
      }
      const line = unread.subarray(0, unread.indexOf("\n") + 1 || unread.length);
      unread = unread.subarray(line.length);
      return line.length > 0 ? line : undefined;
    },
  };
}

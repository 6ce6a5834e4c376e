/** Standard streams for a program that never returns to the event loop, so everything here blocks. */
import fs from "node:fs";
import path from "node:path";
import type { Terminal } from "../api/program.ts";
import { printableLines } from "../base/printable.ts";
import { reasonOf } from "../base/system-errors.ts";
import { ProgramError, ProgramExit } from "./javascript.ts";

/** What a shell reports for a process that SIGPIPE ended. */
const BROKEN_PIPE = 141;
const CANNOT_WRITE = 2;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Waits out a stream that is in non-blocking mode. */
function retrying(transfer: () => number): number {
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

/** Numbers the files so that they sort in the order of the frames. */
export function frameWriter(folder: string): (png: Uint8Array) => void {
  let count = 0;
  return (png) => {
    const file = path.join(folder, `frame-${String(++count).padStart(5, "0")}.png`);
    try {
      fs.writeFileSync(file, png);
    } catch (error) {
      throw new ProgramError(`Cannot write a frame to '${file}' (${(error as NodeJS.ErrnoException).code}).`);
    }
  };
}

/** `written` counts the bytes of output so far. */
export function processTerminal(args: readonly string[], errorDescriptor: number): Terminal & { written(): number } {
  let unread = Buffer.alloc(0);
  let written = 0;
  let hasFailed = false;
  const complain = (text: string): void => {
    const bytes = Buffer.from(printableLines(text));
    try {
      for (let sent = 0; sent < bytes.length;) sent += retrying(() => fs.writeSync(errorDescriptor, bytes, sent));
    } catch (error) {
      // There is nowhere left to tell of it.
      if (error instanceof ProgramExit) throw error;
    }
  };
  return {
    args,
    errorDescriptor,
    written: () => written,

    // Not buffered: a program that prints and then loops for ever must still be heard.
    write(bytes) {
      try {
        for (let sent = 0; sent < bytes.length;) sent += retrying(() => fs.writeSync(1, bytes, sent));
      } catch (error) {
        // The stack may have overflowed, or the reader have gone.
        if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
        // A runtime may flush once more on its way out.
        if (!hasFailed) complain(`pentaglot: cannot write the output: ${reasonOf(error)}.\n`);
        hasFailed = true;
        throw new ProgramExit(CANNOT_WRITE);
      }
      written += bytes.length;
    },

    warn(message, at) {
      const place = at ? `    at ${at.function} (${[at.path, at.line, at.column].filter(Boolean).join(":")})\n` : "";
      complain(`warning: ${message}\n${place}`);
    },

    readLine() {
      while (!unread.includes("\n")) {
        const chunk = Buffer.allocUnsafe(65536);
        const count = retrying(() => fs.readSync(0, chunk));
        if (count === 0) break;
        unread = Buffer.concat([unread, chunk.subarray(0, count)]);
      }
      const line = unread.subarray(0, unread.indexOf("\n") + 1 || unread.length);
      unread = unread.subarray(line.length);
      return line.length > 0 ? line : undefined;
    },
  };
}

/** The calls by which Lua's C library reaches the process: real files, and the program's standard streams. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import type { Terminal } from "../../../api/program.ts";
import { ProgramExit } from "../../../execution/javascript.ts";

export interface Machine {
  readonly memory: { readonly buffer: ArrayBuffer };
  fflush(stream: number): number;
}

interface OpenFile {
  position: number;
  readonly appends: boolean;
  /** False for a pipe or a device. */
  readonly seeks: boolean;
}

/** WASI's numbers for errors. */
const ERRNO: Readonly<Record<string, number>> = {
  EACCES: 2,
  EBADF: 8,
  EEXIST: 20,
  EINVAL: 28,
  EISDIR: 31,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOSPC: 51,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  EPERM: 63,
  EROFS: 69,
  ESPIPE: 70,
  EXDEV: 75,
};
const IO_ERROR = 29;

/** The C library's flags for `open`, each with this system's. */
const { O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = fs.constants;
const APPEND = 1024;
const FLAGS = new Map([
  [1, O_WRONLY],
  [2, O_RDWR],
  [64, O_CREAT],
  [128, O_EXCL],
  [512, O_TRUNC],
  [APPEND, O_APPEND],
]);

function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** WASI's calls answer a failure with its number, and Linux's with the negative of it. */
function guarded<A extends unknown[]>(sign: 1 | -1, call: (...args: A) => number | void): (...args: A) => number {
  return (...args) => {
    try {
      return call(...args) ?? 0;
    } catch (error) {
      if (error instanceof ProgramExit) throw error;
      return sign * (ERRNO[(error as NodeJS.ErrnoException).code ?? ""] ?? IO_ERROR);
    }
  };
}

export class SystemCalls {
  machine: Machine | undefined;
  readonly #files = new Map<number, OpenFile>();
  #unread: Uint8Array = new Uint8Array();

  constructor(private readonly terminal: Terminal) {}

  flush(): void {
    this.machine?.fflush(0);
  }

  closeFiles(): void {
    for (const descriptor of this.#files.keys()) fs.closeSync(descriptor);
    this.#files.clear();
  }

  /** Gives the exit code, or the negative of the signal that ended the command. `input` and `output` are files. */
  execute(command: string, input?: string | null, output?: string | null): number {
    this.flush();
    const streams = [
      input ? fs.openSync(input, "r") : "inherit",
      output ? fs.openSync(output, "w") : "inherit",
    ] as const;
    try {
      const { status, signal } = spawnSync(command, {
        shell: true,
        stdio: [...streams, this.terminal.errorDescriptor],
      });
      return signal ? -os.constants.signals[signal] : (status ?? 1);
    } finally {
      for (const stream of streams) if (typeof stream === "number") fs.closeSync(stream);
    }
  }

  imports(): Record<string, unknown> {
    return {
      __syscall_openat: guarded(-1, (_: number, name: number, flags: number) => this.#open(this.#text(name), flags)),
      __syscall_unlinkat: guarded(-1, (_: number, name: number) => fs.unlinkSync(this.#text(name))),
      __syscall_rmdir: guarded(-1, (name: number) => fs.rmdirSync(this.#text(name))),
      __syscall_renameat: guarded(-1, (_: number, from: number, _to: number, to: number) =>
        fs.renameSync(this.#text(from), this.#text(to)),
      ),
      // `tmpnam` asks this only to learn whether a name is free.
      __syscall_readlinkat: guarded(-1, (_: number, name: number) => void fs.lstatSync(this.#text(name))),
      __syscall_fcntl64: () => 0,
      fd_read: guarded(1, (descriptor: number, vectors: number, count: number, result: number) =>
        this.#transfer(vectors, count, result, (bytes) => this.#read(descriptor, bytes)),
      ),
      fd_write: guarded(1, (descriptor: number, vectors: number, count: number, result: number) =>
        this.#write(descriptor, vectors, count, result),
      ),
      fd_seek: guarded(1, (descriptor: number, offset: bigint, whence: number, result: number) => {
        this.#memory().writeBigInt64LE(BigInt(this.#seek(descriptor, Number(offset), whence)), result);
      }),
      fd_close: guarded(1, (descriptor: number) => {
        if (this.#files.delete(descriptor)) fs.closeSync(descriptor);
      }),
      exit(code: number): never {
        throw new ProgramExit(code);
      },
    };
  }

  /** Afresh each time, because the memory moves when it grows. */
  #memory(): Buffer {
    return this.machine ? Buffer.from(this.machine.memory.buffer) : Buffer.alloc(0);
  }

  #text(pointer: number): Buffer {
    const memory = this.#memory();
    return Buffer.from(memory.subarray(pointer, memory.indexOf(0, pointer)));
  }

  #vectors(pointer: number, count: number): Buffer[] {
    const memory = this.#memory();
    return Array.from({ length: count }, (_, index) => {
      const start = memory.readUInt32LE(pointer + index * 8);
      return memory.subarray(start, start + memory.readUInt32LE(pointer + index * 8 + 4));
    });
  }

  #file(descriptor: number): OpenFile {
    const file = this.#files.get(descriptor);
    if (!file) throw systemError(descriptor <= 2 ? "ESPIPE" : "EBADF");
    return file;
  }

  #open(name: Buffer, flags: number): number {
    const own = [...FLAGS].reduce((all, [theirs, ours]) => (flags & theirs ? all | ours : all), 0);
    const descriptor = fs.openSync(name, own);
    this.#files.set(descriptor, {
      position: 0,
      appends: (flags & APPEND) !== 0,
      seeks: fs.fstatSync(descriptor).isFile(),
    });
    return descriptor;
  }

  /** Fills only the first buffer that has room, so that a read never waits for more than it needs. */
  #transfer(vectors: number, count: number, result: number, read: (bytes: Buffer) => number): void {
    const first = this.#vectors(vectors, count).find(({ length }) => length > 0);
    const length = first ? read(first) : 0;
    this.#memory().writeUInt32LE(length, result);
  }

  #read(descriptor: number, bytes: Buffer): number {
    if (descriptor !== 0) {
      const file = this.#file(descriptor);
      const length = fs.readSync(descriptor, bytes, 0, bytes.length, file.seeks ? file.position : null);
      file.position += length;
      return length;
    }
    if (this.#unread.length === 0) {
      // A prompt must be seen before the program waits for its answer.
      this.flush();
      this.#unread = this.terminal.readLine() ?? this.#unread;
    }
    const taken = this.#unread.subarray(0, bytes.length);
    bytes.set(taken);
    this.#unread = this.#unread.subarray(taken.length);
    return taken.length;
  }

  #write(descriptor: number, vectors: number, count: number, result: number): void {
    const bytes = Buffer.concat(this.#vectors(vectors, count));
    let { length } = bytes;
    if (descriptor === 1) this.terminal.write(bytes);
    else if (descriptor === 2) length = fs.writeSync(this.terminal.errorDescriptor, bytes);
    else {
      const file = this.#file(descriptor);
      length = fs.writeSync(descriptor, bytes, 0, length, file.seeks && !file.appends ? file.position : null);
      file.position = file.appends ? fs.fstatSync(descriptor).size : file.position + length;
    }
    this.#memory().writeUInt32LE(length, result);
  }

  #seek(descriptor: number, offset: number, whence: number): number {
    const file = this.#file(descriptor);
    const position = offset + (whence === 0 ? 0 : whence === 1 ? file.position : fs.fstatSync(descriptor).size);
    if (position < 0) throw systemError("EINVAL");
    return (file.position = position);
  }
}

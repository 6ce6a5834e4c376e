import fs from "node:fs";
import path from "node:path";
import { decode, type Decoded } from "../syntax/decode.ts";
import { MAX_CHARACTERS } from "../syntax/limits.ts";

export interface Listing {
  /** Paths, sorted. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** Symbolic links to folders. */
  readonly links: readonly string[];
  /** Where the other symbolic links lead, also if nothing is there. */
  readonly targets?: readonly (readonly [link: string, target: string])[];
  /** Undefined if the folder cannot be read. */
  readonly realPath: string | undefined;
}

/** The file system as the workspace sees it. `read` and `list` throw if the path cannot be read. */
export interface Disk {
  read(file: string): Decoded;
  list(folder: string): Listing;
  /** The same for all the paths of one file, through symbolic and hard links. */
  identify?(file: string): string | undefined;
}

/** Is told what matters ahead of reading it, so that no change can come between the two unseen. */
export interface Watcher {
  /** The folder need not exist. */
  watch(folder: string): void;
  /** A change of the target is a change of the link. */
  follow(link: string, target: string): void;
}

export const realDisk: Disk = {
  read: (file) => decode(readStart(file)),

  list(folder) {
    const files: string[] = [];
    const folders: string[] = [];
    const links: string[] = [];
    const targets: [string, string][] = [];
    const realPath = fs.realpathSync.native(folder);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const full = path.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? linkTarget(full) : entry;
      if (target?.isFile()) files.push(full);
      else if (target?.isDirectory()) (target === entry ? folders : links).push(full);
      if (target !== entry && !target?.isDirectory()) targets.push([full, whereLinkLeads(full, realPath)]);
    }
    return {
      files: files.sort(),
      folders: folders.sort(),
      links: links.sort(),
      targets,
      realPath,
    };
  },

  identify(file) {
    try {
      const { dev, ino } = fs.statSync(file, { bigint: true });
      // Some network drives number no files.
      return ino === 0n ? fs.realpathSync.native(file) : `${dev} ${ino}`;
    } catch {
      return undefined;
    }
  },
};

/** All of a file that is within the limit; of a larger one, enough to be beyond it in any encoding. */
function readStart(file: string): Buffer {
  const enough = (MAX_CHARACTERS + 2) * 4;
  // Opening a named pipe would otherwise wait for a writer.
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
    if (stats.size <= enough) return fs.readFileSync(descriptor);
    const bytes = Buffer.allocUnsafe(enough);
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

function linkTarget(link: string): fs.Stats | undefined {
  try {
    return fs.statSync(link);
  } catch {
    // A dangling or circular link is not a file.
    return undefined;
  }
}

function whereLinkLeads(link: string, realFolder: string): string {
  try {
    return fs.existsSync(link) ? fs.realpathSync.native(link) : path.resolve(realFolder, fs.readlinkSync(link));
  } catch {
    // It has just been deleted.
    return link;
  }
}

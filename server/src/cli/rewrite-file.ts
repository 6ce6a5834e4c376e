/** Changes a file's contents and nothing else about it, in such a way that no failure leaves only half of it. */
import fs from "node:fs";
import path from "node:path";
import { withSignalsHeld } from "./signals.ts";

/** Makes the file and its folder, or changes it unless it has these bytes. Tells whether it did. A symbolic link stays a link. */
export async function writeFile(file: string, bytes: Buffer): Promise<boolean> {
  if (fs.existsSync(file)) {
    const original = fs.readFileSync(file);
    if (original.equals(bytes)) return false;
    await rewriteFile(fs.realpathSync(file), original, bytes);
    return true;
  }
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await withTemporary(file, (temporary) => {
    fs.writeFileSync(temporary, bytes, { flag: "wx" });
    fs.renameSync(temporary, file);
  });
  return true;
}

export async function rewriteFile(file: string, original: Buffer, bytes: Buffer): Promise<void> {
  const stats = fs.statSync(file);
  if ((stats.mode & 0o222) === 0) throw new Error("it is read-only");
  await withTemporary(file, (temporary) => {
    fs.writeFileSync(temporary, bytes, { flag: "wx", flush: true, mode: 0o600 });
    if (stats.nlink === 1 && takesOwner(temporary, stats)) {
      fs.chmodSync(temporary, stats.mode);
      fs.renameSync(temporary, file);
    } else {
      // A new file could not be the same one. The temporary one holds the whole text until this is done.
      overwrite(file, original, bytes);
    }
  });
}

function withTemporary(beside: string, use: (temporary: string) => void): Promise<void> {
  const temporary = path.join(path.dirname(beside), `.pentaglot-${process.pid}.tmp`);
  return withSignalsHeld(() => {
    try {
      use(temporary);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** Only an administrator may give a file away. */
function takesOwner(file: string, { uid, gid }: fs.Stats): boolean {
  try {
    const present = fs.statSync(file);
    if (present.uid !== uid || present.gid !== gid) fs.chownSync(file, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** It does not empty the file first, so that on a full disk the original still has its room. */
function overwrite(file: string, original: Buffer, bytes: Buffer): void {
  const descriptor = fs.openSync(file, "r+");
  const write = (contents: Buffer): void => {
    for (let done = 0; done < contents.length;) done += fs.writeSync(descriptor, contents, done, undefined, done);
    fs.ftruncateSync(descriptor, contents.length);
    fs.fsyncSync(descriptor);
  };
  try {
    write(bytes);
  } catch (error) {
    write(original);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Changes a file's contents and nothing else about it, in such a way that no failure leaves only half of it. */
import fs from "node:fs";
import path from "node:path";

export function rewriteFile(file: string, original: Buffer, bytes: Buffer): void {
  const stats = fs.statSync(file);
  if ((stats.mode & 0o222) === 0) throw new Error("it is read-only");
  const temporary = path.join(path.dirname(file), `.pentaglot-${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", flush: true, mode: 0o600 });
    if (stats.nlink === 1 && takesOwner(temporary, stats)) {
      fs.chmodSync(temporary, stats.mode);
      fs.renameSync(temporary, file);
    } else {
      // A new file could not be the same one. The temporary one holds the whole text until this is done.
      overwrite(file, original, bytes);
    }
  } finally {
    fs.rmSync(temporary, { force: true });
  }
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

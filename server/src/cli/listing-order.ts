import fs from "node:fs";
import path from "node:path";
import { selfAndAncestors } from "../base/paths.ts";

/** The files as the system lists them, unsorted, with a folder's own ahead of those below it. Compilers take them so. */
export function inListingOrder(folder: string, files: readonly string[]): string[] {
  const left = new Set(files);
  const folders = new Set(files.flatMap((file) => selfAndAncestors(path.dirname(file))));
  const visit = (outer: string): string[] => {
    const entries = entriesOf(outer);
    return [
      ...entries.filter((entry) => left.delete(entry)),
      ...entries.filter((entry) => folders.has(entry)).flatMap(visit),
    ];
  };
  return [...visit(folder), ...left];
}

/** `readdir` would sort them. A folder that has just gone has none. */
function entriesOf(folder: string): string[] {
  const entries: string[] = [];
  try {
    const listing = fs.opendirSync(folder);
    for (let entry; (entry = listing.readSync());) entries.push(path.join(folder, entry.name));
    listing.closeSync();
  } catch {
    return [];
  }
  return entries;
}

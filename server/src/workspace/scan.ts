import path from "node:path";
import type { FileStore } from "./file-store.ts";

/** The files in and below `top`, nearest first, reading at most `maxFolders` folders. */
export function scan(
  store: FileStore,
  top: string,
  isExcluded: (path: string) => boolean,
  maxFolders: number,
): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const wanted = (folder: string): boolean => !/^(\.|node_modules$)/.test(path.basename(folder)) && !isExcluded(folder);
  // Links wait for the next round, so that a folder that is also reached directly keeps its own path.
  for (let folders = [top]; folders.length > 0;) {
    const links: string[] = [];
    for (const folder of folders) {
      if (visited.size >= maxFolders) return files;
      const listing = store.listing(folder);
      const identity = listing.realPath ?? folder;
      if (visited.has(identity)) continue;
      visited.add(identity);
      for (const file of listing.files) if (!isExcluded(file)) files.push(file);
      folders.push(...listing.folders.filter(wanted));
      links.push(...listing.links.filter(wanted));
    }
    folders = links;
  }
  return files;
}

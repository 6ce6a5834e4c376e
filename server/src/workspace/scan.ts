import path from "node:path";
import type { FileStore } from "./file-store.ts";

const TOOL_FOLDER = /^(node_modules|lua_modules|\.(git|hg|svn|jj|cache|history|idea|vscode.*|venv|luarocks))$/;

/** A script in a home folder must not cost a walk of the disk. */
const MAX_FOLDERS_UNASKED = 2000;

/**
 * The files in and below `top`, nearest first. Where the user did not ask for that folder, the scan is bounded,
 * and leaves out all hidden folders.
 */
export function scan(store: FileStore, top: string, isExcluded: (path: string) => boolean, isAsked: boolean): string[] {
  const files: string[] = [];
  const visited = new Set<string>();
  const maxFolders = isAsked ? Infinity : MAX_FOLDERS_UNASKED;
  const wanted = (folder: string): boolean => {
    const name = path.basename(folder);
    return !TOOL_FOLDER.test(name) && (isAsked || !name.startsWith(".")) && !isExcluded(folder);
  };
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
      for (const inner of listing.folders) if (wanted(inner)) folders.push(inner);
      for (const link of listing.links) if (wanted(link)) links.push(link);
    }
    folders = links;
  }
  return files;
}

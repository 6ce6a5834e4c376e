import path from "node:path";

/** False for an editor's buffer that has no file, whose "path" is a URI. */
export function isOnDisk(file: string): boolean {
  return path.isAbsolute(file);
}

/**
 * Like `path.resolve`, but with one spelling of a Windows drive or server, since paths are compared as strings.
 * Every path from outside goes through it: VS Code writes `c:` where Node and other editors write `C:`.
 */
export function absolutePath(...parts: string[]): string {
  return path
    .resolve(...parts)
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    .replace(/^\\\\[^\\]+/, (server) => server.toLowerCase());
}

/** A buffer with no file has no folder, and stands for its own. */
export function folderOf(file: string): string {
  return isOnDisk(file) ? path.dirname(file) : file;
}

/** Whether `file` is `folder` or lies below it. Both are absolute and normalised. */
export function isWithin(folder: string, file: string): boolean {
  return (
    file.startsWith(folder) &&
    (file.length === folder.length || file[folder.length] === path.sep || folder.endsWith(path.sep))
  );
}

/** The folder and those above it, nearest first. */
export function selfAndAncestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...selfAndAncestors(parent)];
}

/** `extension` is in lower case; the file's may be in any. */
export function hasExtension(file: string, extension: string): boolean {
  return file.slice(-extension.length).toLowerCase() === extension;
}

/** How many leading folders two files have in common. */
export function sharedDepth(a: string, b: string): number {
  const left = path.dirname(a).split(path.sep);
  const right = path.dirname(b).split(path.sep);
  const differsAt = left.findIndex((part, index) => part !== right[index]);
  return differsAt < 0 ? left.length : differsAt;
}

/** The world as it will be once files have moved, so that a language can ask its own rules where a name will lead. */
import path from "node:path";
import type { Host } from "../api/language.ts";
import { getOrCreate } from "../base/collections.ts";
import { isWithin, selfAndAncestors } from "../base/paths.ts";
import { Source } from "../base/source.ts";

/** Gives the path that a file or a folder is about to have. */
export type Moved = (path: string) => string;

export interface HostAfter extends Host {
  /** The present path of what will be at this one. */
  origin(path: string): string;
}

const movingInRoots = new WeakMap<Moved, readonly string[]>();

/** The files that move, of those in the workspace and of `others`, which may be excluded from it or outside it. */
export function movingFiles(host: Host, moved: Moved, others: readonly string[]): string[] {
  const moves = (file: string): boolean => moved(file) !== file;
  const inRoots = getOrCreate(movingInRoots, moved, () =>
    host.roots().flatMap((root) => host.filesUnder(root).filter(moves)),
  );
  return [...new Set([...inRoots, ...others.filter(moves)])];
}

export function hostAfter(host: Host, moved: Moved, moving: readonly string[]): HostAfter {
  const origins = new Map<string, string>();
  const arrivals = new Map<string, string[]>();
  const newFolders = new Map<string, Set<string>>();
  for (const file of moving) {
    for (const folder of selfAndAncestors(path.dirname(moved(file))).slice(0, -1))
      getOrCreate(newFolders, path.dirname(folder), () => new Set()).add(folder);
    getOrCreate(arrivals, path.dirname(moved(file)), () => []).push(moved(file));
    for (let old = file; moved(old) !== old; old = path.dirname(old)) origins.set(moved(old), old);
  }
  const origin = (item: string): string => origins.get(item) ?? item;
  const stays = (file: string): boolean => moved(file) === file && !origins.has(file);

  return {
    libraryFolder: host.libraryFolder,
    downloadFolder: host.downloadFolder,
    homeFolder: host.homeFolder,
    origin,
    environment: (name) => host.environment(name),
    foldersIn: (folder) => [...new Set([...host.foldersIn(folder), ...(newFolders.get(folder) ?? [])])],
    roots: () => host.roots(),
    isRequested: () => false,
    parse: (source) => host.parse(source),
    precompiled: () => host.precompiled(),
    filesIn: (folder) => [...host.filesIn(folder).filter(stays), ...(arrivals.get(folder) ?? [])],
    filesUnder: (folder) => [
      ...host.filesUnder(folder).filter(stays),
      ...[...arrivals].flatMap(([inner, files]) => (isWithin(folder, inner) ? files : [])),
    ],

    source(file) {
      const source = origins.has(file) || stays(file) ? host.source(origin(file)) : undefined;
      return source && new Source(file, source.text);
    },

    /** A folder takes its settings along, and the libraries that they name if those move too. */
    settings(folder) {
      const settings = host.settings(origin(folder));
      return origins.has(folder) ? { ...settings, libraryPaths: settings.libraryPaths?.map(moved) } : settings;
    },
  };
}

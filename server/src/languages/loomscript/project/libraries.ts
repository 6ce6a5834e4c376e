/** Finds the assembly that a reference names: as sources if it can, and else compiled. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameJson } from "../../../base/collections.ts";
import { hasExtension, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { SDK_ID } from "../identity.ts";
import type { AssemblyKey } from "./layout.ts";
import type { Project } from "./project-files.ts";

export interface Projects {
  readonly projectsIn: (folder: string) => readonly Project[];
  readonly projectsUnder: (folder: string) => readonly Project[];
}

/** How many folders above a project outside the workspace its sibling libraries are looked for, in a repository and not. */
const LEVELS_IN_REPOSITORY = 5;
const LEVELS = 2;

export class Libraries {
  constructor(
    private readonly host: Host,
    private readonly projects: Projects,
  ) {}

  /** What `libraryPaths` offers to the code in a folder. */
  given(folder: string): { builds: Project[]; compiled: string[]; plain: AssemblyKey[] } {
    const paths = this.host.settings(folder).libraryPaths ?? [];
    const buildsUnder = (given: string): Project[] =>
      this.projects.projectsUnder(given).filter(({ kind, executable }) => kind === "build" && !executable);
    const plain = paths.filter((given) => buildsUnder(given).length === 0 && !isLoomlib(given));
    return {
      builds: paths.flatMap(buildsUnder),
      compiled: paths.flatMap((given) => (isLoomlib(given) ? given : this.#compiledIn(given))),
      plain: plain.length > 0 ? [`library:${JSON.stringify([folder, ...plain])}`] : [],
    };
  }

  /** Among the sources that the user has pointed to. `folders` are a project's own, and then those of its sources. */
  findAtHand(name: string, folders: readonly string[]): AssemblyKey | undefined {
    const { projectsIn, projectsUnder } = this.projects;
    const near = [...folders.flatMap(projectsIn), ...this.given(folders[0] ?? "").builds];
    return buildNamed(name, near) ?? buildNamed(name, this.host.roots().flatMap(projectsUnder));
  }

  /** Anywhere. System is built in, so a copy of it is not searched for. */
  find(name: string, folders: readonly string[]): AssemblyKey | undefined {
    const atHand = this.findAtHand(name, folders);
    if (atHand !== undefined || name === "System") return atHand;
    const [folder = ""] = folders;
    const config = selfAndAncestors(folder)
      .flatMap(this.projects.projectsIn)
      .find(({ kind }) => kind === "app");
    const own = [folder, ...(config ? [path.dirname(config.file)] : [path.dirname(folder)])];
    const sdks = this.#installedSdks(path.join(this.host.homeFolder, ".loom", "sdks"));
    const compiledIn = (homes: readonly string[]): AssemblyKey | undefined =>
      compiledNamed(
        name,
        homes.flatMap((home) => this.#compiledIn(home)),
      );
    return (
      this.#findSibling(name, folder) ??
      compiledIn(own) ??
      compiledNamed(name, this.given(folder).compiled) ??
      compiledIn(sdks.filter((sdk) => path.basename(sdk) === config?.sdkVersion)) ??
      buildNamed(name, this.projects.projectsIn(path.join(this.host.downloadFolder, SDK_ID, "sdk", "src"))) ??
      compiledIn(sdks)
    );
  }

  /** For a file that is run or opened by itself, what a `check` of the folders around it would find. */
  #findSibling(name: string, folder: string): AssemblyKey | undefined {
    const { host } = this;
    if (
      [...host.roots(), host.downloadFolder, path.join(host.homeFolder, ".loom")].some((root) => isWithin(root, folder))
    )
      return undefined;
    const above = selfAndAncestors(folder)
      .slice(0, -2)
      .filter((ancestor) => !isWithin(ancestor, host.homeFolder))
      .slice(0, LEVELS_IN_REPOSITORY + 1);
    const top = above.findIndex((ancestor) => host.foldersIn(ancestor).includes(path.join(ancestor, ".git")));
    for (const ancestor of above.slice(0, (top < 0 ? LEVELS : top) + 1)) {
      const found = buildNamed(name, this.projects.projectsUnder(ancestor));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The highest version first. */
  readonly #installedSdks = memoized(
    "installedSdks",
    (folder) => this.host.foldersIn(folder).toSorted((a, b) => b.localeCompare(a, "en", { numeric: true })),
    sameJson,
  );

  /** In the folder, or in its `libs`. */
  #compiledIn(folder: string): string[] {
    return [folder, path.join(folder, "libs")].flatMap((inner) => this.host.filesIn(inner)).filter(isLoomlib);
  }
}

function isLoomlib(file: string): boolean {
  return hasExtension(file, ".loomlib");
}

/** By its `name`, or else by its file's. */
function buildNamed(name: string, projects: readonly Project[]): AssemblyKey | undefined {
  const builds = projects.filter(({ kind }) => kind === "build");
  const found =
    builds.find((build) => build.name === name) ?? builds.find(({ file }) => path.parse(file).name === name);
  return found && `project:${found.file}`;
}

function compiledNamed(name: string, files: readonly string[]): AssemblyKey | undefined {
  const found = files.find((file) => path.parse(file).name.toLowerCase() === name.toLowerCase());
  return found && `compiled:${found}`;
}

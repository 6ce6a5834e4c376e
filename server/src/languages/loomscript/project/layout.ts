/** Decides which files are compiled together, and which other groups of files they see. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameJson } from "../../../base/collections.ts";
import { hasExtension, isOnDisk, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { EXTENSION, recognizes } from "../identity.ts";
import { covers, isProjectFile, type Project, readProject } from "./project-files.ts";

/**
 * Names an assembly, as `kind:path`. A `project` has a project file; a `folder` holds the files below it that
 * no project claims; a `library` is the plain folders in `libraryPaths`; a `file` is one that no scan finds.
 */
export type AssemblyKey = string;

export interface Plan {
  readonly name: string;
  readonly kind: "build" | "app" | "loose";
  readonly files: readonly string[];
  readonly references: readonly AssemblyKey[];
  /** Referenced assemblies whose sources were not found. */
  readonly unresolved: readonly string[];
}

export interface Layout {
  keyOf(file: string): AssemblyKey;
  plan(key: AssemblyKey): Plan;
  /** The app in whose folder the file lies without being among its sources. */
  appAround(file: string): Project | undefined;
}

const SDK_ASSEMBLIES = ["System", "Loom", "Feathers", "UnitTest"];

export function createLayout(host: Host, packageOf: (file: string) => string): Layout {
  const projectAt = memoized("projectAt", (file) => readProject(host, file), sameJson);
  const projectsAmong = (files: readonly string[]): Project[] =>
    files.filter(isProjectFile).flatMap((file) => projectAt(file) ?? []);
  const projectsIn = memoized("projectsIn", (folder) => projectsAmong(host.filesIn(folder)), sameJson);
  const projectsUnder = memoized("projectsUnder", (folder) => projectsAmong(host.filesUnder(folder)), sameJson);
  const isLoomScript = memoized("isLoomScript", (file) => {
    const source = host.source(file);
    return source !== undefined && recognizes(source.text);
  });

  /** The nearest folder, at or above this one, that has a project file. */
  const homeOf = memoized("homeOf", (folder) => selfAndAncestors(folder).find((above) => projectsIn(above).length > 0));

  const ownerOf = memoized(
    "ownerOf",
    (folder) => {
      const covering = (projects: readonly Project[]): Project | undefined => {
        const all = projects.filter((project) => covers(project, folder));
        return all.find(({ kind }) => kind === "build") ?? all[0];
      };
      const above = selfAndAncestors(folder).map((ancestor) => covering(projectsIn(ancestor)));
      // A project may also reach sideways, as with `../common`.
      return above.find(Boolean) ?? covering(host.roots().flatMap(projectsUnder));
    },
    sameJson,
  );

  function looseRoot(file: string): string {
    const folder = path.dirname(file);
    if (isWithin(host.libraryFolder, folder)) return host.libraryFolder;
    const root = host
      .roots()
      .filter((candidate) => isWithin(candidate, folder))
      .sort()
      .at(-1);
    const packageFolders = path.sep + packageOf(file).replaceAll(".", path.sep);
    const abovePackage =
      packageOf(file) && folder.endsWith(packageFolders) ? folder.slice(0, -packageFolders.length) : "";
    return homeOf(folder) ?? root ?? (abovePackage || folder);
  }

  function groupOf(file: string): AssemblyKey {
    const owner = ownerOf(path.dirname(file));
    return owner ? `project:${owner.file}` : `folder:${looseRoot(file)}`;
  }

  const sourcesUnder = (folders: readonly string[], wanted: (file: string) => boolean = () => true): string[] => {
    const candidates = new Set(
      folders.flatMap((folder) => host.filesUnder(folder)).filter((file) => hasExtension(file, EXTENSION)),
    );
    return [...candidates].filter((file) => wanted(file) && isLoomScript(file)).sort();
  };

  /** The library assemblies that `libraryPaths` offers to the code in a folder. */
  function librariesFor(folder: string): { builds: Project[]; plain: AssemblyKey[] } {
    const paths = host.settings(folder).libraryPaths ?? [];
    const buildsUnder = (given: string): Project[] =>
      projectsUnder(given).filter(({ kind, executable }) => kind === "build" && !executable);
    const plain = paths.filter((given) => buildsUnder(given).length === 0);
    return {
      builds: paths.flatMap(buildsUnder),
      plain: plain.length > 0 ? [`library:${JSON.stringify([folder, ...plain])}`] : [],
    };
  }

  function findBuild(name: string, near: readonly Project[]): Project | undefined {
    const named = (project: Project): boolean => project.kind === "build" && path.parse(project.file).name === name;
    return near.find(named) ?? host.roots().flatMap(projectsUnder).find(named);
  }

  const keysOf = (projects: readonly (Project | undefined)[]): AssemblyKey[] =>
    projects.flatMap((project) => (project ? [`project:${project.file}`] : []));

  /** What code with no list of references sees: all libraries, and the SDK if it is in the workspace. */
  function everyLibrary(folder: string): AssemblyKey[] {
    const { builds, plain } = librariesFor(folder);
    return [...keysOf([...builds, ...SDK_ASSEMBLIES.map((name) => findBuild(name, builds))]), ...plain];
  }

  function projectPlan({ file, kind, name, sourceFolders, references }: Project): Plan {
    const folder = path.dirname(file);
    const { builds, plain } = librariesFor(folder);
    const near = [...[folder, ...sourceFolders].flatMap(projectsIn), ...builds];
    const found = references.map((reference) => findBuild(reference, near));
    return {
      name,
      kind,
      files: sourcesUnder(sourceFolders),
      references: [...keysOf(found), ...(kind === "app" ? everyLibrary(folder) : plain)],
      unresolved: references.filter((reference, index) => !found[index] && reference !== "System"),
    };
  }

  function loosePlan(files: readonly string[], references: readonly AssemblyKey[], name = "Main"): Plan {
    return { name, kind: "loose", files, references, unresolved: [] };
  }

  const plan = memoized(
    "plan",
    (key): Plan => {
      const kind = key.slice(0, key.indexOf(":"));
      const subject = key.slice(kind.length + 1);
      if (kind === "project") {
        const project = projectAt(subject);
        return project ? projectPlan(project) : loosePlan([], []);
      }
      if (kind === "library") {
        const [folder = "", ...plain] = JSON.parse(subject) as string[];
        return loosePlan(sourcesUnder(plain), keysOf(librariesFor(folder).builds), "Library");
      }
      if (kind === "folder") {
        const isLoose = (file: string): boolean =>
          !ownerOf(path.dirname(file)) && homeOf(path.dirname(file)) === homeOf(subject);
        return loosePlan(sourcesUnder([subject], isLoose), [...keysOf(projectsIn(subject)), ...everyLibrary(subject)]);
      }
      return loosePlan([subject], isOnDisk(subject) ? [groupOf(subject)] : everyLibrary(host.roots()[0] ?? subject));
    },
    sameJson,
  );

  return {
    plan,
    keyOf: memoized("keyOf", (file) => {
      const group = isOnDisk(file) ? groupOf(file) : undefined;
      return group !== undefined && plan(group).files.includes(file) ? group : `file:${file}`;
    }),
    appAround(file) {
      const folder = path.dirname(file);
      const home = isOnDisk(file) && !ownerOf(folder) ? homeOf(folder) : undefined;
      return home === undefined ? undefined : projectsIn(home).find(({ kind }) => kind === "app");
    },
  };
}

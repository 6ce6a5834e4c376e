/** Decides which files are compiled together, and which other groups of files they see. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameJson } from "../../../base/collections.ts";
import { hasExtension, isOnDisk, isWithin, selfAndAncestors } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { EXTENSION, recognizes } from "../identity.ts";
import { Libraries } from "./libraries.ts";
import { type Loomlib, readLoomlib } from "./loomlib.ts";
import { covers, isProjectFile, type Project, readProject } from "./project-files.ts";

/**
 * Names an assembly, as `kind:path`. A `project` has a project file; a `folder` holds the files below it that
 * no project claims; a `library` is the plain folders in `libraryPaths`; a `file` is one that no scan finds; a
 * `compiled` one is a `.loomlib`.
 */
export type AssemblyKey = string;

export interface Plan {
  readonly name: string;
  readonly kind: "build" | "app" | "loose" | "compiled";
  readonly files: readonly string[];
  readonly references: readonly AssemblyKey[];
  /** Referenced assemblies that were not found. */
  readonly unresolved: readonly string[];
}

export interface Layout {
  keyOf(file: string): AssemblyKey;
  plan(key: AssemblyKey): Plan;
  /** Undefined if it cannot be read. */
  loomlibAt(file: string): Loomlib | undefined;
  /** The app in whose folder the file lies without being among its sources. */
  appAround(file: string): Project | undefined;
}

const SDK_ASSEMBLIES = ["System", "Loom", "Feathers", "UnitTest"];
const BUILT_IN = ["System", "UnitTest"];
const ENGINE_PACKAGE = /\b(import|package|extends|new)\s+(loom|loom2d|feathers|cocos2d)\b/;
const TEST_PACKAGE = /\bunittest\./;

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
  const sdkAssembliesOf = memoized(
    "sdkAssembliesOf",
    (file) => {
      const text = host.source(file)?.text ?? "";
      return [
        ...(ENGINE_PACKAGE.test(text) ? ["Loom", "Feathers"] : []),
        ...(TEST_PACKAGE.test(text) ? ["UnitTest"] : []),
      ];
    },
    sameJson,
  );
  const loomlibAt = memoized("loomlibAt", (file) => readLoomlib(host.source(file)));
  const libraries = new Libraries(host, { projectsIn, projectsUnder });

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

  const keysOf = (projects: readonly Project[]): AssemblyKey[] => projects.map(({ file }) => `project:${file}`);

  /**
   * What code with no list of references sees: all libraries, and the SDK. One that the user has not pointed to takes a
   * while to read, so only those parts of it are looked for that the files name.
   */
  function everyLibrary(folder: string, files: readonly string[]): AssemblyKey[] {
    const { builds, compiled, plain } = libraries.given(folder);
    const named = new Set(files.flatMap(sdkAssembliesOf));
    const sdk = SDK_ASSEMBLIES.map((name) =>
      named.has(name) ? libraries.find(name, [folder]) : libraries.findAtHand(name, [folder]),
    );
    const others = compiled.map((file) => path.parse(file).name).filter((name) => !SDK_ASSEMBLIES.includes(name));
    return [
      ...keysOf(builds),
      ...[...sdk, ...others.map((name) => libraries.find(name, [folder]))].flatMap((key) => key ?? []),
      ...plain,
    ];
  }

  function resolve(names: readonly string[], folders: readonly string[]): Pick<Plan, "references" | "unresolved"> {
    const found = names.map((name) => libraries.find(name, folders));
    return {
      references: found.flatMap((key) => key ?? []),
      unresolved: names.filter((name, index) => !found[index] && !BUILT_IN.includes(name)),
    };
  }

  function projectPlan({ file, kind, name, sourceFolders, references: names }: Project): Plan {
    const folder = path.dirname(file);
    const files = sourcesUnder(sourceFolders);
    const { references, unresolved } = resolve(names, [folder, ...sourceFolders]);
    const others = kind === "app" ? everyLibrary(folder, files) : libraries.given(folder).plain;
    return { name, kind, files, references: [...references, ...others], unresolved };
  }

  function compiledPlan(file: string): Plan {
    const library = loomlibAt(file);
    const damaged = { references: [], unresolved: [`${path.basename(file)} (which is damaged)`] };
    const references = library ? resolve(library.references, [path.dirname(file)]) : damaged;
    return { name: path.parse(file).name, kind: "compiled", files: [file], ...references };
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
      if (kind === "compiled") return compiledPlan(subject);
      if (kind === "library") {
        const [folder = "", ...plain] = JSON.parse(subject) as string[];
        const files = sourcesUnder(plain);
        return loosePlan(
          files,
          everyLibrary(folder, files).filter((other) => other !== key),
          "Library",
        );
      }
      if (kind === "folder") {
        const isLoose = (file: string): boolean =>
          !ownerOf(path.dirname(file)) && homeOf(path.dirname(file)) === homeOf(subject);
        const files = sourcesUnder([subject], isLoose);
        return loosePlan(files, [...keysOf(projectsIn(subject)), ...everyLibrary(subject, files)]);
      }
      return loosePlan(
        [subject],
        isOnDisk(subject) ? [groupOf(subject)] : everyLibrary(host.roots()[0] ?? subject, [subject]),
      );
    },
    sameJson,
  );

  return {
    plan,
    loomlibAt,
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

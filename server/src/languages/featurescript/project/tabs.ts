/** Which local file stands for a tab of an Onshape document, which an import names by ids. */
import path from "node:path";
import type { Host } from "../../../api/language.ts";
import { sameJson } from "../../../base/collections.ts";
import { absolutePath, folderOf, hasExtension, isOnDisk, selfAndAncestors, sharedDepth } from "../../../base/paths.ts";
import { memoized } from "../../../query/memo.ts";
import { EXTENSION } from "../identity.ts";

/** A tab of the same document, or `document/version/tab`. */
export const TAB_PATH = /^[\da-f]{24}(\/[\da-f]{24}){0,2}$/i;

const TAB_IMPORT =
  /\bimport\s*\(\s*path\s*:\s*["']([\da-f/]{24,74})["']\s*,\s*version\s*:\s*["'](\w*)["']\s*\)\s*;?[ \t]*(?:\/[/*](.*))?/gi;
/** A comment that is only a name, as in `// sizes` or `// import tools/sizes.fs (for the walls)`. */
const ONLY_A_NAME = /^\s*(?:import\s+)?([^\s()*]+|[^()*]+\.fs)\s*(\(.*|\*\/\s*)?$/;
const FILE_NAME = /[\w./-]+\.fs\b/;

/** The table that robot-code's tools keep, and the folder that its paths start from by default. */
export const STUDIOS_FILE = "fs-studios.json";
const STUDIOS_FOLDER = "featurescripts";

/** How an import names a tab. */
export interface TabAddress {
  readonly written: string;
  /** Empty if no import shows it. */
  readonly version: string;
}

interface Studios {
  /** Where its paths start. */
  readonly folder: string;
  /** By a tab's id. Absent if the file is not such a table. */
  readonly files?: Readonly<Record<string, string>>;
}

const tabIdOf = (written: string): string => written.slice(-24).toLowerCase();

export class Tabs {
  /** Read off the text, so that a search of the workspace parses nothing. */
  readonly #importsIn = memoized(
    "tabImports",
    (file): (TabAddress & { readonly names: readonly string[] })[] => {
      const text = this.host.source(file)?.text ?? "";
      return Array.from(text.matchAll(TAB_IMPORT), ({ 1: written = "", 2: version = "", 3: remark = "", index }) => {
        const above = /(?:^|\n)[ \t]*\/\/(.*)\r?\n[\w \t]*$/.exec(text.slice(Math.max(0, index - 200), index))?.[1];
        const names = [ONLY_A_NAME.exec(remark)?.[1], FILE_NAME.exec(remark)?.[0], ONLY_A_NAME.exec(above ?? "")?.[1]];
        return { written, version, names: names.filter((name) => name !== undefined) };
      });
    },
    sameJson,
  );

  /** The nearest at or above a folder. */
  readonly studiosFor = memoized(
    "studios",
    (folder): Studios | undefined => {
      const holds = (above: string): boolean => this.host.filesIn(above).includes(path.join(above, STUDIOS_FILE));
      const root = isOnDisk(folder) ? selfAndAncestors(folder).find(holds) : undefined;
      return root === undefined ? undefined : this.#readStudios(root);
    },
    sameJson,
  );

  constructor(
    private readonly host: Host,
    /** The user's FeatureScript files around one. */
    private readonly ownFiles: (file: string) => readonly string[],
  ) {}

  /** A file that a table names may not exist. */
  fileOf(importer: string, written: string): string | undefined {
    const id = tabIdOf(written);
    const listed = this.#listed(importer);
    const found = (listed.find(([key]) => key === written) ?? listed.find(([key]) => tabIdOf(key) === id))?.[1];
    if (found !== undefined || !isOnDisk(importer)) return found;
    const remarkedIn = (file: string): string | undefined =>
      this.#importsIn(file)
        .filter((other) => tabIdOf(other.written) === id)
        .flatMap(({ names }) => names.map((name) => this.#named(file, name)))
        .find((named) => named && named !== importer);
    return remarkedIn(importer) ?? this.ownFiles(importer).map(remarkedIn).find(Boolean);
  }

  /** For each local file whose tab is known, how the importer can name it. */
  addresses(importer: string): Map<string, TabAddress> {
    const addresses = new Map(this.#listed(importer).map(([written, file]) => [file, { written, version: "" }]));
    for (const file of this.ownFiles(importer)) {
      for (const { written, version } of this.#importsIn(file)) {
        const target = this.fileOf(file, written);
        if (target !== undefined && !addresses.get(target)?.version) addresses.set(target, { written, version });
      }
    }
    return addresses;
  }

  /** The settings' entries, and then those of the table. */
  #listed(importer: string): [written: string, file: string][] {
    const folder = folderOf(importer);
    const set = (this.host.settings(folder).tabs ?? {}) as Record<string, string>;
    return [...Object.entries(set), ...Object.entries(this.studiosFor(folder)?.files ?? {})];
  }

  /** Of the files whose path ends so, the one that is nearest. */
  #named(importer: string, name: string): string | undefined {
    const relative = path.normalize(hasExtension(name, EXTENSION) ? name : name + EXTENSION);
    const files = this.ownFiles(importer).filter((file) => file !== importer);
    const beside = path.join(path.dirname(importer), relative);
    if (files.includes(beside)) return beside;
    const depthOf = (file: string): number => sharedDepth(file, importer);
    const [best, next] = files
      .filter((file) => file.endsWith(path.sep + relative))
      .sort((a, b) => depthOf(b) - depthOf(a));
    return best !== undefined && next !== undefined && depthOf(best) === depthOf(next) ? undefined : best;
  }

  #readStudios(root: string): Studios {
    const textOf = (name: string): string => this.host.source(path.join(root, name))?.text ?? "";
    const section = /^\[tool\.fs\]([^]*?)(?=^\[|(?![^]))/m.exec(textOf("pyproject.toml"))?.[1] ?? "";
    const folder = absolutePath(root, /^path\s*=\s*["'](.*?)["']/m.exec(section)?.[1] ?? STUDIOS_FOLDER);
    try {
      const { studios } = JSON.parse(textOf(STUDIOS_FILE)) as { studios: Record<string, string> };
      const files = Object.entries(studios).map(([id, file]) => [id, absolutePath(folder, file)] as const);
      return { folder, files: Object.fromEntries(files) };
    } catch {
      return { folder };
    }
  }
}

/** Reads `X.build` and `loom.config`. */
import path from "node:path";
import { parse } from "jsonc-parser";
import type { Host } from "../../../api/language.ts";
import { absolutePath, hasExtension, isWithin } from "../../../base/paths.ts";

export interface Project {
  /** The path of the project file. */
  readonly file: string;
  readonly kind: "build" | "app";
  readonly name: string;
  readonly executable: boolean;
  readonly sourceFolders: readonly string[];
  /** Names of assemblies. An app also references the whole SDK, without saying so. */
  readonly references: readonly string[];
  /** An app's: the name of its folder among the installed SDKs. */
  readonly sdkVersion?: string;
}

export function isProjectFile(file: string): boolean {
  return hasExtension(file, ".build") || path.basename(file) === "loom.config";
}

/** Undefined for a `.build` file of some other tool. */
export function readProject(host: Host, file: string): Project | undefined {
  const folder = path.dirname(file);
  const json: unknown = parse(host.source(file)?.text ?? "", [], { allowTrailingComma: true });
  const folders = (value: unknown): string[] =>
    strings(value).map((given) => absolutePath(folder, given.replaceAll("\\", "/")));

  if (hasExtension(file, ".build")) {
    const modules = field(json, "modules");
    if (!Array.isArray(modules)) return undefined;
    return {
      file,
      kind: "build",
      name: strings(field(json, "name"))[0] ?? path.parse(file).name,
      executable: field(json, "executable") === true,
      sourceFolders: modules.flatMap((module) => folders(field(module, "sourcePath"))),
      references: strings(field(json, "references")),
    };
  }

  const classpath = folders(field(json, "classpath"));
  const src = path.join(folder, "src");
  const hasSrc = host.filesUnder(src).length > 0;
  return {
    file,
    kind: "app",
    name: "Main",
    executable: true,
    sdkVersion: strings(field(json, "sdk_version"))[0],
    sourceFolders: classpath.length > 0 ? classpath : [hasSrc ? src : folder],
    references: host
      .filesIn(path.join(folder, "libs"))
      .filter((library) => hasExtension(library, ".loomlib"))
      .map((library) => path.parse(library).name),
  };
}

export function covers(project: Project, folder: string): boolean {
  return project.sourceFolders.some((sources) => isWithin(sources, folder));
}

export function field(json: unknown, key: string): unknown {
  return typeof json === "object" && json !== null ? (json as Record<string, unknown>)[key] : undefined;
}

export function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** Which sources go into which output of `build`. */
import path from "node:path";
import type { Language } from "../api/language.ts";
import { getOrCreate } from "../base/collections.ts";
import { absolutePath, hasExtension, isWithin } from "../base/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { displayPath } from "./display-path.ts";
import { inListingOrder } from "./listing-order.ts";
import { UsageError } from "./usage.ts";

export interface Job {
  /** In one language. */
  readonly files: readonly string[];
  readonly output: string;
}

export function planBuild(workspace: Workspace, paths: readonly string[], out: string | undefined): Job[] {
  const jobs = new Map<string, Job>();
  const wholes = new Map<Language, Set<string>>();
  for (const [file, relative] of paths.flatMap((given) => sourcesIn(workspace, given))) {
    const language = workspace.languageOf(file);
    if (!language?.output) continue;
    const { isPerFile, extension } = language.output;
    if (!isPerFile) {
      getOrCreate(wholes, language, () => new Set()).add(file);
      continue;
    }
    const place = out === undefined ? file : absolutePath(out, relative);
    const output = place.slice(0, -language.extension.length) + extension;
    const [other = file] = jobs.get(output)?.files ?? [];
    if (other !== file)
      throw new UsageError(
        `'${displayPath(other)}' and '${displayPath(file)}' would both become '${displayPath(output)}'.`,
      );
    jobs.set(output, { files: [file], output });
  }
  for (const [{ name, output }, files] of wholes) {
    if (jobs.size > 0) throw new UsageError(`${name} becomes one file, so build it apart from other languages.`);
    const extension = output?.extension ?? "";
    if (out === undefined || !hasExtension(out, extension))
      throw new UsageError(`${name} becomes one file. Name it with '--out NAME${extension}'.`);
    jobs.set(out, { files: [...files], output: absolutePath(out) });
  }
  return [...jobs.values()];
}

/**
 * Each with its place below `--out`, which is where `moonc -t` puts it: a folder keeps its own name, and a file the path
 * that was given. Nothing leaves the folder.
 */
function sourcesIn(workspace: Workspace, given: string): [file: string, relative: string][] {
  const full = absolutePath(given);
  const here = absolutePath();
  if (workspace.roots.get().includes(full)) {
    const base = isWithin(full, here) ? full : path.dirname(full);
    const files = workspace.reportedUnder(full).filter((file) => workspace.isSource(file));
    const isForWhole = files.some((file) => workspace.languageOf(file)?.output?.isPerFile === false);
    return (isForWhole ? inListingOrder(full, files) : files).map((file) => [file, path.relative(base, file)]);
  }
  const file = workspace.store.spelling(full);
  const language = workspace.languageOf(file);
  if (!language?.output) {
    const built = workspace.languages.filter(({ output }) => output).map(({ name }) => name);
    throw new UsageError(`'${given}' is in ${language?.name ?? ""}, and build is for: ${built.join(", ")}.`);
  }
  return [[file, isWithin(here, file) ? path.relative(here, file) : path.basename(file)]];
}

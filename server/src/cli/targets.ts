/** Turns the paths on a command line into files of a workspace, or says what is wrong with them. */
import fs from "node:fs";
import path from "node:path";
import { absolutePath, isWithin } from "../base/paths.ts";
import { Source } from "../base/source.ts";
import { reasonOf } from "../base/system-errors.ts";
import { languages } from "../languages/registry.ts";
import { decode } from "../syntax/decode.ts";
import { Workspace, type WorkspaceOptions } from "../workspace/workspace.ts";
import { displayPath } from "./display-path.ts";
import { UsageError } from "./usage.ts";

const MAX_PROBLEMS = 1000;

export interface Targets {
  readonly workspace: Workspace;
  readonly files: readonly string[];
}

export function isFolder(given: string): boolean {
  try {
    return fs.statSync(given).isDirectory();
  } catch (error) {
    throw new UsageError(`cannot read '${given}': ${reasonOf(error)}.`);
  }
}

export function resolveTargets(paths: readonly string[], options?: WorkspaceOptions): Targets {
  const workspace = new Workspace(languages, options);
  const folders = paths.filter(isFolder).map((folder) => absolutePath(folder));
  workspace.roots.set(folders);
  const named = paths.filter((given) => !isFolder(given)).map((given) => requestFile(workspace, given));
  const found = folders.flatMap((folder) => workspace.reportedUnder(folder).filter((file) => workspace.isSource(file)));
  const files = [...new Set([...named, ...found])].sort();

  for (const [failed, reason] of workspace.store.failures) {
    const isWantedIn = (folder: string): boolean =>
      isWithin(folder, failed) &&
      workspace.gitIgnore.keep(folder, [...workspace.reportedUnder(folder), failed]).includes(failed);
    const wanted = named.includes(failed) || folders.some(isWantedIn);
    // A missing folder that the settings name is reported with the settings.
    if (wanted && fs.existsSync(failed)) throw new UsageError(`cannot read '${displayPath(failed)}': ${reason}.`);
  }
  rejectBadSettings(workspace, [...folders, ...files.map((file) => path.dirname(file))]);
  return { workspace, files };
}

/** Standard input, as if it were the text of this file, which need not exist. */
export async function resolveInput(given: string, options?: WorkspaceOptions): Promise<Targets & { input: Buffer }> {
  const workspace = new Workspace(languages, options);
  const file = requestFile(workspace, given);
  rejectBadSettings(workspace, [path.dirname(file)]);
  const input = Buffer.concat((await process.stdin.toArray()) as Buffer[]);
  const { text, origin } = decode(input);
  workspace.store.setOpenSource(new Source(file, text, origin));
  return { workspace, files: [file], input };
}

function requestFile(workspace: Workspace, given: string): string {
  const file = workspace.store.spelling(absolutePath(given));
  if (!workspace.languageOf(file)) {
    const known = languages.map(({ extension, name }) => `${extension} (${name})`).join(", ");
    throw new UsageError(`'${given}' has an unknown file type. The known ones are: ${known}.`);
  }
  workspace.request(file);
  workspace.store.source(file);
  return file;
}

function rejectBadSettings({ settings, store }: Workspace, folders: readonly string[]): void {
  const problems = [...new Set(folders.flatMap((folder) => settings.fileFor(folder) ?? []))].flatMap((file) =>
    settings.problemsIn(file).map(({ span, message }) => {
      const at = store.source(file)?.positionAt(span.start) ?? { line: 0, character: 0 };
      return `${displayPath(file)}:${at.line + 1}:${at.character + 1}: ${message}`;
    }),
  );
  if (problems.length > 0) throw new UsageError(...problems.slice(0, MAX_PROBLEMS));
}

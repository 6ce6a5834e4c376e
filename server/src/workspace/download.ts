/** Downloads an upstream library into the user's cache. Nothing else in Pentaglot uses the network. */
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Language, UpstreamLibrary } from "../api/language.ts";
import { reasonOf } from "../base/system-errors.ts";
import { downloadFolder } from "./installation.ts";

/** Its message is for the user. */
export class DownloadError extends Error {}

export interface DownloadOptions {
  /** In place of the library's own. */
  readonly url?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (percentage: number) => void;
}

/** Gives the library's folder. An earlier copy stays until the new one is complete. */
export async function download(
  language: Language,
  library: UpstreamLibrary,
  options: DownloadOptions,
): Promise<string> {
  const { name, landmark } = library;
  const url = options.url ?? library.url;
  const folder = path.join(downloadFolder(language.id), library.folder);
  let scratch: string | undefined;
  try {
    fs.mkdirSync(path.dirname(folder), { recursive: true });
    scratch = fs.mkdtempSync(`${folder}-`);
    const copy = path.join(scratch, "new");
    const sparse = library.only ? ["--filter=blob:none", "--sparse"] : [];
    const progress = options.onProgress ? ["--progress"] : [];
    // After `--`, a URL that starts with a dash is no option.
    await git(["clone", "--quiet", ...progress, ...sparse, "--depth", "1", "--", url, copy], url, options);
    if (library.only) await git(["-C", copy, "sparse-checkout", "set", "--no-cone", ...library.only], url, options);
    if (!fs.existsSync(path.join(copy, landmark)))
      throw new DownloadError(`'${url}' is not ${name}: it has no ${landmark}.`);
    fs.rmSync(path.join(copy, ".git"), { recursive: true, force: true });
    if (fs.existsSync(folder)) fs.renameSync(folder, path.join(scratch, "old"));
    fs.renameSync(copy, folder);
    return folder;
  } catch (error) {
    throw error instanceof DownloadError
      ? error
      : new DownloadError(`cannot write to '${folder}': ${reasonOf(error)}.`);
  } finally {
    if (scratch !== undefined) fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A line of git's progress, in any of its translations. The one with a size is the transfer. */
const PROGRESS = /^.*?(\d+)% \(\d+\/\d+\)(, [\d.]+ [KMG]?i?B)?/;

function git(args: readonly string[], url: string, { signal, onProgress }: DownloadOptions): Promise<void> {
  // With progress there is an editor, whose terminal git must not ask for a password.
  const env = onProgress ? { ...process.env, GIT_TERMINAL_PROMPT: "0" } : process.env;
  const child = spawn("git", args, { stdio: ["ignore", "ignore", "pipe"], env });
  signal?.addEventListener("abort", () => child.kill());
  let said = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    said += text;
    for (const line of text.split(/[\r\n]/)) {
      const [, percentage, size] = PROGRESS.exec(line) ?? [];
      if (size !== undefined) onProgress?.(Number(percentage));
    }
  });
  return new Promise((resolve, reject) => {
    child.on("error", (error) =>
      reject(new DownloadError(`this needs git, which cannot be started: ${reasonOf(error)}.`)),
    );
    child.on("close", (status) => {
      const reason = said.split(/[\r\n]+/).filter((line) => !PROGRESS.test(line));
      if (status === 0) resolve();
      else reject(new DownloadError(`git cannot clone '${url}': ${reason.join("\n").trim()}`));
    });
  });
}

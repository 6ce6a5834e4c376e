/** Downloads a language's own library into the user's cache. Nothing else in Pentaglot uses the network. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { UpstreamLibrary } from "../api/language.ts";
import { didYouMean } from "../base/spelling.ts";
import { languages } from "../languages/registry.ts";
import { reasonOf } from "../workspace/disk.ts";
import { downloadFolder } from "../workspace/installation.ts";
import { UsageError } from "./usage.ts";

export function library(languageId: string, from: string | undefined): number {
  const offered = languages.filter(({ upstreamLibrary }) => upstreamLibrary).map(({ id }) => id);
  const upstream = languages.find(({ id }) => id === languageId)?.upstreamLibrary;
  if (!upstream) {
    throw new UsageError(
      `there is no library to download for '${languageId}'.${didYouMean(languageId, offered)} There is one for: ${offered.join(", ")}.`,
    );
  }
  if (from === "") throw new UsageError("--from needs a git URL.");
  const folder = downloadFolder(languageId);
  try {
    install(upstream, from ?? upstream.url, folder);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`cannot write to '${folder}': ${reasonOf(error)}.`);
  }
  process.stdout.write(
    `${upstream.name} is now in ${folder}, where Pentaglot finds it by itself.\nRestart any editor that is using Pentaglot now.\n`,
  );
  return 0;
}

/** An earlier copy stays until the new one is complete. */
function install({ name, landmark }: UpstreamLibrary, url: string, folder: string): void {
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const scratch = fs.mkdtempSync(`${folder}-`);
  try {
    const copy = path.join(scratch, "new");
    clone(url, copy);
    if (!fs.existsSync(path.join(copy, landmark)))
      throw new UsageError(`'${url}' is not ${name}: it has no ${landmark}.`);
    fs.rmSync(path.join(copy, ".git"), { recursive: true, force: true });
    if (fs.existsSync(folder)) fs.renameSync(folder, path.join(scratch, "old"));
    fs.renameSync(copy, folder);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function clone(url: string, folder: string): void {
  // After `--`, a URL that starts with a dash is no option.
  const { error, status, stderr } = spawnSync("git", ["clone", "--quiet", "--depth", "1", "--", url, folder], {
    encoding: "utf8",
  });
  if (error) throw new UsageError(`library needs git, which cannot be started: ${reasonOf(error)}.`);
  if (status !== 0) throw new UsageError(`git cannot clone '${url}': ${stderr.trim()}`);
}

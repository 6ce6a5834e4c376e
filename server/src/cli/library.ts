import type { Language, UpstreamLibrary } from "../api/language.ts";
import { didYouMean } from "../base/spelling.ts";
import { languages } from "../languages/registry.ts";
import { download, DownloadError } from "../workspace/download.ts";
import { printLine } from "./output.ts";
import { UsageError } from "./usage.ts";

export async function library(languageId: string, id: string | undefined, from: string | undefined): Promise<number> {
  const offered = languages.filter(({ upstreamLibraries }) => upstreamLibraries);
  const language = offered.find((candidate) => candidate.id === languageId);
  if (!language) {
    const ids = offered.map((candidate) => candidate.id);
    throw new UsageError(
      `there is no library to download for '${languageId}'.${didYouMean(languageId, ids)} There is one for: ${ids.join(", ")}.`,
    );
  }
  const upstream = libraryOf(language, id);
  if (from === "") throw new UsageError("--from needs a git URL.");
  try {
    const folder = await download(language, upstream, { url: from });
    printLine(`Downloaded ${upstream.name} to ${folder}, where Pentaglot finds it by itself.`);
    return 0;
  } catch (error) {
    throw error instanceof DownloadError ? new UsageError(...error.message.split(/\r?\n/)) : error;
  }
}

/** A language's only library need not be named. */
function libraryOf({ name, upstreamLibraries: all = [] }: Language, id: string | undefined): UpstreamLibrary {
  const found = all.find((candidate) => (id === undefined ? all.length === 1 : candidate.id === id));
  if (found) return found;
  const ids = all.map((candidate) => candidate.id);
  const lack = id === undefined ? "name a library." : `there is no library '${id}'.${didYouMean(id, ids)}`;
  throw new UsageError(`${lack} ${name} has: ${ids.join(", ")}.`);
}

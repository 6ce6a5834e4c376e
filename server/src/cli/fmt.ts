import fs from "node:fs";
import { applyEdits } from "../base/edit.ts";
import type { Source } from "../base/source.ts";
import { counted } from "../base/spelling.ts";
import { reasonOf } from "../base/system-errors.ts";
import { format } from "../features/format.ts";
import { decode, encodeLike } from "../syntax/decode.ts";
import { formatOptions } from "../workspace/editor-config.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { paintFor } from "./colour.ts";
import { displayPath } from "./display-path.ts";
import { lineDiff } from "./line-diff.ts";
import { complain, print, printLine } from "./output.ts";
import { rewriteFile } from "./rewrite-file.ts";
import { resolveInput, resolveTargets } from "./targets.ts";

export interface FmtOptions {
  /** If it is given, standard input is formatted in place of the paths. */
  readonly inputName: string | undefined;
  readonly mode: "write" | "check" | "diff";
}

/** Why a file is left as it is. */
class Refusal extends Error {}

/** Lists the files that change. A file that must be left alone does not keep the others from being formatted. */
export async function fmt(paths: readonly string[], { inputName, mode }: FmtOptions): Promise<number> {
  if (inputName !== undefined && mode === "write") return fmtInput(inputName);
  const { workspace, files } = inputName === undefined ? resolveTargets(paths) : await resolveInput(inputName);
  workspace.expect(files);
  let [changed, exitCode] = [0, 0];
  for (const file of files) {
    const source = workspace.store.source(file);
    if (!source) continue;
    let text: string;
    try {
      text = await formatted(workspace, source);
      if (text === source.text) continue;
      if (mode === "write") await replace(file, source.text, text);
    } catch (error) {
      exitCode = Math.max(exitCode, leave(file, error));
      continue;
    }
    if (mode === "diff") print(lineDiff(displayPath(file), source.text, text, paintFor(process.stdout)));
    else printLine(displayPath(file));
    changed++;
  }
  // A diff must be all that is on stdout.
  const tell = mode === "diff" ? complain : printLine;
  tell(`${changed} of ${counted(files.length, "file")} ${mode === "write" ? "changed" : "would change"}`);
  return Math.max(exitCode, mode !== "write" && changed > 0 ? 1 : 0);
}

/** What cannot be formatted is printed as it came, since an editor may put the output in its place regardless. */
async function fmtInput(name: string): Promise<number> {
  const { workspace, files, input } = await resolveInput(name);
  const source = workspace.store.source(files[0] ?? "") as Source;
  let [output, exitCode] = [input, 0];
  try {
    const text = await formatted(workspace, source);
    if (text !== source.text) output = encoded(input, text);
  } catch (error) {
    exitCode = leave(source.path, error);
  }
  print(output);
  return exitCode;
}

async function formatted(workspace: Workspace, source: Source): Promise<string> {
  const project = await workspace.projectOf(source.path);
  if (!project) return source.text;
  const usual = { indent: project.lexicon.indent, trimsLines: true, endsWithLineBreak: true };
  const result = format(project, source, formatOptions(workspace.store, source.path, usual));
  if ("refusal" in result) throw new Refusal(result.refusal);
  return applyEdits(source, result.edits);
}

/** Gives the exit code. */
function leave(file: string, error: unknown): number {
  complain(`${displayPath(file)} is left as it is: ${reasonOf(error)}.`);
  return error instanceof Refusal ? 1 : 2;
}

function encoded(original: Buffer, text: string): Buffer {
  const bytes = encodeLike(original, text);
  if (!bytes) throw new Error("it has bytes that are not valid in its encoding");
  return bytes;
}

/** A symbolic link stays a link. */
async function replace(file: string, before: string, after: string): Promise<void> {
  const target = fs.realpathSync(file);
  const original = fs.readFileSync(target);
  const { text } = decode(original);
  // The same file may have been formatted just now, through a link.
  if (text === after) return;
  if (text !== before) throw new Error("it changed while it was being formatted");
  await rewriteFile(target, original, encoded(original, after));
}

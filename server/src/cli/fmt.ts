import fs from "node:fs";
import { applyEdits } from "../base/edit.ts";
import { counted } from "../base/spelling.ts";
import { format } from "../features/format.ts";
import { decode, encodeLike } from "../syntax/decode.ts";
import { reasonOf } from "../workspace/disk.ts";
import { formatOptions } from "../workspace/editor-config.ts";
import { displayPath } from "./display-path.ts";
import { rewriteFile } from "./rewrite-file.ts";
import { resolveTargets } from "./targets.ts";

/** Lists the files that change. A file that must be left alone does not keep the others from being formatted. */
export async function fmt(paths: readonly string[], checksOnly: boolean): Promise<number> {
  const { workspace, files } = resolveTargets(paths);
  let [changed, exitCode] = [0, 0];
  const leave = (file: string, reason: string, code: number): void => {
    process.stderr.write(`${displayPath(file)} is left as it is: ${reason}.\n`);
    exitCode = Math.max(exitCode, code);
  };

  for (const file of files) {
    const [project, source] = [await workspace.projectOf(file), workspace.store.source(file)];
    if (!project || !source) continue;
    const usual = { indent: project.lexicon.indent, trimsLines: true, endsWithLineBreak: true };
    const result = format(project, source, formatOptions(workspace.store, file, usual));
    if ("refusal" in result) leave(file, result.refusal, 1);
    if ("refusal" in result || result.edits.length === 0) continue;
    try {
      if (!checksOnly) replace(file, source.text, applyEdits(source, result.edits));
      process.stdout.write(`${displayPath(file)}\n`);
      changed++;
    } catch (error) {
      leave(file, reasonOf(error), 2);
    }
  }
  process.stdout.write(`${changed} of ${counted(files.length, "file")} ${checksOnly ? "would change" : "changed"}\n`);
  return Math.max(exitCode, checksOnly && changed > 0 ? 1 : 0);
}

/** A symbolic link stays a link. */
function replace(file: string, before: string, after: string): void {
  const target = fs.realpathSync(file);
  const original = fs.readFileSync(target);
  const { text } = decode(original);
  // The same file may have been formatted just now, through a link.
  if (text === after) return;
  if (text !== before) throw new Error("it changed while it was being formatted");
  const bytes = encodeLike(original, after);
  if (!bytes) throw new Error("it has bytes that are not valid in its encoding");
  rewriteFile(target, original, bytes);
}

/** Keeps imports leading to their files when either end moves. */
import path from "node:path";
import type { Edit } from "../../../base/edit.ts";
import { isOnDisk, isWithin } from "../../../base/paths.ts";
import type { Moved } from "../../../kit/moves.ts";
import type { Project } from "../bind/project.ts";
import { relativeName, STD_PREFIX } from "../project/library.ts";
import { TAB_PATH } from "../project/tabs.ts";

export function editsForMove(project: Project, file: string, moved: Moved): Edit[] {
  if (!isOnDisk(file)) return [];
  const { source, imports } = project.current(file);
  const targets = project.targets(file);
  return imports.flatMap(({ path: { start, end, text: written } }, index) => {
    const target = targets[index];
    if (target?.kind !== "file" || target.isTab) return [];
    const pathAfter = written.startsWith(STD_PREFIX) ? standardPath : relativePath;
    const text = pathAfter({ project, file, target: target.path, written, moved });
    const span = { start: start + 1, end: end - 1 };
    return text === written ? [] : { span, text: escaped(text, source.text.charAt(start)) };
  });
}

interface Import {
  readonly project: Project;
  readonly file: string;
  readonly target: string;
  readonly written: string;
  readonly moved: Moved;
}

function relativePath({ file, target, written, moved }: Import): string {
  const folder = path.dirname(moved(file));
  if (!written.startsWith(STD_PREFIX) && path.join(folder, written) === moved(target)) return written;
  const plain = relativeName(folder, moved(target));
  // No relative path leads to another drive.
  if (path.isAbsolute(plain)) return written;
  const isSpecial = plain.startsWith(STD_PREFIX) || TAB_PATH.test(plain);
  return isSpecial || (written.startsWith("./") && !plain.startsWith("../")) ? `./${plain}` : plain;
}

/** These are Onshape's own names, which hold wherever the copy is. They change only if the copy is taken apart. */
function standardPath(item: Import): string {
  const { project, file, target, written, moved } = item;
  const copy = project.library.copyFor(file);
  if (copy === undefined) return written;
  const leavesCopy = path.dirname(file) === copy && path.dirname(moved(file)) !== moved(copy);
  const losesCopy = leavesCopy && project.library.copyFor(moved(file)) !== copy;
  if (losesCopy || !isWithin(moved(copy), moved(target))) return relativePath(item);
  const name = relativeName(moved(copy), moved(target));
  return name === relativeName(copy, target) ? written : STD_PREFIX + name;
}

function escaped(text: string, quote: string): string {
  const content = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? content : content.replace(/\\.|'/g, (piece) => ({ '\\"': '"', "'": "\\'" })[piece] ?? piece);
}

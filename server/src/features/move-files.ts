/** Keeps imports right when files or folders are moved or renamed. */
import type { Project } from "../api/project.ts";
import type { Edit } from "../base/edit.ts";
import { isWithin } from "../base/paths.ts";
import type { Source } from "../base/source.ts";

/** Of a file or a folder. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The edits are for the files where they are now, and are made before anything moves. */
export function moveFiles(project: Project, moves: readonly Move[]): Map<Source, Edit[]> {
  const innermostFirst = moves.toSorted((a, b) => b.from.length - a.from.length);
  const moved = (path: string): string => {
    const move = innermostFirst.find(({ from }) => isWithin(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const changes = new Map<Source, Edit[]>();
  for (const source of project.sources()) {
    const edits = project.analyze(source.path).editsForMove?.(moved) ?? [];
    if (edits.length > 0) changes.set(source, edits);
  }
  return changes;
}

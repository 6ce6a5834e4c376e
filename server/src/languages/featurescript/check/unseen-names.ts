/** The names that a file seems to get from a tab which cannot be read. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, lazy } from "../../../base/collections.ts";
import { editDistance } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { CheckedBody } from "../../../kit/items.ts";
import type { Project } from "../bind/project.ts";
import { diagnostic } from "../codes.ts";
import { type BodyFacts, placed, type UnseenName } from "./context.ts";

/** In a shorter name, one letter more or less is as likely to be another name. */
const SHORTEST_TYPO = 4;

/** The candidate that the name is a slip of the fingers away from. `evPlane2` and `qFaces` are meant as they are. */
export function slipOf(name: string, candidates: Iterable<string>): string | undefined {
  const stem = (word: string): string => word.replace(/\d|s$/g, "").toLowerCase();
  if (name.length < SHORTEST_TYPO) return undefined;
  for (const other of candidates) if (editDistance(name, other, 1) === 1 && stem(other) !== stem(name)) return other;
  return undefined;
}

/** A slip is reported unless it is repeated, or some file of the workspace exports that very name. */
export function checkUnseenNames(
  project: Project,
  path: string,
  bodies: readonly CheckedBody<BodyFacts>[],
): Diagnostic[] {
  const uses = new Map<string, UnseenName[]>();
  for (const { start, facts } of bodies)
    for (const use of facts.unseenNames) getOrCreate(uses, use.name, () => []).push(placed(use, start));
  const exported = lazy(
    () =>
      new Set(project.library.ownFiles(path).flatMap((file) => project.exportedNames(file).map(({ name }) => name))),
  );
  return [...uses].flatMap(([name, [use, again]]) => {
    if (use?.slip === undefined || again || exported().has(name)) return [];
    const message = withSuggestion(`Unknown ${use.what} '${name}'.`, name, [use.slip]);
    return diagnostic(use, `unknown-${use.what}`, message, "warning");
  });
}

/** Ties the checker and the editor's features to the queries. */
import type { AnalyzedFile } from "../../../api/language.ts";
import { withDiagnostics } from "../../../kit/analyzed-file.ts";
import { memoized } from "../../../query/memo.ts";
import { isScript, isSubroutine, scriptOf } from "../ast.ts";
import { isRoutine } from "../bind/module.ts";
import { headingErrors, settled } from "../bind/names.ts";
import { testsIn } from "../bind/tests.ts";
import { checkBody } from "../check/body.ts";
import { unusableList } from "../check/file.ts";
import { topLevelStatements } from "../check/script.ts";
import { miscompiledComments } from "../check/upstream.ts";
import { callAt } from "../editor/calls.ts";
import { completionsAt } from "../editor/completions.ts";
import { fixesFor } from "../editor/fixes.ts";
import { inlayHints } from "../editor/hints.ts";
import { outlineOf } from "../editor/outline.ts";
import { possibleReferences, referenceAt, referencesIn, referencesInItem } from "../editor/references.ts";
import { stepsAt } from "../editor/steps.ts";
import type { FileView } from "../editor/view.ts";
import type { Queries } from "./queries.ts";

export function analyzedFiles(queries: Queries): (path: string) => AnalyzedFile {
  const checkedBodies = queries.items.bodies("checkedBody", (path) => {
    const environment = queries.environment(path);
    return (node, id) => {
      const routine = environment.module.entities[id];
      if (!routine || !isRoutine(routine) || !isSubroutine(node)) return { diagnostics: [], facts: undefined };
      queries.dependOnTypesIn(routine);
      return { diagnostics: checkBody(environment, routine, node), facts: undefined };
    };
  });

  const checkedHeadings = memoized("checkedHeadings", (path) => {
    const { module, scope } = queries.environment(path);
    return headingErrors(queries.current(path), module, scope, queries.nodeOf);
  });

  const diagnostics = memoized("diagnostics", (path) => {
    const file = queries.current(path);
    const inBodies = checkedBodies(path).flatMap((body) => body.diagnostics);
    const notice = inBodies.find(({ download }) => download);
    return settled(file, [
      ...checkedHeadings(path),
      ...(scriptOf(file) ? topLevelStatements(file, queries.layout.isLone(path)) : []),
      ...unusableList(file, queries.environment(path).hostView),
      ...(queries.environment(path).isForGame ? miscompiledComments(file) : []),
      ...inBodies.filter((found) => !found.download || found === notice),
    ]);
  });

  return memoized("analyze", (path): AnalyzedFile => {
    // Read now, so that the file is a new one whenever its diagnostics may differ. They may point into other files.
    queries.types(path);
    checkedHeadings(path);
    const file = viewOf(queries, path);
    return withDiagnostics(() => diagnostics(path), {
      source: file.node.source,
      referenceAt: (offset) => referenceAt(file, offset),
      completionsAt: (offset) => completionsAt(file, offset),
      callAt: (offset) => callAt(file, offset),
      outline: () => outlineOf(file),
      references: (name) => referencesIn(file, name),
      // What a name refers to follows from the same text, scope and types as the check of its item.
      parts: (range) =>
        checkedBodies(path, range).map(({ id, start, version }) => ({
          start,
          version,
          references: () => referencesInItem(file, id),
        })),
      possibleReferences: (symbol) => possibleReferences(file, symbol),
      stepsAt: (offset) => stepsAt(file, offset),
      inlayHints: (span) => inlayHints(file, span),
      entryPoints: () =>
        file.node.declarations
          .filter((node) =>
            isScript(node) ? queries.layout.isLone(path) : node.kind === "function" && node.name.text === "main",
          )
          .slice(0, 1)
          .map(({ name }) => name),
      tests: () => testsIn(file.node),
      fixesFor: (found) => fixesFor(file, found),
    });
  });
}

/** A class for the reason in kit/analyzed-file.ts. */
class WithSolver {
  constructor(
    readonly project: Queries,
    private readonly path: string,
  ) {}

  /** Asked anew each time, since the solver may have been left at the texts of a rename's overlay. */
  get solver(): FileView["solver"] {
    return this.project.types(this.path).solver;
  }
}

function viewOf(queries: Queries, path: string): FileView {
  const { module, scope, hostView, hostUses } = queries.environment(path);
  const node = queries.current(path);
  return Object.assign(new WithSolver(queries, path), { module, scope, hostView, hostUses, node });
}

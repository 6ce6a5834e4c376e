import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Import } from "../ast.ts";
import type { Project } from "../bind/project.ts";
import { diagnostic } from "../codes.ts";
import { STD_PREFIX, type Target } from "../project/library.ts";

const HOW_TO_GET_IT =
  "Run 'pentaglot library featurescript' to download it, or name a copy in 'featurescript.libraryPaths'.";

/** `beyondPrelude` is a name that the file uses and only the real standard library has. */
export function checkImports(project: Project, file: string, beyondPrelude: string | undefined): Diagnostic[] {
  const targets = project.targets(file);
  const imports = project
    .current(file)
    .imports.map((node, index): [Import, Target | undefined] => [node, targets[index]]);
  const found = imports.flatMap(([node, target]) => (target && checkImport(project, file, node, target)) ?? []);

  const [standard] =
    imports.find(([, target]) => target?.kind === "prelude") ??
    imports.find(([, target]) => target?.kind === "file" && project.exports(target.path).usesPrelude) ??
    [];
  if (!standard || beyondPrelude === undefined) return found;
  const message = `Onshape's standard library is not installed, so names such as '${beyondPrelude}' are not checked. ${HOW_TO_GET_IT}`;
  return [...found, diagnostic(standard.path, "missing-library", message)];
}

function checkImport(project: Project, file: string, node: Import, target: Target): Diagnostic | undefined {
  const { path: written, namespace } = node;
  if (target.kind === "cloud") {
    const names = namespace ? `names in '${namespace.text}::'` : "unknown names in this file";
    const message = `This is a tab in Onshape's cloud, which cannot be read from here, so ${names} are not reported.`;
    return diagnostic(written, "missing-library", message);
  }
  if (target.kind === "missing") {
    const siblings = path.isAbsolute(target.path)
      ? project.host.filesIn(path.dirname(target.path)).map((sibling) => path.basename(sibling))
      : [];
    const lack = target.isStandard
      ? `This copy of the standard library has no '${written.text.slice(STD_PREFIX.length)}'.`
      : `There is no file '${written.text}' beside this one.`;
    const message = withSuggestion(lack, path.basename(target.path), siblings);
    // The copy may be older than the code.
    return diagnostic(written, "unknown-import", message, target.isStandard ? "warning" : undefined);
  }
  if (!project.loads(target.path).has(file)) return undefined;
  return diagnostic(
    written,
    "import-cycle",
    `'${written.text}' leads back to this file, and imports must not form a cycle.`,
  );
}

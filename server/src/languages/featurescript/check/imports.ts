import path from "node:path";
import { didYouMean } from "../../../base/spelling.ts";
import type { Import } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { STD_PREFIX, type Target } from "../project/library.ts";
import type { Checked } from "./context.ts";

const HOW_TO_GET_IT =
  "Run 'pentaglot library featurescript' to download it, or name a copy in 'featurescript.libraryPaths'.";

/** Comes after the declarations, which tell whether the prelude was enough. */
export function checkImports(out: Checked): void {
  const { project, path: file } = out.inference;
  const targets = project.targets(file);
  const imports = out.node.imports.map((node, index): [Import, Target | undefined] => [node, targets[index]]);
  for (const [node, target] of imports) if (target) checkImport(out, node, target);

  const [standard] =
    imports.find(([, target]) => target?.kind === "prelude") ??
    imports.find(([, target]) => target?.kind === "file" && project.exports(target.path).usesPrelude) ??
    [];
  if (!standard || out.beyondPrelude === undefined) return;
  const message = `Onshape's standard library is not installed, so names such as '${out.beyondPrelude}' are not checked. ${HOW_TO_GET_IT}`;
  out.diagnostics.push(diagnostic(standard.path, "missing-library", message));
}

function checkImport({ diagnostics, inference }: Checked, { path: written, namespace }: Import, target: Target): void {
  const { project } = inference;
  if (target.kind === "cloud") {
    const names = namespace ? `names in '${namespace.text}::'` : "unknown names in this file";
    diagnostics.push(
      diagnostic(
        written,
        "missing-library",
        `This is a tab in Onshape's cloud, which cannot be read from here, so ${names} are not reported.`,
      ),
    );
  } else if (target.kind === "missing") {
    const siblings = path.isAbsolute(target.path)
      ? project.host.filesIn(path.dirname(target.path)).map((file) => path.basename(file))
      : [];
    const advice = didYouMean(path.basename(target.path), siblings);
    // The copy may be older than the code.
    diagnostics.push(
      target.isStandard
        ? diagnostic(
            written,
            "unknown-import",
            `This copy of the standard library has no '${written.text.slice(STD_PREFIX.length)}'.${advice}`,
            "warning",
          )
        : diagnostic(written, "unknown-import", `There is no file '${written.text}' beside this one.${advice}`),
    );
  } else if (project.loads(target.path).has(inference.path)) {
    diagnostics.push(
      diagnostic(
        written,
        "import-cycle",
        `'${written.text}' leads back to this file, and imports must not form a cycle.`,
      ),
    );
  }
}

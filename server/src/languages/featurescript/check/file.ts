import type { Diagnostic } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import { localsOf } from "../bind/locals.ts";
import { diagnostic } from "../codes.ts";
import type { Project } from "../project/project.ts";
import { Checked, contextFor } from "./context.ts";
import { checkDeclaration } from "./declarations.ts";
import { checkImports } from "./imports.ts";
import { Inference } from "./inference.ts";

export function checkFile(project: Project, path: string): Checked {
  const out = new Checked(project.current(path), new Inference(project, path));
  for (const global of project.module(path).globals)
    checkDeclaration(contextFor(out.inference, global, out), project.nodeOf(global));
  checkImports(out);
  reportUnused(out);
  return out;
}

/** Only the declaration at an offset, which is all that a question about the cursor needs. */
export function checkAround(project: Project, path: string, offset: number): Checked {
  const out = new Checked(project.current(path), new Inference(project, path), offset);
  const index = out.node.declarations.findLastIndex(({ start }) => start <= offset);
  const global = project.module(path).globals[index];
  if (global) checkDeclaration(contextFor(out.inference, global, out), project.nodeOf(global));
  return out;
}

function reportUnused({ node, diagnostics, usedNames }: Checked): void {
  for (const declaration of node.declarations) {
    const { name, kind, isExported } = declaration;
    const unread = localsOf(declaration).all.filter(
      (local) => !local.isRead && !["parameter", "catch"].includes(local.node.role),
    );
    const isUsed = isExported || kind === "operator" || name.text === "main" || usedNames.has(name.text);
    for (const unused of [...(isUsed ? [] : [name]), ...unread.map((local) => local.node.name)]) {
      if (/^[^_]/.test(unused.text)) diagnostics.push(diagnostic(unused, "unused", `'${unused.text}' is never used.`));
    }
  }
}

/** The file's diagnostics, less those that only follow from a syntax error. */
export function diagnosticsOf({ node, diagnostics }: Checked): Diagnostic[] {
  const all = [
    ...node.diagnostics,
    ...node.declarations.flatMap((declaration) => localsOf(declaration).diagnostics),
    ...diagnostics,
  ];
  return withoutCascadingErrors(node, all, ({ code, span }) =>
    code.startsWith("unknown-") ? node.source.slice(span) : undefined,
  );
}

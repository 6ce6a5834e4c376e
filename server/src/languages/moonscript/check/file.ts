import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { Inference } from "../infer/inference.ts";
import { allNodes } from "../walk.ts";
import type { Checking } from "./context.ts";
import { differencesIn } from "./differences.ts";
import { checkMembers } from "./members.ts";
import { checkGlobals, checkUnused } from "./names.ts";
import { slipsIn } from "./slips.ts";
import { withoutCascades } from "./syntax.ts";
import { checkValue } from "./values.ts";

export function checkFile(project: Project, file: BoundFile): Diagnostic[] {
  // The built-in descriptions stand for values with names that nothing defines.
  if (project.isBuiltIn(file)) return [];
  const cx: Checking = {
    project,
    file,
    certain: new Inference(project, file, false),
    likely: new Inference(project, file, true),
    diagnostics: [...file.diagnostics],
  };
  const nodes = allNodes([file.node.body]);
  checkGlobals(cx);
  checkMembers(cx, nodes);
  for (const node of nodes) checkValue(cx, node);
  cx.diagnostics.push(...slipsIn(file, nodes), ...differencesIn(file, nodes));
  checkUnused(cx);
  return withoutCascades(file, cx.diagnostics);
}

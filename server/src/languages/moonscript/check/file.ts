import type { Diagnostic } from "../../../api/diagnostic.ts";
import { chunks } from "../../../base/collections.ts";
import type { Steps } from "../../../query/memo.ts";
import type { Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { Inference } from "../infer/inference.ts";
import { walk } from "../walk.ts";
import { checkArguments, checkDeprecation } from "./calls.ts";
import type { Checking } from "./context.ts";
import { differencesIn } from "./differences.ts";
import { checkMember } from "./members.ts";
import { checkDefinitions, checkGlobals, checkUnused } from "./names.ts";
import { slipsIn } from "./slips.ts";
import { withoutCascades } from "./syntax.ts";
import { checkValue } from "./values.ts";

const NODES_IN_STEP = 200;
/** Half of all nodes are of these kinds, which no check starts from. */
const LEAVES: ReadonlySet<Node["kind"]> = new Set(["name", "string", "constant", "block", "values", "pair"]);

function checkNode(cx: Checking, node: Node): void {
  checkMember(cx, node);
  checkValue(cx, node);
  if (node.kind !== "call") return;
  checkArguments(cx, node);
  checkDeprecation(cx, node);
}

export function* checkFile(project: Project, file: BoundFile): Steps<Diagnostic[]> {
  // The built-in descriptions stand for values with names that nothing defines.
  if (project.isBuiltIn(file) || file.node.isLua) return [];
  const nodes: Node[] = [];
  walk(file.node.body, (node) => void (LEAVES.has(node.kind) || nodes.push(node)));
  const diagnostics = [...file.diagnostics, ...slipsIn(file, nodes), ...differencesIn(file, nodes)];
  const [certain, likely] = [new Inference(project, file, "certain"), new Inference(project, file, "near")];
  const cx: Checking = { project, file, certain, likely, diagnostics };
  for (const check of [checkGlobals, checkDefinitions, checkUnused]) {
    yield;
    check(cx);
  }
  for (const some of chunks(nodes, NODES_IN_STEP)) {
    yield;
    for (const node of some) checkNode(cx, node);
  }
  yield;
  return withoutCascades(file, diagnostics);
}

import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import { type FileNode, isSubroutine, keyOf } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { isRoutine } from "../bind/module.ts";
import { nameDiagnostics } from "../bind/names.ts";
import { diagnostic } from "../codes.ts";
import type { Project } from "../project/project.ts";
import { type Code, walk } from "../walk.ts";
import { checkBuiltin, checkCall, checkHostCall, checkNew } from "./calls.ts";
import { type Context, type FileView, report } from "./context.ts";
import { checkMember } from "./members.ts";
import { checkArray, checkChain, checkCondition, checkIndex, checkKey, checkUnary } from "./operators.ts";
import { checkConstantCondition, checkEffect, checkRepeatedEvaluation, checkShortCircuit } from "./surprises.ts";

export function viewOf(project: Project, file: string): FileView {
  // Read now, so that the view's memo depends on it.
  project.types(file);
  return {
    project,
    node: project.current(file),
    module: project.module(file),
    scope: project.scope(project.programOf(file)),
    hostView: project.hostViewOf(file),
    // Asked anew each time, since the solver may have been left at a rename's trial texts.
    get solver() {
      return project.types(file).solver;
    },
  };
}

export function checkFile(file: FileView): Diagnostic[] {
  const { module, scope, solver } = file;
  const diagnostics = [
    ...nameDiagnostics(file.node, module, scope, (entity) => file.project.nodeOf(entity)),
    ...unusableList(file),
  ];
  for (const routine of module.entities.filter(isRoutine)) {
    const node = file.node.declarations[routine.index];
    if (!node || !isSubroutine(node)) continue;
    const cx: Context = {
      file,
      world: solver.world,
      node,
      locals: localsOf(node),
      types: solver.typesIn(routine),
      diagnostics,
    };
    walk(node.body, (inner) => checkNode(cx, inner));
    for (const { role, name, isRead } of cx.locals.all)
      if (role === "variable" && !isRead && /^[^_]/.test(name.text))
        report(cx, name, "unused", `'${name.text}' is never read.`);
  }
  return settled(file.node, diagnostics);
}

/** Less those that only follow from a syntax error. */
export function settled(node: FileNode, diagnostics: Diagnostic[]): Diagnostic[] {
  return withoutCascadingErrors(node, diagnostics, ({ code, span }) =>
    code.startsWith("unknown-") ? node.source.slice(span) : undefined,
  );
}

/** Said once, at the file's first use of the host. */
function unusableList({ project, module, hostView }: FileView): Diagnostic[] {
  const [first] = hostView.problem === undefined ? [] : project.hostUses(module.path);
  const message = `Host functions are not checked against ${path.basename(hostView.path ?? "")}: ${hostView.problem}.`;
  return first ? [diagnostic(first.namespace, "missing-library", message)] : [];
}

/** The node itself, apart from those inside it. */
function checkNode(cx: Context, node: Code): void {
  switch (node.kind) {
    case "member":
      return checkMember(cx, node.object, node.name, undefined);
    case "methodCall":
      return checkMember(cx, node.object, node.name, node.args);
    case "lookup": {
      checkKey(cx, node.key);
      const key = keyOf(node);
      const text = key && cx.file.scope.spelling(node.args ? "method" : "property", key.text);
      return key && checkMember(cx, node.object, { ...key, text: text ?? "" }, node.args);
    }
    case "hostLookup":
      return checkKey(cx, node.key);
    case "index":
      return checkIndex(cx, node);
    case "call":
      return checkCall(cx, node);
    case "new":
      return checkNew(cx, node);
    case "host":
      return checkHostCall(cx, node);
    case "builtin":
      return checkBuiltin(cx, node);
    case "unary":
      return checkUnary(cx, node);
    case "chain":
      checkShortCircuit(cx, node);
      return checkChain(cx, node);
    case "expression":
      return checkEffect(cx, node.value);
    case "if":
      for (const { condition } of node.branches) {
        checkCondition(cx, condition);
        checkConstantCondition(cx, condition);
      }
      return;
    case "while":
    case "do":
      return checkCondition(cx, node.condition);
    case "foreach":
      checkArray(cx, node.collection, "be walked by 'foreach'");
      return checkRepeatedEvaluation(cx, node);
    default:
      return;
  }
}

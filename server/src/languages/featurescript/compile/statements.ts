import type { Span } from "../../../base/source.ts";
import { braces } from "../../../kit/js/text.ts";
import {
  annotationValue,
  type Expression,
  type ForIn,
  type Loop,
  type Statement,
  stringValue,
  type Try,
  ungrouped,
  type Variable,
} from "../ast.ts";
import { assignVariable, emitAssignment } from "./assignments.ts";
import type { Emitter } from "./emitter.ts";
import { borrowed, condition, owned } from "./expressions.ts";

const MAX_QUOTED = 80;

/** Every statement goes through here. `message` is from an annotation ahead of it. */
export function emitStatement(e: Emitter, node: Statement, message?: string): string {
  const hooks = isHookedAhead(node) ? e.hook(headOf(node)).map((hook) => `${hook};\n`) : [];
  return hooks.join("") + emitUnhooked(e, node, message);
}

/** The others do nothing themselves, or have their hook in a condition. */
function isHookedAhead(node: Statement): boolean {
  return node.kind === "loop" ? !isWhile(node) : !["block", "annotated", "try"].includes(node.kind);
}

function isWhile({ initializer, update }: Loop): boolean {
  return !initializer && !update;
}

function headOf(node: Statement): Span {
  const { start } = node;
  if (node.kind === "loop") return { start, end: (node.update ?? node.condition ?? node.initializer)?.end ?? start };
  return { start, end: (node.kind === "if" ? node.condition : node.kind === "forIn" ? node.container : node).end };
}

function emitUnhooked(e: Emitter, node: Statement, message?: string): string {
  switch (node.kind) {
    case "block":
      return braces(node.statements.map((inner) => emitStatement(e, inner)));
    case "annotated": {
      const given = annotationValue(node.annotation, "Message");
      return emitStatement(e, node.body, given && stringValue(given));
    }
    case "variable":
      return declare(
        e,
        node,
        e.demand(node.value ?? node, node.value ? owned(e, node.value) : "undefined", node.type, `'${node.name.text}'`),
      );
    case "assignment":
      return `${emitAssignment(e, node)};`;
    case "expression":
      return e.mode === "code"
        ? `${borrowed(e, node.value)};`
        : `if (!${condition(e, node.value)}) ${unmet(e, node.value, message)};`;
    case "if": {
      const head = `if (${condition(e, node.condition)}) ${emitBlock(e, node.consequence)}`;
      return node.alternative ? `${head} else ${emitBlock(e, node.alternative)}` : head;
    }
    case "loop":
      return emitLoop(e, node);
    case "forIn":
      return emitForIn(e, node);
    case "try":
      return emitTry(e, node);
    case "return":
      return emitReturn(e, node, node.value);
    case "throw":
      return `throw ${e.mark(node)}new ${e.pure("Thrown", node.value ? owned(e, node.value) : "undefined")};`;
    case "break":
    case "continue":
      return `${node.kind};`;
  }
}

export function emitBlock(e: Emitter, node: Statement): string {
  return node.kind === "block" ? emitStatement(e, node) : braces([emitStatement(e, node)]);
}

export function emitReturn(e: Emitter, at: Statement, value: Expression | undefined): string {
  const local = value && e.locals.of.get(ungrouped(value));
  // A variable of this call ends here, so its value changes hands and gets no second holder.
  const isMoved = local !== undefined && (local.node.role !== "parameter" || local.isAssigned);
  const code = !value ? "undefined" : isMoved ? borrowed(e, value) : owned(e, value);
  return `return ${e.demand(at, code, e.node?.result, `The result of ${e.label}`)};`;
}

function unmet(e: Emitter, node: Expression, message: string | undefined): string {
  if (e.mode === "predicate") return "return false";
  const written = e.source.slice(node).replace(/\s+/g, " ");
  return e.fail(
    node,
    `The precondition of ${e.label} failed: ${message ?? (written.length > MAX_QUOTED ? `${written.slice(0, MAX_QUOTED)}...` : written)}`,
  );
}

function declare(e: Emitter, node: Variable, value: string): string {
  const local = e.locals.of.get(node);
  return local ? `${e.declare(local)} = ${value};` : "";
}

function emitLoop(e: Emitter, loop: Loop): string {
  const { initializer, condition: test, update, body } = loop;
  // The head of a `for` asserts nothing, even in a predicate.
  const step = (node: Statement | undefined): string =>
    node?.kind === "expression" ? borrowed(e, node.value) : node?.kind === "assignment" ? emitAssignment(e, node) : "";
  const start = initializer?.kind === "variable" ? emitUnhooked(e, initializer) : `${step(initializer)};`;
  const hook = e.hook(headOf(loop), body.start);
  const check = [...(isWhile(loop) ? hook : []), test ? condition(e, test) : "true"];
  const next = [...(isWhile(loop) ? [] : hook), ...(update ? [step(update)] : [])];
  return `for (${start} ${check.join(", ")}; ${next.join(", ")}) ${emitBlock(e, body)}`;
}

function emitForIn(e: Emitter, node: ForIn): string {
  const { targets, container, body } = node;
  const walk = e.temporary();
  const values = targets.length === 1 ? [`${walk}.entry()`] : [`${walk}.key`, `${walk}.value`];
  const assignments = targets.map((target, index) =>
    target.kind === "variable"
      ? declare(e, target, values[index] ?? "")
      : `${assignVariable(e, target, target, values[index] ?? "")};`,
  );
  const start = `${walk} = ${e.mark(container)}new ${e.pure("Walk", borrowed(e, container))}`;
  const next = e.hook(headOf(node), body.start).join();
  const loop = `for (${start}; ${walk}.next(); ${next}) ${braces([...assignments, emitStatement(e, body)])}`;
  return `${loop}\n${e.pure("release", "undefined", `${walk}.container`)};`;
}

function emitTry(e: Emitter, { body, error, handler }: Try): string {
  e.tryDepth++;
  const attempted = emitBlock(e, body);
  e.tryDepth--;
  const value = e.pure("caught", "error");
  const handled = handler ? emitStatement(e, handler) : "";
  // That handler keeps only a status of a feature's failure. The failure itself goes on, with its message and its stack.
  const ending = e.isLibrarys("defineFeature") ? `try { ${handled} } finally { throw error; }` : handled;
  return `try ${attempted} catch (error) ${braces([error ? declare(e, error, value) : `${value};`, ending])}`;
}

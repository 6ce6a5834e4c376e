import type { Span } from "../../../base/source.ts";
import { braces } from "../../../kit/js/text.ts";
import type { Expression, For, ForIn, Statement, Switch, Variables } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { is } from "../bind/types.ts";
import { jsName } from "../runtime/descriptor.ts";
import { ownNodes } from "../walk.ts";
import { initialValue } from "./assignments.ts";
import type { Emitter } from "./emitter.ts";
import { emitEffect, emitExpression } from "./expressions.ts";
import { emitCondition } from "./operators.ts";
import { placeOf } from "./places.ts";

export function emitStatement(e: Emitter, node: Statement): string {
  const hooks = isHookedAhead(node) ? e.hook(headOf(node)).map((hook) => `${hook};\n`) : [];
  const code = emitUnmarked(e, node);
  return code === "" ? "" : hooks.join("") + e.mark(node) + code;
}

/** The others do nothing themselves, or have their hook in a condition. */
function isHookedAhead(node: Statement): boolean {
  if (node.kind === "variables") return node.variables.some(({ kind }) => kind !== "function");
  return !["block", "try", "if", "while", "doWhile"].includes(node.kind);
}

function headOf(node: Statement): Span {
  const end = "body" in node ? node.start : node.kind === "switch" ? node.subject.end : node.end;
  return { start: node.start, end };
}

function emitTest(e: Emitter, { start }: Span, condition: Expression): string {
  return [...e.hook({ start, end: condition.end }), emitCondition(e, condition)].join(", ");
}

function emitBody(e: Emitter, node: Statement, ...before: string[]): string {
  const statements = node.kind === "block" ? node.statements : [node];
  return braces([...before, ...statements.map((statement) => emitStatement(e, statement))]);
}

function emitUnmarked(e: Emitter, node: Statement): string {
  switch (node.kind) {
    case "block":
      return emitBody(e, node);
    case "variables":
      return emitVariables(e, node)
        .map((assignment) => `${assignment};`)
        .join("\n");
    case "expression":
      return `${emitEffect(e, node.expression)};`;
    case "if": {
      const head = `if (${emitTest(e, node, node.condition)}) ${emitBody(e, node.then)}`;
      if (!node.otherwise) return head;
      return `${head} else ${node.otherwise.kind === "if" ? emitStatement(e, node.otherwise) : emitBody(e, node.otherwise)}`;
    }
    case "for":
      return emitFor(e, node);
    case "forIn":
      return emitForIn(e, node);
    case "while":
      return `while (${emitTest(e, node, node.condition)}) ${emitBody(e, node.body)}`;
    case "doWhile":
      return `do ${emitBody(e, node.body)} while (${emitTest(e, node.condition, node.condition)});`;
    case "switch":
      return emitSwitch(e, node);
    // Nothing is ever caught, so the blocks simply follow each other.
    case "try":
      return [node.body, node.finalizer].flatMap((block) => (block ? emitBody(e, block) : [])).join("\n");
    case "throw":
      return `${e.call(node, "raise", emitExpression(e, node.value))};`;
    case "return":
      if (!node.value) return `return ${e.noResult};`;
      return e.noResult === "null"
        ? `return ${emitExpression(e, node.value)};`
        : `return (${emitEffect(e, node.value)}, ${e.noResult});`;
    case "break":
    case "continue":
      return `${node.kind};`;
  }
}

/** The variables themselves are declared at the top of the function, as are local functions' values. */
function emitVariables(e: Emitter, { variables }: Variables): string[] {
  return variables.flatMap(({ kind, name, value }) => {
    const local = e.checked.bindings.get(name);
    if (kind === "function" || !(local instanceof LocalSymbol)) return [];
    return [`${jsName(name.text)} = ${initialValue(e, name, local.type, value)}`];
  });
}

function emitFor(e: Emitter, node: For): string {
  const { initializer, condition, step, body } = node;
  const next = [...e.hook(headOf(node)), ...(step ? [emitEffect(e, step)] : [])].join(", ");
  const first =
    initializer?.kind === "variables"
      ? emitVariables(e, initializer).join(", ")
      : initializer?.kind === "expression"
        ? emitEffect(e, initializer.expression)
        : "";
  return `for (${first}; ${condition ? emitCondition(e, condition) : ""}; ${next}) ${emitBody(e, body)}`;
}

function emitForIn(e: Emitter, { each, variable, target, collection, body }: ForIn): string {
  const source = emitExpression(e, collection);
  const item = e.temporary();
  const name = jsName(target.text);
  const store = `${variable ? `${name} = ${item}` : placeOf(e, target).write(item)};`;
  // A variable declared in the head is fresh on each pass, which only a closure can tell.
  const isCaptured = variable !== undefined && ownNodes([body]).some(({ kind }) => kind === "closure");
  const loopBody = (...first: string[]): string =>
    isCaptured
      ? braces([...first, store, e.inBlock((scope) => emitBody(e, body, `let ${name} = ${item};`, scope))])
      : emitBody(e, body, ...first, store);

  if (!is(e.typeOf(collection), "Vector")) {
    return `for (${item} of ${e.call(collection, each ? "valuesOf" : "keysOf", source)}) ${loopBody()}`;
  }
  const [vector, index] = [e.temporary(), e.temporary()];
  const head = `${vector} = ${e.call(collection, "loopable", source)}, ${index} = 0; ${index} < ${vector}.length; ${index}++`;
  return `for (${head}) ${loopBody(`${item} = ${each ? `${vector}[${index}]` : index};`)}`;
}

function emitSwitch(e: Emitter, { subject, cases }: Switch): string {
  const head = `switch (${emitExpression(e, subject)})`;
  const clauses = cases.flatMap(({ value, statements }) => [
    value ? `case ${emitExpression(e, value)}:` : "default:",
    ...statements.map((statement) => emitStatement(e, statement)),
  ]);
  return `${head} ${braces(clauses)}`;
}

import type { Span } from "../../../base/source.ts";
import { braces, literal } from "../../../kit/js/text.ts";
import type { Assignment, Block, Expression, ForEach, If, Name, Statement } from "../ast.ts";
import { type Emitter, names } from "./emitter.ts";
import {
  emitCondition,
  emitLoopRead,
  emitValue,
  emitValues,
  gameVariable,
  hostKey,
  isOwn,
  readsInLine,
} from "./expressions.ts";

/** Every statement goes through here. Those with a condition have their hook in it. */
export function emitStatement(e: Emitter, node: Statement): string {
  const simple = (emit: () => string): string => [...e.hook(node), emit()].map((part) => `${part};`).join("\n");
  switch (node.kind) {
    case "block":
      return braces([declareLocals(e, node), ...node.statements.map((inner) => emitStatement(e, inner))]);
    case "variable": {
      const { name, value } = node;
      return value ? simple(() => assignVariable(e, name, value)) : "";
    }
    case "assignment":
      return simple(() => emitAssignment(e, node));
    case "expression":
      return simple(() => emitValue(e, node.value));
    case "return":
      return simple(() => `return ${node.value ? emitValue(e, node.value) : "null"}`);
    case "if":
      return emitIf(e, node);
    case "while":
      return `while (${emitTest(e, node.condition)}) ${emitBody(e, node.body)}`;
    case "do":
      return `do ${emitBody(e, node.body)} while (${emitTest(e, node.condition)});`;
    case "foreach":
      return emitForEach(e, node);
  }
}

/** A `var` does nothing when it is reached, so all those of a block are declared where it starts. */
export function declareLocals(e: Emitter, scope: Block | ForEach): string {
  return e.declare(
    (e.locals.declaredIn.get(scope) ?? []).map((local) => [
      names.local(local.name.text),
      local.outlivesRound ? e.variable(names.slot(local)) : "null",
    ]),
  );
}

/** For the locals that this code declares. */
export function declareSlots(e: Emitter): string {
  const kept = [...e.locals.declaredIn.values()].flat().filter(({ outlivesRound }) => outlivesRound);
  return e.declare(kept.map((local) => [names.slot(local), "null"]));
}

function emitBody(e: Emitter, node: Statement): string {
  return node.kind === "block" ? emitStatement(e, node) : braces([emitStatement(e, node)]);
}

function emitTest(e: Emitter, condition: Expression): string {
  return [...e.hook(condition), emitCondition(e, condition)].join(", ");
}

function emitIf(e: Emitter, { branches, alternative }: If): string {
  const parts = branches.map(({ condition, body }) => `if (${emitTest(e, condition)}) ${emitBody(e, body)}`);
  return [...parts, ...(alternative ? [emitBody(e, alternative)] : [])].join(" else ");
}

function emitForEach(e: Emitter, node: ForEach): string {
  const { name, collection, body } = node;
  const head: Span = { start: node.start, end: collection.end };
  const [array, index, length] = [names.array(name.text), names.index(name.text), names.length(name.text)];
  const before = e.hook(head).map((hook) => `${hook};`);
  const start = e.declare([
    [array, e.call(collection, "arrayOf", emitValue(e, collection), '"foreach"')],
    [length, `${e.variable(array)}.length`],
    [index, "0"],
  ]);
  const reader = (): string => `() => ${braces(e.unseen(() => [`return ${emitLoopRead(e, node, collection)};`]))}`;
  const step = [...e.hook(head), `${e.variable(index)}++`].join(", ");
  const loop = braces([
    start,
    readsInLine(e, node) ? "" : e.declare([[names.local(name.text), reader()]]),
    declareLocals(e, node),
    `for (; ${e.variable(index)} < ${e.variable(length)}; ${step}) ${emitBody(e, body)}`,
  ]);
  return [...before, loop].join("\n");
}

function assignVariable(e: Emitter, name: Name, value: Expression): string {
  const local = e.locals.of.get(name);
  const slot = local?.outlivesRound ? `${e.variable(names.slot(local))} = ` : "";
  return `${local ? e.variable(names.local(name.text)) : names.global(name.text)} = ${slot}${emitValue(e, value)}`;
}

/** A property's value is evaluated before its receiver, and an element's after its array and index. */
function emitAssignment(e: Emitter, { target, value }: Assignment): string {
  switch (target.kind) {
    case "name":
      return assignVariable(e, target, value);
    case "member": {
      const { object, name } = target;
      const key = names.property(name.text);
      if (isOwn(e, object, "property", name.text)) return `this.${key} = ${emitValue(e, value)}`;
      return e.holding(emitValues(e, [value, object]), (given, receiver) => {
        const missing = e.call(name, "noProperty", receiver, literal(name.text));
        return `${receiver}?.${key} !== undefined ? (${receiver}).${key} = ${given} : ${missing}`;
      });
    }
    case "lookup":
      return e.call(target.key, "setLookedUp", ...[value, target.object, target.key].map((node) => emitValue(e, node)));
    case "index":
      return e.holding(emitValues(e, [target.object, target.index, value]), (array, index, given) => {
        const isThere = `Array.isArray(${array}) && typeof ${index} === "number" && ${index} >>> 0 < (${array}).length`;
        return `${isThere} ? ${array}[${index}] = ${given} : ${e.call(target.index, "badIndex", array, index)}`;
      });
    case "host":
      e.linker.gameVariables.set(hostKey(target), `${target.namespace.text}::${target.name.text}`);
      return `${gameVariable(e, target)} = ${emitValue(e, value)}`;
    default:
      return emitValue(e, value);
  }
}

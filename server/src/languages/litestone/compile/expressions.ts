import type { Span } from "../../../base/source.ts";
import { literal, numberLiteral } from "../../../kit/js/text.ts";
import {
  type Arguments,
  type BuiltinUse,
  type Chain,
  type Expression,
  type ForEach,
  type HostName,
  type Identifier,
  type Lookup,
  type Member,
  type MethodCall,
  type New,
  ungrouped,
} from "../ast.ts";
import type { MemberKind } from "../bind/module.ts";
import type { HelperName } from "../runtime/helpers.ts";
import { boxed, type Code, integer, value } from "./code.ts";
import { type Emitter, names } from "./emitter.ts";
import { emitBinary, emitLogical, emitUnary, truthOf } from "./operators.ts";

/** A longer chain becomes a sequence of steps, because V8 parses nested code recursively. */
const LINKS_PER_STEP = 16;

/** Code that gives the value as a variable would hold it. */
export function emitValue(e: Emitter, node: Expression): string {
  return boxed(e, emitCode(e, node));
}

export function emitValues(e: Emitter, nodes: readonly Expression[]): string[] {
  return e.operands(nodes, (node) => emitValue(e, node));
}

export function emitCondition(e: Emitter, node: Expression): string {
  return truthOf(e, node, emitCode(e, node));
}

function emitList(e: Emitter, args: Pick<Arguments, "items"> | undefined): string {
  return (args?.items ?? []).map((item) => emitValue(e, item)).join(", ");
}

function emitCode(e: Emitter, node: Expression): Code {
  switch (node.kind) {
    case "integer":
    case "float": {
      const isNegative = node.value < 0 || Object.is(node.value, -0);
      const digits = numberLiteral(Math.abs(node.value));
      return { form: node.kind, text: isNegative ? `(-${digits})` : digits };
    }
    case "string":
    case "null":
      return value(literal(node.value));
    case "this":
      return value("this");
    case "name":
      return value(emitName(e, node));
    case "group":
      return emitCode(e, node.value);
    case "array":
      return value(`[${emitList(e, node)}]`);
    case "member":
      return value(emitMember(e, node));
    case "methodCall":
      return value(emitMethodCall(e, node));
    case "lookup":
      return value(emitLookup(e, node));
    case "index":
      return value(emitElement(e, node.index, emitValues(e, [node.object, node.index])));
    case "call":
      return value(`${e.mark(node)}${names.function(node.name.text)}(${emitList(e, node.args)})`);
    case "new":
      return value(emitNew(e, node));
    case "host": {
      if (!node.args) return value(`(${gameVariable(e, node)} ?? null)`);
      return value(e.call(node, "callHost", literal(hostKey(node)), `[${emitList(e, node.args)}]`));
    }
    case "hostLookup": {
      const namespace = literal(node.namespace.text.toLowerCase());
      return value(e.call(node, "callLookedUp", namespace, emitValue(e, node.key), `[${emitList(e, node.args)}]`));
    }
    case "builtin":
      return emitBuiltin(e, node);
    case "unary":
      return emitUnary(e, node.operator, node.operand, emitCode(e, node.operand));
    case "chain":
      return emitChain(e, node);
    case "invalid":
      return value("null");
  }
}

export function hostKey({ namespace, name }: HostName): string {
  return `${namespace.text}::${name.text}`.toLowerCase();
}

export function gameVariable(e: Emitter, node: HostName): string {
  return `${e.linker.helper("gameVariables")}[${literal(hostKey(node))}]`;
}

function emitName(e: Emitter, node: Identifier): string {
  const local = e.locals.of.get(node);
  if (!local) return names.global(node.text);
  if (local.role !== "loop" || local.scope.kind !== "foreach") return e.variable(names.local(node.text));
  return readsInLine(e, local.scope)
    ? emitLoopRead(e, local.scope, node)
    : `${e.mark(node)}${e.variable(names.local(node.text))}()`;
}

/** Otherwise the loop's variable is a function, which keeps nested loops from multiplying their code. */
export function readsInLine(e: Emitter, { collection }: ForEach): boolean {
  const isPath = (written: Expression, depth: number): boolean => {
    const node = ungrouped(written);
    if (depth === 0) return false;
    if (node.kind === "member") return isPath(node.object, depth - 1);
    if (node.kind !== "name") return node.kind === "this";
    const local = e.locals.of.get(node);
    return local?.role !== "loop" || (local.scope.kind === "foreach" && isPath(local.scope.collection, depth - 1));
  };
  return !e.linker.hooks && isPath(collection, 4);
}

/** Each read of a loop's variable evaluates the collection again. */
export function emitLoopRead(e: Emitter, { collection, name }: ForEach, at: Span): string {
  return emitElement(e, at, [emitValue(e, collection), e.variable(names.index(name.text))]);
}

function emitElement(e: Emitter, at: Span, operands: readonly string[]): string {
  const element = e.temporary(operands.length);
  return e.holding(operands, (array, index) => {
    const isThere = `Array.isArray(${array}) && typeof ${index} === "number" && (${element} = ${array}[${index}]) !== undefined`;
    return `${isThere} ? ${element} : ${e.call(at, "badIndex", array, index)}`;
  });
}

/** Whether the receiver is `this`, and its class is sure to have the member. */
export function isOwn(e: Emitter, object: Expression, kind: MemberKind, name: string): boolean {
  return object.kind === "this" && e.owner !== undefined && e.linker.scope.member(e.owner, kind, name) !== undefined;
}

function emitMember(e: Emitter, { object, name }: Member): string {
  const key = names.property(name.text);
  if (isOwn(e, object, "property", name.text)) return `this.${key}`;
  const found = e.temporary(1);
  return e.holding([emitValue(e, object)], (receiver) => {
    const missing = e.call(name, "noProperty", receiver, literal(name.text));
    return `(${found} = ${receiver}?.${key}) !== undefined ? ${found} : ${missing}`;
  });
}

function emitMethodCall(e: Emitter, { object, name, args }: MethodCall): string {
  const key = names.method(name.text);
  const receiver = isOwn(e, object, "method", name.text)
    ? "this"
    : e.holding(
        [emitValue(e, object)],
        (held) => `${held}?.${key} !== undefined ? ${held} : ${e.call(name, "lacking", held, literal(name.text))}`,
      );
  return `${receiver}.${e.mark(name)}${key}(${emitList(e, args)})`;
}

/** The name of a method is evaluated after its arguments. */
function emitLookup(e: Emitter, { object, key, args }: Lookup): string {
  if (!args) return e.call(key, "lookUp", emitValue(e, object), emitValue(e, key));
  return e.holding(emitValues(e, [object, ...args.items, key]), (receiver = "", ...rest) => {
    const method = e.call(key, "methodOf", receiver, rest.at(-1) ?? "");
    return `${method}.${e.mark(key)}call(${[receiver, ...rest.slice(0, -1)].join(", ")})`;
  });
}

function emitNew(e: Emitter, { name, args }: New): string {
  const { scope } = e.linker;
  const made = scope.find("class", name.text);
  const instance = `${e.mark(name)}new ${names.class(name.text)}()`;
  const [list = ""] = e.operands([args], (items) => emitList(e, items), 1);
  if (!made || !scope.member(made, "method", name.text)) return `([${list}], ${instance})`;
  return e.holding([instance], (held) => `${held}.${e.mark(name)}${names.method(name.text)}(${list}), ${held}`);
}

function emitBuiltin(e: Emitter, { builtin, object, name, args }: BuiltinUse): Code {
  const operands = [...(object ? [object] : []), ...(args?.items ?? [])].map((operand) => emitValue(e, operand));
  const call = (...values: string[]): string => e.call(name, builtin.name as HelperName, ...values);
  if (builtin.name === "__length")
    return integer(e.holding(operands, (array) => `Array.isArray(${array}) ? (${array}).length : ${call(array)}`));
  return builtin.result === "Integer" ? integer(call(...operands)) : value(call(...operands));
}

function emitChain(e: Emitter, { first, links }: Chain): Code {
  const steps: string[] = [];
  let left = emitCode(e, first);
  for (const [index, { operator, right }] of links.entries()) {
    if (index > 0 && index % LINKS_PER_STEP === 0) {
      steps.push(`${e.temporary()} = ${left.text}`);
      left = { ...left, text: e.temporary() };
    }
    const beside = <T>(emit: (e: Emitter, node: Expression) => T): T =>
      e.operands([right], (node) => emit(e, node), 1)[0] as T;
    left =
      operator.text === "&&" || operator.text === "||"
        ? emitLogical(e, operator, truthOf(e, first, left), beside(emitCondition))
        : emitBinary(e, operator, left, beside(emitCode));
  }
  return steps.length === 0 ? left : { ...left, text: `(${steps.join(", ")}, ${left.text})` };
}

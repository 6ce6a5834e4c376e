/** Each expression leaves one value on the stack. Names are numbered in the order in which SAGESharp meets them. */
import { type Arguments, type BuiltinUse, type Expression, keyOf, type Name } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { CHANNELS } from "../words.ts";
import type { Assembler } from "./assembler.ts";
import { MAX, OP, operation } from "./opcodes.ts";

/** SAGESharp negates a Float through its printed form. */
const PRINTED_DIGITS = 7;

export function push(a: Assembler, node: Expression): void {
  const { code } = a;
  const constant = numberIn(a, node);
  if (constant)
    return constant.isFloat ? void code.byte(OP.pushFloat).float(constant.value) : pushInteger(a, constant.value);
  switch (node.kind) {
    case "integer":
      return pushInteger(a, node.value);
    case "string":
      return void code.byte(OP.pushString).short(a.numberOf("strings", { ...node, text: node.value }));
    case "null":
      return void code.byte(OP.pushNull);
    case "this":
      return void code.byte(OP.getVariable).short(0);
    case "name": {
      const collection = a.collections.get(a.locals.of.get(node));
      if (collection) push(a, collection);
      code.byte(OP.getVariable).short(a.slotOf(node));
      return void (collection && code.byte(OP.getElement));
    }
    case "group":
      return push(a, node.value);
    case "array":
      code.byte(OP.createArray);
      for (const item of node.items) {
        code.byte(OP.dup);
        apply(a, "__append", [item]);
      }
      return;
    case "index":
      return pushThen(a, [node.object, node.index], OP.getElement);
    case "member":
      return access(a, node.object, node.name, OP.getOwnMember, OP.getMember);
    case "methodCall": {
      const symbol = a.numberOf("symbols", node.name);
      const isOwn = node.object.kind === "this";
      push(a, node.object);
      const count = pushArguments(a, node.args, 1);
      if (!isOwn) copyReceiver(a, count);
      return void code
        .byte(isOwn ? OP.getOwnMethod : OP.getMethod)
        .short(symbol)
        .byte(OP.callMethod, count);
    }
    case "lookup": {
      if (!node.args) return pushThen(a, [node.object, node.key], OP.getMemberNamed);
      push(a, node.object);
      const count = pushArguments(a, node.args, 1);
      copyReceiver(a, count);
      return pushThen(a, [node.key], OP.getMethodNamed, OP.callMethod, count);
    }
    case "call": {
      const count = pushArguments(a, node.args, 0);
      a.calls.push({ offset: code.byte(OP.pushInt32).length, name: node.name.text });
      return void code.long(0).byte(OP.callFunction, count);
    }
    case "new": {
      code.byte(OP.createObject).short(a.numberOf("classes", node.name)).byte(OP.dup);
      const count = pushArguments(a, node.args, 1);
      code.byte(OP.pull, count, OP.getMethod).short(a.numberOf("symbols", node.name));
      return void code.byte(OP.callMethod, count, OP.pop);
    }
    case "host":
      if (node.args) return callHost(a, node.namespace, node.name, node.args);
      return hostInstruction(a, OP.getGameVariable, node.namespace, node.name);
    case "hostLookup": {
      const name = keyOf(node);
      if (name) return callHost(a, node.namespace, name, node.args);
      const message =
        "A computed '::$' cannot be built: it is not known how the game takes the name. Call each function in an 'if'.";
      return a.report(diagnostic(node.key, "not-compilable", message, "error"));
    }
    case "builtin":
      return pushBuiltin(a, node);
    case "unary":
      push(a, node.operand);
      if (node.operator.text !== "-") return void code.byte(node.operator.text === "!" ? OP.not : OP.complement);
      return void code.byte(OP.pushInt8, -1, ...operation("*"));
    case "chain":
      push(a, node.first);
      for (const { operator, right } of node.links) apply(a, operator.text, [right]);
      return;
    default:
      throw new Error(`An expression of the kind '${node.kind}' has no code.`);
  }
}

/** Takes the value from the stack, but for an element, whose value comes last. */
export function assign(a: Assembler, target: Expression, value: Expression): void {
  if (target.kind === "index") return pushThen(a, [target.object, target.index, value], OP.setElement);
  push(a, value);
  if (target.kind === "name") a.code.byte(OP.setVariable).short(a.slotOf(target));
  if (target.kind === "member") access(a, target.object, target.name, OP.setOwnMember, OP.setMember);
  if (target.kind === "lookup") pushThen(a, [target.object, target.key], OP.setMemberNamed);
  if (target.kind === "host") hostInstruction(a, OP.setGameVariable, target.namespace, target.name);
}

export function pushThen(a: Assembler, operands: readonly Expression[], ...bytes: readonly number[]): void {
  for (const operand of operands) push(a, operand);
  a.code.byte(...bytes);
}

function apply(a: Assembler, spelling: string, operands: readonly Expression[]): void {
  pushThen(a, operands, ...operation(spelling));
}

/** Digits, with any minus signs ahead of them. `true` and `false` do not count. */
function numberIn(a: Assembler, node: Expression): { value: number; isFloat: boolean } | undefined {
  const printed = (value: number): number => Math.fround(Number(value.toPrecision(PRINTED_DIGITS)));
  const first = a.source.text.charAt(node.start);
  if (node.kind === "float") return { value: first === "-" ? printed(node.value) : node.value, isFloat: true };
  if (node.kind === "integer") return /[tf]/.test(first) ? undefined : { value: node.value, isFloat: false };
  const inner = node.kind === "unary" && first === "-" ? numberIn(a, node.operand) : undefined;
  return inner && { ...inner, value: inner.isFloat ? printed(-inner.value) : -inner.value | 0 };
}

function pushInteger({ code }: Assembler, value: number): void {
  if (value === 0) code.byte(OP.pushZero);
  else if (value >= -0x80 && value < 0x80) code.byte(OP.pushInt8, value);
  else if (value >= -0x8000 && value < 0x8000) code.byte(OP.pushInt16).short(value);
  else code.byte(OP.pushInt32).long(value);
}

function access(a: Assembler, object: Expression, name: Name, ofThis: number, ofOther: number): void {
  const symbol = a.numberOf("symbols", name);
  if (object.kind === "this") a.code.byte(ofThis);
  else pushThen(a, [object], ofOther);
  a.code.short(symbol);
}

/** Gives their number, with the receivers that are already on the stack. */
function pushArguments(a: Assembler, args: Arguments, receivers: number): number {
  pushThen(a, args.items);
  return receivers + a.limited(args, args.items.length, MAX.count - receivers, "arguments");
}

function copyReceiver({ code }: Assembler, depth: number): void {
  code.byte(...(depth === 1 ? [OP.dup] : [OP.pull, depth]));
}

function hostInstruction(a: Assembler, opcode: number, namespace: Name, name: Name): void {
  a.code.byte(opcode).short(a.numberOf("strings", namespace)).short(a.numberOf("strings", name));
}

function callHost(a: Assembler, namespace: Name, name: Name, args: Arguments): void {
  const count = pushArguments(a, args, 0);
  hostInstruction(a, OP.callGameFunction, namespace, name);
  a.code.byte(count);
}

function pushBuiltin(a: Assembler, { builtin, object, args }: BuiltinUse): void {
  const items = args?.items ?? [];
  if (builtin.name === "rgba") return pushColor(a, items);
  if (object) push(a, object);
  // The instructions that change an array give nothing back.
  if (builtin.result === "Array") a.code.byte(OP.dup);
  apply(a, builtin.name, items);
}

/** The written channels make a constant, and the others are then set one by one. */
function pushColor(a: Assembler, channels: readonly Expression[]): void {
  const written = channels.map((channel) => {
    const found = numberIn(a, channel);
    return found && !found.isFloat && found.value === (found.value & 0xff) ? found.value : undefined;
  });
  a.code.byte(OP.pushColor, ...written.map((value) => value ?? 0).reverse());
  for (const [index, channel] of channels.entries())
    if (written[index] === undefined) apply(a, `__with${CHANNELS[index] ?? ""}`, [channel]);
}

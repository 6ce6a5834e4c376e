import type { ForEach, If, Statement, Subroutine } from "../ast.ts";
import { closingReturn } from "../bind/flow.ts";
import { Assembler, type Tables } from "./assembler.ts";
import { assign, pushThen } from "./expressions.ts";
import { MAX, OP, operation } from "./opcodes.ts";

export function assemble(tables: Tables, node: Subroutine): Assembler {
  const a = new Assembler(tables, node);
  const { name, parameters, body } = node;
  const receivers = node.kind === "method" ? 1 : 0;
  const count = receivers + a.limited(name, parameters.length, MAX.count - receivers, "parameters");
  const variables = a.limited(name, a.locals.all.length - parameters.length, MAX.count, "variables in a subroutine");
  if (node.kind === "method") a.code.byte(OP.checkArguments, count);
  if (variables > 0) a.code.byte(OP.createVariables, variables);
  emit(a, body);
  // SAGESharp looks only at the last instruction. A `return` with no value is beyond it, so there we are free.
  if (!closingReturn(body)?.value) a.code.byte(OP.pushNull, OP.return);
  return a;
}

function emit(a: Assembler, node: Statement): void {
  const start = a.code.length;
  switch (node.kind) {
    case "block":
      for (const inner of node.statements) emit(a, inner);
      return;
    case "variable":
      if (node.value) pushThen(a, [node.value], OP.setVariable);
      return void (node.value && a.code.short(a.slotOf(node.name)));
    case "assignment":
      return assign(a, node.target, node.value);
    case "expression":
      return pushThen(a, [node.value], OP.pop);
    case "return":
      return node.value ? pushThen(a, [node.value], OP.return) : void a.code.byte(OP.pushNull, OP.return);
    case "if":
      return emitIf(a, node);
    case "while": {
      pushThen(a, [node.condition]);
      const exit = a.branchAhead(OP.branchIfFalse);
      emit(a, node.body);
      a.branchBack(OP.branch, start, node.condition);
      return a.land(exit, node.condition);
    }
    case "do":
      emit(a, node.body);
      pushThen(a, [node.condition], OP.not);
      return a.branchBack(OP.branchIfFalse, start, node.condition);
    case "foreach":
      return emitForEach(a, node);
  }
}

function emitIf(a: Assembler, { branches, alternative }: If): void {
  const exits = branches.flatMap(({ condition, body }, index) => {
    pushThen(a, [condition]);
    const next = a.branchAhead(OP.branchIfFalse);
    emit(a, body);
    const exit = alternative || index < branches.length - 1 ? [{ branch: a.branchAhead(OP.branch), condition }] : [];
    a.land(next, condition);
    return exit;
  });
  if (alternative) emit(a, alternative);
  for (const { branch, condition } of exits) a.land(branch, condition);
}

/** The last index stays on the stack while the loop runs. */
function emitForEach(a: Assembler, { name, collection, body }: ForEach): void {
  const { code } = a;
  const slot = a.slotOf(name);
  pushThen(a, [collection], ...operation("__length"), OP.pushInt8, 1, ...operation("-"));
  const start = code.byte(OP.pushZero, OP.setVariable).short(slot).length;
  code
    .byte(OP.dup, OP.getVariable)
    .short(slot)
    .byte(...operation(">="));
  const exit = a.branchAhead(OP.branchIfFalse);
  a.collections.set(a.locals.of.get(name), collection);
  emit(a, body);
  code.byte(OP.incrementVariable).short(slot);
  a.branchBack(OP.branch, start, name);
  a.land(exit, name);
  code.byte(OP.pop);
}

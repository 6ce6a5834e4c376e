/** The type of what a variable or a field is given. */
import { type Class, type Expression, type FunctionLiteral, type Iteration, only } from "../ast.ts";
import type { BoundFile, Origin } from "../bind/bound.ts";
import { argumentTypes, builtInName, resultOf } from "./calls.ts";
import { operationType } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import { itemType, keyType, memberType } from "./members.ts";
import { isClassType, NUMBER, type Type, UNKNOWN } from "./types.ts";

export function originType(inf: Inference, file: BoundFile, origin: Origin): Type {
  switch (origin.kind) {
    case "value":
      return inf.valueAt(file, origin.values, origin.position);
    case "part":
      return partType(inf, inf.ofOrigin(file, origin.of), origin.key);
    case "update": {
      const { operator, value } = origin.update;
      const operand = inf.typeOf(file, value);
      // The old value's type is among the variable's already, and asking for it would go round in a circle.
      return operator.text === "or" || operator.text === "and"
        ? operand
        : operationType(inf, operand, operator.text, operand);
    }
    case "import": {
      const bound = origin.from.names.some(({ name, bound }) => bound && name.text === origin.name);
      const member = memberType(inf, inf.typeOf(file, origin.from.source), origin.name);
      return bound && member.kind === "function" ? { ...member, bound } : member;
    }
    case "loop":
      return loopVariable(inf, file, origin.head, origin.position);
    case "parameter": {
      if (!inf.guessing) return UNKNOWN;
      const { owner, parameter } = origin;
      const index = owner.parameters.indexOf(parameter) + (owner.self ? 1 : 0);
      const initial = parameter.initial ? [inf.typeOf(file, parameter.initial)] : [];
      const passed = inf.union([...initial, ...argumentTypes(inf, file, owner, index)]);
      return passed.kind === "nil" ? UNKNOWN : passed;
    }
    case "self":
      return selfType(inf, file, origin.owner);
  }
}

function partType(inf: Inference, whole: Type, key: Expression | number): Type {
  if (typeof key === "object") return key.kind === "string" ? memberType(inf, whole, key.value) : itemType(inf, whole);
  return inf.map(whole, (option) => {
    const written = inf.guessing && option.kind === "table" && option.node.kind === "table" ? option.node.items : [];
    const item = written.filter((each) => each.kind !== "pair")[key - 1];
    return item && option.kind === "table" ? inf.typeOf(option.file, item) : itemType(inf, option);
  });
}

function loopVariable(inf: Inference, file: BoundFile, head: Iteration, position: number): Type {
  if (head.kind === "count") return NUMBER;
  if (head.kind === "items") return itemType(inf, inf.typeOf(file, head.list));
  const call = only(head.values);
  const walker = call?.kind === "call" ? builtInName(inf, inf.typeOf(file, call.callee)) : undefined;
  if (call?.kind === "call" && (walker === "ipairs" || walker === "pairs")) {
    const table = inf.valueAt(file, call.args, 0);
    if (position === 0) return walker === "ipairs" ? NUMBER : keyType(inf, table);
    return itemType(inf, table, walker === "pairs");
  }
  return inf.map(inf.valueAt(file, head.values, 0), (step) =>
    step.kind === "function" ? resultOf(inf, step.file, step.node, step.node.body, position) : UNKNOWN,
  );
}

function selfType(inf: Inference, file: BoundFile, owner: FunctionLiteral | Class): Type {
  if (owner.kind === "class") return { kind: "class", file, node: owner, exact: true };
  const holder = file.holders.get(owner);
  if (holder?.owner.kind === "class" && holder.pair) {
    return { kind: holder.pair.isStatic ? "class" : "instance", file, node: holder.owner, exact: false };
  }
  // Any other method may be copied to, or inherited by, another table.
  if (!inf.guessing) return UNKNOWN;
  const held = holder ? inf.typeOf(file, holder.owner) : inf.union(argumentTypes(inf, file, owner, 0));
  return isClassType(held) ? { ...held, exact: false } : held;
}

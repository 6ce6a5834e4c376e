/** The type of what a variable or a field is given. */
import {
  type Class,
  type Expression,
  type FunctionLiteral,
  type Iteration,
  keyOf,
  only,
  type Parameter,
} from "../ast.ts";
import type { BoundFile, Origin, Variable } from "../bind/bound.ts";
import { calledName, valueOf } from "../bind/values.ts";
import { builtInName, returnType } from "./calls.ts";
import { annotatedType, declaredType, refined } from "./declared.ts";
import { operationType, selectedType } from "./expressions.ts";
import { instancesOfTable } from "./fallbacks.ts";
import { containersOf, handlerSelf } from "./handlers.ts";
import type { Inference } from "./inference.ts";
import { itemType, keyType } from "./items.ts";
import { memberType } from "./members.ts";
import { callbackType, passedType, usedType } from "./parameters.ts";
import { declaredParameter, signatureOf } from "./signatures.ts";
import { isClassType, isVague, NUMBER, type Type, UNKNOWN } from "./types.ts";

export function variableType(inf: Inference, file: BoundFile, { role, declaration, writes }: Variable): Type {
  const annotated =
    role === "parameter" ? undefined : annotatedType(inf, file, declaration, valueOf(writes[0]?.origin));
  // Any file can assign a global.
  if (role === "global" && !inf.guessing && writes.length > 1) return annotated ?? UNKNOWN;
  return refined(inf, annotated, () => inf.union(writes.map(({ origin }) => inf.ofOrigin(file, origin))));
}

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
      const member = selectedType(inf, file, origin.from.source, origin.name);
      return bound && member.kind === "function" ? { ...member, bound } : member;
    }
    case "loop":
      return loopVariable(inf, file, origin.head, origin.position);
    case "parameter":
      return parameterType(inf, file, origin.owner, origin.parameter);
    case "self":
      return selfType(inf, file, origin.owner);
  }
}

function parameterType(inf: Inference, file: BoundFile, owner: FunctionLiteral, parameter: Parameter): Type {
  return refined(inf, declaredParameter(inf, { kind: "function", file, node: owner }, parameter), () => {
    if (!inf.guessing) return UNKNOWN;
    const index = owner.parameters.indexOf(parameter) + (owner.self ? 1 : 0);
    const initial = parameter.initial ? [inf.typeOf(file, parameter.initial)] : [];
    const passed = inf.union([...initial, givenType(inf, file, owner, index)]);
    const variable = file.parameters.get(parameter);
    if (!isVague(passed) || passed.kind === "opaque") return passed;
    return variable && !inf.isOutOfPatience() ? usedType(inf, file, owner, variable) : UNKNOWN;
  });
}

function givenType(inf: Inference, file: BoundFile, owner: FunctionLiteral, index: number): Type {
  if (inf.isOutOfPatience()) return UNKNOWN;
  const handed =
    index === 0 && !owner.self ? (handlerSelf(inf, file, owner) ?? operandOf(inf, file, owner)) : undefined;
  const expected = handed ?? callbackType(inf, file, owner, index);
  return expected.kind === "unknown" ? passedType(inf, file, owner, index) : expected;
}

/** A metamethod that is written inside `setmetatable table, {...}` is called with that table. */
function operandOf(inf: Inference, file: BoundFile, owner: FunctionLiteral): Type | undefined {
  const [pair, metatable, call] = containersOf(file, owner);
  const isMetamethod = pair?.kind === "pair" && keyOf(pair)?.startsWith("__");
  if (!isMetamethod || call?.kind !== "call" || calledName(call) !== "setmetatable") return undefined;
  return call.args[1] === metatable ? inf.valueAt(file, call.args, 0) : undefined;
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
    step.kind === "function" ? returnType(inf, step, position) : UNKNOWN,
  );
}

function selfType(inf: Inference, file: BoundFile, owner: FunctionLiteral | Class): Type {
  if (owner.kind === "class") return { kind: "class", file, node: owner, exact: true };
  const declared = signatureOf({ kind: "function", file, node: owner })?.parameters.find(({ text }) => text === "self");
  return refined(
    inf,
    declared && declaredType(inf, file, declared.type),
    () => handlerSelf(inf, file, owner) ?? heldSelf(inf, file, owner),
  );
}

function heldSelf(inf: Inference, file: BoundFile, owner: FunctionLiteral): Type {
  // `save: memoized =>` is a method too.
  const [pair, holding] = containersOf(file, owner).filter(({ kind }) => kind !== "call" || !inf.guessing);
  if (pair?.kind === "pair" && holding?.kind === "class")
    return { kind: pair.isStatic ? "class" : "instance", file, node: holding, exact: false };
  // Any other method may be copied to, or inherited by, another table.
  if (!inf.guessing) return UNKNOWN;
  const [holder, operand] = [file.holders.get(owner), operandOf(inf, file, owner)];
  if (operand) return operand;
  return inf.map(holder ? inf.typeOf(file, holder.owner) : givenType(inf, file, owner, 0), (held) => {
    if (isClassType(held)) return { ...held, exact: false };
    const isClassLike = holder && (held.kind === "table" || held.kind === "shape");
    return isClassLike ? inf.union([held, ...instancesOfTable(inf, held)]) : held;
  });
}

import type { Span } from "../../../base/source.ts";
import type { Assignment, Expression, Update } from "../ast.ts";
import { holdsListeners, is, isDynamic, isStruct, type Type } from "../bind/types.ts";
import { copiesOnAssignment } from "../check/assignments.ts";
import { overloadOf } from "../check/operators.ts";
import { type Emitter, sequence } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import { asNumber, callOverload, combine, operandOf } from "./operators.ts";
import { placeOf, withPlace } from "./places.ts";

/** What a variable holds when nothing else is said, for the types that need no code run for that. */
export function zeroOf(type: Type): string {
  return is(type, "Number") ? "0" : is(type, "Boolean") ? "false" : "null";
}

export function defaultOf(e: Emitter, at: Span, type: Type): string {
  if (type.kind !== "instance") return "null";
  if (holdsListeners(type)) return e.call(at, "delegate", e.classOf(type.class));
  return isStruct(type) ? `new ${e.classOf(type.class)}()${e.mark(at)}.init()` : zeroOf(type);
}

/** The value that a declaration gives its variable. */
export function initialValue(e: Emitter, at: Span, type: Type, value: Expression | undefined): string {
  if (!value) return defaultOf(e, at, type);
  const code = emitExpression(e, value);
  if (type.kind === "instance" && holdsListeners(type))
    return e.call(at, "assignDelegate", e.classOf(type.class), "null", code);
  const copy = isStruct(type) && value.kind !== "new" ? overloadOf(type, "=") : undefined;
  if (!copy) return code;
  const [fresh, again] = e.hold(defaultOf(e, at, type));
  return sequence(callOverload(e, at, copy, fresh, code), again);
}

export function emitAssignment(e: Emitter, node: Assignment): string {
  const { operator, target, value } = node;
  if (operator.text === "=") return emitStore(e, node);
  const type = e.typeOf(target);
  const overload = overloadOf(type, operator.text);
  const changesListeners = operator.text === "+=" || operator.text === "-=";
  if (holdsListeners(type) && changesListeners) {
    return e.call(
      operator,
      operator.text === "+=" ? "listen" : "unlisten",
      emitExpression(e, target),
      emitExpression(e, value),
    );
  }
  if (overload) {
    const [first, again] = e.hold(emitExpression(e, target));
    return sequence(callOverload(e, operator, overload, first, emitExpression(e, value)), again);
  }
  return withPlace(e, target, (place) => {
    const right = operandOf(e, value);
    if (isDynamic(type) && changesListeners && !is(right.type, "String")) {
      return place.write(e.call(operator, operator.text === "+=" ? "addTo" : "subtractFrom", place.read(), right.code));
    }
    // `+=` is never derived from an overloaded `+`.
    const plain = { ...operator, text: operator.text.slice(0, -1) };
    const left = { code: place.read(), type: overloadOf(type, plain.text) ? e.checked.core("Void") : type };
    return place.write(combine(e, plain, left, right));
  });
}

function emitStore(e: Emitter, { operator, target, value }: Assignment): string {
  const type = e.typeOf(target);
  const inPlace = copiesOnAssignment(e.checked, target, value);
  if (type.kind === "instance" && holdsListeners(type)) {
    return withPlace(e, target, (place) =>
      place.write(
        e.call(
          operator,
          "assignDelegate",
          e.classOf(type.class),
          inPlace ? place.read() : "null",
          emitExpression(e, value),
        ),
      ),
    );
  }
  const copy = inPlace ? overloadOf(type, "=") : undefined;
  if (!copy) return placeOf(e, target).write(emitExpression(e, value));

  return withPlace(e, target, (place) => {
    const [old, given] = [e.temporary(), e.temporary()];
    const copied = sequence(callOverload(e, operator, copy, old, given), old);
    // A class may overload `=` too, and its variables can hold null, which cannot be copied to or from.
    const nothingToCopy = isStruct(type) ? `${old} === null` : `${old} === null || ${given} === null`;
    return sequence(
      `${old} = ${place.read()}`,
      `${given} = ${emitExpression(e, value)}`,
      `${nothingToCopy} ? ${place.write(given)} : ${copied}`,
    );
  });
}

export function emitUpdate(e: Emitter, node: Update, valueIsUsed: boolean): string {
  const step = node.operator === "++" ? "+ 1" : "- 1";
  return withPlace(e, node.operand, (place) => {
    const old = asNumber(e, node, { code: place.read(), type: e.typeOf(node.operand) });
    if (node.prefix || !valueIsUsed) return place.write(`${old} ${step}`);
    const [first, again] = e.hold(old);
    return sequence(place.write(`${first} ${step}`), again);
  });
}

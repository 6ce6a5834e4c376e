/** Whatever can be read or assigned: a local, a member, or an item. */
import { literal, numberLiteral } from "../../../kit/js/text.ts";
import type { Expression, Index, Member } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { is, isNumeric } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import { jsName } from "../runtime/descriptor.ts";
import { type Emitter, sequence } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import {
  type Access,
  accessOf,
  discardedReceiver,
  emitReceiver,
  field,
  functionOf,
  isValueClass,
  staticHolder,
} from "./members.ts";

/** Its parts, such as an object and an index, are evaluated by the first of the two that the code runs. */
export interface Place {
  read(): string;
  /** The result's value is `value`. */
  write(value: string): string;
}

/** Gives the code of a place's part, and may arrange for it to be evaluated ahead. */
type Evaluate = (code: string) => string;

/** For one read or one write. */
export function placeOf(e: Emitter, node: Expression, evaluate: Evaluate = (code) => code): Place {
  if (node.kind === "index") return itemPlace(e, node, evaluate);
  const local = bindingOf(e.checked, node);
  if (local instanceof LocalSymbol) return variablePlace(jsName(local.name));
  const access = accessOf(e, node);
  if (access) return memberPlace(e, access, evaluate);
  return node.kind === "member" ? dynamicPlace(e, node, evaluate) : variablePlace("null");
}

/** For code that reads and writes the place, and must evaluate its parts only once. */
export function withPlace(e: Emitter, node: Expression, use: (place: Place) => string): string {
  const setup: string[] = [];
  const place = placeOf(e, node, (code) => {
    const [first, again] = e.hold(code);
    if (first !== again) setup.push(first);
    return again;
  });
  return sequence(...setup, use(place));
}

function variablePlace(code: string): Place {
  return { read: () => code, write: (value) => `(${code} = ${value})` };
}

function memberPlace(e: Emitter, access: Access, evaluate: Evaluate): Place {
  const { member, object, at } = access;
  const { node, owner, name } = member;
  if (node.kind === "enumMember") return variablePlace(`(${numberLiteral(node.value)})`);
  if (node.kind === "method") return { ...variablePlace("null"), read: () => methodValue(e, access) };
  if (member.isStatic) {
    const effects = discardedReceiver(e, access);
    const holder =
      effects.length > 0 ? evaluate(sequence(...effects, staticHolder(e, access))) : staticHolder(e, access);
    return variablePlace(field(e, holder, access));
  }
  const isLength = name === "length" && (owner.core === "Vector" || owner.core === "String");
  const receiver = evaluate(isLength && object ? emitExpression(e, object) : emitReceiver(e, access));
  if (!member.isAccessor || !(isValueClass(owner) || object?.kind === "super"))
    return variablePlace(field(e, receiver, access));

  const start = object?.kind === "super" ? (e.member?.owner.base ?? owner) : owner;
  const accessor = (use: "read" | "write"): string =>
    `${functionOf(e, start.findMember(name, use) ?? member)}${e.mark(at)}.call`;
  return {
    read: () => (isLength ? `${receiver}${e.mark(at)}.length` : `${accessor("read")}(${receiver})`),
    write(value) {
      const [first, again] = e.hold(value);
      return sequence(`${accessor("write")}(${receiver}, ${first})`, again);
    },
  };
}

function methodValue(e: Emitter, access: Access): string {
  const { member, object, at } = access;
  const unbound = member.isStatic || (object && e.typeOf(object).kind === "typeName");
  if (unbound) return sequence(...discardedReceiver(e, access), functionOf(e, member));
  if (object?.kind === "super" || isValueClass(member.owner))
    return e.call(at, "bind", emitReceiver(e, access), functionOf(e, member));
  if (member.owner.core === "Object") return e.call(at, "getMember", emitReceiver(e, access), literal(member.name));
  const [first, again] = e.hold(emitReceiver(e, access));
  return e.call(at, "bind", first, field(e, again, access));
}

function dynamicPlace(e: Emitter, { object, name }: Member, evaluate: Evaluate): Place {
  const receiver = evaluate(emitExpression(e, object));
  return {
    read: () => e.call(name, "getMember", receiver, literal(name.text)),
    write: (value) => e.call(name, "setMember", receiver, literal(name.text), value),
  };
}

function itemPlace(e: Emitter, { object, index }: Index, evaluate: Evaluate): Place {
  const type = e.typeOf(object);
  const container = evaluate(emitExpression(e, object));
  const key = evaluate(emitExpression(e, index));
  if (is(type, "Dictionary")) {
    return {
      read: () => `${container}${e.mark(index)}.get(${key})`,
      write: (value) => `${container}${e.mark(index)}.set(${key}, ${value})`,
    };
  }
  if (!is(type, "Vector") || !isNumeric(e.typeOf(index))) {
    return {
      read: () => e.call(index, "getItem", container, key),
      write: (value) => e.call(index, "setItem", container, key, value),
    };
  }
  // Inline, so that each place in the program keeps its own feedback on which kind of array it meets.
  return {
    read() {
      const [[vector, sameVector], [position, samePosition]] = [e.hold(container), e.hold(key)];
      return `(${vector}${e.mark(index)}[${position}] ?? ${e.call(index, "getItem", sameVector, samePosition)})`;
    },
    write: (value) => e.call(index, "setItem", container, key, value),
  };
}

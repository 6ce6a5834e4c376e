/** Members found by name at run time, for values of type Object and for reflection. */
import { bind } from "./functions.ts";
import { holderOf, type MemberInfo, nameOfType, setUp, typeOf } from "./type-info.ts";
import { type Callable, fail, type Value } from "./values.ts";

export function nullMember(name: string): never {
  return fail(`Cannot access '${name}' of null.`);
}

/** Calls one of Object's methods, or its override, on any value. */
export function send(receiver: Value, key: `$${string}`, ...args: Value[]): Value {
  return (typeOf(receiver).class.prototype[key] as Callable).apply(receiver, args);
}

/** The member's function as `receiver` overrides it. */
export function functionFor(member: MemberInfo, receiver: Value): Callable {
  if (!member.isStatic && receiver === null) nullMember(member.name);
  const actual = member.isStatic ? member : typeOf(receiver).allMembers().get(member.key);
  return (actual && holderOf(actual)[actual.key]) ?? noMember(receiver, member.name);
}

/** The object that has a field. */
export function fieldHolder(field: MemberInfo, receiver: Value): Record<string, Value> {
  if (field.isStatic) return setUp(field.owner.class) as unknown as Record<string, Value>;
  if (!typeOf(receiver).supertypes().has(field.owner)) noMember(receiver, field.name);
  return receiver as unknown as Record<string, Value>;
}

function noMember(receiver: Value, name: string): never {
  return receiver === null ? nullMember(name) : fail(`${nameOfType(receiver)} has no member '${name}'.`);
}

export function getMember(receiver: Value, name: string): Value {
  const type = typeOf(receiver);
  const member = type.find("field", name) ?? type.find("getter", name) ?? type.find("method", name);
  if (!member) return type.find("setter", name) ? fail(`'${name}' has no getter.`) : noMember(receiver, name);
  if (member.kind === "field") return fieldHolder(member, receiver)[member.key] ?? null;
  const found = functionFor(member, receiver);
  if (member.kind === "getter") return found.call(receiver);
  return member.isStatic ? found : bind(receiver, found);
}

export function setMember(receiver: Value, name: string, value: Value): Value {
  const type = typeOf(receiver);
  const member = type.find("field", name) ?? type.find("setter", name);
  if (!member)
    return (type.find("getter", name) ?? type.find("method", name))
      ? fail(`'${name}' cannot be assigned.`)
      : noMember(receiver, name);
  if (member.kind === "field") fieldHolder(member, receiver)[member.key] = value;
  else functionFor(member, receiver).call(receiver, value);
  return value;
}

import { counted, didYouMean } from "../../../base/spelling.ts";
import {
  type ClassInfo,
  described,
  fail,
  Instance,
  type Method,
  type PropertyKey,
  stringOf,
  type Value,
} from "./values.ts";

interface Constructor {
  readonly prototype: object;
}

let classCount = 0;

/** Each class's constructor sets all of its properties, so only methods are inherited through the prototype. */
export function define({ prototype }: Constructor, name: string, parent: Constructor = Instance): void {
  const info: ClassInfo = { name, id: ++classCount, properties: new Map(), methods: new Map() };
  Object.setPrototypeOf(prototype, parent.prototype);
  Object.defineProperty(prototype, "info", { value: info });
}

export function propertyNames(instance: Instance): string[] {
  return Object.keys(instance).map((key) => key.slice("p$".length));
}

/** The nearest first. */
function methodNames(instance: Instance): string[] {
  const keys: string[] = [];
  for (let owner: unknown = instance; owner instanceof Instance; owner = Object.getPrototypeOf(owner))
    keys.push(...Object.getOwnPropertyNames(owner));
  return keys.filter((key) => key.startsWith("m$")).map((key) => key.slice("m$".length));
}

function noMember(receiver: Value, kind: "property" | "method", name: string): never {
  if (!(receiver instanceof Instance))
    return fail(`Cannot ${kind === "method" ? "call" : "reach"} '${name}' of ${described(receiver)}.`);
  const advice = didYouMean(name, kind === "method" ? methodNames(receiver) : propertyNames(receiver));
  return fail(`'${receiver.info.name}' has no ${kind} '${name}'.${advice}`);
}

export function noProperty(receiver: Value, name: string): never {
  return noMember(receiver, "property", name);
}

/** Stands in for a receiver that lacks the method, so that the arguments are evaluated before the call fails. */
export function lacking(receiver: Value, name: string): object {
  return { [`m$${name}`]: () => noMember(receiver, "method", name) };
}

export function tooMany(method: string, count: number): never {
  return fail(`'${method}' takes ${counted(count, "argument")}, and was given more.`);
}

function spelling(names: readonly string[], key: string): string | undefined {
  return names.includes(key) ? key : names.find((name) => name.toLowerCase() === key.toLowerCase());
}

function propertyKey(receiver: Value, given: Value): PropertyKey {
  const key = stringOf(given, ".$");
  if (!(receiver instanceof Instance)) return noProperty(receiver, key);
  const { properties } = receiver.info;
  let found = properties.get(key);
  if (found === undefined)
    properties.set(key, (found = `p$${spelling(propertyNames(receiver), key) ?? noProperty(receiver, key)}`));
  return found;
}

export function lookUp(receiver: Value, key: Value): Value {
  const property = propertyKey(receiver, key);
  return (receiver as Instance)[property] ?? null;
}

export function setLookedUp(value: Value, receiver: Value, key: Value): void {
  const property = propertyKey(receiver, key);
  (receiver as Instance)[property] = value;
}

export function methodOf(receiver: Value, given: Value): Method {
  const key = stringOf(given, ".$");
  if (!(receiver instanceof Instance)) return noMember(receiver, "method", key);
  const { methods } = receiver.info;
  let found = methods.get(key);
  if (!found) {
    const name = spelling(methodNames(receiver), key) ?? noMember(receiver, "method", key);
    methods.set(key, (found = Reflect.get(receiver, `m$${name}`) as Method));
  }
  return found;
}

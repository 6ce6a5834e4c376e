/** The host that a program runs in. ../library/host.lss declares and documents its functions. */
import type { Program, Terminal } from "../../../api/program.ts";
import { didYouMean } from "../../../base/spelling.ts";
import { stackOf } from "../../../execution/javascript.ts";
import { assertEqual } from "./assertions.ts";
import { text } from "./text.ts";
import { described, fail, float, integerOf, lowerCase, numberOf, stringOf, type Value } from "./values.ts";

/** `name` is the function's own, for messages. */
type HostFunction = (args: readonly Value[], name: string) => Value;

export interface Host {
  /** By `namespace::name` in lower case. */
  readonly gameVariables: Record<string, Value>;
  readonly callHost: (name: string, args: readonly Value[]) => Value;
  readonly callLookedUp: (namespace: string, key: Value, args: readonly Value[]) => Value;
  /** For a condition that is no Integer. `place` tells one condition from another. */
  readonly untrue: (value: Value, place: number) => false;
}

const MATH: Readonly<Record<string, (value: number) => number>> = {
  abs: Math.abs,
  sqrt: Math.sqrt,
  ceil: Math.ceil,
  floor: Math.floor,
  round: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
};

const count = (value: Value | undefined, name: string): number => Math.max(integerOf(value ?? null, name), 0);

const STRINGS: Readonly<Record<string, (subject: string, rest: readonly Value[], name: string) => Value>> = {
  length: (subject) => subject.length,
  left: (subject, [length], name) => subject.slice(0, count(length, name)),
  right: (subject, [length], name) => subject.slice(Math.max(subject.length - count(length, name), 0)),
  mid: (subject, [start, length], name) => subject.slice(count(start, name)).slice(0, count(length, name)),
  toupper: (subject) => subject.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  tolower: lowerCase,
  find: (subject, [part = null], name) => subject.indexOf(stringOf(part, name)),
  findrev: (subject, [part = null], name) => subject.lastIndexOf(stringOf(part, name)),
};

function hostFunctions(terminal: Terminal, isTrue: (value: Value) => boolean): ReadonlyMap<string, HostFunction> {
  const printer =
    (ending: string): HostFunction =>
    (args) => {
      terminal.write(Buffer.from(args.map((value) => text(value)).join("") + ending));
      return null;
    };
  return new Map<string, HostFunction>([
    ["console::print", printer("")],
    ["console::println", printer("\n")],
    ["debug::print", printer("\n")],
    [
      "debug::assert",
      ([condition = null, message = ""]) => (isTrue(condition) ? null : fail(`An assertion failed: ${text(message)}`)),
    ],
    ["debug::assertequal", ([expected = null, actual = null]) => assertEqual(expected, actual)],
    ...Object.entries(MATH).map(([key, compute]): [string, HostFunction] => [
      `scslosimath::${key}`,
      ([value = null], name) => float(compute(numberOf(value, name))),
    ]),
    ...Object.entries(STRINGS).map(([key, compute]): [string, HostFunction] => [
      `scslosistringfuncs::${key}`,
      ([subject = null, ...rest], name) => compute(stringOf(subject, name), rest, name),
    ]),
  ]);
}

export function startHost(program: Program, terminal: Terminal, isTrue: (value: Value) => boolean): Host {
  const functions = hostFunctions(terminal, isTrue);
  const warned = new Set<string | number>();
  const warnOnce = (subject: string | number, message: () => string): void => {
    if (warned.has(subject)) return;
    warned.add(subject);
    terminal.warn(message(), stackOf(program, new Error())[0]);
  };
  const callHost: Host["callHost"] = (name, args) => {
    const found = functions.get(name);
    if (found) return found(args, name);
    warnOnce(
      name,
      () => `Pentaglot lacks the host function '${name}', so it gives null.${didYouMean(name, functions.keys())}`,
    );
    return null;
  };
  return {
    gameVariables: {},
    callHost,
    callLookedUp: (namespace, key, args) => callHost(`${namespace}::${lowerCase(stringOf(key, "::$"))}`, args),
    untrue(value, place) {
      if (value !== null) warnOnce(place, () => `This condition is ${described(value)}, which counts as false.`);
      return false;
    },
  };
}

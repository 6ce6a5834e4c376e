/**
 * Runs one `[Test]` method. `unittest`, the SDK's and the built-in one alike, only notes a failed assertion, and as text.
 * So its assertions are wrapped, to end the test at the first failure, while its place and its values are at hand.
 */
import { ComparisonError, ProgramError } from "../../../execution/javascript.ts";
import { comparisonOf } from "../../../kit/comparison.ts";
import { functionFor, getMember } from "./members.ts";
import { present } from "./present.ts";
import { text } from "./text.ts";
import { holderOf, type MemberInfo, setUp, type TypeInfo } from "./type-info.ts";
import {
  type Callable,
  fail,
  fromBytes,
  type Instance,
  type LoomClass,
  truthy,
  type Value,
  type Vector,
} from "./values.ts";
import { world } from "./world.ts";

/** The expected and the actual value, from the arguments of an assertion that has them. */
const COMPARED: ReadonlyMap<string, (a: Value, b: Value) => readonly [Value, Value]> = new Map([
  ...["compare", "compareNumber", "equal", "equalNumber"].map(
    (name) => [name, (a: Value, b: Value) => [a, b] as const] as const,
  ),
  ["assertEqual", (a, b) => [b, a]],
  ["isTrue", (a) => [true, a]],
  ["isFalse", (a) => [false, a]],
  ["isNull", (a) => [null, a]],
]);

/** With `canTakeBack`, the test goes on after a failure, since its code may drop that with `Assert.popResults`. */
export function runTest(classes: readonly LoomClass[], canTakeBack: boolean): void {
  const [typeName, name = ""] = world.terminal.args;
  const type = classes.find(({ info }) => info.descriptor.name === typeName);
  const method = type?.info.find("method", name);
  if (!type || !method) fail(`There is no test ${typeName}.${name}.`);
  const [assert, legacy] = ["Assert", "LegacyTest"].map((own) => world.typesByName.get(`unittest.${own}`));
  const failure = assert && watchAssert(assert, canTakeBack);
  if (legacy) watchLegacyTest(legacy);

  const [[, parameter] = [], extra] = method.parameters ?? [];
  if (extra || (parameter && parameter.info.fullName !== "unittest.TestComplete"))
    fail("A test takes no parameter, or one of the type TestComplete.");
  let calls = 0;
  const done: Callable = () => ++calls;
  const self = method.isStatic ? null : new type().init();
  functionFor(method, self).apply(self, parameter ? [new parameter().init(done)] : []);
  const error = failure?.();
  if (error) throw error;
  if (parameter && calls === 0) fail("The test returned without calling done(), and nothing else can call it.");
}

/** Gives what the test has failed with but not yet ended on. */
function watchAssert(type: TypeInfo, canTakeBack: boolean): () => ProgramError | undefined {
  const statics = setUp(type.class) as unknown as Instance;
  const popResults = statics.$popResults as Callable;
  const results: Vector = [];
  let pending: ProgramError | undefined;
  statics.$popResults = () => {
    pending = undefined;
    return results.splice(0);
  };
  const isAssertion = ({ name, modifiers }: MemberInfo): boolean =>
    modifiers.includes("public") && name !== "popResults";
  watch(type, isAssertion, (name, args) => {
    const added = popResults() as Vector;
    if (canTakeBack) results.push(...added);
    const failed = added.find((result) => result !== statics.$RESULT_SUCCESS);
    if (!failed) return;
    const [info, message] = [text(getMember(failed, "info")), getMember(failed, "message")];
    // The SDK starts the text with the name of a function.
    const detail = (info.startsWith(`${name} `) ? info.slice(name.length) : info).trim();
    pending ??= errorOf(
      name,
      args,
      [`Assert.${name}`, detail, truthy(message) ? text(message) : ""].filter(Boolean).join(": "),
    );
    if (!canTakeBack) throw pending;
  });
  return () => pending;
}

function watchLegacyTest(type: TypeInfo): void {
  const statics = setUp(type.class) as unknown as Instance;
  const isAssertion = ({ name }: MemberInfo): boolean => name === "assert" || name === "assertEqual";
  watch(type, isAssertion, (name, args) => {
    if (statics.$currentTestFailureCount === 0) return;
    const message = args[name === "assert" ? 1 : 2] ?? null;
    throw errorOf(name, args, `${name} failed${truthy(message) ? `: ${text(message)}` : "."}`);
  });
}

function errorOf(assertion: string, [a = null, b = null]: Vector, message: string): ProgramError {
  const [expected, actual] = COMPARED.get(assertion)?.(a, b).map(present) ?? [];
  const words = fromBytes(message);
  return expected && actual ? new ComparisonError(words, comparisonOf(expected, actual)) : new ProgramError(words);
}

/** `after` follows each outermost call of a static method that is `wanted`. */
function watch(
  type: TypeInfo,
  wanted: (member: MemberInfo) => boolean,
  after: (name: string, args: Vector) => void,
): void {
  let depth = 0;
  for (const member of type.members.filter((other) => other.kind === "method" && other.isStatic && wanted(other))) {
    const original = functionFor(member, null);
    const watched: Callable = function (...args) {
      depth++;
      const result = original.apply(this, args);
      if (--depth === 0) after(member.name, args);
      return result;
    };
    holderOf(member)[member.key] = Object.assign(watched, { member });
  }
}

/**
 * Operators. The usual case is written out at each place, so that V8 learns each place's own types, and all else
 * goes to the runtime.
 */
import { literal } from "../../../kit/js/text.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Emitter } from "./emitter.ts";

/**
 * JavaScript, and what it is known to give. A `double` is a number with no box, which in the later edition is a
 * float. A `plain` value is equal only to itself.
 */
export interface Code {
  readonly text: string;
  readonly form: "value" | "double" | "boolean" | "plain";
}

export const value = (text: string): Code => ({ text, form: "value" });
export const double = (text: string): Code => ({ text, form: "double" });
export const boolean = (text: string): Code => ({ text, form: "boolean" });

const ARITHMETIC: ReadonlyMap<string, HelperName> = new Map([
  ["+", "add"],
  ["-", "subtract"],
  ["*", "multiply"],
  ["/", "divide"],
  ["%", "modulo"],
  ["^", "power"],
]);

const OTHERS: ReadonlyMap<string, HelperName> = new Map([
  ["&&", "bitAnd"],
  ["||", "bitOr"],
  ["^^", "bitXor"],
  ["<<", "shiftLeft"],
  [">>", "shiftRight"],
  ["..", "concatenate"],
  ["and", "and"],
  ["or", "or"],
  ["orDefault", "orDefault"],
]);

export const isArithmetic = (operator: string): boolean => ARITHMETIC.has(operator);

/** As one of the language's values. */
export function boxed(out: Emitter, { text, form }: Code): string {
  if (form !== "double" || out.edition === "reference") return text;
  return isLiteral(text) ? out.hoist(out.call("float", text)) : out.call("float", text);
}

const isLiteral = (text: string): boolean => /^\(?-?\d[\d.e+-]*\)?$/.test(text);

/** As a JavaScript number. `subject` starts the message if it is none. */
export function asDouble(out: Emitter, code: Code, subject: string): string {
  return code.form === "double" || isLiteral(code.text)
    ? code.text
    : out.call("asNumber", code.text, out.hoist(literal(subject)));
}

/** The same, but an int beyond the safe range stays exact. */
export function asComparable(out: Emitter, code: Code, subject: string): string {
  return code.form === "double" || isLiteral(code.text)
    ? code.text
    : out.call("numeric", code.text, out.hoist(literal(subject)));
}

export function asBoolean(out: Emitter, code: Code): string {
  return code.form === "boolean"
    ? code.text
    : code.form === "double"
      ? `(${code.text} > 0)`
      : out.call("truthy", code.text);
}

/** `right` is emitted here, since what holds the left side meanwhile must be out of its reach. */
export function operate(out: Emitter, operator: string, left: Code, emitRight: () => Code): Code {
  return out.scoped(() => {
    const held = out.temporary();
    const right = emitRight();
    const [leftSide, rightSide] = [`The left side of '${operator}'`, `The right side of '${operator}'`];
    const arithmetic = ARITHMETIC.get(operator);
    if (arithmetic && out.edition === "upstream" && left.form !== "double" && right.form !== "double") {
      return value(onAnyNumbers(out, operator, arithmetic, held, left.text, right.text));
    }
    if (arithmetic)
      return double(onDoubles(out, operator, asDouble(out, left, leftSide), asDouble(out, right, rightSide)));
    if (/^[<>]=?$/.test(operator)) {
      return boolean(`(${asComparable(out, left, leftSide)} ${operator} ${asComparable(out, right, rightSide)})`);
    }
    if (/^[=!]=/.test(operator))
      return boolean(`${operator.startsWith("!") ? "!" : ""}${equality(out, operator, left, right)}`);
    if (operator === "xor") return boolean(`(${asBoolean(out, left)} !== ${asBoolean(out, right)})`);
    if (left.form === "boolean" && right.form === "boolean" && (operator === "and" || operator === "or")) {
      return boolean(`((${left.text} ${operator === "and" ? "&" : "|"} ${right.text}) === 1)`);
    }
    const helper = OTHERS.get(operator);
    if (!helper) throw new Error(`There is no operator '${operator}'.`);
    return value(out.call(helper, boxed(out, left), boxed(out, right)));
  });
}

function onDoubles(out: Emitter, operator: string, left: string, right: string): string {
  const by = (): string =>
    isLiteral(right) && Number(right.replace(/[()]/g, "")) !== 0 ? right : out.call("nonZero", right);
  if (operator === "%") return out.call("remainder", left, by());
  return operator === "^" ? `((${left}) ** ${right})` : `(${left} ${operator} ${operator === "/" ? by() : right})`;
}

/** A result stands for itself if it is an exact int made of ints, or a float that needs no box. */
function onAnyNumbers(
  out: Emitter,
  operator: string,
  name: HelperName,
  a: string,
  left: string,
  right: string,
): string {
  if (!"+-*".includes(operator)) return out.call(name, left, right);
  const [b, result] = [out.temporary(), out.temporary()];
  const [isInteger, isSafe] = [out.hoist("Number.isInteger", "isInteger"), out.hoist("Number.isSafeInteger", "isSafe")];
  const isPlain = `(${isSafe}(${result} = ${a} ${operator} ${b}) ? ${isInteger}(${a}) && ${isInteger}(${b}) : !${isInteger}(${result}))`;
  const areNumbers = `typeof ${a} === "number" && typeof ${b} === "number"`;
  return `(${a} = ${left}, ${b} = ${right}, ${areNumbers} && ${isPlain} ? ${result}${operator === "*" ? " + 0" : ""} : ${out.call(name, a, b)})`;
}

function equality(out: Emitter, operator: string, left: Code, right: Code): string {
  const isPlain = ({ form }: Code): boolean =>
    form === "plain" || form === "boolean" || (form === "double" && out.edition === "reference");
  if (isPlain(left) || isPlain(right)) return `(${left.text} === ${right.text})`;
  return out.call(operator.length === 3 ? "identical" : "equal", boxed(out, left), boxed(out, right));
}

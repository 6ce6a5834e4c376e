/** Two Integers are handled in line, so that V8 learns the types at each place apart. */
import type { Span } from "../../../base/source.ts";
import { literal } from "../../../kit/js/text.ts";
import type { Name } from "../ast.ts";
import type { HelperName } from "../runtime/helpers.ts";
import { boolean, boxed, type Code, integer, numeric, value } from "./code.ts";
import type { Emitter } from "./emitter.ts";

const ARITHMETIC: ReadonlyMap<string, HelperName> = new Map([
  ["+", "add"],
  ["-", "subtract"],
  ["*", "multiply"],
  ["/", "divide"],
  ["%", "remainder"],
]);

/** A JavaScript boolean. */
export function truthOf(e: Emitter, at: Span, code: Code): string {
  const test = e.linker.edition === "upstream" ? "!== 0" : "> 0";
  if (code.form === "boolean") return code.text;
  if (code.form === "integer") return `(${code.text} ${test})`;
  const place = String(e.linker.conditions++);
  return e.holding(
    [boxed(e, code)],
    (held) => `typeof ${held} === "number" ? ${held} ${test} : ${e.call(at, "untrue", held, place)}`,
  );
}

export function emitUnary(e: Emitter, operator: Name, at: Span, written: Code): Code {
  if (operator.text === "!") return boolean(`(!${truthOf(e, at, written)})`);
  const operand = numeric(written);
  if (operator.text === "~") return integer(`(~${integerIn(e, operator, operand)})`);
  if (operand.form === "float") return { form: "float", text: `(-${operand.text})` };
  if (operand.form === "integer") return integer(`(-${operand.text} | 0)`);
  return value(
    e.holding(
      [operand.text],
      (held) => `typeof ${held} === "number" ? -${held} | 0 : ${e.call(operator, "negate", held)}`,
    ),
  );
}

/** Not for `&&` and `||`. `right` keeps clear of the first free temporary. */
export function emitBinary(e: Emitter, operator: Name, first: Code, second: Code): Code {
  const [left, right] = [numeric(first), numeric(second)];
  const sign = operator.text;
  const slow = ARITHMETIC.get(sign);
  if (slow) return emitArithmetic(e, operator, left, right, slow);
  if (sign === "^") return value(e.call(operator, "power", boxed(e, left), boxed(e, right)));
  if (sign === "==" || sign === "!=") {
    const same = emitEquality(e, operator, left, right);
    return boolean(sign === "==" ? same : `(!${same})`);
  }
  if (/^[<>]=?$/.test(sign)) {
    const general = (a: Code, b: Code): string => `${numberIn(e, operator, a)} ${sign} ${numberIn(e, operator, b)}`;
    if (left.form === "float" || right.form === "float") return boolean(`(${general(left, right)})`);
    const asHeld = (a: string, b: string): string => general({ ...left, text: a }, { ...right, text: b });
    return boolean(forIntegers(e, left, right, (a, b) => `${a} ${sign} ${b}`, asHeld));
  }
  const symbol = sign === "#" ? "^" : sign;
  const checked = (a: string, b: string): string =>
    `${integerIn(e, operator, value(a))} ${symbol} ${integerIn(e, operator, value(b))}`;
  const whole = (code: Code): Code => (code.form === "float" ? value(boxed(e, code)) : code);
  return integer(forIntegers(e, whole(left), whole(right), (a, b) => `${a} ${symbol} ${b}`, checked));
}

/** Both sides are always evaluated. */
export function emitLogical(e: Emitter, operator: Name, left: string, right: string): Code {
  return boolean(e.holding([left], (held) => `${right} ${operator.text} ${held}`));
}

function emitArithmetic(e: Emitter, operator: Name, left: Code, right: Code, slow: HelperName): Code {
  const sign = operator.text;
  const divisor = (text: string): string =>
    (sign === "/" || sign === "%") && !/^[\d.]*[1-9][\d.]*$/.test(text) ? e.call(operator, "divisor", text) : text;
  if (left.form === "float" || right.form === "float") {
    const text = `Math.fround(${numberIn(e, operator, left)} ${sign} ${divisor(numberIn(e, operator, right))})`;
    return { form: "float", text };
  }
  // A String on either side leaves nothing to gain.
  if (left.text.startsWith('"') || right.text.startsWith('"'))
    return value(e.call(operator, slow, left.text, right.text));
  const fast = (a: string, b: string): string =>
    sign === "*" ? `Math.imul(${a}, ${b})` : `(${a} ${sign} ${divisor(b)}) | 0`;
  const text = forIntegers(e, left, right, fast, (a, b) => e.call(operator, slow, a, b));
  return left.form === "integer" && right.form === "integer" ? integer(text) : value(text);
}

function emitEquality(e: Emitter, operator: Name, left: Code, right: Code): string {
  const isPlain = left.form !== "value" && right.form !== "value";
  if (isPlain || left.text === "null" || right.text === "null") return `(${left.text} === ${right.text})`;
  const general = (a: string, b: string): string => e.call(operator, "equals", a, b);
  if ([left, right].some(({ form, text }) => form === "float" || text.startsWith('"')))
    return general(boxed(e, left), boxed(e, right));
  return forIntegers(e, left, right, (a, b) => `${a} === ${b}`, general);
}

type Template = (left: string, right: string) => string;

/** Neither operand is in the form of a Float. */
function forIntegers(e: Emitter, left: Code, right: Code, fast: Template, otherwise: Template): string {
  if (left.form === "integer" && right.form === "integer") return `(${fast(left.text, right.text)})`;
  return e.holding([left.text, right.text], (a, b) => {
    const unsure = [...(left.form === "value" ? [a] : []), ...(right.form === "value" ? [b] : [])];
    return `${unsure.map((held) => `typeof ${held} === "number"`).join(" && ")} ? ${fast(a, b)} : ${otherwise(a, b)}`;
  });
}

function numberIn(e: Emitter, operator: Name, { form, text }: Code): string {
  return form === "value" ? e.call(operator, "numberOf", text, literal(operator.text)) : text;
}

function integerIn(e: Emitter, operator: Name, code: Code): string {
  return code.form === "integer" ? code.text : e.call(operator, "integerOf", boxed(e, code), literal(operator.text));
}

import type { Span } from "../../../base/source.ts";
import { literal } from "../../../kit/js/text.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Binary, Expression, TypeTest, Unary } from "../ast.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, is, isDynamic, isNumeric, type Type } from "../bind/types.ts";
import { ORDERINGS, overloadOf } from "../check/operators.ts";
import { memberKey } from "../runtime/descriptor.ts";
import { leftChain } from "../walk.ts";
import { type Emitter, property } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import { functionOf } from "./members.ts";

/** An operand's code, with what is known of its value. */
export interface Operand {
  readonly code: string;
  readonly type: Type;
  /** `integer` is a 32-bit one. Unknown for anything that was stored, since any variable can hold null. */
  readonly known?: "integer" | "number" | "string";
}

const BITWISE: ReadonlySet<string> = new Set(["&", "|", "^", "<<", ">>"]);

export function operandOf(e: Emitter, node: Expression): Operand {
  return { code: emitExpression(e, node), type: e.typeOf(node), known: knownOf(e, node) };
}

function knownOf(e: Emitter, node: Expression): Operand["known"] {
  if (node.kind === "literal") {
    if (typeof node.value === "number") return (node.value | 0) === node.value ? "integer" : "number";
    return typeof node.value === "string" ? "string" : undefined;
  }
  if (node.kind === "update" || (node.kind === "unary" && node.operator !== "!"))
    return node.operator === "~" ? "integer" : "number";
  if (node.kind !== "binary" || overloadOf(e.typeOf(node.left), node.operator.text)) return undefined;
  if (BITWISE.has(node.operator.text)) return "integer";
  if (is(e.typeOf(node), "String")) return "string";
  return is(e.typeOf(node), "Number") ? "number" : undefined;
}

export function asNumber(e: Emitter, at: Span, { code, type, known }: Operand): string {
  if (known === "integer" || known === "number") return code;
  return isNumeric(type) ? `(${code} ?? ${e.call(at, "notNumber", "null")})` : e.call(at, "number", code);
}

function asBits(e: Emitter, at: Span, { code, known }: Operand): string {
  return known === "integer" ? code : e.call(at, "bits", code);
}

function asString(e: Emitter, at: Span, { code, known }: Operand): string {
  return known === "string" ? code : e.call(at, "text", code);
}

/** Code whose JavaScript truth is the value's LoomScript truth. They differ only for NaN, which is true here. */
export function emitCondition(e: Emitter, node: Expression): string {
  return asCondition(e, operandOf(e, node));
}

function asCondition(e: Emitter, { code, type, known }: Operand): string {
  const mayBeNaN = known !== "integer" && (isNumeric(type) || isDynamic(type));
  return mayBeNaN ? `${e.file.helper("truthy")}(${code})` : code;
}

export function emitUnary(e: Emitter, node: Unary): string {
  if (node.operator === "!") return `(!${emitCondition(e, node.operand)})`;
  const operand = operandOf(e, node.operand);
  return node.operator === "~" ? `(~${asBits(e, node, operand)})` : `(-${asNumber(e, node, operand)})`;
}

export function emitBinary(e: Emitter, node: Binary): string {
  const chain = leftChain(node);
  let left = operandOf(e, chain[0].left);
  for (const operation of chain) {
    const code = combine(e, operation.operator, left, operandOf(e, operation.right));
    left = { code, type: e.typeOf(operation), known: knownOf(e, operation) };
  }
  return left.code;
}

export function combine(e: Emitter, at: Word, a: Operand, b: Operand): string {
  const operator = at.text;
  if (operator === "&&" || operator === "||") return `(!!(${asCondition(e, a)} ${operator} ${asCondition(e, b)}))`;
  const overload = overloadOf(a.type, operator);
  if (overload) return callOverload(e, at, overload, a.code, b.code);
  if (operator === "==" || operator === "!=") return `(${a.code} ${operator}= ${b.code})`;
  if (BITWISE.has(operator)) {
    const [x, y] = [asBits(e, at, a), asBits(e, at, b)];
    return operator === ">>" ? `((${x} >>> ${y}) | 0)` : `(${x} ${operator} ${y})`;
  }
  const numeric = isNumeric(a.type) && isNumeric(b.type);
  if (operator === "+" && !numeric) {
    const joins = is(a.type, "String") || is(b.type, "String");
    if (joins) return `(${asString(e, at, a)} + ${asString(e, at, b)})`;
    if (isDynamic(a.type) || isDynamic(b.type)) return e.call(at, "add", a.code, b.code);
  }
  if (ORDERINGS.has(operator) && !numeric) return `(${e.call(at, "compare", a.code, b.code)} ${operator} 0)`;
  const [x, y] = [asNumber(e, at, a), asNumber(e, at, b)];
  return operator === "%" ? `${e.file.helper("modulo")}(${x}, ${y})` : `(${x} ${operator} ${y})`;
}

export function callOverload(e: Emitter, at: Span, overload: MemberSymbol, left: string, right: string): string {
  if (overload.isStatic) return `${e.mark(at)}${functionOf(e, overload)}(${left}, ${right})`;
  return `${left}${e.mark(at)}${property(memberKey("operator", overload.name))}(${right})`;
}

export function emitTypeTest(e: Emitter, node: TypeTest): string {
  const value = emitExpression(e, node.value);
  const target = e.typeOf(node.type);
  const named = target.kind === "typeName" ? classOf(target.instance) : undefined;
  const type = named
    ? e.classOf(named)
    : e.call(node.type, "classOfType", emitExpression(e, node.type), literal(node.operator));
  return e.call(node, node.operator === "as" ? "cast" : node.operator === "is" ? "isA" : "isExactly", value, type);
}

import type { Severity } from "../../../api/diagnostic.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Binary, Expression, TypeTest, Unary } from "../ast.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, fits, is, isDynamic, isNumeric, mayOverlap, showType, type Type, UNKNOWN } from "../bind/types.ts";
import { leftChain } from "../walk.ts";
import type { Context } from "./context.ts";
import { checkExpression, expectCondition } from "./expressions.ts";

export const OVERLOADABLE: ReadonlySet<string> = new Set(["+", "-", "*", "/", "=", "+=", "-=", "*=", "/="]);
export const ORDERINGS: ReadonlySet<string> = new Set(["<", ">", "<=", ">="]);

/** The left operand's static type chooses the overload. */
export function overloadOf(left: Type, operator: string): MemberSymbol | undefined {
  return OVERLOADABLE.has(operator) ? classOf(left)?.findMember(operator) : undefined;
}

export function checkBinary(cx: Context, node: Binary): Type {
  const chain = leftChain(node);
  let type = checkExpression(cx, chain[0].left);
  for (const operation of chain) {
    type = checkOperation(cx, operation, type);
    cx.out.types.set(operation, type);
  }
  return type;
}

function checkOperation(cx: Context, { operator, left, right }: Binary, a: Type): Type {
  const { out } = cx;
  const b = checkExpression(cx, right);
  if (operator.text === "&&" || operator.text === "||") {
    // Loom's compiler lets a struct pass here.
    expectCondition(cx, left, a, "warning");
    expectCondition(cx, right, b, "warning");
    return out.core("Boolean");
  }
  if (operator.text === "==" || operator.text === "!=") {
    if (a.kind === "null" || b.kind === "null") out.maybeNull.push(a.kind === "null" ? right : left);
    if (!mayBeEqual(a, b))
      out.report(operator, "invalid-operands", `${showType(a)} and ${showType(b)} can never be equal.`);
    return out.core("Boolean");
  }
  if (ORDERINGS.has(operator.text)) {
    const both = (test: (type: Type) => boolean): boolean => [a, b].every((type) => isDynamic(type) || test(type));
    if (!both(isNumeric) && !both((type) => is(type, "String"))) reportOperands(cx, operator, a, b);
    return out.core("Boolean");
  }
  const overload = overloadOf(a, operator.text);
  return overload ? checkOverload(cx, operator, overload, right, b) : checkArithmetic(cx, operator, a, b);
}

function mayBeEqual(a: Type, b: Type): boolean {
  if (a.kind === "null" || b.kind === "null" || (isNumeric(a) && isNumeric(b))) return true;
  if (a.kind === "typeName" || b.kind === "typeName") return a.kind === "typeName" ? fits(a, b) : fits(b, a);
  return mayOverlap(a, b);
}

/** `operator` may be a compound one, such as `+=`. */
export function checkArithmetic(cx: Context, operator: Word, a: Type, b: Type, severity?: Severity): Type {
  const { out } = cx;
  const adds = operator.text.startsWith("+");
  if (adds && (is(a, "String") || is(b, "String"))) return out.core("String");
  // What cannot be seen may have overloads.
  if (a.kind === "unknown" || classOf(a)?.incomplete) return UNKNOWN;
  if (adds && (isDynamic(a) || isDynamic(b))) return b.kind === "unknown" ? UNKNOWN : out.core("Object");
  if ([a, b].every((type) => isNumeric(type) || isDynamic(type))) return out.core("Number");
  reportOperands(cx, operator, a, b, severity);
  return UNKNOWN;
}

function reportOperands({ out }: Context, operator: Word, a: Type, b: Type, severity?: Severity): void {
  const message = `'${operator.text}' cannot be applied to ${showType(a)} and ${showType(b)}.`;
  out.report(operator, "invalid-operands", message, severity);
}

export function checkOverload(
  cx: Context,
  operator: Word,
  overload: MemberSymbol,
  right: Expression,
  value: Type,
  severity?: Severity,
): Type {
  const { signature } = overload;
  cx.out.use(operator, overload);
  cx.out.expect(
    right,
    value,
    signature?.parameters.at(-1)?.type ?? UNKNOWN,
    `The right operand of '${operator.text}'`,
    severity,
  );
  return signature?.result ?? UNKNOWN;
}

export function checkUnary(cx: Context, { operator, operand }: Unary): Type {
  if (operator === "!") {
    expectCondition(cx, operand, checkExpression(cx, operand));
    return cx.out.core("Boolean");
  }
  expectNumber(cx, operator, operand, checkExpression(cx, operand));
  return cx.out.core("Number");
}

export function expectNumber({ out }: Context, operator: string, operand: Expression, type: Type): void {
  if (isNumeric(type) || isDynamic(type)) return;
  out.report(operand, "invalid-operands", `'${operator}' needs a Number, but this is ${showType(type)}.`);
}

export function checkTypeTest(cx: Context, node: TypeTest): Type {
  const { out } = cx;
  checkExpression(cx, node.value);
  const target = checkExpression(cx, node.type);
  if (target.kind === "null" || !fits(target, out.core("Type"))) {
    out.report(
      node.type,
      "type-mismatch",
      `'${node.operator}' needs a type on its right, but this is a value of ${showType(target)}.`,
    );
  }
  if (node.operator !== "as") return out.core("Boolean");
  if (target.kind === "typeName") return target.instance;
  return target.kind === "unknown" ? UNKNOWN : out.core("Object");
}

/** The order of evaluation. */
import type { Effect, Step } from "../../../api/steps.ts";
import type { Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { conditional, fixed, MAX_CHAIN, step } from "../../../kit/steps.ts";
import type { Assignment, Binary, Expression, MemberDeclaration, Statement, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { holdsListeners, identical, isStruct } from "../bind/types.ts";
import { bindingOf } from "../check/assignments.ts";
import type { Checked } from "../check/context.ts";
import { overloadOf } from "../check/operators.ts";
import { allNodes, childrenOf, leftChain } from "../walk.ts";
import {
  canBeHeld,
  effectOfCall,
  effectOfIndexing,
  effectOfOperator,
  effectOfReading,
  isPrimitive,
  typeOf,
} from "./effects.ts";

/**
 * A local belongs to its whole function, so a use may come without its declaration, or see a later round's value from a
 * closure. Only in the rest of its declaration's block is it sure to hold what that gave it.
 */
interface Walk {
  readonly checked: Checked;
  /** Where each local that has been declared keeps that value, and the loop or the function that declares it. */
  readonly declared: Map<Variable, Span & { readonly loop: Span | undefined; readonly body: Span }>;
  readonly body: Span;
  readonly loop: Span | undefined;
  /** The start of the innermost local function, which exists before any statement around it has run. */
  readonly hoistedAt: number;
}

export function stepsOf(checked: Checked, member: MemberDeclaration): Step | undefined {
  const cx = { checked, declared: new Map(), body: member, loop: undefined, hoistedAt: 0 };
  if (member.kind === "enumMember") return undefined;
  if (member.kind === "field") return member.value && valueStep(cx, member.value, member.start);
  return member.function.body && statementStep(cx, member.function.body, member);
}

function blockStep(cx: Walk, at: Span, statements: readonly Statement[]): Step {
  return step(
    "block",
    at,
    "none",
    statements.map((inner) => statementStep(cx, inner, at)),
  );
}

/** What the statement declares holds to the end of `block`. */
function statementStep(cx: Walk, node: Statement, block: Span): Step {
  const repeating = { ...cx, loop: node };
  const statement = (effect: Effect, children: Step[]): Step => step("statement", node, effect, children);
  const values = (inner: Expression | undefined, from = node.start): Step[] =>
    inner ? [valueStep(cx, inner, from)] : [];
  // The statement's own brackets are no part of the value.
  const head = (inner: Expression | undefined, from = node.start, walk = cx): Step[] =>
    inner ? [valueStep(walk, inner, cx.checked.node.source.text.indexOf("(", from) + 1)] : [];
  const branches = (walk: Walk, ...nodes: (Statement | undefined)[]): Step[] =>
    nodes.flatMap((inner) => (inner ? conditional(statementStep(walk, inner, inner)) : []));
  const tests = (inner: Expression | undefined, from?: number): Step[] => head(inner, from, repeating).map(conditional);
  switch (node.kind) {
    case "block":
      return blockStep(cx, node, node.statements);
    case "variables":
      return declarationStep(cx, node, node.variables, block);
    case "expression":
      return statement("none", values(node.expression).map(fixed));
    case "if":
      return statement("none", [...head(node.condition), ...branches(cx, node.then, node.otherwise)]);
    case "for": {
      const first = node.initializer ? [statementStep(cx, node.initializer, node)] : [];
      const [test, body] = [tests(node.condition), branches(repeating, node.body)];
      return statement("write", [...first, ...test, ...body, ...tests(node.step).map(fixed)]);
    }
    case "forIn":
      if (node.variable) cx.declared.set(node.variable, { ...spanOf(node.body), loop: node, body: cx.body });
      return statement("write", [...head(node.collection), ...branches(repeating, node.body)]);
    case "while":
      return statement("write", [...tests(node.condition), ...branches(repeating, node.body)]);
    case "doWhile":
      return statement("write", [...branches(repeating, node.body), ...tests(node.condition, node.body.end)]);
    case "switch": {
      const cases = node.cases.flatMap(({ value, statements }) => {
        const span = { start: statements[0]?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
        return [...values(value), ...(statements.length > 0 ? [blockStep(cx, span, statements)] : [])];
      });
      return statement("none", [...head(node.subject), ...cases.map(conditional)]);
    }
    case "try":
      return statement("none", branches(cx, node.body, ...node.catches.map(({ body }) => body), node.finalizer));
    case "return":
    case "throw":
      return statement("write", values(node.value));
    case "break":
    case "continue":
      return statement("write", []);
  }
}

function declarationStep(cx: Walk, node: Span, variables: readonly Variable[], block: Span): Step {
  const { checked, loop, body } = cx;
  const children = variables.flatMap((variable, index) => {
    const { kind, name, value } = variable;
    if (kind === "function") return value ? fixed(valueStep({ ...cx, hoistedAt: node.start }, value, node.start)) : [];
    const given = value && valueStep(cx, value, name.end);
    cx.declared.set(variable, { start: variable.end, end: block.end, loop, body });
    // A later value may need an earlier variable.
    return given ? { ...given, isConditional: index > 0 } : [];
  });
  const locals = variables
    .map(({ name }) => checked.bindings.get(name))
    .filter((local) => local instanceof LocalSymbol);
  const isSeen = locals.some(({ type, isCaptured }) => isCaptured || isStruct(type) || holdsListeners(type));
  const [[local], [value]] = [locals, children];
  const holdsValue = local?.node.value && identical(local.type, typeOf(checked, local.node.value));
  const isPlain = variables.length === 1 && holdsValue && value && !value.isFixed;
  const declares = isPlain ? { name: spanOf(local.node.name), value } : undefined;
  return { ...step("statement", node, isSeen ? "write" : "none", children), declares };
}

/** The AST has no brackets, so they are looked for in the text from `from` on. */
function valueStep(cx: Walk, node: Expression, from: number): Step {
  const bare = bareStep(cx, node);
  return inBrackets(cx, canBeHeld(cx.checked, node) ? bare : fixed(bare), from);
}

function inBrackets(cx: Walk, inner: Step, from: number): Step {
  const { text } = cx.checked.node.source;
  let [start, end] = [inner.start - 1, inner.end];
  while (/\s/.test(text.charAt(start))) start--;
  while (/\s/.test(text.charAt(end))) end++;
  if (start < from || text[start] !== "(" || text[end] !== ")") return inner;
  return inBrackets(cx, { ...step("value", { start, end: end + 1 }, "none", [inner]), isFixed: inner.isFixed }, from);
}

/** Brackets change nothing in what the value is. */
function whollyFixed(outer: Step, node: Span): Step {
  const isBrackets = outer.start < node.start;
  return { ...fixed(outer), children: outer.children.map((inner) => (isBrackets ? whollyFixed(inner, node) : inner)) };
}

function bareStep(cx: Walk, node: Expression): Step {
  const { checked } = cx;
  const value = (effect: Effect, children?: Step[]): Step => step("value", node, effect, children);
  const of = (inner: Expression, from = node.start): Step => valueStep(cx, inner, from);
  const listed = (args: Span & { items: readonly Expression[] }): Step[] =>
    args.items.map((item) => of(item, args.start + 1));
  switch (node.kind) {
    case "literal":
    case "this":
    case "super":
    case "generic":
      return value("none");
    case "invalid":
      return value("write");
    case "name": {
      const local = bindingOf(checked, node);
      if (!(local instanceof LocalSymbol)) return value(effectOfReading(checked, node));
      return value(isSettled(cx, local, node) ? "local" : "read");
    }
    case "member":
      return value(effectOfReading(checked, node), [of(node.object)]);
    case "index":
      return value(effectOfIndexing(checked, node.object), [of(node.object), of(node.index)]);
    case "call": {
      const isMethod = bindingOf(checked, node.callee)?.kind === "method";
      const callee = isMethod ? partsOf(cx, node.callee) : [whollyFixed(of(node.callee), node.callee)];
      return value(effectOfCall(checked, node), [...callee, ...listed(node.args)]);
    }
    case "new": {
      const parts = [...(node.args ? listed(node.args) : []), ...(node.contents ? [fixed(of(node.contents))] : [])];
      const type = typeOf(checked, node);
      return value(type.kind === "instance" && type.class.core ? "read" : "write", parts);
    }
    case "closure": {
      const { body } = node.function;
      return value("read", body && [conditional(statementStep({ ...cx, body, loop: undefined }, body, body))]);
    }
    case "unary":
    case "typeTest":
    case "vector":
      return value(
        "read",
        childrenOf(node).map((inner) => of(inner as Expression)),
      );
    // A name in the place of a key would be a string.
    case "dictionary":
      return value(
        "read",
        node.pairs.flatMap(([key, item]) => [fixed(of(key)), of(item)]),
      );
    case "update":
      return value("write", [whollyFixed(of(node.operand), node.operand)]);
    case "binary":
      return chainStep(cx, node);
    case "assignment":
      return value("write", assignmentSteps(cx, node));
    case "yield":
      return value("write", node.value && [of(node.value, checked.node.source.text.indexOf("(", node.start) + 1)]);
    case "conditional":
      return value("none", [of(node.condition), conditional(of(node.then)), conditional(of(node.otherwise))]);
  }
}

function isSettled(
  { declared, body, hoistedAt }: Walk,
  { node, kind, isSetByClosure }: LocalSymbol,
  use: Span,
): boolean {
  if (isSetByClosure) return false;
  if (kind === "parameter" || kind === "function") return true;
  const held = declared.get(node);
  if (!held || use.start < held.start || use.end > held.end) return false;
  return held.body === body || (!held.loop && hoistedAt < node.start);
}

/** Of a method that is called, or of a place that is assigned, which are not read themselves. */
function partsOf(cx: Walk, node: Expression): Step[] {
  const parts = node.kind === "member" ? [node.object] : node.kind === "index" ? [node.object, node.index] : [];
  return parts.map((part) => valueStep(cx, part, node.start));
}

function assignmentSteps(cx: Walk, { start, operator, target, value }: Assignment): Step[] {
  const type = typeOf(cx.checked, target);
  const copies = type.kind === "unknown" || overloadOf(type, "=") !== undefined;
  const isRead = operator.text !== "=" || copies || holdsListeners(type);
  const old = isRead ? whollyFixed(valueStep(cx, target, start), target) : undefined;
  // It matters when a local's old value is read only if the right side may change it.
  const isStill =
    old?.effect === "local" && !allNodes([value]).some(({ kind }) => kind === "assignment" || kind === "update");
  const given = valueStep(cx, value, operator.end);
  // `a = new T()` takes the instance itself, where `a = v` would copy it.
  return [
    ...(old && !isStill ? [old] : partsOf(cx, target)),
    copies && value.kind === "new" ? whollyFixed(given, value) : given,
  ];
}

function chainStep(cx: Walk, node: Binary): Step {
  const chain = leftChain(node);
  if (chain.length > MAX_CHAIN) return step("value", node, "write");
  let last = valueStep(cx, chain[0].left, chain[0].start);
  for (const [index, operation] of chain.entries()) {
    const { operator, left, right, start } = operation;
    if (index > 0) last = inBrackets(cx, canBeHeld(cx.checked, left) ? last : fixed(last), start);
    // An object on the left of `+` becomes text before the right is evaluated.
    const converts =
      operator.text === "+" && !isPrimitive(typeOf(cx.checked, left)) && !cx.checked.bindings.has(operator);
    const isConditional = converts || operator.text === "&&" || operator.text === "||";
    const children = [last, { ...valueStep(cx, right, operator.end), isConditional }];
    last = step("value", operation, effectOfOperator(cx.checked, operation), children);
  }
  return last;
}

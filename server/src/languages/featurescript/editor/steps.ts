/** The order of evaluation. Preconditions, predicates and annotations have no steps: Onshape reads a dialog off their text. */
import type { Effect, Step } from "../../../api/steps.ts";
import type { Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { conditional, fixed, MAX_CHAIN, step } from "../../../kit/steps.ts";
import {
  type Assignment,
  type Call,
  type Chain,
  declarationIndexAt,
  type Expression,
  type Identifier,
  isAccess,
  type Statement,
} from "../ast.ts";
import { type Locals, localsOf } from "../bind/locals.ts";
import { isOverload, isTag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import type { Scope } from "../bind/scope.ts";
import { READING_BUILTINS } from "../onshape.ts";
import { Effects, operatorName } from "./effects.ts";

const SHORT_CIRCUITS = ["&&", "||", "??"];

interface Walk {
  readonly text: string;
  readonly project: Project;
  readonly scope: Scope;
  readonly locals: Locals;
  readonly effects: Effects;
}

export function stepsAt(project: Project, path: string, offset: number): Step | undefined {
  const file = project.current(path);
  const node = file.declarations[declarationIndexAt(file, offset)];
  if (node?.kind !== "constant" && node?.kind !== "function" && node?.kind !== "operator") return undefined;
  const [scope, effects] = [project.scope(path), new Effects(project, path)];
  const cx = { text: file.source.text, project, scope, locals: localsOf(node), effects };
  return node.kind === "constant" ? valueStep(cx, node.value) : statementStep(cx, node.body);
}

const value = (at: Span, effect: Effect, children?: readonly Step[]): Step => step("value", at, effect, children);

function effectOf({ effects }: Walk, name: string): Effect {
  return effects.mayChange(name) ? "write" : "read";
}

function statementStep(cx: Walk, node: Statement): Step {
  // The node of a declaration or an assignment ends ahead of its semicolon.
  const semicolon = /^\s*;/.exec(cx.text.slice(node.end, node.end + 100))?.[0].length ?? 0;
  const end = node.end + (node.kind === "variable" || node.kind === "assignment" ? semicolon : 0);
  const statement = (effect: Effect, children: Step[]): Step =>
    step("statement", { start: node.start, end }, effect, children);
  const values = (inner: Expression | undefined): Step[] => (inner ? [valueStep(cx, inner)] : []);
  const statements = (...nodes: (Statement | undefined)[]): Step[] =>
    nodes.flatMap((inner) => (inner ? statementStep(cx, inner) : []));
  switch (node.kind) {
    case "block":
      return step(
        "block",
        node,
        "none",
        node.statements.map((inner) => statementStep(cx, inner)),
      );
    case "annotated":
      return statement("none", statements(node.body));
    case "variable": {
      const given = values(node.value);
      const declares =
        given[0] && !node.type && semicolon > 0 ? { name: spanOf(node.name), value: given[0] } : undefined;
      return { ...statement(node.type ? "read" : "none", given), declares };
    }
    case "assignment":
      return statement("write", assignmentSteps(cx, node));
    case "expression":
      return statement("none", values(node.value).map(fixed));
    case "if":
      return statement("read", [
        ...values(node.condition),
        ...statements(node.consequence, node.alternative).map(conditional),
      ]);
    case "loop": {
      const repeated = [...values(node.condition), ...statements(node.body, node.update)].map(conditional);
      return statement("write", [...statements(node.initializer), ...repeated]);
    }
    case "forIn":
      return statement("write", [...values(node.container), ...statements(node.body).map(conditional)]);
    // What fails in there is caught, so nothing that can fail may move in or out.
    case "try":
      return statement("none", statements(node.body, node.handler).map(conditional));
    case "return":
    case "throw":
      return statement("write", values(node.value));
    case "break":
    case "continue":
      return statement("write", []);
  }
}

/** No expression can assign a variable, so it does not matter when the old value of one is read. A box is different. */
function assignmentSteps(cx: Walk, { target, operator, value: given }: Assignment): Step[] {
  const partsOf = (node: Expression): Step[] => {
    if (node.kind === "unbox") return [fixed(value(node, "read", [fixed(valueStep(cx, node.object))]))];
    return isAccess(node)
      ? [...partsOf(node.object), ...(node.kind === "index" ? [valueStep(cx, node.index)] : [])]
      : [];
  };
  return [...partsOf(target), { ...valueStep(cx, given), isConditional: SHORT_CIRCUITS.includes(operator.text) }];
}

function valueStep(cx: Walk, node: Expression): Step {
  const of = (inner: Expression): Step => valueStep(cx, inner);
  switch (node.kind) {
    case "missing":
      return fixed(value(node, "write"));
    case "literal":
      return value(node, "none");
    case "name":
      return nameStep(cx, node);
    case "array":
      return value(node, "none", node.items.map(of));
    // A name in the place of a key would be a string.
    case "map":
      return value(
        node,
        "none",
        node.entries.flatMap((entry) => [fixed(of(entry.key)), of(entry.value)]),
      );
    case "group":
      return value(node, "none", [of(node.value)]);
    case "box":
    case "is":
    case "as":
      return value(node, "read", [of(node.value)]);
    case "attempt":
      return value(node, "none", [conditional(of(node.value))]);
    case "lambda":
      return value(node, "read", [conditional(statementStep(cx, node.body))]);
    case "member":
    case "index":
    case "unbox": {
      const { object, isSafe } = node;
      const isEnum = object.kind === "name" && !cx.locals.of.has(object) && cx.scope.findValue(object).some(isTag);
      if (isEnum && node.kind === "member") return value(node, "none");
      const index = node.kind === "index" ? [{ ...of(node.index), isConditional: isSafe }] : [];
      // Onshape may let `?.` guard the rest of a path.
      return value(node, "read", [isAccess(object) && object.isSafe ? fixed(of(object)) : of(object), ...index]);
    }
    case "unary":
      return value(node, effectOf(cx, operatorName(node.operator.text)), [of(node.operand)]);
    case "chain":
      return chainStep(cx, node);
    case "conditional": {
      // The editions group `a ? b : c ? d : e` differently.
      const otherwise = node.alternative.kind === "conditional" ? fixed(of(node.alternative)) : of(node.alternative);
      return value(node, "read", [of(node.condition), conditional(of(node.consequence)), conditional(otherwise)]);
    }
    case "switch":
      return value(node, "read", [
        of(node.value),
        ...node.entries.flatMap((arm) => [of(arm.key), of(arm.value)]).map(conditional),
      ]);
    case "builtin":
      return value(node, READING_BUILTINS.test(node.name.text) ? "read" : "write", node.args.items.map(of));
    case "call":
      return callStep(cx, node);
  }
}

/** A constant is evaluated on its first use. */
function nameStep(cx: Walk, node: Identifier): Step {
  if (cx.locals.of.has(node)) return value(node, "local");
  const [global] = cx.scope.findValue(node);
  if (global?.node.kind !== "constant") return { ...value(node, "none"), isFixed: !global || isOverload(global) };
  const isStandard = cx.project.library.has(global.module.path);
  return value(node, isStandard ? "none" : effectOf(cx, global.name));
}

function chainStep(cx: Walk, node: Chain): Step {
  if (node.links.length > MAX_CHAIN) return value(node, "write");
  return node.links.reduce(
    (left, { operator, right }) =>
      value({ start: node.start, end: right.end }, effectOf(cx, operatorName(operator.text)), [
        left,
        { ...valueStep(cx, right), isConditional: SHORT_CIRCUITS.includes(operator.text) },
      ]),
    valueStep(cx, node.first),
  );
}

function callStep(cx: Walk, node: Call): Step {
  const { callee, receiver, args } = node;
  const isGlobal = callee.kind === "name" && !cx.locals.of.has(callee);
  const globals = isGlobal ? cx.scope.findValue(callee) : [];
  const isStandard =
    globals.length > 0 && globals.every((global) => isOverload(global) && cx.project.library.has(global.module.path));
  // Only a name can follow `->`.
  const head = isGlobal || receiver ? fixed(valueStep(cx, callee)) : valueStep(cx, callee);
  const children = [
    ...(receiver ? [valueStep(cx, receiver)] : []),
    head,
    ...args.items.map((item) => valueStep(cx, item)),
  ];
  return value(node, isGlobal && isStandard ? effectOf(cx, callee.name.text) : "write", children);
}

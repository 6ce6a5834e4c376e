import type { Block, Branch, Construct, Expression, If, Switch, With } from "../ast.ts";
import { assignDeclared, assignment } from "./assignments.ts";
import { classDeclaration } from "./classes.ts";
import { type Code, type Emitter, indented, join, scoped, type Sink, wrap } from "./emitter.ts";
import { expression, list } from "./expressions.ts";
import { comprehension, loop } from "./loops.ts";
import { statements } from "./statements.ts";

/** `collects` tells whether a loop's values go to the sink. */
export function construct(em: Emitter, node: Construct, sink: Sink | undefined, collects: boolean): Code {
  switch (node.kind) {
    case "if":
      return node.branches.filter(({ target }) => target).length > MAX_NESTED_TESTS
        ? flatBranches(em, node, sink)
        : branches(em, node.branches, node.otherwise, sink);
    case "switch":
      return switchOn(em, node, sink);
    case "with":
      return withBlock(em, node, sink);
    case "do":
      return [wrap("do", statements(em, node.body.statements, sink))];
    case "loop":
      return loop(em, node, collects ? sink : undefined);
    case "comprehension": {
      const emit = (): Code => comprehension(em, node, sink);
      return em.hooks?.comprehension(em, node, emit) ?? emit();
    }
    case "class":
      return classDeclaration(em, node, sink);
  }
}

/** How many conditions that assign are nested, at most. Lua allows 200 levels in all. */
const MAX_NESTED_TESTS = 20;

interface Arm {
  /** A debug build's hook for the test. */
  readonly hook: Code;
  readonly test: string;
  readonly body: Code;
}

function ifStatement(em: Emitter, arms: readonly Arm[], otherwise: Code): string {
  // No statement can stand before an `elseif`, and nesting the tests would pass Lua's limit on depth.
  if (arms.some(({ hook }) => hook.length > 0)) {
    const label = em.fresh("done");
    const tests = arms.flatMap(({ hook, test, body }) => [
      ...hook,
      wrap(`if ${test} then`, [...body, `goto ${label}`]),
    ]);
    return wrap("do", [...tests, wrap("do", otherwise), `::${label}::`]);
  }
  const tests = arms.map(({ test, body }) => `if ${test} then${indented(join(body))}\n`).join("else");
  return otherwise.length > 0 ? tests + wrap("else", otherwise) : `${tests}end`;
}

/** The statements that a branch runs before its test, the value that it tests, and what it does first if taken. */
interface Condition {
  readonly setup: Code;
  readonly value: string;
  readonly prologue: Code;
}

function conditionOf(em: Emitter, { target, condition }: Branch): Condition {
  if (!target) return { setup: [], value: list(em, [condition]), prologue: [] };
  if (target.kind === "name") {
    return { setup: assignment(em, target, [target], [condition]), value: expression(em, target), prologue: [] };
  }
  const declaration = em.declare(target);
  const { setup, ...rest } = declaredCondition(em, target, condition);
  return { setup: [...declaration, ...setup], ...rest };
}

function declaredCondition(em: Emitter, target: Expression, condition: Expression): Condition {
  const value = em.fresh("value");
  const setup = [`local ${value} = ${list(em, [condition])}`];
  const assigned = assignDeclared(em, [target], [value]);
  // A pattern cannot take nil apart, so it waits for the test.
  return target.kind === "table"
    ? { setup, value, prologue: [assigned] }
    : { setup: [...setup, assigned], value, prologue: [] };
}

function branches(em: Emitter, all: readonly Branch[], otherwise: Block | undefined, sink: Sink | undefined): Code {
  const hookOf = ({ condition, body }: Branch): Code => em.hooks?.test(em, condition, body) ?? [];
  // A later condition that assigns needs statements, so it starts a new `if` inside the `else`.
  const split = all.findIndex(({ target }, index) => index > 0 && target);
  const locals: string[] = [];
  const arms = (split < 0 ? all : all.slice(0, split)).map((branch, index): Arm => {
    const { setup, value, prologue } = conditionOf(em, branch);
    locals.push(...setup.map((statement) => em.mark(branch.condition) + statement));
    const operand = branch.condition.kind === "binary" ? `(${value})` : value;
    return {
      hook: index > 0 ? hookOf(branch) : [],
      test: branch.negated ? `not ${operand}` : value,
      body: [...prologue, ...statements(em, branch.body.statements, sink)],
    };
  });
  const later = all[split];
  const rest = later
    ? [...hookOf(later), ...branches(em, all.slice(split), otherwise, sink)]
    : statements(em, otherwise?.statements ?? [], sink);
  return scoped(locals, [ifStatement(em, arms, rest)]);
}

/** One test after another, with a flag that the first to hold turns off. */
function flatBranches(em: Emitter, { branches: all, otherwise }: If, sink: Sink | undefined): Code {
  const open = em.fresh("open");
  const tests = all.flatMap((branch, index) => {
    const { target, condition, negated, body } = branch;
    const declaration = target ? em.declare(target) : [];
    const hook = index > 0 ? (em.hooks?.test(em, condition, body) ?? []) : [];
    const { setup, value, prologue } = target ? declaredCondition(em, target, condition) : conditionOf(em, branch);
    const taken = [`${open} = false`, ...prologue, ...statements(em, body.statements, sink)];
    const test = wrap(`if ${negated ? `not (${value})` : value} then`, taken);
    return [...declaration, wrap(`if ${open} then`, [...hook, ...setup, test])];
  });
  const rest = otherwise ? [wrap(`if ${open} then`, statements(em, otherwise.statements, sink))] : [];
  return scoped([`local ${open} = true`], [...tests, ...rest]);
}

function switchOn(em: Emitter, node: Switch, sink: Sink | undefined): Code {
  const { subject, cases, otherwise } = node;
  const name = em.fresh("subject");
  const local = `local ${name} = ${expression(em, subject)}`;
  const arms = cases.map(({ values, body }): Arm => {
    const operands = values.map((value) => (value.kind === "binary" ? `(${list(em, [value])})` : list(em, [value])));
    return {
      hook: em.hooks?.test(em, values[0] ?? subject, node) ?? [],
      test: operands.map((operand) => `${operand} == ${name}`).join(" or "),
      body: statements(em, body.statements, sink),
    };
  });
  return scoped([local], [ifStatement(em, arms, statements(em, otherwise?.statements ?? [], sink))]);
}

function withBlock(em: Emitter, node: With, sink: Sink | undefined): Code {
  const name = em.fresh("with");
  const names = [name, ...node.others.map(() => em.fresh("value"))];
  const declaration = em.declare(node);
  const local = `local ${names.join(", ")} = ${list(em, node.values)}`;
  const assigned = node.target ? [assignDeclared(em, [node.target, ...node.others], names)] : [];
  em.standIns.set(node, name);
  const body = [...em.restoreNames(node), ...statements(em, node.body.statements)];
  return [wrap("do", [...declaration, local, ...assigned, ...body, ...(sink?.put(name) ?? [])])];
}

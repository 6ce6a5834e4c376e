import type { Block, Expression, ForIn, If, Loop, Statement, Try } from "../ast.ts";
import { typeName } from "../bind/describe.ts";
import { guess, isNot, NUMBER, STRING, type Type, UNDEFINED, UNKNOWN } from "../bind/types.ts";
import { elementOf } from "./access.ts";
import { checkAnnotation } from "./annotations.ts";
import { assignVariable, checkAssignment, constrained, declare } from "./assignments.ts";
import { checkCall } from "./calls.ts";
import { type Context, type Exits, isAside, report, warn } from "./context.ts";
import { checkDropped } from "./dropped-results.ts";
import { checkCondition, checkExpression } from "./expressions.ts";
import { assume, learn } from "./facts.ts";
import type { Flow } from "./flow.ts";
import { checkIndentation } from "./indentation.ts";

/** A loop is walked again while types change: this often, and only this deep, since nesting multiplies the work. */
const MAX_ROUNDS = 3;
const MAX_EXACT_DEPTH = 4;

const isAsserting = ({ mode }: Context): boolean => mode === "predicate" || mode === "precondition";

export function checkStatement(cx: Context, node: Statement): void {
  switch (node.kind) {
    case "block":
      checkIndentation(cx, node);
      for (const inner of mattering(cx, node)) checkStatement(cx, inner);
      return;
    case "annotated":
      checkAnnotation(cx, node.annotation);
      return checkStatement(cx, node.body);
    case "variable":
      return declare(cx, node, node.value ? checkExpression(cx, node.value) : node.type ? UNKNOWN : UNDEFINED);
    case "assignment":
      if (isAsserting(cx)) report(cx, node, "misplaced", `A ${cx.mode} cannot assign. To compare, write '=='.`);
      return checkAssignment(cx, node);
    case "expression":
      if (!isAsserting(cx)) return checkEffect(cx, node.value);
      checkCondition(cx, node.value, `A statement of a ${cx.mode}`);
      return assume(cx, node.value, true);
    case "if":
      return checkIf(cx, node);
    case "loop":
      return checkLoop(cx, node);
    case "forIn":
      return checkForIn(cx, node);
    case "try":
      return checkTry(cx, node);
    case "return": {
      const type = node.value ? checkExpression(cx, node.value) : UNDEFINED;
      cx.results.push(
        constrained(cx, node.value ?? { ...node, kind: "missing" }, type, cx.declaredResult, "The result"),
      );
      break;
    }
    case "throw":
      if (node.value && !isAside(cx, node)) checkExpression(cx, node.value);
      break;
    case "break":
    case "continue":
      if (!cx.loop) return report(cx, node, "misplaced", `'${node.kind}' must be inside a loop of the same function.`);
      cx.loop[node.kind].push(cx.flow.copy());
      break;
  }
  cx.flow.isReachable = false;
}

/**
 * A call by itself changes no type. For a question about the cursor, what follows it matters only through a loop, and
 * what a precondition declares only if fields do.
 */
function mattering(cx: Context, node: Block): readonly Statement[] {
  const { statements } = node;
  const { out } = cx;
  if (out && !out.focus) return statements;
  const isCut = out?.focus && !isAside(cx, node) && cx.inference.loopDepth === 0;
  const last = out?.focus ? statements.findLastIndex(({ start }) => start <= (out.focus?.end ?? 0)) : -1;
  const needed = isCut ? statements.slice(0, last + 1) : statements;
  if (isAsserting(cx) && (!isCut || out.options.followsCallers)) return needed;
  const matters = ({ kind }: Statement): boolean => (isAsserting(cx) ? kind === "variable" : kind !== "expression");
  return needed.filter((inner, index) => matters(inner) || (index === last && !isAside(cx, node)));
}

/** The result is not wanted, which spares inferring the callee. */
function checkEffect(cx: Context, node: Expression): void {
  if (node.kind === "call") checkCall(cx, node, false);
  else checkExpression(cx, node);
  checkDropped(cx, node);
}

function checkIf(cx: Context, { condition, consequence, alternative }: If): void {
  checkCondition(cx, condition);
  const before = cx.flow;
  const branch = (truth: boolean, body: Statement | undefined): Flow => {
    cx.flow = truth ? before.copy() : before;
    assume(cx, condition, truth);
    if (body) checkStatement(cx, body);
    return cx.flow;
  };
  cx.flow = branch(true, consequence).join(branch(false, alternative), isAsserting(cx));
}

/**
 * Walks a loop until the types at its head hold for every round, keeping only the last walk's findings.
 * `enter` starts a round and gives the flow that leaves the loop there.
 */
function iterate(cx: Context, enter: () => Flow, body: Statement, finish: () => void): void {
  const { loop: outer, inference, results } = cx;
  const [takeBack, returned] = [cx.out?.mark(), results.length];
  const head = cx.flow.copy();
  const rounds = inference.loopDepth++ < MAX_EXACT_DEPTH ? MAX_ROUNDS : 0;
  for (let round = 0; ; round++) {
    const isLast = round >= rounds;
    if (isLast) head.forgetAssigned();
    const exits: Exits = { break: [], continue: [] };
    cx.flow = head.copy();
    const skipped = enter();
    cx.loop = exits;
    checkStatement(cx, body);
    cx.loop = outer;
    cx.flow = exits.continue.reduce((all, flow) => all.join(flow), cx.flow);
    finish();
    const next = head.join(cx.flow);
    const changed = isLast ? [] : head.changedIn(next);
    if (changed.length === 0) {
      cx.flow = [...exits.break, ...(isAsserting(cx) ? [cx.flow] : [])].reduce(
        (all, flow) => all.join(flow, isAsserting(cx)),
        skipped,
      );
      break;
    }
    for (const local of changed) head.set(local, round + 2 < rounds ? next.get(local) : guess(next.get(local)));
    takeBack?.();
    results.splice(returned);
  }
  inference.loopDepth--;
}

function checkLoop(cx: Context, { initializer, condition, update, body }: Loop): void {
  // Even a predicate may assign in the head of a `for`.
  const checkHead = (part: Statement | undefined): void => {
    if (part?.kind === "assignment") checkAssignment(cx, part);
    else if (part?.kind === "expression") checkExpression(cx, part.value);
    else if (part) checkStatement(cx, part);
  };
  const enter = (): Flow => {
    if (condition) checkCondition(cx, condition);
    const skipped = cx.flow.copy();
    if (!condition || (condition.kind === "literal" && condition.value === true)) skipped.isReachable = false;
    else assume(cx, condition, true);
    return skipped;
  };
  checkHead(initializer);
  iterate(cx, enter, body, () => checkHead(update));
}

function checkForIn(cx: Context, { targets, container, body }: ForIn): void {
  const type = checkExpression(cx, container);
  if (isNot(type, "array", "map"))
    warn(cx, container, "type-mismatch", `'for' needs an array or a map, but this is ${typeName(type)}.`);
  const types = loopTypes(cx, type, targets.length);
  const enter = (): Flow => {
    const skipped = cx.flow.copy();
    targets.forEach((target, index) => {
      if (target.kind === "variable") declare(cx, target, types[index] ?? UNKNOWN);
      else assignVariable(cx, target, target, types[index] ?? UNKNOWN);
    });
    return skipped;
  };
  iterate(cx, enter, body, () => learnElement(cx, container, type, targets.at(-1)));
}

function loopTypes(cx: Context, container: Type, count: number): Type[] {
  const value = elementOf(cx.inference, container);
  if (container.kind === "array") return count === 1 ? [value] : [guess(NUMBER, container.isGuess === true), value];
  if (container.kind !== "map") return count === 1 ? [guess(value)] : [UNKNOWN, value];
  const key = container.membersOf ? STRING : container.fields?.size && !container.element ? guess(STRING) : UNKNOWN;
  const entry: Type = {
    kind: "map",
    isGuess: container.isGuess,
    fields: new Map([
      ["key", { type: key }],
      ["value", { type: value }],
    ]),
  };
  return count === 1 ? [entry] : [key, value];
}

/** What a precondition demands of each item is true of the array's items. */
function learnElement(
  cx: Context,
  container: Expression,
  { kind }: Type,
  target: ForIn["targets"][number] | undefined,
): void {
  const local = target && cx.locals.of.get(target);
  if (local && kind === "array" && isAsserting(cx))
    learn(cx, container, { kind: "unknown", element: cx.flow.get(local) });
}

function checkTry(cx: Context, { body, error, handler }: Try): void {
  const caught = cx.flow.copy();
  cx.tries.push(caught);
  checkStatement(cx, body);
  cx.tries.pop();
  const completed = cx.flow;
  cx.flow = caught;
  if (error) declare(cx, error, UNKNOWN);
  if (handler) checkStatement(cx, handler);
  cx.flow = completed.join(cx.flow);
}

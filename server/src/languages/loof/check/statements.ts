/** What each statement is given. */
import { withSuggestion } from "../../../kit/diagnostics.ts";
import {
  type Assignment,
  baseOf,
  type Command,
  constantOf,
  isPair,
  type Statement,
  stringOf,
  targetsOf,
} from "../ast.ts";
import { setsFreshly, variableOf } from "../bind/page.ts";
import { UNKNOWN } from "../infer/types.ts";
import { FUNCTION, NUMBER, STRING, TABLE } from "../vocabulary/kinds.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { countProblem } from "../vocabulary/signatures.ts";
import { ASSIGNMENTS, type CommandName, formOf, type OperatorInfo } from "../vocabulary/statements.ts";
import { type Checking, demand, report, typeOf } from "./context.ts";
import { checkExpression, checkValues, rejectPair } from "./expressions.ts";

export function checkStatement(cx: Checking, statement: Statement): void {
  if (statement.kind === "assignment") return checkAssignment(cx, statement);
  const { kind, args } = statement;
  if (kind === "unknown") return;
  const targets = targetsOf(statement);
  for (const argument of targets === args ? [] : args) if (!targets.includes(argument)) checkExpression(cx, argument);
  if (!hasRightCount(cx, statement, kind)) return;

  const [first] = args;
  const last = args.at(-1);
  if (kind === "skipTo" || kind === "skipToIf" || kind === "label") {
    if (last && last.kind !== "missing" && stringOf(last) === undefined) {
      report(cx, last, "unknown-label", "A label's name must be written out, as a string.");
    }
  } else if (kind === "skip") {
    if (first && typeof constantOf(first) !== "boolean")
      report(cx, first, "argument-count", "'skip' takes only true or false.");
  } else if (kind === "call" || kind === "try") {
    checkCall(cx, statement);
  } else {
    checkValues(cx, kind, formOf(kind, args.length), args);
    if (kind === "callOutside") checkMessage(cx, statement);
  }
}

function hasRightCount(cx: Checking, statement: Command, name: CommandName): boolean {
  const { args, keyword } = statement;
  const form = formOf(name, args.length);
  // Only a statement that takes any number of values has room for a pointer that is two.
  const fixed = name === "call" || name === "try" ? 0 : form.findIndex(({ isRest }) => isRest);
  for (const argument of fixed < 0 ? args : args.slice(0, fixed)) rejectPair(cx, argument);
  const problem = countProblem(form, args.length);
  if (problem === undefined) return true;
  const words = name === "loop" ? `takes no values, or 2 to 4, not ${args.length}.` : problem;
  const at = { start: keyword.start, end: args.at(-1)?.end ?? keyword.end };
  report(cx, at, "argument-count", `'${name}' ${words}`);
  return false;
}

function checkCall(cx: Checking, { kind, args }: Command): void {
  const [first, second] = args;
  const { edition } = cx.bound.page;
  if (!first) return;
  const type = typeOf(cx, first);
  demand(cx, first, type, edition === "upstream" ? FUNCTION : NUMBER | STRING | FUNCTION, `The function of '${kind}'`);
  const mayBePage = edition === "reference" && !isPair(first, edition) && first.kind !== "pointer";
  if (kind === "try" && second && !mayBePage) demand(cx, second, typeOf(cx, second), TABLE, "'Tags' in 'try'");
}

function checkMessage(cx: Checking, { args }: Command): void {
  const [moduleNode, messageNode, ...values] = args;
  const [moduleName, name] = [stringOf(moduleNode), stringOf(messageNode)];
  if (!moduleNode || !messageNode || moduleName === undefined) return;
  const module = MODULES_BY_NAME.get(moduleName);
  if (!module) {
    const known = [...MODULES_BY_NAME.values()].filter(
      ({ wrapsResults }) => wrapsResults === /^[A-Z]/.test(moduleName),
    );
    const names = known.map((other) => other.name);
    const unknown = withSuggestion(`There is no module '${moduleName}'.`, moduleName, names);
    return report(cx, moduleNode, "unknown-module", unknown);
  }
  if (name === undefined) return;
  const message = module.messages.get(name);
  if (!message) {
    const unknown = withSuggestion(
      `The module '${moduleName}' has no message '${name}'.`,
      name,
      module.messages.keys(),
    );
    return report(cx, messageNode, "unknown-message", unknown);
  }
  const problem = countProblem(message.parameters, values.length);
  if (problem) report(cx, messageNode, "unknown-message", `The message '${name}' ${problem}`);
  else checkValues(cx, name, message.parameters, values);
}

function checkAssignment(cx: Checking, statement: Assignment): void {
  const { target, value, operator, keyword } = statement;
  const info: OperatorInfo = ASSIGNMENTS[operator];
  if (target.kind !== "name" || !setsFreshly(statement)) checkExpression(cx, target);
  const old = cx.inference.types.get(statement) ?? UNKNOWN;
  demand(cx, target, old, info.target, `The target of '${keyword.text}'`);
  if (value) {
    checkExpression(cx, value);
    rejectPair(cx, value);
    if (info.value) demand(cx, value, typeOf(cx, value), info.value, `The value after '${keyword.text}'`);
  }
  if (target.kind === "index") checkLock(cx, statement);
}

function checkLock(cx: Checking, { target }: Assignment): void {
  const variable = variableOf(cx.bound, baseOf(target));
  const setter = variable && cx.bound.page.statements[variable.index];
  if (!variable || setter?.kind !== "popImmutable" || variable.settings > 1) return;
  if (variable.declaration.isMutable || setter.args[0] === variable.declaration) return;
  // A default is a table of this call's own, which is not locked.
  if (variable.hasDefault) return;
  const message = `'${variable.name}' is locked during this call, so this fails. Write 'mut ${variable.name}' in the arguments.`;
  report(cx, baseOf(target), "locked-argument", message);
}

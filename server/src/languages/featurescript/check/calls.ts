import { counted } from "../../../base/spelling.ts";
import { argumentsOf, type Call, type Expression, type Identifier } from "../ast.ts";
import { showHeading, typeName } from "../bind/describe.ts";
import { isOverload, type Overload } from "../bind/module.ts";
import { guess, isNot, type Type, UNKNOWN } from "../bind/types.ts";
import { ANGLE } from "../bind/units.ts";
import { type Context, isAside, warn } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { applied, checkLambda } from "./functions.ts";
import { noteIdUse } from "./ids.ts";
import { callbackParameters, intrinsicResult, isIntrinsic } from "./intrinsics.ts";
import { checkMapArguments } from "./map-arguments.ts";
import { bindGlobals, mayHaveOthers } from "./names.ts";
import { candidatesFor, choose, mayHaveUnseenTag, resultOfChoice, surelyFails } from "./overloads.ts";
import { checkVectorItems } from "./quantities.ts";

const MAX_LISTED = 4;

export function checkCall(cx: Context, node: Call, isResultWanted = true): Type {
  const { callee } = node;
  if (callee.kind !== "name" || cx.locals.of.has(callee)) return checkValueCall(cx, node);
  const visible = cx.scope.findValue(callee);
  if (cx.out?.isReporting) noteIdUse(cx, node, callee.name.text, visible[0]);
  if (visible.length === 0 || !visible.every(isOverload)) return checkValueCall(cx, node);
  return declaredResult(cx, node, visible) ?? checkOverloaded(cx, node, callee, visible, isResultWanted);
}

/** Most of the library's functions declare all that can be known of their result, and then the arguments do not matter. */
function declaredResult(cx: Context, node: Call, [only, rival]: readonly Overload[]): Type | undefined {
  const { inference } = cx;
  if (!only?.node.result || rival || cx.mode !== "code" || !isAside(cx, node) || cx.scope.names.isOpen)
    return undefined;
  return inference.isInLibrary(only) && !isIntrinsic(inference, only) ? inference.resultOf(only) : undefined;
}

function checkOverloaded(
  cx: Context,
  node: Call,
  callee: Identifier,
  visible: readonly Overload[],
  isResultWanted: boolean,
): Type {
  const { inference } = cx;
  const { name } = callee;
  const nodes = argumentsOf(node);
  const isStandard = (overload: Overload): boolean => inference.isStandard(overload, name.text);
  const args: Type[] = [];
  for (const argument of nodes) {
    const expected =
      argument.kind === "lambda" && visible.some(isStandard)
        ? callbackParameters(inference, name.text, args)
        : undefined;
    args.push(argument.kind === "lambda" ? checkLambda(cx, argument, expected) : checkExpression(cx, argument));
  }
  const candidates = candidatesFor(inference, name.text, visible, args);
  const choice = choose(inference, candidates, args);
  const { winners } = choice;
  // Others overload the library's names for their own tags, so only a value that may have such a tag can reach those.
  const isComplete = !mayHaveOthers(cx, callee) || (visible.some(isStandard) && !args.some(mayHaveUnseenTag));
  cx.out?.options.onCall?.(node, args);
  if (winners[0] && winners.length === 1) checkMapArguments(cx, node, winners[0], args);
  bindGlobals(cx, name, winners.length > 0 ? winners : candidates.length > 0 ? candidates : visible);

  if (choice.isAmbiguous && isComplete) {
    warn(
      cx,
      name,
      "type-mismatch",
      `No overload of '${name.text}' is the most specific for (${listTypes(args)}): ${listOverloads(winners)}.`,
    );
  }
  if (winners.length === 0) {
    if (isComplete) reportNoOverload(cx, callee, nodes, args, candidates, visible);
    return UNKNOWN;
  }
  const isGeneric = winners.every((winner) => isIntrinsic(inference, winner));
  if (!isResultWanted && !isGeneric) return UNKNOWN;
  const result = resultOfChoice(inference, choice, args);
  if (name.text === "vector" && winners.every(isStandard)) checkVectorItems(cx, nodes, args);
  const refined = isGeneric ? intrinsicResult(cx, name, args, result) : result;
  // These give an angle, whatever they get.
  if (isComplete && refined.unit === ANGLE && /^a(sin|cos|tan)/.test(name.text)) return { ...refined, isGuess: false };
  return guess(refined, (!isComplete && !choice.isCertain) || args.some(({ isGuess }) => isGuess));
}

function listTypes(args: readonly Type[]): string {
  return args.map((type) => typeName(type) || "?").join(", ");
}

function listOverloads(overloads: readonly Overload[]): string {
  const shown = overloads
    .slice(0, MAX_LISTED)
    .map(({ name, node }) => showHeading(name, { ...node, result: undefined }).label);
  return [...shown, ...(overloads.length > MAX_LISTED ? ["..."] : [])].join("; ");
}

function reportNoOverload(
  cx: Context,
  { name }: Identifier,
  nodes: readonly Expression[],
  args: readonly Type[],
  candidates: readonly Overload[],
  visible: readonly Overload[],
): void {
  const [only, second] = candidates;
  if (!only) {
    const counts = [...new Set(visible.map(({ node }) => node.parameters.length))].sort((a, b) => a - b);
    const wanted = [...counts.slice(0, -1), counted(counts.at(-1) ?? 0, "argument")].join(" or ");
    warn(cx, name, "argument-count", `'${name.text}' takes ${wanted}, but gets ${args.length}.`);
  } else if (!second) {
    const types = cx.inference.parametersOf(only);
    checkArguments(
      cx,
      nodes,
      args,
      only.node.parameters.map((parameter, index) => ({ name: parameter.name.text, type: types[index] })),
    );
  } else if (!args.some(({ isGuess }) => isGuess)) {
    warn(
      cx,
      name,
      "type-mismatch",
      `No overload of '${name.text}' takes (${listTypes(args)}). There are: ${listOverloads(candidates)}.`,
    );
  }
}

function checkArguments(
  cx: Context,
  nodes: readonly Expression[],
  args: readonly Type[],
  parameters: readonly { name: string; type: Type | undefined }[],
): void {
  for (const [index, { name, type }] of parameters.entries()) {
    const [node, argument] = [nodes[index], args[index]];
    if (!node || !argument || !type || !surelyFails(argument, type)) continue;
    warn(cx, node, "type-mismatch", `'${name}' must be ${typeName(type)}, but this is ${typeName(argument)}.`);
    return;
  }
}

function checkValueCall(cx: Context, node: Call): Type {
  const { callee } = node;
  const type = checkExpression(cx, callee);
  const nodes = argumentsOf(node);
  const args = nodes.map((argument) => checkExpression(cx, argument));
  cx.out?.types.set(callee, type);
  cx.out?.options.onCall?.(node, args);
  const [constant] = callee.kind === "name" && !cx.locals.of.has(callee) ? cx.scope.findValue(callee) : [];
  if (constant) checkMapArguments(cx, node, constant, args);
  if (isNot(type, "function")) {
    const hides = callee.kind === "name" && cx.scope.findValue(callee).some(isOverload);
    const advice = hides ? " The variable hides the function of that name." : "";
    warn(cx, callee, "not-callable", `Only a function can be called, but this is ${typeName(type)}.${advice}`);
  }
  const { signature, isGuess } = type;
  if (!signature) return UNKNOWN;
  const { parameters } = signature;
  if (!isGuess && parameters.length !== args.length) {
    warn(
      cx,
      callee,
      "argument-count",
      `This function takes ${counted(parameters.length, "argument")}, but gets ${args.length}.`,
    );
  } else if (!isGuess) {
    const constraints = parameters.map(({ name, type: wanted }) => ({
      name,
      type: wanted.kind === "unknown" && !wanted.tag ? undefined : wanted,
    }));
    checkArguments(cx, nodes, args, constraints);
  }
  return applied(cx.inference, type, args);
}

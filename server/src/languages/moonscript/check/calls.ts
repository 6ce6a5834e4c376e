/** Calls with more arguments than the function takes, or without one that it needs. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { counted } from "../../../base/spelling.ts";
import {
  type Call,
  chainOf,
  type Expression,
  type FunctionLiteral,
  lastWordOf,
  type Node,
  type Parameter,
} from "../ast.ts";
import { annotationOfFunction, annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { calledName, classPairsNamed } from "../bind/values.ts";
import { diagnostic } from "../codes.ts";
import { calleeOf, functionsCalled } from "../infer/calls.ts";
import { definitionsOf } from "../infer/members.ts";
import { declarationOfParameter, leadOf, MAX_OVERLOADS, nameOfParameter, withOverloads } from "../infer/signatures.ts";
import { type FunctionType, isClassType, optionsOf } from "../infer/types.ts";
import { childrenOf, find, pathTo } from "../walk.ts";
import type { Checking } from "./context.ts";

/** The functions that are handed code which is meant to fail. */
const EXPECTS_FAILURE = /^x?pcall$|error|raises|throws/;

/** The method of `@dim 1`, which a subclass may yet override. */
function methodOf({ certain, file }: Checking, { callee }: Call): FunctionType[] {
  const receiver = callee.kind === "method" ? certain.typeOf(file, callee.object) : undefined;
  if (callee.kind !== "method" || !receiver || !isClassType(receiver)) return [];
  const [definition, other] = definitionsOf(certain, receiver, callee.name.text);
  const node = definition?.value.kind === "pair" && !other ? definition.value.value : undefined;
  return definition && node?.kind === "function"
    ? [{ kind: "function", file: definition.file, node, bound: true }]
    : [];
}

/** Whether the project has another member of the name, which could override this one. */
function hasNamesake({ project, certain }: Checking, { file }: FunctionType, name: string): boolean {
  return (
    classPairsNamed(file, name).length > 1 ||
    project.filesThat("members", name, certain.root).some((path) => path !== file.node.source.path) ||
    project.index("fields", "own").firstFew(certain.root, name).length > 0
  );
}

function isDescription({ project }: Checking, { file, signature }: FunctionType): boolean {
  return signature !== undefined || project.isBuiltIn(file) || annotationsOf(file).isMeta;
}

function capacityOf(cx: Checking, type: FunctionType): number {
  const { node } = type;
  // A function that does nothing stands in for one that takes anything.
  if (node.variadic || (node.body.statements.length + node.parameters.length === 0 && !isDescription(cx, type)))
    return Infinity;
  return Math.max(node.parameters.length + leadOf(type), 0);
}

/** The parts of a node that are always evaluated, each with whether nil there is an error. */
function operandsOf(node: Node): [Node | undefined, boolean][] {
  switch (node.kind) {
    case "binary": {
      const { first, links } = chainOf(node);
      const cut = links.findIndex(({ operator }) => operator.text === "and" || operator.text === "or");
      const [head, ...rest] = links.slice(0, cut < 0 ? undefined : cut);
      const needsValue = (operator = "=="): boolean => !/^[=!~]=$/.test(operator);
      const rights = [...(head ? [head] : []), ...rest].map(({ right, operator }): [Node, boolean] => [
        right,
        needsValue(operator.text),
      ]);
      return [[first, needsValue(head?.operator.text)], ...rights];
    }
    case "unary":
      return [[node.operand, node.operator !== "not"]];
    case "update":
      return /^(and|or)$/.test(node.operator.text) ? [] : [[node.value, true]];
    case "member":
    case "method":
    case "index":
      return [[node.object, true]];
    case "call":
      return [[node.callee, true], ...node.args.map((argument): [Node, boolean] => [argument, false])];
    case "if":
      return [[node.branches[0]?.condition, false]];
    case "loop":
      return [[node.head, false]];
    case "items":
      return [[node.list, true]];
    case "count":
      return [
        [node.from, true],
        [node.to, true],
      ];
    case "comprehension":
    case "clauses":
      return [[node.clauses[0], false]];
    case "function":
    case "switch":
    case "class":
      return [];
    default:
      return childrenOf(node).map((part) => [part, false]);
  }
}

const firstReturns = new WeakMap<Node, number>();

/** Whether the body fails on a nil in the variable before it has tested that or may have returned. */
function failsWithout(file: BoundFile, { body }: FunctionLiteral, variable: Variable): boolean {
  const isOurs = (node: Node | undefined): boolean => node?.kind === "name" && file.variableOf.get(node) === variable;
  const fails = (node: Node): boolean =>
    operandsOf(node).some(([operand, needsValue]) => (isOurs(operand) ? needsValue : !!operand && fails(operand)));
  const read = variable.reads.find(({ start }) => start >= body.start);
  const exit = getOrCreate(firstReturns, body, () => find(body, ({ kind }) => kind === "return")?.start ?? Infinity);
  const first = read && pathTo(body, Math.min(read.start, exit))[1];
  return variable.writes.length === 1 && first !== undefined && fails(first);
}

const needed = new WeakMap<Variable, boolean>();

function isNeeded(cx: Checking, type: FunctionType, parameter: Parameter): boolean {
  if (parameter.initial) return false;
  if (isDescription(cx, type))
    return cx.project.isBuiltIn(type.file) || declarationOfParameter(type, parameter)?.isOptional === false;
  const variable = type.file.parameters.get(parameter);
  if (!variable) return parameter.target.kind === "table";
  return getOrCreate(needed, variable, () => failsWithout(type.file, type.node, variable));
}

function givesSeveral(node: Expression | undefined): boolean {
  return node !== undefined && ["call", "vararg", "if", "switch", "do", "broken"].includes(node.kind);
}

export function checkArguments(cx: Checking, call: Call): void {
  const { certain, file } = cx;
  const called = functionsCalled(certain, file, call);
  const isCertain = called.length > 0 && called.length >= optionsOf(calleeOf(certain, file, call)).length;
  const [functions, name] = [isCertain ? called : methodOf(cx, call), calledName(call)];
  if (functions.length === 0 || name === "") return;
  // Most calls give just the parameters that there are.
  if (functions.every((type) => call.args.length === type.node.parameters.length + leadOf(type))) return;
  const forms = functions.flatMap(withOverloads);
  if (forms.length > MAX_OVERLOADS) return;
  const found = excessIn(cx, call, forms) ?? lackIn(cx, call, forms);
  if (found && (isCertain || !forms.some((form) => hasNamesake(cx, form, name)))) cx.diagnostics.push(found);
}

function excessIn(cx: Checking, call: Call, forms: readonly FunctionType[]): Diagnostic | undefined {
  const { args, callee } = call;
  const capacity = Math.max(...forms.map((form) => capacityOf(cx, form)));
  const [first] = args.slice(capacity).filter(({ kind }) => kind !== "vararg");
  if (!first) return undefined;
  const isShifted = callee.kind === "method" && forms.every(({ node }) => !node.self);
  const advice = isShifted ? " It is written with '->', so the receiver takes the place of its first parameter." : "";
  const taken = capacity === 0 ? "no arguments" : counted(capacity, "argument");
  const message = `'${calledName(call)}' takes ${taken}, and is given ${args.length}.${advice}`;
  return diagnostic({ start: first.start, end: args.at(-1)?.end ?? first.end }, "argument-count", message);
}

function lackIn(cx: Checking, call: Call, forms: readonly FunctionType[]): Diagnostic | undefined {
  const { args, callee } = call;
  // A method that is called with '.' has a warning of its own.
  if (givesSeveral(args.at(-1)) || forms.some((form) => leadOf(form) > 0)) return undefined;
  const lacking = forms.map((form) =>
    form.node.parameters.slice(args.length - leadOf(form)).find((parameter) => isNeeded(cx, form, parameter)),
  );
  const [parameter] = lacking;
  if (!parameter || lacking.includes(undefined)) return undefined;
  const isTrial = (node: Node): boolean =>
    node.kind === "call" && node !== call && EXPECTS_FAILURE.test(calledName(node));
  if (pathTo(cx.file.node.body, call.start).some(isTrial)) return undefined;
  const name = nameOfParameter(parameter);
  const message = `'${calledName(call)}' needs an argument for ${name === undefined ? "its pattern" : `'${name}'`}.`;
  return diagnostic(lastWordOf(callee) ?? callee, "argument-count", message);
}

export function checkDeprecation({ certain, file, diagnostics }: Checking, call: Call): void {
  const [called, other] = functionsCalled(certain, file, call);
  const word = lastWordOf(call.callee);
  if (word && called && !other && !called.signature && annotationOfFunction(called.file, called.node)?.isDeprecated)
    diagnostics.push(diagnostic(word, "deprecated", `'${word.text}' is deprecated.`));
}

import type { FunctionParts, Lambda, Statement } from "../ast.ts";
import { featureOf } from "../bind/features.ts";
import type { Local } from "../bind/locals.ts";
import { guess, joinAll, refine, type Signature, type Type, UNDEFINED, UNKNOWN } from "../bind/types.ts";
import { type Context, isAside } from "./context.ts";
import type { Inference } from "./inference.ts";
import { bindLocal, checkTypeName } from "./names.ts";
import { withPassedFields } from "./passed-fields.ts";
import { checkStatement } from "./statements.ts";

/** A longer one is not inferred only to rank a list of names. In characters of source. */
const MAX_RANKING_PRECONDITION = 10_000;

/** The signature's parameters are as the precondition, or a predicate's body, leaves them. */
export function checkFunction(
  outer: Context,
  node: FunctionParts,
  args: readonly Type[] = [],
  isPredicate = false,
): Signature {
  const declaredResult = node.result && checkTypeName(outer, node.result);
  const flow = outer.flow.copy();
  flow.isReachable = true;
  const cx: Context = {
    inference: outer.inference,
    scope: outer.scope,
    owner: outer.owner,
    base: outer.base,
    locals: outer.locals,
    out: outer.out,
    function: node,
    declaredResult,
    results: [],
    tries: [],
    flow,
    loop: undefined,
    mode: "precondition",
  };
  const locals: Local[] = [];
  node.parameters.forEach((parameter, index) => {
    const local = cx.locals.of.get(parameter);
    if (!local) return;
    const type = refine(args[index] ?? UNKNOWN, parameter.type ? checkTypeName(cx, parameter.type) : UNKNOWN);
    flow.set(local, cx.out?.options.followsCallers ? withPassedFields(cx, node, index, type) : type);
    locals.push(local);
  });
  const parametersNow = (): Signature["parameters"] =>
    locals.map((local) => ({ name: local.node.name.text, type: cx.flow.get(local) }));

  const { precondition } = node;
  if (precondition && isRemembered(cx, node, precondition)) {
    const isWanted =
      cx.out?.options.followsCallers || precondition.end - precondition.start <= MAX_RANKING_PRECONDITION;
    const types = isWanted ? cx.inference.preconditionOf(cx.owner) : [];
    for (const [index, local] of locals.entries()) flow.set(local, types[index] ?? flow.get(local));
  } else if (precondition) {
    checkStatement(cx, precondition);
  }
  for (const local of locals) bindLocal(cx, local.node.name, local, cx.flow.get(local));
  const parameters = parametersNow();
  cx.mode = isPredicate ? "predicate" : "code";
  const isInPrecondition = cx.out?.focus && precondition && !isAside(cx, precondition) && isAside(cx, node.body);
  if (!isInPrecondition) checkStatement(cx, node.body);
  const result = joinAll([...cx.results, ...(cx.flow.isReachable ? [UNDEFINED] : [])]);
  return {
    parameters: isPredicate && cx.results.length === 0 ? parametersNow() : parameters,
    result: refine(result.kind === "never" ? UNKNOWN : result, declaredResult ?? UNKNOWN),
  };
}

/** A feature's precondition is long, and is not walked for each key that is typed in its body. */
function isRemembered(cx: Context, node: FunctionParts, precondition: Statement): boolean {
  const [declaration] = cx.out?.focus ? cx.out.declarations : [];
  return declaration !== undefined && isAside(cx, precondition) && featureOf(declaration)?.code === node;
}

export function constraintsOf({ inference, scope }: Context, { parameters }: FunctionParts): Signature["parameters"] {
  return parameters.map(({ name, type }) => ({
    name: name.text,
    type: type ? inference.typeNamed(scope, type) : UNKNOWN,
  }));
}

/** `expected` are the arguments that the library function which receives the lambda will give it. */
export function checkLambda(cx: Context, node: Lambda, expected?: readonly Type[]): Type {
  const { inference } = cx;
  // A lambda keeps the values that variables have now.
  const made = { ...cx, flow: cx.flow.copy(), out: undefined };
  const parameters = constraintsOf(cx, node);
  const infer = (): Type => checkFunction(cx, node, expected).result;
  const signature = { parameters, result: !isAside(cx, node) ? infer() : (inference.repeat(node, infer) ?? UNKNOWN) };
  if (!expected) {
    inference.appliers.set(
      signature,
      (args) => inference.repeat(node, () => checkFunction(made, node, args).result) ?? signature.result,
    );
  }
  return { kind: "function", signature };
}

/** The result of calling a function value. */
export function applied(inference: Inference, { signature, isGuess }: Type, args: readonly Type[]): Type {
  return signature ? guess(inference.appliers.get(signature)?.(args) ?? signature.result, isGuess === true) : UNKNOWN;
}

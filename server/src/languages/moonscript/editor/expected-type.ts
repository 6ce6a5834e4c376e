/** What kind of value would suit the cursor, by which completions are ranked. */
import type { Symbol } from "../../../api/symbol.ts";
import type { Expression, Node } from "../ast.ts";
import { functionsCalled, returnType } from "../infer/calls.ts";
import { COMPARISONS } from "../infer/expressions.ts";
import type { Inference } from "../infer/inference.ts";
import { lineageOf } from "../infer/lineage.ts";
import { declaredParameter, parameterAt } from "../infer/signatures.ts";
import { isVague, NUMBER, optionsOf, type SingleType, STRING, type Type, UNKNOWN } from "../infer/types.ts";
import { typeOfSymbol } from "./inferred-symbol.ts";

export function expectedType(inf: Inference, path: readonly Node[], offset: number): Type {
  const file = inf.home;
  const index = path.findLastIndex(
    (node) => (node.kind === "member" || node.kind === "method") && node.name.start <= offset,
  );
  const [parent, node] = index === path.length - 1 || index < 0 ? path.slice(-2) : path.slice(index - 1);
  if (parent?.kind === "binary") {
    const { operator, left, right } = parent;
    if (COMPARISONS.includes(operator.text)) return inf.typeOf(file, node === right ? left : right);
    return operator.text === ".." ? STRING : /\w/.test(operator.text) ? UNKNOWN : NUMBER;
  }
  if (parent?.kind === "update" && parent.value === node) return inf.typeOf(file, parent.target);
  if (parent?.kind === "assignment") {
    const target = parent.targets[parent.values.indexOf(node as Expression)];
    return target ? inf.typeOf(file, target) : UNKNOWN;
  }
  const call = parent?.kind === "call" && parent.callee !== node ? parent : node?.kind === "call" ? node : undefined;
  if (!call) return UNKNOWN;
  const position = Math.max(call.args.indexOf(node as Expression), 0);
  return inf.union(
    functionsCalled(inf, file, call).map((callee) => {
      const parameter = parameterAt(callee, position);
      const variable = parameter && callee.file.parameters.get(parameter);
      return variable
        ? inf.ofVariable(callee.file, variable)
        : ((parameter && declaredParameter(inf, callee, parameter)) ?? UNKNOWN);
    }),
  );
}

/** A value fits, and so does a function or a class that gives one. */
export function fitting(inf: Inference, expected: Type): ((symbol: Symbol) => boolean) | undefined {
  const wanted = optionsOf(expected).filter((type) => !isVague(type));
  const suits = (type: SingleType): boolean =>
    wanted.some(({ kind, node }) =>
      kind === "instance"
        ? (type.kind === "instance" || type.kind === "class") && lineageOf(inf, type).some((base) => base.node === node)
        : kind === type.kind && (kind !== "shape" || node === type.node),
    );
  const gives = (type: SingleType): boolean =>
    type.kind === "function" && !inf.project.isBuiltIn(type.file) && optionsOf(returnType(inf, type, 0)).some(suits);
  const isOwn = (symbol: Symbol): boolean =>
    !inf.project.libraryFor(inf.home).has(symbol.name) || symbol.isLocal === true;
  return wanted.length === 0
    ? undefined
    : (symbol) => isOwn(symbol) && optionsOf(typeOfSymbol(symbol)).some((type) => suits(type) || gives(type));
}

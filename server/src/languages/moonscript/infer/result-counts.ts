/** How many values a call gives, and how many its callee looks at. Each answer needs a `certain` inference. */
import { type Call, endingsOf, type Expression, only, type Statement } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { classPairsNamed } from "../bind/values.ts";
import { wordSet } from "../words.ts";
import { builtInName, calleeOf, functionsCalled } from "./calls.ts";
import type { Inference } from "./inference.ts";
import { definitionsOf } from "./members.ts";
import { leadOf } from "./signatures.ts";
import { type FunctionType, isClassType, optionsOf, UNKNOWN } from "./types.ts";

/** Lua's functions that give one value, which may be of any type. */
const GIVING_ANY_ONE = wordSet("getmetatable rawget rawset setmetatable");

/** All that a call may run, or none if that is not known. A subclass may override a method, so its namesakes count. */
function targetsOf(inf: Inference, file: BoundFile, call: Call): readonly FunctionType[] {
  const { callee } = call;
  const receiver = callee.kind === "method" ? inf.typeOf(file, callee.object) : UNKNOWN;
  if (callee.kind !== "method" || !isClassType(receiver)) {
    const isPlain = optionsOf(calleeOf(inf, file, call)).every(({ kind }) => kind === "function" || kind === "class");
    return isPlain ? functionsCalled(inf, file, call) : [];
  }
  const name = callee.name.text;
  const [nearest] = definitionsOf(inf, receiver, name);
  if (!nearest || inf.filesWith("fields", name).length > 0) return [];
  const values = [...new Set([nearest.file, ...inf.filesWith("members", name)])].flatMap((other) =>
    classPairsNamed(other, name).map((pair) => ({ file: other, node: pair.value })),
  );
  const methods = values.flatMap(({ file, node }): FunctionType | [] =>
    node.kind === "function" ? { kind: "function", file, node, bound: true } : [],
  );
  return methods.length === values.length ? methods : [];
}

/** Whether it gives exactly one value at the end of a list. A function that ends in a call of itself is not known to. */
export function givesOne(inf: Inference, file: BoundFile, node: Expression | undefined): boolean {
  switch (node?.kind) {
    case undefined:
    case "vararg":
    case "loop":
      return false;
    case "if":
    case "switch":
    case "do":
      return endingsOf(node).every((block) => endsInOne(inf, file, block?.statements.at(-1)));
    case "call": {
      if (optionsOf(calleeOf(inf, file, node)).every(({ kind }) => kind === "class")) return true;
      const targets = targetsOf(inf, file, node);
      return targets.length > 0 && targets.every((target) => returnsOne(inf, target));
    }
    default:
      return true;
  }
}

function endsInOne(inf: Inference, file: BoundFile, last: Statement | undefined): boolean {
  // Each `return` is looked at by itself.
  return last?.kind === "return" || (last?.kind === "values" && givesOne(inf, file, only(last.values)));
}

function returnsOne(inf: Inference, type: FunctionType): boolean {
  const { file, node } = type;
  const last = node.body.statements.at(-1);
  if (inf.project.isBuiltIn(file)) {
    const result = last?.kind === "values" ? only(last.values)?.kind : undefined;
    const isLiteral = result === "number" || result === "string" || result === "constant";
    return file === inf.project.lua() && (isLiteral || GIVING_ANY_ONE.has(builtInName(inf, type) ?? ""));
  }
  const holds = (): boolean =>
    (file.node.isLua ? last?.kind === "return" : endsInOne(inf, file, last)) &&
    (file.returns.get(node) ?? []).every((values) => givesOne(inf, file, only(values)));
  return inf.holds("returns one", file, node, holds);
}

/** Whether the callee has no parameter beyond the last argument. Lua's own functions can tell nil from no value. */
export function takesNoMore(inf: Inference, file: BoundFile, call: Call): boolean {
  const targets = targetsOf(inf, file, call);
  const isFull = (target: FunctionType): boolean =>
    !inf.project.isBuiltIn(target.file) &&
    target.node.body.statements.length > 0 &&
    !target.node.variadic &&
    target.node.parameters.length + leadOf(target) <= call.args.length;
  return targets.length > 0 && targets.every(isFull);
}

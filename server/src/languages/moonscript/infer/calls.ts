import { type Block, type Call, type Expression, expressionOf, keyOf, type Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { calledName } from "../bind/values.ts";
import { refined } from "./declared.ts";
import { blockValue } from "./expressions.ts";
import { indexOf, metatablesOf } from "./fallbacks.ts";
import { familyResult } from "./families.ts";
import type { Inference } from "./inference.ts";
import { itemType } from "./items.ts";
import { descendsFrom } from "./lineage.ts";
import { memberType } from "./members.ts";
import { requiredBy } from "./modules.ts";
import { providedBy } from "./provided.ts";
import { bindingsAt, declaredResult, formsFor, leadOf, signatureOf } from "./signatures.ts";
import {
  BOOLEAN,
  type FunctionType,
  instanceOf,
  isClassType,
  NIL,
  optionsOf,
  type SingleType,
  type Type,
  UNKNOWN,
} from "./types.ts";

/** What the code of a function, or of a file, returns. */
export function resultOf(inf: Inference, file: BoundFile, owner: Node, body: Block, position: number): Type {
  return inf.once(position, file, body, () => {
    const returned = (file.returns.get(owner) ?? []).map((values) => inf.valueAt(file, values, position));
    return inf.union([...returned, blockValue(inf, file, body, position, false)]);
  });
}

/** What a function declares that it returns, or else what its code does. */
export function returnType(inf: Inference, type: FunctionType, position: number): Type {
  return refined(inf, declaredResult(inf, type, position), () =>
    resultOf(inf, type.file, type.node, type.node.body, position),
  );
}

/** What a call runs, bound where the call passes `self` by itself. */
export function calleeOf(inf: Inference, file: BoundFile, { callee }: Call): Type {
  const pair = file.supers.get(callee)?.pair;
  const key = pair && keyOf(pair);
  if (key === undefined) return inf.typeOf(file, callee);
  return inf.map(memberType(inf, inf.typeOf(file, callee), key === "new" ? "__init" : key), (method) =>
    method.kind === "function" ? { ...method, bound: true } : UNKNOWN,
  );
}

/** The functions that run when a value is called: itself, a class's constructor, or a `__call`. */
function functionsOf(inf: Inference, callee: SingleType): FunctionType[] {
  if (callee.kind === "function") return [callee];
  const holders = callee.kind === "table" ? metatablesOf(inf, callee) : isClassType(callee) ? [callee] : [];
  return holders
    .flatMap((holder) => optionsOf(memberType(inf, holder, callee.kind === "class" ? "__init" : "__call")))
    .flatMap((method) => (method.kind === "function" ? { ...method, bound: true } : []));
}

/** The functions whose parameters take a call's arguments. */
export function functionsCalled(inf: Inference, file: BoundFile, call: Call): readonly FunctionType[] {
  const callee = calleeOf(inf, file, call);
  if (callee.kind === "function" || callee.kind === "unknown") return callee.kind === "function" ? [callee] : [];
  return inf.remembered("called", file, call, () => optionsOf(callee).flatMap((option) => functionsOf(inf, option)));
}

/** The name of a function of Lua's own library. */
export function builtInName(inf: Inference, type: Type): string | undefined {
  // `unpack or table.unpack` is either of two.
  const [first] = optionsOf(type);
  const isBuiltIn = (option: SingleType): boolean => option.kind === "function" && option.file === inf.project.lua();
  return first?.kind === "function" && optionsOf(type).every(isBuiltIn)
    ? first.file.titles.get(first.node)?.text
    : undefined;
}

export function callResult(inf: Inference, file: BoundFile, call: Call, position: number): Type {
  const provided = position === 0 ? providedBy(inf, file, call) : undefined;
  if (provided?.kind === "modules") return inf.union([provided, ...tablesAmong(inf, file, call)]);
  const known = position === 0 && inf.guessing ? familyResult(inf, file, call) : undefined;
  if (known) return known;
  const result = inf.map(calleeOf(inf, file, call), (callee) => {
    if (callee.kind === "class") return position === 0 ? instanceOf(callee, callee.exact) : UNKNOWN;
    const isBuiltIn = callee.kind === "table" && inf.project.isBuiltIn(callee.file);
    // In a spec it is luassert's, which can be called as Lua's is.
    if (isBuiltIn && calledName(call) === "assert") return inf.valueAt(file, call.args, position);
    if (callee.kind !== "function" && !inf.guessing) return UNKNOWN;
    return inf.union(functionsOf(inf, callee).map((each) => resultAt(inf, file, call, each, position)));
  });
  return provided ? inf.union([provided, result]) : result;
}

function tablesAmong(inf: Inference, file: BoundFile, { args }: Call): Type[] {
  return args.flatMap((argument) => (argument.kind === "table" ? inf.typeOf(file, argument) : []));
}

function resultAt(inf: Inference, file: BoundFile, call: Call, callee: FunctionType, position: number): Type {
  const passed = passedOn(inf, file, call, callee, position);
  if (passed) return passed;
  const [form = callee] = signatureOf(callee) ? formsFor(inf, file, call, callee) : [];
  const declared = signatureOf(form) && declaredResult(inf, form, position, bindingsAt(inf, file, call, form));
  return refined(inf, declared, () => {
    const handedBack = position === 0 && inf.guessing ? argumentReturned(inf, file, call, callee) : undefined;
    const result = handedBack ?? resultOf(inf, callee.file, callee.node, callee.node.body, position);
    if (call.callee.kind !== "method" || !inf.guessing) return result;
    const receiver = inf.typeOf(file, call.callee.object);
    return inf.map(result, (option) => forReceiver(inf, option, receiver));
  });
}

/** A method that returns `self`, or a new object of its class, gives one of the class that it was called on. */
function forReceiver(inf: Inference, result: SingleType, receiver: Type): Type {
  const isOwn = isClassType(result) && !result.exact && isClassType(receiver) && descendsFrom(inf, receiver, result);
  return isOwn ? { ...receiver, kind: result.kind } : result;
}

/** For `check = (value) -> assert value` and its like, this call's argument in place of those of all calls. */
function argumentReturned(inf: Inference, caller: BoundFile, call: Call, callee: FunctionType): Type | undefined {
  const { file, node } = callee;
  const last = file.node.isLua ? undefined : expressionOf(node.body.statements.at(-1));
  const ends = [...(file.returns.get(node) ?? []).map(([first]) => first), last].filter((end) => end !== undefined);
  const passed = (value: Expression | undefined): Type | undefined => {
    if (value?.kind === "parenthesized") return passed(value.value);
    if (value?.kind === "with") return passed(value.values[0]);
    if (value?.kind === "call") {
      const inner = /^(assert|setmetatable)$/.test(calledName(value)) ? passed(value.args[0]) : undefined;
      return inner && calledName(value) === "setmetatable"
        ? withMetatable(inf, inner, inf.valueAt(file, value.args, 1))
        : inner;
    }
    const [write, ...others] = (value?.kind === "name" && file.variableOf.get(value)?.writes) || [];
    if (write?.origin.kind !== "parameter" || write.origin.owner !== node || others.length > 0) return undefined;
    const index = node.parameters.indexOf(write.origin.parameter) + leadOf(callee);
    return index >= 0 && index < call.args.length && write.origin.parameter.target.kind === "name"
      ? inf.valueAt(caller, call.args, index)
      : undefined;
  };
  const results = ends.map(passed);
  if (results.every((result) => !result)) return undefined;
  return inf.union(ends.map((end, index) => results[index] ?? inf.typeOf(file, end)));
}

/** The result of a built-in function that depends on its arguments. */
function passedOn(
  inf: Inference,
  file: BoundFile,
  call: Call,
  callee: FunctionType,
  position: number,
): Type | undefined {
  const argument = (index: number): Type => inf.valueAt(file, call.args, index);
  switch (builtInName(inf, callee)) {
    case "require":
      return position === 0 ? requiredBy(inf, file, call.args[0]) : UNKNOWN;
    case "assert":
      return argument(position);
    case "setmetatable": {
      const [table] = call.args;
      if (position > 0) return NIL;
      // A literal knows its metatable.
      if (table?.kind === "table" && (!inf.guessing || argument(1).kind !== "instance")) return argument(0);
      return inf.guessing ? withMetatable(inf, argument(0), argument(1)) : UNKNOWN;
    }
    case "unpack":
    case "remove":
      return call.callee.kind === "method" || argument(0).kind === "string" ? undefined : itemType(inf, argument(0));
    case "pcall": {
      const [called, name] = call.args;
      if (position === 0) return BOOLEAN;
      if (!inf.guessing) return UNKNOWN;
      if (called && builtInName(inf, inf.typeOf(file, called)) === "require") return requiredBy(inf, file, name);
      return inf.map(argument(0), (fn) => (fn.kind === "function" ? returnType(inf, fn, position - 1) : UNKNOWN));
    }
    default:
      return undefined;
  }
}

function withMetatable(inf: Inference, table: Type, metatable: Type): Type {
  return inf.union([table, ...optionsOf(metatable).flatMap((option) => indexOf(inf, option))]);
}

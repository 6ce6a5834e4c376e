import { getOrCreate } from "../../../base/collections.ts";
import { type Block, type Call, type FunctionLiteral, keyOf, lastWordOf, type Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { moduleNameOf } from "../bind/facts.ts";
import { requiredName } from "../bind/modules.ts";
import { blockValue } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import { itemType, lineageOf, memberType } from "./members.ts";
import { BOOLEAN, type FunctionType, optionsOf, type SingleType, type Type, UNKNOWN } from "./types.ts";

/** What a function, or a file, returns. */
export function resultOf(inf: Inference, file: BoundFile, owner: Node, body: Block, position: number): Type {
  return inf.once(body, position, () => {
    const returned = (file.returns.get(owner) ?? []).map((values) => inf.valueAt(file, values, position));
    return inf.union([...returned, blockValue(inf, file, body, position, false)]);
  });
}

export function moduleType(inf: Inference, file: BoundFile): Type {
  if (moduleNameOf(file) !== undefined) return { kind: "exports", file, node: file.node };
  return resultOf(inf, file, file.node.body, file.node.body, 0);
}

function required(inf: Inference, file: BoundFile, name: string): Type {
  const standard = inf.project.standardModule(name);
  if (standard) return inf.typeOf(standard.file, standard.pair.value);
  const found = inf.project.modules.resolve(file.node.source.path, name);
  return found?.endsWith(".moon") ? moduleType(inf, inf.project.modules.bound(found)) : UNKNOWN;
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

/** The functions whose parameters take a call's arguments. For a class, that is its constructor. */
export function functionsCalled(inf: Inference, file: BoundFile, call: Call): readonly FunctionType[] {
  return inf.remembered(inf.lookups.functionsCalled, call, () => {
    const called: FunctionType[] = [];
    for (const callee of optionsOf(calleeOf(inf, file, call))) {
      const made = callee.kind === "class" ? memberType(inf, callee, "__init") : undefined;
      if (made?.kind === "function") called.push({ ...made, bound: true });
      else if (callee.kind === "function") called.push(callee);
    }
    return called;
  });
}

/** The name of a function of Lua's own library. */
export function builtInName(inf: Inference, type: Type): string | undefined {
  return type.kind === "function" && type.file === inf.project.lua()
    ? type.file.titles.get(type.node)?.text
    : undefined;
}

export function callResult(inf: Inference, file: BoundFile, call: Call, position: number): Type {
  const name = requiredName(file, call);
  if (name) return position === 0 ? required(inf, file, name.value) : UNKNOWN;
  return inf.map(calleeOf(inf, file, call), (callee) => {
    if (callee.kind === "class") return position === 0 ? { ...callee, kind: "instance" } : UNKNOWN;
    if (callee.kind !== "function") return UNKNOWN;
    const result =
      passedOn(inf, file, call, callee, position) ??
      resultOf(inf, callee.file, callee.node, callee.node.body, position);
    if (call.callee.kind !== "method" || !inf.guessing) return result;
    const receiver = inf.typeOf(file, call.callee.object);
    return inf.map(result, (option) => (isSelfOf(inf, option, receiver) ? receiver : option));
  });
}

/** A method that returns `self` gives what it was called on, which may be of a subclass. */
function isSelfOf(inf: Inference, result: SingleType, receiver: Type): boolean {
  if (result.kind !== "instance" || result.exact || receiver.kind !== "instance") return false;
  return lineageOf(inf, receiver).some(({ node }) => node === result.node);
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
    case "assert":
      return argument(position);
    case "setmetatable":
      return inf.guessing ? withMetatable(inf, argument(0), argument(1)) : UNKNOWN;
    case "unpack":
    case "remove":
      return call.callee.kind === "method" || argument(0).kind === "string" ? undefined : itemType(inf, argument(0));
    case "pcall": {
      const [called, name] = call.args;
      if (position === 0) return BOOLEAN;
      const isRequire = called && builtInName(inf, inf.typeOf(file, called)) === "require";
      if (!inf.guessing) return UNKNOWN;
      if (isRequire && name?.kind === "string") return required(inf, file, name.value);
      return inf.map(argument(0), (fn) =>
        fn.kind === "function" ? resultOf(inf, fn.file, fn.node, fn.node.body, position - 1) : UNKNOWN,
      );
    }
    default:
      return undefined;
  }
}

function withMetatable(inf: Inference, table: Type, metatable: Type): Type {
  const fallback = optionsOf(memberType(inf, metatable, "__index")).filter(({ kind }) => kind !== "function");
  return inf.union([table, ...fallback]);
}

const callsByName = new WeakMap<BoundFile, Map<string, Call[]>>();

/** The calls in a file of anything that has this name. */
export function callsNamed(file: BoundFile, name: string): readonly Call[] {
  let index = callsByName.get(file);
  if (!index) {
    callsByName.set(file, (index = new Map<string, Call[]>()));
    for (const call of file.calls) {
      getOrCreate(index, call.callee.kind === "super" ? "super" : (lastWordOf(call.callee)?.text ?? ""), () => []).push(
        call,
      );
    }
  }
  return index.get(name) ?? [];
}

/** What calls pass as a function's parameter. `index` counts the `self` of `=>`. */
export function argumentTypes(inf: Inference, file: BoundFile, owner: FunctionLiteral, index: number): Type[] {
  const title = file.titles.get(owner)?.text;
  if (title === undefined || inf.project.isBuiltIn(file)) return [];
  const passed: Type[] = [];
  for (const caller of inf.witnesses(file)) {
    const names = new Set([title, "super"]);
    for (const made of title === "new" ? [...file.classes, ...caller.classes] : [])
      if (made.title !== undefined) names.add(made.title);
    for (const name of names) {
      for (const call of callsNamed(caller, name)) {
        const called = functionsCalled(inf, caller, call).find(({ node }) => node === owner);
        if (!called) continue;
        if (!called.bound || index > 0) passed.push(inf.valueAt(caller, call.args, called.bound ? index - 1 : index));
        else if (call.callee.kind === "method") passed.push(inf.typeOf(caller, call.callee.object));
      }
    }
  }
  return passed;
}

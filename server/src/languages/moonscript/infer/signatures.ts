/** What a function declares that it takes and returns. */
import type { Call, Parameter } from "../ast.ts";
import { annotationOfFunction } from "../bind/annotations.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Field, Signature, TypeNode } from "../bind/type-syntax.ts";
import { returnType } from "./calls.ts";
import { declaredType, functionOf } from "./declared.ts";
import type { Inference } from "./inference.ts";
import { itemType, keyType } from "./items.ts";
import { type Bindings, type FunctionType, isVague, type Type, UNKNOWN } from "./types.ts";

export function signatureOf({ signature, file, node }: FunctionType): Signature | undefined {
  return signature ?? annotationOfFunction(file, node);
}

export const MAX_OVERLOADS = 30;

/** The function, and then one for each `@overload`. */
export function withOverloads(type: FunctionType): FunctionType[] {
  const overloads = (type.signature ? undefined : annotationOfFunction(type.file, type.node)?.overloads) ?? [];
  return [
    type,
    ...overloads.slice(0, MAX_OVERLOADS).map((signature) => {
      const overload = functionOf(type.file, signature);
      // Definitions often leave `self` out of a method's overloads.
      return { ...overload, bound: type.bound && (!type.node.self || !!overload.node.self) };
    }),
  ];
}

export function nameOfParameter({ target }: Parameter): string | undefined {
  return target.kind === "name" ? target.text : target.kind === "member" ? target.name.text : undefined;
}

export function declarationOfParameter(type: FunctionType, parameter: Parameter): Field | undefined {
  const name = nameOfParameter(parameter);
  return signatureOf(type)?.parameters.find(({ text }) => text === name);
}

/** How many of a call's arguments come ahead of the first written parameter: -1 if the receiver fills that. */
export function leadOf({ node, bound }: FunctionType): number {
  return Number(!!node.self) - Number(!!bound);
}

export function parameterAt(type: FunctionType, argument: number): Parameter | undefined {
  return type.node.parameters[argument - leadOf(type)];
}

function unbound(type: FunctionType): Map<string, Type> {
  const generics = signatureOf(type)?.generics ?? [];
  return new Map([...generics.map((name): [string, Type] => [name, UNKNOWN]), ...(type.bindings ?? [])]);
}

export function declaredParameter(
  inf: Inference,
  type: FunctionType,
  parameter: Parameter,
  bindings?: Bindings,
): Type | undefined {
  const node = declarationOfParameter(type, parameter)?.type;
  return node && declaredType(inf, type.file, node, bindings ?? unbound(type));
}

export function declaredResult(
  inf: Inference,
  type: FunctionType,
  position: number,
  bindings?: Bindings,
): Type | undefined {
  const node = signatureOf(type)?.results[position];
  return node && declaredType(inf, type.file, node, bindings ?? unbound(type));
}

/** What `self` and the names of `@generic` stand for in a call. `skipped` is an argument whose type waits for these. */
export function bindingsAt(inf: Inference, file: BoundFile, call: Call, callee: FunctionType, skipped = -1): Bindings {
  const bindings = unbound(callee);
  const generics = signatureOf(callee)?.generics ?? [];
  if (call.callee.kind === "method") bindings.set("self", inf.typeOf(file, call.callee.object));

  function match(node: TypeNode | undefined, actual: () => Type): void {
    if (node?.kind === "union") {
      for (const option of node.options) match(option, actual);
    } else if (node?.kind === "array") {
      match(node.item, () => itemType(inf, actual()));
    } else if (node?.kind === "signature") {
      match(node.results[0], () =>
        inf.map(actual(), (fn) => (fn.kind === "function" ? returnType(inf, fn, 0) : UNKNOWN)),
      );
    } else if (node?.kind === "name" && node.text === "table") {
      match(node.args[0], () => keyType(inf, actual()));
      match(node.args[1], () => itemType(inf, actual(), true));
    } else if (node?.kind === "name" && generics.includes(node.text) && isVague(bindings.get(node.text) ?? UNKNOWN)) {
      bindings.set(node.text, actual());
    }
  }
  for (const [index, argument] of generics.length > 0 ? call.args.entries() : []) {
    const parameter = index === skipped ? undefined : parameterAt(callee, index);
    if (parameter) match(declarationOfParameter(callee, parameter)?.type, () => inf.typeOf(file, argument));
  }
  return bindings;
}

/** The forms of a function, with those first that take as many arguments as the call has, and of those kinds. */
export function formsFor(inf: Inference, file: BoundFile, { args }: Call, callee: FunctionType): FunctionType[] {
  const forms = withOverloads(callee);
  if (forms.length === 1) return forms;
  const misfit = (form: FunctionType): number => {
    const { parameters, variadic } = form.node;
    const given = args.length - leadOf(form);
    const lacking = parameters
      .slice(Math.max(given, 0))
      .some((each) => !declarationOfParameter(form, each)?.isOptional);
    const clashes = args.some((argument, index) => {
      const parameter = parameterAt(form, index);
      const wanted = parameter && declaredParameter(inf, form, parameter);
      const isPlain = ({ kind }: Type): boolean => kind === "number" || kind === "string" || kind === "boolean";
      if (!wanted || isVague(wanted) || wanted.kind === "union" || argument.kind === "function") return false;
      const actual = inf.typeOf(file, argument);
      return !isVague(actual) && actual.kind !== wanted.kind && (isPlain(actual) || isPlain(wanted));
    });
    return (given > parameters.length && !variadic ? 4 : 0) + (clashes ? 2 : 0) + Number(lacking);
  };
  const misfits = new Map(forms.map((form) => [form, misfit(form)]));
  return forms.sort((a, b) => (misfits.get(a) ?? 0) - (misfits.get(b) ?? 0));
}

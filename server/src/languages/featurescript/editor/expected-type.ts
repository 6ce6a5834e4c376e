import type { Symbol } from "../../../api/symbol.ts";
import { argumentAt, isInArguments } from "../../../kit/c-like/cursor.ts";
import type { Call, Expression, Identifier } from "../ast.ts";
import { type Global, isOverload, isTag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { BOOLEAN, isUnknown, type Type, UNKNOWN } from "../bind/types.ts";
import { sameUnit } from "../bind/units.ts";
import type { Binding, Checked } from "../check/context.ts";
import { typeOfLiteral } from "../check/expressions.ts";
import type { Inference } from "../check/inference.ts";
import { fit } from "../check/overloads.ts";
import { contains, nodesAt } from "../walk.ts";
import { bindingOf } from "./symbols.ts";

/** A longer constant, such as a feature, is not inferred only to rank it. In characters of source. */
const MAX_INFERRED = 120;
const MAX_DEPTH = 4;

/** Tells which symbols give what the code around the cursor needs, if it needs anything in particular. */
export function fitting(
  checked: Checked,
  offset: number,
  ofKey: Type | undefined,
): ((symbol: Symbol) => boolean) | undefined {
  const wanted = expectedTypes(checked, offset, ofKey).filter((type) => !isUnknown(type));
  if (wanted.length === 0) return undefined;
  const fits = (given: Type): boolean => wanted.some((type) => passes(given, type));
  // A constant that is computed is seldom a boolean.
  const infers = wanted.some(({ kind }) => kind !== "boolean");
  return (symbol) =>
    typesOf(checked.inference, bindingOf(symbol), infers).some(
      (given) => fits(given) || (given.signature !== undefined && fits(given.signature.result)),
    );
}

export function passes(given: Type, wanted: Type): boolean {
  return fit(given, wanted) === "yes" && (!given.unit || !wanted.unit || sameUnit(given.unit, wanted.unit));
}

/** An enum stands for its members, and a function for its result. */
function typesOf(inference: Inference, binding: Binding | undefined, infers = true): Type[] {
  switch (binding?.kind) {
    case "local":
      return [binding.type];
    case "field":
      return [binding.field.type];
    case "member":
      return [{ kind: "string", tag: binding.tag }];
    case "global":
      return binding.globals.map((global) => typeOfGlobal(inference, global, infers));
    case undefined:
      return [];
  }
}

/** With all the constants that it names. */
function isShort(project: Project, owner: Global, depth = 0): boolean {
  const node = project.nodeOf(owner);
  if (node.kind !== "constant") return true;
  if (node.end - node.name.end > MAX_INFERRED || depth > MAX_DEPTH) return false;
  const { names } = project.scope(owner.module.path);
  const isLong = ([named]: readonly Global[]): boolean => named !== undefined && !isShort(project, named, depth + 1);
  return !contains(node.value, (inner) => inner.kind === "name" && isLong(names.find(inner.name.text)));
}

/** Thousands are ranked at once, so a type's name is taken as this file sees it: its own file's imports may not be parsed yet. */
function typeOfGlobal(inference: Inference, global: Global, infers: boolean): Type {
  const named = (type: Identifier | undefined): Type => (type ? inference.typeNamed(inference.scope, type) : UNKNOWN);
  if (isTag(global)) return { kind: "string", tag: global };
  if (isOverload(global)) return global.node.kind === "predicate" ? BOOLEAN : named(global.node.result);
  const node = inference.project.nodeOf(global);
  if (node.kind !== "constant" || node.end - node.name.end > MAX_INFERRED) return UNKNOWN;
  if (node.value.kind === "literal") return typeOfLiteral(node.value);
  if (node.value.kind === "as") return named(node.value.type);
  return infers && isShort(inference.project, global) ? inference.valueOf(global) : UNKNOWN;
}

/** `ofKey` is the type of the map's key whose value the cursor is in. */
function expectedTypes(checked: Checked, offset: number, ofKey: Type | undefined): Type[] {
  const { node: file, inference, bindings } = checked;
  const named = (type: Identifier | undefined): Type[] => (type ? [inference.typeNamed(inference.scope, type)] : []);
  const like = (other: Expression): Type[] =>
    other.kind === "name" || other.kind === "member" ? typesOf(inference, bindings.get(other.name)) : [];
  const nodes = nodesAt(file.declarations, offset);
  for (const node of nodes.toReversed()) {
    switch (node.kind) {
      case "name":
      case "member":
      case "missing":
      case "group":
        continue;
      case "call":
        if (!isInArguments(file.source.text, node.args, offset)) continue;
        return parameterTypes(checked, node, offset);
      case "map":
        return ofKey ? [ofKey] : [];
      case "variable":
      case "constant":
        return named(node.type);
      case "assignment":
        return offset >= node.operator.end ? like(node.target) : [];
      case "chain": {
        const index = node.links.findLastIndex(({ operator }) => operator.end <= offset);
        const sign = node.links[Math.max(index, 0)]?.operator.text ?? "";
        if (sign === "&&" || sign === "||") return [BOOLEAN];
        return index === 0 && /^[=!<>+-]/.test(sign) ? like(node.first) : [];
      }
      case "return":
        return named(nodes.findLast((outer) => "result" in outer)?.result);
      case "if":
      case "loop":
      case "conditional":
        return node.condition && node.condition.start <= offset + 1 && offset <= node.condition.end ? [BOOLEAN] : [];
      default:
        return [];
    }
  }
  return [];
}

/** Of every overload that has so many parameters, since the call is still being typed. */
function parameterTypes({ node, inference, types }: Checked, call: Call, offset: number): Type[] {
  const { callee, args, receiver } = call;
  const index = argumentAt(node.source.text, args, offset) + (receiver ? 1 : 0);
  const signature = types.get(callee)?.signature;
  if (signature || callee.kind !== "name") return [signature?.parameters[index]?.type ?? UNKNOWN];
  return inference.scope
    .findValue(callee)
    .filter(isOverload)
    .flatMap((overload) => inference.parametersOf(overload)[index] ?? []);
}

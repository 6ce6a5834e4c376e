import { touches } from "../../../base/source.ts";
import type { Expression } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import type { Class } from "../bind/module.ts";
import { resolve } from "../bind/names.ts";
import { ARRAY, INSTANCE, INTEGER, KIND_NAMED, kindsOf, NUMBER, type Type, UNKNOWN } from "../infer/types.ts";
import { type Code, nodesAt } from "../walk.ts";
import { accessedBy, type Binding, calleesOf, localBinding, type TypedBody, typeOfBinding } from "./bindings.ts";
import type { FileView } from "./view.ts";

/** Nothing is declared, so what is expected is what the same place gets elsewhere. */
interface Expected {
  readonly kinds: number;
  readonly classes: readonly Class[];
}

/** Tests whether a binding gives what is expected at the offset. Undefined where anything will do. */
export function fitsAt(file: FileView, body: TypedBody, offset: number): ((binding: Binding) => boolean) | undefined {
  const nodes = nodesAt([body.node.body], offset);
  const last = nodes.at(-1);
  const isBeingTyped = last?.kind === "name" || (last !== undefined && "name" in last && touches(last.name, offset));
  const around = nodes.at(isBeingTyped ? -2 : -1);
  const expected = around && expectedIn(file, body, around, offset);
  if (!expected?.kinds) return undefined;
  return (binding) => {
    const type = typeOfBinding(file, binding);
    const isKin = (found: Class): boolean => expected.classes.some((above) => file.scope.isWithin(found, above));
    return (kindsOf(type) & expected.kinds & ~INSTANCE) !== 0 || file.solver.world.classesOf(type).some(isKin);
  };
}

function expectedIn(file: FileView, body: TypedBody, node: Code, offset: number): Expected | undefined {
  const { world } = file.solver;
  const kinds = (wanted: number): Expected => ({ kinds: wanted, classes: [] });
  const like = (type: Type = UNKNOWN): Expected => ({ kinds: kindsOf(type), classes: world.classesOf(type) });
  if ("args" in node && node.args && node.args.start < offset) {
    const index = node.args.items.filter(({ end }) => end < offset).length;
    if (node.kind === "builtin")
      return kinds(node.builtin.parameters?.[index]?.types?.reduce((sum, type) => sum | KIND_NAMED[type], 0) ?? 0);
    const [callee] = calleesOf(file, body, node);
    return like(world.bodyOf(callee)?.parameters[index]?.type);
  }
  switch (node.kind) {
    case "assignment": {
      const target = node.target.end < offset ? targetOf(file, body, node.target) : undefined;
      return target && like(typeOfBinding(file, target));
    }
    case "chain": {
      const at = node.links.findLastIndex(({ operator }) => operator.end <= offset);
      const sign = node.links[at]?.operator.text;
      if (sign === undefined) return undefined;
      if (!/^(\+|[=!]=)$/.test(sign)) return kinds(/^([-*/%^]|[<>]=?)$/.test(sign) ? NUMBER : INTEGER);
      return like(body.types.of(node.links[at - 1]?.right ?? node.first));
    }
    case "index":
      return node.object.end < offset ? kinds(INTEGER) : undefined;
    case "foreach":
      return kinds(ARRAY);
    case "return":
      return like(world.bodyOf(body.routine)?.result.type);
    default:
      return undefined;
  }
}

function targetOf(file: FileView, body: TypedBody, target: Expression): Binding | undefined {
  if (target.kind !== "name") return accessedBy(file, body, target)?.[1];
  const [local, entity] = [localsOf(body.node).of.get(target), resolve(file.scope, target)];
  return local ? localBinding(body, local) : entity && { kind: "entity", entity };
}

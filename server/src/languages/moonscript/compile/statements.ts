import { type Expression, isConstruct, only, type Statement } from "../ast.ts";
import { hidersOf } from "../check/differences.ts";
import { assignment, importNames, update } from "./assignments.ts";
import { construct } from "./constructs.ts";
import { type Code, type Emitter, RETURN, type Sink } from "./emitter.ts";
import { expression, list } from "./expressions.ts";
import { clauses, loopBody } from "./loops.ts";

/** The value of the last statement goes to `sink`. */
export function statements(em: Emitter, nodes: readonly Statement[], sink?: Sink): Code {
  return nodes.flatMap((node, index) => {
    const mark = em.mark(node);
    const emit = (): Code => statement(em, node, index === nodes.length - 1 ? sink : undefined);
    const [first, ...rest] = em.hooks?.statement(em, node, emit) ?? emit();
    return first === undefined ? [] : [mark + first, ...rest];
  });
}

export function values(em: Emitter, nodes: readonly Expression[], sink?: Sink, collects = sink?.collects): Code {
  const value = only(nodes);
  if (value && isConstruct(value)) return construct(em, value, sink, collects ?? false);
  if (em.hooks && sink === RETURN && value?.kind === "call") return em.hooks.tailCall(list(em, nodes));
  if (em.keepsCallers && sink === RETURN && value?.kind === "call")
    return sink.put(`(function(...) return ... end)(${list(em, nodes)})`);
  if (sink) return sink.put(list(em, nodes));
  // In Lua, only a call can stand alone.
  return nodes.map((node) =>
    node.kind === "call" ? expression(em, node) : `do local _ = ${expression(em, node)} end`,
  );
}

function statement(em: Emitter, node: Statement, sink: Sink | undefined): Code {
  switch (node.kind) {
    case "values":
      return [...em.declare(node), ...values(em, node.values, sink)];
    case "assignment":
      for (const variable of hidersOf(em.file, node)) em.rename(variable, em.fresh(variable.name));
      return [...assignment(em, node, node.targets, node.values), ...em.restoreNames(node)];
    case "update":
      return [...update(em, node), ...em.restoreNames(node)];
    case "import":
      return [...importNames(em, node), ...em.restoreNames(node)];
    case "return":
      return node.values.length > 0 ? values(em, node.values, RETURN, true) : ["return"];
    case "break": {
      const flag = em.breakFlags.at(-1);
      return flag ? [`${flag} = true`, "break"] : ["break"];
    }
    case "continue":
      return ["break"];
    case "local":
      return em.declare(node);
    case "export":
      return node.then ? statement(em, node.then, sink) : [];
    case "clauses":
      return [
        ...em.declare(node),
        ...clauses(em, node.clauses, () => loopBody(em, node, () => statements(em, node.body.statements))),
      ];
  }
}

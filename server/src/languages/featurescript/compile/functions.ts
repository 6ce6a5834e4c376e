import { braces, literal } from "../../../execution/javascript-text.ts";
import type { Span } from "../../../model/source.ts";
import type { FunctionParts, Lambda } from "../ast.ts";
import type { Global } from "../bind/module.ts";
import { Emitter, localName } from "./emitter.ts";
import { owned } from "./expressions.ts";
import type { Linker } from "./linker.ts";
import { emitBlock, emitReturn, emitStatement } from "./statements.ts";

/** From the parameters on. */
function emitFunction(e: Emitter, node: FunctionParts, at: Span, isPredicate = false): string {
  const parameters = node.parameters.flatMap((parameter) => e.locals.of.get(parameter) ?? []);
  const prologue = parameters.flatMap((local) => {
    const { type, name } = local.node;
    return [
      type ? `${e.demand(local.node, localName(local), type, `The argument '${name.text}' of ${e.label}`)};` : "",
      local.isAssigned ? `${e.pure("adopt", localName(local))};` : "",
    ];
  });
  e.mode = "precondition";
  const precondition = node.precondition ? emitBlock(e, node.precondition) : "";
  e.mode = isPredicate ? "predicate" : "code";
  const statements = node.body.kind === "block" ? node.body.statements : [node.body];
  const body = statements.map((statement) => emitStatement(e, statement));
  const end = { ...node.body, start: node.body.end - 1 };
  const ending = isPredicate
    ? "return true;"
    : node.result && statements.at(-1)?.kind !== "return"
      ? [...e.hook(end), emitReturn(e, end, undefined)].join(";\n")
      : "";
  const lines = e.framed(at, (node.precondition ?? node.body).start, [...prologue, precondition, ...body, ending]);
  return `(${parameters.map(localName).join(", ")}) ${braces([e.declarations(), ...lines])}`;
}

/** A lambda is made by a function of its own, whose parameters are the copies that it captures. */
export function emitLambda(outer: Emitter, node: Lambda): string {
  const { linker, owner } = outer;
  const id = linker.next("lambdas");
  const captured = [...(outer.locals.captures.get(node) ?? [])].map(localName);
  const e = new Emitter(linker, owner, outer.node ? `a lambda in ${owner.name}` : owner.name, node);
  const made = e.pure(
    "Lambda",
    String(id),
    `[${captured.join(", ")}]`,
    `${e.mark(node)}function ${emitFunction(e, node, node)}`,
  );
  linker.functions.push(`function lambda$l${id}(${captured.join(", ")}) ${braces([`return new ${made};`])}`);
  return `lambda$l${id}(${captured.map((name) => e.pure("share", name)).join(", ")})`;
}

/** Empty for a type or an enum, which the program declares before all else. */
export function emitGlobal(linker: Linker, global: Global): string {
  const node = linker.project.nodeOf(global);
  const name = linker.nameOf(global);
  if (node.kind === "enum" || node.kind === "type") return "";
  const e = new Emitter(linker, global, global.name, node.kind === "constant" ? undefined : node);
  if (node.kind !== "constant")
    return `${e.mark(node.name)}function ${name}${emitFunction(e, node, node.name, node.kind === "predicate")}`;
  const value = e.demand(node.value, owned(e, node.value), node.type, `'${global.name}'`);
  const hooks = e.hook({ start: node.name.start, end: node.end }).map((hook) => `${hook};`);
  const lines = e.framed(node.name, node.start, [...hooks, `return ${value};`]);
  return `const ${name} = ${e.pure("constant", literal(global.name), `() => ${braces([e.declarations(), ...lines])}`)};`;
}

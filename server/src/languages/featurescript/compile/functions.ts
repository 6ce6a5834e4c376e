import type { Span } from "../../../base/source.ts";
import { braces, literal } from "../../../kit/js/text.ts";
import type { FunctionParts, Identifier, Lambda } from "../ast.ts";
import { isListed } from "../bind/features.ts";
import type { Local } from "../bind/locals.ts";
import type { Global } from "../bind/module.ts";
import { Emitter, localName, SCRIPT } from "./emitter.ts";
import { owned } from "./expressions.ts";
import type { Linker } from "./linker.ts";
import { emitBlock, emitReturn, emitStatement } from "./statements.ts";

const SETS_VARIABLE = /\bset(Query)?Variable\(/;
const CLASS_OF = { array: "FsArray", map: "FsMap", box: "Box", function: "Lambda" } as const;

/** Most arguments pass a test that needs no call. */
function checkArgument(e: Emitter, local: Local, type: Identifier, subject: string): string {
  const [name, found] = [localName(local), e.scope.findType(type)];
  const demand = e.demand(local.node, name, type, subject);
  if (found === "number" || found === "string" || found === "boolean")
    return `typeof ${name} === "${found}" || ${demand}`;
  if (found === "array" || found === "map" || found === "box" || found === "function")
    return `${name} instanceof ${e.linker.helper(CLASS_OF[found])} || ${demand}`;
  return typeof found === "object" ? `${name}?.tag === ${e.linker.constraint(found)} || ${demand}` : demand;
}

/** From the parameters on. */
function emitFunction(e: Emitter, node: FunctionParts, at: Span, isPredicate = false): string {
  const parameters = node.parameters.flatMap((parameter) => e.locals.of.get(parameter) ?? []);
  const prologue = parameters.flatMap((local) => {
    const { type, name } = local.node;
    return [
      type ? `${checkArgument(e, local, type, `The argument '${name.text}' of ${e.label}`)};` : "",
      local.isAssigned ? `${e.pure("adopt", localName(local))};` : "",
    ];
  });
  e.mode = "precondition";
  const precondition = node.precondition ? emitBlock(e, node.precondition) : "";
  e.mode = isPredicate ? "predicate" : "code";
  const statements = node.body.kind === "block" ? node.body.statements : [node.body];
  // The library's `newSketch` asks the kernel where the plane is, which what is drawn on it does not depend on.
  const body =
    e.isLibrarys("newSketch") && parameters.length === 3
      ? [`return ${e.mark(at)}${e.pure("builtin", literal("newSketch"))}(${parameters.map(localName).join(", ")});`]
      : statements.map((statement) => emitStatement(e, statement));
  const end = { ...node.body, start: node.body.end - 1 };
  const ending = isPredicate
    ? "return true;"
    : node.result && statements.at(-1)?.kind !== "return"
      ? [...e.hook(end), emitReturn(e, end, undefined)].join(";\n")
      : "";
  const lines = e.framed({ start: at.start, end: at.start }, (node.precondition ?? node.body).start, [
    ...prologue,
    precondition,
    ...body,
    ending,
  ]);
  return `(${parameters.map(localName).join(", ")}) ${braces([e.declarations(), ...lines])}`;
}

/** A lambda is made by a function of its own, whose parameters are the copies that it captures. */
export function emitLambda(outer: Emitter, node: Lambda): string {
  const { linker, owner } = outer;
  const id = linker.next("lambdas");
  const captured = [...(outer.locals.captures.get(node) ?? [])].map(localName);
  const e = new Emitter(linker, owner, outer.node ? `a lambda in ${owner.name || SCRIPT}` : owner.name, node);
  const made = e.pure(
    "Lambda",
    String(id),
    `[${captured.join(", ")}]`,
    String(node.parameters.length),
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
  const e = new Emitter(linker, global, global.name || SCRIPT, node.kind === "constant" ? undefined : node);
  if (node.kind !== "constant")
    return `${e.mark(node.name)}function ${name}${emitFunction(e, node, node.name, node.kind === "predicate")}`;
  const made = e.demand(node.value, owned(e, node.value), node.type, `'${global.name}'`);
  // One that sets a variable has an effect that later code can see, so it cannot be cut short.
  const isStandard = isListed(node) && e.isLibrarys(global.name) && !SETS_VARIABLE.test(e.source.text);
  const value = isStandard ? e.pure("standardFeature", literal(global.name), made) : made;
  const hooks = e.hook({ start: node.name.start, end: node.end }).map((hook) => `${hook};`);
  const lines = e.framed(node.name, node.start, [...hooks, `return ${value};`]);
  return `const ${name} = ${e.pure("constant", literal(global.name), `() => ${braces([e.declarations(), ...lines])}`)};`;
}

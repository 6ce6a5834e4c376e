import { type Expression, type Import, isConstruct, leavesOf, type Node, only, type Update } from "../ast.ts";
import { construct } from "./constructs.ts";
import { assignTo, type Code, type Emitter, scoped } from "./emitter.ts";
import { access, boundFunction, expression, field, indexed, list, neverNil, prefix } from "./expressions.ts";
import { operation } from "./operators.ts";

/** Whether the targets are exactly the new locals of `at`, so that one `local` can declare and assign them. */
function areAllNew(em: Emitter, at: Node, targets: readonly Expression[]): boolean {
  const declared = em.declared(at);
  const isNew = (target: Expression, index: number): boolean =>
    target.kind === "name" && em.file.variableOf.get(target) === declared[index];
  return declared.length === targets.length && targets.every(isNew);
}

function places(em: Emitter, targets: readonly Expression[]): string {
  return targets.map((target) => expression(em, target)).join(", ");
}

/** `values` is called after the declaration, which may rename a variable. */
function store(em: Emitter, at: Node, targets: readonly Expression[], values: () => string): Code {
  if (areAllNew(em, at, targets)) return [`local ${places(em, targets)} = ${values()}`];
  return [...em.declare(at), `${places(em, targets)} = ${values()}`];
}

function leavesIn(targets: readonly Expression[]): Expression[] {
  return targets.flatMap((target) => leavesOf(target).map(({ leaf }) => leaf));
}

/** The value of each leaf of the targets, given a Lua name for the value of each target. */
function parts(em: Emitter, targets: readonly Expression[], sources: readonly string[]): string {
  return targets
    .flatMap((target, index) =>
      leavesOf(target).map(({ path }) => {
        const source = sources[index] ?? "nil";
        return path.length > 0 ? em.unnamed(source) + path.map((key) => access(em, key)).join("") : source;
      }),
    )
    .join(", ");
}

/** Assigns targets from values that Lua locals already hold. */
function assignFrom(em: Emitter, at: Node, targets: readonly Expression[], sources: readonly string[]): Code {
  return store(em, at, leavesIn(targets), () => parts(em, targets, sources));
}

/** The same, where the new locals have been declared already. */
export function assignDeclared(em: Emitter, targets: readonly Expression[], sources: readonly string[]): string {
  return `${places(em, leavesIn(targets))} = ${parts(em, targets, sources)}`;
}

/** For a parameter or a loop variable, whose value is in the Lua local `source`. */
export function destructure(em: Emitter, target: Expression, source: string): Code {
  if (target.kind === "name") return [];
  return assignFrom(em, target, [target], [source]).map((statement) => em.mark(target) + statement);
}

export function assignment(em: Emitter, at: Node, targets: readonly Expression[], values: readonly Expression[]): Code {
  const value = only(values);
  const inPlace = at.kind === "assignment" && value && isConstruct(value) ? value : undefined;
  if (targets.every(({ kind }) => kind !== "table")) {
    if (inPlace) return [...em.declare(at), ...construct(em, inPlace, assignTo(places(em, targets)), true)];
    if (!value || (value.kind !== "function" && !isConstruct(value)))
      return store(em, at, targets, () => list(em, values));
    const lua = expression(em, value);
    if (value.kind === "function" && targets.length === 1 && areAllNew(em, at, targets)) {
      return [lua.replace(/^function/, `local function ${places(em, targets)}`)];
    }
    return [...em.declare(at), `${places(em, targets)} = ${lua}`];
  }
  if (value && !inPlace && targets.length === 1 && (value.kind === "name" || leavesIn(targets).length === 1)) {
    return assignFrom(em, at, targets, [prefix(em, value)]);
  }
  const sources = targets.map(() => em.fresh("object"));
  const names = sources.join(", ");
  if (inPlace) {
    return [
      `local ${names}`,
      ...construct(em, inPlace, assignTo(names), true),
      ...assignFrom(em, at, targets, sources),
    ];
  }
  const declaration = em.declare(at);
  const assigned = assignDeclared(em, targets, sources);
  const fetched = value && targets.length === 1 ? neverNil(em, value, indexed) : list(em, values);
  return [...declaration, ...scoped([`local ${names} = ${fetched}`], [assigned])];
}

export function update(em: Emitter, node: Update): Code {
  const { target, operator, value } = node;
  const keys: Expression[] = [];
  for (
    let link = target;
    link.kind === "index" || link.kind === "member" || link.kind === "call" || link.kind === "method";
  ) {
    if (link.kind === "index" && !["name", "number", "string"].includes(link.key.kind)) keys.unshift(link.key);
    link = link.kind === "call" ? link.callee : link.object;
  }
  const locals = keys.map((key) => {
    const lua = expression(em, key);
    em.standIns.set(key, em.fresh("key"));
    return `local ${expression(em, key)} = ${lua}`;
  });
  const operand = value.kind === "binary" ? `(${expression(em, value)})` : expression(em, value);
  return scoped(
    locals,
    store(em, node, [target], () => operation(em, expression(em, target), operator.text, operand)),
  );
}

export function importNames(em: Emitter, node: Import): Code {
  const targets = node.names.map(({ name }) => name);
  const from = (object: string): string =>
    node.names
      .map(({ name, bound }) => (bound ? boundFunction(em, object, name.text) : em.unnamed(object) + field(name.text)))
      .join(", ");
  if (node.source.kind === "name" || targets.length === 1)
    return store(em, node, targets, () => from(prefix(em, node.source)));
  const object = em.fresh("object");
  const declaration = em.declare(node);
  const fetched = `local ${object} = ${neverNil(em, node.source, indexed)}`;
  return [...declaration, ...scoped([fetched], [`${places(em, targets)} = ${from(object)}`])];
}

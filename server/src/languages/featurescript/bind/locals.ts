/** Resolves the local names of one declaration. It needs no other file, so checker and compiler share the result. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { repeating } from "../../../kit/diagnostics.ts";
import { type Declaration, type Expression, type FunctionParts, placeOf, stringValue, type Variable } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { childrenOf, type Code, eachChild } from "../walk.ts";

export interface Local {
  readonly node: Variable;
  readonly owner: FunctionParts;
  /** Where its name means this variable, unless an inner one hides it. */
  readonly visible: Span;
  /** Grows from each local of the declaration to the next. */
  readonly index: number;
  isRead: boolean;
  /** Whether it, or a part of it, is assigned after its declaration. */
  isAssigned: boolean;
}

export interface Locals {
  readonly all: readonly Local[];
  /** By declaration, by use, and by each bare map key that has a variable's name. */
  readonly of: ReadonlyMap<Code, Local>;
  readonly captures: ReadonlyMap<FunctionParts, ReadonlySet<Local>>;
  readonly diagnostics: readonly Diagnostic[];
}

interface Scope {
  /** Most blocks declare nothing. */
  names: Map<string, Local> | undefined;
  readonly end: number;
}

const bound = new Derived<Declaration, Locals>();
const namesakes = new Derived<Declaration, ReadonlyMap<string, readonly Local[]>>();

export function localsOf(declaration: Declaration): Locals {
  return bound.get(declaration) ?? bindAmong(declaration, []);
}

function namesakesIn(declaration: Declaration): ReadonlyMap<string, readonly Local[]> {
  const byName = new Map<string, Local[]>();
  for (const local of localsOf(declaration).all) getOrCreate(byName, local.node.name.text, () => []).push(local);
  return byName;
}

export function localsByName(declaration: Declaration): ReadonlyMap<string, readonly Local[]> {
  return getOrCreate(namesakes, declaration, () => namesakesIn(declaration));
}

/** `outer` are for a declaration that is typed into a running program, where it sees variables that are not its own. */
export function bindAmong(declaration: Declaration, outer: readonly Local[]): Locals {
  const locals = bind(declaration, outer);
  bound.set(declaration, locals);
  return locals;
}

/** Those that a name can mean at an offset, in the order of declaration. */
export function visibleAt({ all }: Locals, offset: number): Local[] {
  const around = all.filter(({ visible }) => visible.start <= offset && offset < visible.end);
  const innermost = new Map(around.map((local) => [local.node.name.text, local]));
  return around.filter((local) => innermost.get(local.node.name.text) === local);
}

function bind(declaration: Declaration, outer: readonly Local[]): Locals {
  const all = [...outer];
  const of = new Map<Code, Local>();
  const captures = new Map<FunctionParts, Set<Local>>();
  const diagnostics: Diagnostic[] = [];
  const scopes: Scope[] = [{ names: new Map(outer.map((local) => [local.node.name.text, local])), end: Infinity }];
  const functions: FunctionParts[] = [];

  function find(name = ""): Local | undefined {
    for (let index = scopes.length - 1; index >= 0; index--) {
      const local = (scopes[index] as Scope).names?.get(name);
      if (local) return local;
    }
    return undefined;
  }

  function scoped({ end }: Span, nodes: readonly (Code | undefined)[], visitEach = visit): void {
    scopes.push({ names: undefined, end });
    for (const node of nodes) visitEach(node);
    scopes.pop();
  }

  /** A branch or a loop's body is a scope even without braces. */
  function visitBranch(node: Code | undefined): void {
    if (node?.kind === "block") visit(node);
    else if (node) scoped(node, [node]);
  }

  function declare(node: Variable): void {
    const [scope, owner] = [scopes.at(-1), functions.at(-1)];
    if (!scope || !owner) return;
    const { text } = node.name;
    const visible = { start: node.end, end: scope.end };
    const local = { node, owner, visible, index: (all.at(-1)?.index ?? -1) + 1, isRead: false, isAssigned: false };
    const earlier = scope.names?.get(text)?.node.name;
    if (earlier)
      diagnostics.push(
        diagnostic(node.name, "duplicate-name", repeating(`'${text}' is already declared in this block.`, earlier)),
      );
    if (text !== "") (scope.names ??= new Map()).set(text, local);
    all.push(local);
    of.set(node, local);
  }

  function resolve(node: Expression): Local | undefined {
    const local = node.kind === "name" && !node.namespace ? find(node.name.text) : undefined;
    if (!local) return undefined;
    of.set(node, local);
    if (local.owner === functions.at(-1)) return local;
    for (const inner of functions.slice(functions.indexOf(local.owner) + 1)) captures.get(inner)?.add(local);
    return local;
  }

  function assign(target: Expression): void {
    const local = resolve(placeOf(target).root);
    if (local) local.isAssigned = true;
    if (target.kind !== "name") visit(target);
  }

  function visit(node: Code | undefined): void {
    if (!node) return;
    switch (node.kind) {
      case "literal":
        return;
      case "name": {
        const local = resolve(node);
        if (local) local.isRead = true;
        return;
      }
      case "map":
        for (const { key, value, isBare } of node.entries) {
          const sameName = isBare ? find(stringValue(key)) : undefined;
          if (sameName) of.set(key, sameName);
          visit(key);
          visit(value);
        }
        return;
      case "member":
        return visit(node.object);
      case "call":
        visit(node.receiver);
        visit(node.callee);
        return node.args.items.forEach(visit);
      case "variable":
        visit(node.value);
        return declare(node);
      case "assignment":
        assign(node.target);
        return visit(node.value);
      case "block":
        return scoped(node, node.statements);
      case "if":
        visit(node.condition);
        return [node.consequence, node.alternative].forEach(visitBranch);
      case "loop":
        return scoped(node, childrenOf(node), (part) => (part === node.body ? visitBranch(part) : visit(part)));
      case "forIn":
        visit(node.container);
        return scoped(node, [...node.targets, node.body], (part) => {
          if (part?.kind === "name") assign(part);
          else (part === node.body ? visitBranch : visit)(part);
        });
      case "try":
        visit(node.body);
        return scoped(node, [node.error, node.handler]);
      case "lambda":
      case "function":
      case "predicate":
      case "operator":
        functions.push(node);
        captures.set(node, new Set());
        scoped(node, childrenOf(node), (part) => (part === node.precondition ? visitBranch(part) : visit(part)));
        functions.pop();
        return;
      default:
        eachChild(node, visit);
    }
  }

  if (declaration.kind !== "constant" || !declaration.isData) visit(declaration);
  return { all, of, captures, diagnostics };
}

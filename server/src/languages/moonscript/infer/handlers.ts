/** The functions that a framework calls with a request. */
import path from "node:path";
import { type Call, type FunctionLiteral, type Item, keyOf } from "../ast.ts";
import type { BoundFile, Container } from "../bind/bound.ts";
import { lastValueOf } from "../bind/facts.ts";
import { calledName, qualifiedName } from "../bind/values.ts";
import type { Family, Handlers } from "../profiles/profile.ts";
import { FAMILIES, PROFILES } from "../profiles/profiles.ts";
import { declaredType, typeNodeOf } from "./declared.ts";
import { familyOf } from "./families.ts";
import type { Inference } from "./inference.ts";
import { isClassType, optionsOf, type SingleType, type Type, UNKNOWN } from "./types.ts";

/** What holds a function, what holds that, and so on, within one statement or one line of a class. */
export function containersOf(file: BoundFile, node: Item): Container[] {
  const next = file.containers.get(node);
  if (!next) return [];
  return next.kind === "class" || next.kind === "assignment" ? [next] : [next, ...containersOf(file, next)];
}

function routesOf(inf: Inference, type: SingleType): Family["routes"] {
  return isClassType(type) ? familyOf(inf, type)?.routes : undefined;
}

/** `[home: "/"]: =>` in an application, through any wrappers. */
function isUnderRoute(inf: Inference, file: BoundFile, around: readonly Container[]): boolean {
  const [pair, owner] = around.slice(-2);
  if (owner?.kind !== "class" || pair?.kind !== "pair" || !owner.parent) return false;
  const routes = routesOf(inf, { kind: "class", file, node: owner, exact: true });
  return routes !== undefined && (pair.key.kind === "table" || routes.keys.test(keyOf(pair) ?? ""));
}

/** `app\match "/", =>` */
function addsRoute(inf: Inference, file: BoundFile, call: Call): boolean {
  const { callee } = call;
  const takes = (routes: Family["routes"]): boolean => routes?.methods.includes(calledName(call)) ?? false;
  if (callee.kind !== "method" || !FAMILIES.some(({ routes }) => takes(routes))) return false;
  return optionsOf(inf.typeOf(file, callee.object)).some((type) => takes(routesOf(inf, type)));
}

function isHandler(inf: Inference, file: BoundFile, node: FunctionLiteral, { wrappers, modules }: Handlers): boolean {
  const around = containersOf(file, node);
  const calls = around.filter((container) => container.kind === "call");
  if (isUnderRoute(inf, file, around) || calls.some((call) => addsRoute(inf, file, call))) return true;
  // A wrapper passes its own `self` on, so a wrapped method of any other class stays a method.
  if (around.at(-1)?.kind === "class") return false;
  if (calls.some(({ callee }) => wrappers.includes(qualifiedName(file, callee) ?? ""))) return true;
  const isModule = (around.at(-1) ?? node) === lastValueOf(file) && around.at(-1)?.kind !== "table";
  return isModule && file.node.source.path.startsWith(path.join(inf.root, modules, path.sep));
}

/** The type of a handler's `self`, or undefined for any other function. */
export function handlerSelf(inf: Inference, file: BoundFile, node: FunctionLiteral): Type | undefined {
  const handlers = PROFILES.find(({ handlers }) => handlers && isHandler(inf, file, node, handlers))?.handlers;
  return handlers && (inf.guessing ? declaredType(inf, file, typeNodeOf(handlers.self)) : UNKNOWN);
}

import { touches } from "../../../model/source.ts";
import type { Reference, Symbol } from "../../../model/symbol.ts";
import { keyOf, type Member, type Method, type Node } from "../ast.ts";
import type { Inference } from "../infer/inference.ts";
import { type Definition, definitionsOf } from "../infer/members.ts";
import { STRING } from "../infer/types.ts";
import { requiredName } from "../project/modules.ts";
import { pathTo } from "../walk.ts";
import { definedSymbol, globalSymbol, memberSymbol, moduleSymbol, variableSymbol } from "./symbols.ts";

/** The member or method whose name is at the offset. */
export function accessAt(path: readonly Node[], offset: number): Member | Method | undefined {
  return path.find(
    (node): node is Member | Method => (node.kind === "member" || node.kind === "method") && touches(node.name, offset),
  );
}

export function referenceAt(inf: Inference, offset: number): Reference | undefined {
  const file = inf.home;
  const path = pathTo(file.node.body, offset);
  const access = accessAt(path, offset);
  const [node, parent] = path.slice(-2).reverse();
  const span = access?.name ?? node;
  let symbol: Symbol | undefined;
  if (access) {
    symbol = accessed(inf, access);
  } else if (node?.kind === "name") {
    const variable = file.variableOf.get(node);
    symbol = variable ? variableSymbol(inf, file, variable) : globalSymbol(inf, node.text);
  } else if (node?.kind === "super") {
    const pair = file.supers.get(node)?.pair;
    const key = pair && keyOf(pair);
    symbol =
      key === undefined ? undefined : memberSymbol(inf, inf.typeOf(file, node), key === "new" ? "__init" : key, true);
  } else if (node?.kind === "string" && parent?.kind === "pair" && parent.key === node) {
    symbol = definedSymbol(inf, node.value, [{ file, name: node, value: parent }]);
  } else if (node?.kind === "string" && parent?.kind === "index") {
    symbol = memberSymbol(inf, inf.typeOf(file, parent.object), node.value, false);
  } else if (parent?.kind === "call" && node?.kind === "string" && requiredName(file, parent) === node) {
    const found = inf.project.modules.resolve(file.node.source.path, node.value);
    symbol = found?.endsWith(".moon") ? moduleSymbol(inf, node.value, inf.project.modules.bound(found)) : undefined;
  }
  return span && symbol?.name ? { span: { start: span.start, end: span.end }, symbol } : undefined;
}

function accessed(inf: Inference, { kind, object, name }: Member | Method): Symbol | undefined {
  const type = inf.typeOf(inf.home, object);
  const known = memberSymbol(inf, type, name.text, kind === "method");
  if (known || kind !== "method") return known;
  const candidates = methodsNamed(inf, name.text);
  return candidates.length > 0 ? definedSymbol(inf, name.text, candidates) : undefined;
}

/** Where the receiver is not known: the methods of that name in strings, this file and the modules that it reaches. */
function methodsNamed(inf: Inference, name: string): Definition[] {
  const { modules } = inf.project;
  const files = [inf.home, ...modules.reachableFrom(inf.home.node.source.path).map(modules.bound)];
  const methods = [...new Set(files)].flatMap((file) =>
    [...file.holders].flatMap(([{ self }, { pair }]) =>
      self && pair && keyOf(pair) === name ? [{ file, name: pair.key, value: pair }] : [],
    ),
  );
  return [...definitionsOf(inf, STRING, name), ...methods];
}

import type { InlayHint } from "../../../api/inlay-hint.ts";
import type { Span } from "../../../base/source.ts";
import { parameterHints } from "../../../kit/parameter-hints.ts";
import { isLiteral, isScript, type Name, ungrouped } from "../ast.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { localsOf } from "../bind/locals.ts";
import type { Entity } from "../bind/module.ts";
import { annotation } from "../infer/describe.ts";
import { kindsOf, NOTHING, type Type } from "../infer/types.ts";
import { type Code, walk } from "../walk.ts";
import { calleesOf, type TypedBody, typedBody, typeOfBinding } from "./bindings.ts";
import type { FileView } from "./view.ts";

const MAX_LABEL = 40;
/** What the decompiler calls a parameter, which tells nothing. */
const NUMBERED = /^param\d+$/;

export function inlayHints(file: FileView, range: Span): InlayHint[] {
  return file.module.entities
    .flatMap((entity) => {
      const node = file.node.declarations[entity.index];
      return node && node.start <= range.end && range.start <= node.end ? hintsIn(file, entity, node.name) : [];
    })
    .sort((a, b) => a.offset - b.offset);
}

function hintsIn(file: FileView, entity: Entity, name: Name): InlayHint[] {
  const typeHint = (offset: number, type: Type = NOTHING): InlayHint[] => {
    if (kindsOf(type) === 0) return [];
    const label = annotation(file.solver.world, type);
    return [{ offset, kind: "type", label: label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL - 1)}…` : label }];
  };
  const isOfScript = isScript(file.node.declarations[entity.index]);
  if (entity.kind === "class" || (name.text === "" && !isOfScript)) return [];
  const type = typeOfBinding(file, { kind: "entity", entity });
  const body = typedBody(file, entity);
  if (!body) return typeHint(name.end, type);

  const { node, types } = body;
  const hints = isOfScript
    ? []
    : typeHint(file.node.source.text.indexOf(")", (node.parameters.at(-1) ?? name).end) + 1, type);
  const obvious = new Set<Name>();
  walk(node.body, (inner) => {
    if ("args" in inner && inner.args)
      hints.push(...parameterHints(file.node.source, inner.args.items, parameterNames(file, body, inner)));
    const value = inner.kind === "variable" && inner.value ? ungrouped(inner.value) : undefined;
    if (inner.kind !== "variable" || !value || !(value.kind === "new" || isLiteral(value))) return;
    const local = localsOf(node).of.get(inner.name);
    if (local && types.locals[local.index] === types.of(value)) obvious.add(inner.name);
  });
  for (const local of localsOf(node).all)
    if (local.name.text !== "" && !obvious.has(local.name))
      hints.push(...typeHint(local.name.end, types.locals[local.index]));
  return hints;
}

/** Those on which all that the call may reach agree. */
function parameterNames(file: FileView, body: TypedBody, node: Code): readonly string[] {
  if (node.kind === "builtin") return manyNames(node.builtin.parameters?.map(({ name }) => name));
  if (node.kind === "host") {
    const known = findHostFunction(file.solver.world.hostFunctions, node.namespace.text, node.name.text);
    return manyNames(known?.signatures[0]?.parameters);
  }
  const callees = calleesOf(file, body, node);
  return (callees[0]?.parameters ?? []).map((name, index) =>
    NUMBERED.test(name) || callees.some(({ parameters }) => parameters[index] !== name) ? "" : name,
  );
}

/** The one parameter of a builtin needs no label. */
function manyNames(names: readonly string[] = []): readonly string[] {
  return names.length > 1 ? names : [];
}

import type { Span } from "../../../base/source.ts";
import { literal } from "../../../kit/js/text.ts";
import { type Assignment, type Expression, keyOf, placeOf } from "../ast.ts";
import { emitCall } from "./calls.ts";
import { type Emitter, localName } from "./emitter.ts";
import { borrowed, owned } from "./expressions.ts";
import { appendedItem, replacedArgument } from "./in-place.ts";
import { emitBinary } from "./operators.ts";

/** The value is owned. */
export function assignVariable(e: Emitter, at: Span, target: Expression, value: string): string {
  const local = e.locals.of.get(target);
  if (!local) return target.kind === "name" ? e.unknown(target) : e.fail(target, "This cannot be assigned.");
  return `${localName(local)} = ${e.demand(at, value, local.node.type, `'${local.node.name.text}'`)}`;
}

/**
 * As one JavaScript expression. The subscripts and the value are evaluated first, so that the way down to the
 * place is made writable only after whatever they share has been shared.
 */
export function emitAssignment(e: Emitter, node: Assignment): string {
  const { target, operator, value } = node;
  const { root, steps } = placeOf(target);
  const local = e.locals.of.get(root);
  if (!local && root.kind !== "unbox") return assignVariable(e, node, root, "");
  const parts: string[] = [];
  const hold = (code: string): string => {
    const name = e.temporary();
    parts.push(`${name} = ${code}`);
    return name;
  };
  const base = local
    ? localName(local)
    : `${hold(e.call(root, "boxOf", root.kind === "unbox" ? borrowed(e, root.object) : ""))}.value`;
  const keys = steps.map((step) =>
    step.kind === "member" || keyOf(step) !== undefined ? literal(keyOf(step)) : hold(owned(e, step.index)),
  );
  const old = (): string => keys.reduce((container, key) => e.call(target, "item", container, key), base);

  if (operator.text === "") {
    const item = appendedItem(e, target, value);
    const code =
      !item && value.kind === "call" ? emitCall(e, value, replacedArgument(e, target, value)) : owned(e, item ?? value);
    parts.push(store(e, node, base, keys, code, item !== undefined));
  } else if (operator.text === "??") {
    parts.push(`${old()} ?? (${store(e, node, base, keys, owned(e, value))})`);
  } else {
    // The right side may write to the box.
    parts.push(store(e, node, base, keys, emitBinary(e, operator, local ? old() : e.pure("share", old()), value)));
  }
  return parts.join(", ");
}

function store(
  e: Emitter,
  { target, value: at }: Assignment,
  base: string,
  keys: readonly string[],
  value: string,
  appends = false,
): string {
  const last = keys.at(-1);
  if (last === undefined && target.kind === "name")
    return assignVariable(e, at, target, appends ? e.call(at, "grown", base, value) : value);
  if (last === undefined) return `${base} = ${appends ? e.call(at, "grown", base, value) : value}`;

  const [held, container] = [e.temporary(), e.temporary()];
  const path = keys
    .slice(0, -1)
    .reduce((outer, key) => e.call(target, "writableItem", outer, key), `${base} = ${e.pure("writable", base)}`);
  const stored = appends ? e.call(at, "grown", e.call(target, "item", container, last), held) : held;
  return `${held} = ${value}, ${container} = ${path}, ${e.call(target, "setItem", container, last, stored)}`;
}

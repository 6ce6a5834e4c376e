/**
 * An expression's value is either borrowed, to be looked at and dropped, or owned, to be kept. They differ for a
 * variable and for a part of one, which keeping shares. See runtime/values.ts.
 */
import { literal, numberLiteral } from "../../../kit/js/text.ts";
import {
  type Access,
  type Cast,
  type Conditional,
  type Expression,
  type Identifier,
  isAccess,
  keyOf,
  type MapLiteral,
  stringValue,
  type Switch,
  ungrouped,
} from "../ast.ts";
import { isOverload, isTag } from "../bind/module.ts";
import { emitBuiltinCall, emitCall } from "./calls.ts";
import { type Emitter, localName } from "./emitter.ts";
import { emitLambda } from "./functions.ts";
import { emitChain, emitUnary, isBoolean } from "./operators.ts";

export function owned(e: Emitter, node: Expression): string {
  const inner = ungrouped(node);
  return inner.kind === "name" || isAccess(inner) ? e.pure("share", borrowed(e, inner)) : borrowed(e, inner);
}

export function condition(e: Emitter, node: Expression): string {
  return isBoolean(node) ? borrowed(e, node) : e.call(node, "truth", borrowed(e, node));
}

export function isBelowBox(written: Expression): boolean {
  const node = ungrouped(written);
  return node.kind === "unbox" || (isAccess(node) && isBelowBox(node.object));
}

/** Borrows operands for `use`. What comes out of a box is pinned meanwhile, since any call may write to the box. */
export function borrowing(e: Emitter, nodes: readonly Expression[], use: (operands: string[]) => string): string {
  const pinned: string[] = [];
  const operands = nodes.map((node) => {
    if (!isBelowBox(node)) return borrowed(e, node);
    const name = e.temporary();
    pinned.push(name);
    return `(${name} = ${e.pure("pin", borrowed(e, node))})`;
  });
  return pinned.reduce((code, name) => e.pure("release", code, name), use(operands));
}

export function borrowed(e: Emitter, node: Expression): string {
  switch (node.kind) {
    case "missing":
      return e.fail(node, "The code here has a syntax error.");
    case "literal": {
      const { value } = node;
      return typeof value === "string"
        ? literal(value)
        : typeof value !== "number"
          ? String(value)
          : Object.is(value, -0)
            ? "-0"
            : numberLiteral(value);
    }
    case "name":
      return emitName(e, node);
    case "group":
      return borrowed(e, node.value);
    case "array":
      return `new ${e.pure("FsArray", `[${node.items.map((item) => owned(e, item)).join(", ")}]`)}`;
    case "map":
      return emitMap(e, node);
    case "box":
      return `new ${e.pure("Box", owned(e, node.value))}`;
    case "attempt":
      return `${e.linker.marks.mark()}${e.pure("attempt", `() => ${owned(e, node.value)}`)}`;
    case "lambda":
      return emitLambda(e, node);
    case "member":
    case "index":
    case "unbox":
      return emitAccess(e, node);
    case "unary":
      return emitUnary(e, node);
    case "chain":
      return emitChain(e, node);
    case "is":
    case "as":
      return emitCast(e, node);
    case "conditional":
      return emitConditional(e, node);
    case "switch":
      return emitSwitch(e, node);
    case "call":
      return emitCall(e, node);
    case "builtin":
      return emitBuiltinCall(e, node);
  }
}

function emitName(e: Emitter, node: Identifier): string {
  const local = e.locals.of.get(node);
  if (local) return localName(local);
  const [global] = e.scope.findValue(node);
  if (!global || isOverload(global)) return e.unknown(node);
  const name = e.linker.nameOf(global);
  return isTag(global)
    ? e.linker.hoist(global.name, e.pure("share", `${e.linker.helper("FsMap")}.of(${name}.members)`))
    : `${e.mark(node)}${name}()`;
}

function emitMap(e: Emitter, { entries }: MapLiteral): string {
  const names = entries.flatMap(({ key }) => stringValue(key) ?? []);
  if (entries.length === 0 || new Set(names).size < entries.length) {
    return `${e.linker.helper("FsMap")}.of([${entries.map(({ key, value }) => `[${owned(e, key)}, ${owned(e, value)}]`).join(", ")}])`;
  }
  const layout = e.linker.hoist("keys", e.pure("layoutOf", literal(names)));
  return e.pure("record", layout, `[${entries.map(({ value }) => owned(e, value)).join(", ")}]`);
}

function emitAccess(e: Emitter, node: Access): string {
  const read = (object: string): string => {
    if (node.kind === "unbox") return `${e.call(node, "boxOf", object)}.value`;
    const key = keyOf(node);
    if (key !== undefined || node.kind === "member")
      return e.call(node.kind === "member" ? node.name : node, "member", object, literal(key));
    return e.call(node, "item", object, borrowed(e, node.index));
  };
  const readSafely = (object: string): string => {
    if (!node.isSafe) return read(object);
    const name = e.temporary();
    return `((${name} = ${object}) === undefined ? undefined : ${read(name)})`;
  };
  const mayRunCode = node.kind === "index" && node.index.kind !== "name" && node.index.kind !== "literal";
  return mayRunCode
    ? borrowing(e, [node.object], ([object = ""]) => readSafely(object))
    : readSafely(borrowed(e, node.object));
}

function emitCast(e: Emitter, node: Cast): string {
  const type = e.scope.findType(node.type);
  if (!type) return e.unknown(node.type);
  if (node.kind === "is") return e.pure("is", borrowed(e, node.value), e.linker.constraint(type));
  const value = owned(e, node.value);
  if (typeof type !== "string") return e.call(node.type, "retagged", value, e.linker.nameOf(type));
  return e.pure("retagged", e.demand(node.type, value, node.type, `The value before 'as ${type}'`), "undefined");
}

function emitConditional(e: Emitter, node: Conditional): string {
  const { alternative } = node;
  if (alternative.kind === "conditional" && e.linker.edition === "upstream") {
    return emitConditional(e, { ...alternative, condition: { ...node, alternative: alternative.condition } });
  }
  return `(${condition(e, node.condition)} ? ${owned(e, node.consequence)} : ${owned(e, alternative)})`;
}

function emitSwitch(e: Emitter, { value, entries }: Switch): string {
  const subject = e.temporary();
  const arms = entries.map(
    (entry) => `${e.pure("equals", subject, borrowed(e, entry.key))} ? ${owned(e, entry.value)} : `,
  );
  return `(${subject} = ${owned(e, value)}, ${arms.join("")}undefined)`;
}

import type { Assignment, Command } from "../ast.ts";
import type { Emitter } from "./emitter.ts";
import { emitExpression, emitOperation } from "./expressions.ts";

export function emitAssignment(out: Emitter, statement: Assignment): string {
  const { target, operator } = statement;
  if (target.kind === "name") {
    const isDefault = operator === "default" || operator === "<<defaultsTo";
    const old = (): string => (isDefault ? out.orNull(target.text) : emitExpression(out, target));
    return `${out.target(target.text)} = ${emitNewValue(out, statement, old)};`;
  }
  const [object, index] = [emitExpression(out, target.object), emitExpression(out, target.index)];
  if (operator === "=")
    return `${out.call(
      "set",
      object,
      index,
      emitNewValue(out, statement, () => ""),
    )};`;
  const [table, key] = [out.temporary(), out.temporary()];
  const value = emitNewValue(out, statement, () => out.call("get", table, key));
  return `${out.call("set", `${table} = ${object}`, `${key} = ${index}`, value)};`;
}

function emitNewValue(out: Emitter, { operator, value: node }: Assignment, old: () => string): string {
  const value = node ? emitExpression(out, node) : "1";
  switch (operator) {
    case "=":
      return value;
    case "default":
    case "<<defaultsTo":
      return `${old()} ?? ${value}`;
    case "++":
    case "--":
    case "+=":
    case "-=":
    case "*=":
    case "/=":
    case "^=":
    case "%=":
      return emitOperation(out, operator.charAt(0), old(), value);
    case "..=":
      return out.call("append", old(), value);
    case "!!":
      return out.call("flip", old());
    case "<<clone":
      return out.call("clone", old());
    case "<<addItem":
      return out.call("addItem", old(), value);
    case "<<addAtIndex":
      return out.call("addAtIndex", old(), value);
    case "<<addAll":
      return out.call("addAll", old(), value);
    case "<<removeIndex":
      return out.call("removeIndex", old(), value);
  }
}

export function emitPop(out: Emitter, { kind, args }: Command): string {
  const [whole, ...items] = args.filter((node) => node.kind === "name");
  const [taken, list] = [out.temporary(), out.temporary()];
  const lines = [`${taken} = ${out.call(kind === "pop" ? "pop" : "popIfAny", "f")};`];
  if (whole) lines.push(`${out.target(whole.text)} = ${taken} ?? null;`);
  if (items.length > 0) lines.push(`${list} = ${out.call("itemsOf", taken)};`);
  for (const [index, { text, isMutable }] of items.entries()) {
    const setting = `${out.target(text)} = ${list}[${index}] ?? null`;
    lines.push(`${kind === "pop" || isMutable ? setting : out.call("lock", setting)};`);
  }
  return lines.join("\n");
}

import type { Assignment, Command } from "../ast.ts";
import type { HelperName } from "../runtime/helpers.ts";
import type { Emitter } from "./emitter.ts";
import { emitCode, emitNumber, emitPlace, emitRead } from "./expressions.ts";
import { boxed, type Code, operate, value } from "./operators.ts";

export function emitAssignment(out: Emitter, statement: Assignment): string {
  const { target, operator } = statement;
  if (target.kind === "name") {
    const isDefault = operator === "default" || operator === "<<defaultsTo";
    const code = emitNewValue(out, statement, () =>
      isDefault ? value(out.orNull(target.text)) : emitCode(out, target),
    );
    return `${out.target(target.text)} = ${out.floats.has(target.text) ? code.text : boxed(out, code)};`;
  }
  const place = emitPlace(out, target);
  const { setUp, table, index, key } = place;
  const code = emitNewValue(out, statement, () => value(emitRead(out, { ...place, setUp: "" })));
  const held = out.temporary();
  const start = `${setUp}, ${held} = ${boxed(out, code)};\n`;
  const [isTable, slowly] = [`${table} instanceof ${out.helper("Table")}`, out.call("set", table, index, held)];
  if (key !== undefined)
    return `${start}if (!(${isTable} && ${out.call("writeKey", table, out.keySite(key), held)})) ${slowly};`;
  const isThere = `typeof ${index} === "number" && ${table}.items[${index}] !== undefined`;
  const isPlain = `${isTable} && ${isThere} && typeof ${held} !== "object" && !${out.call("isLocked", table)}`;
  return `${start}if (${isPlain}) ${table}.items[${index}] = ${held};\nelse ${slowly};`;
}

function emitNewValue(out: Emitter, { operator, value: node }: Assignment, old: () => Code): Code {
  const given = (): Code => (node ? emitCode(out, node) : emitNumber(out, 1, false));
  const apply = (helper: HelperName): Code =>
    value(out.call(helper, boxed(out, old()), ...(node ? [boxed(out, given())] : [])));
  switch (operator) {
    case "=":
      return given();
    case "default":
    case "<<defaultsTo":
      return value(`(${old().text} ?? ${boxed(out, given())})`);
    case "++":
    case "--":
    case "+=":
    case "-=":
    case "*=":
    case "/=":
    case "^=":
    case "%=":
      return operate(out, operator.charAt(0), old(), given);
    case "..=":
      return apply("append");
    case "!!":
      return apply("flip");
    case "<<clone":
      return apply("clone");
    case "<<addItem":
      return apply("addItem");
    case "<<addAtIndex":
      return apply("addAtIndex");
    case "<<addAll":
      return apply("addAll");
    case "<<removeIndex":
      return apply("removeIndex");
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

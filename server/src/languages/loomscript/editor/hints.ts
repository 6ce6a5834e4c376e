import type { InlayHint } from "../../../api/inlay-hint.ts";
import type { Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import { parameterHints } from "../../../kit/parameter-hints.ts";
import type { Expression, MemberDeclaration } from "../ast.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { showType, type Type } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";
import { allNodes, codeOfMember } from "../walk.ts";
import { signatureOf } from "./calls.ts";

/** Those in one member. */
export function inlayHints(checked: Checked, member: MemberDeclaration, range: Span): InlayHint[] {
  const code = allNodes(codeOfMember(member), range);
  const declared = [
    ...(member.kind === "field" ? [member] : []),
    ...code.flatMap((node) =>
      node.kind === "variables" ? node.variables : node.kind === "forIn" ? (node.variable ?? []) : [],
    ),
  ];
  const types = declared
    .filter(({ kind, type }) => !type && kind !== "function")
    .flatMap(({ name, value }) => typeHint(checked, name, value));
  const names = code.flatMap((node) => {
    if ((node.kind !== "call" && node.kind !== "new") || !node.args) return [];
    const around =
      node.kind === "call" && node.callee.kind === "super" ? cursorAt(checked, node.start).member : undefined;
    const given = signatureOf(checked, node, around)?.parameters.slice(0, node.args.items.length) ?? [];
    const parameters = given.filter((parameter) => parameter.node.kind !== "rest");
    return parameterHints(
      checked.node.source,
      node.args.items,
      parameters.map((parameter) => parameter.node.name.text),
    );
  });
  return [...types, ...names].sort((a, b) => a.offset - b.offset);
}

function typeHint(checked: Checked, name: Word, value: Expression | undefined): InlayHint[] {
  const symbol = checked.bindings.get(name);
  if (!symbol || symbol instanceof ClassSymbol || symbol.type.kind !== "instance" || name.text === "") return [];
  const isNameable = (type: Type): boolean => {
    const found = type.kind === "instance" ? checked.file.findSimple(type.class.name) : [];
    return (
      type.kind === "instance" &&
      found.length === 1 &&
      found[0]?.fullName === type.class.fullName &&
      type.args.every(isNameable)
    );
  };
  const isObvious = value !== undefined && showsType(value, symbol.type.class.name);
  const label = `:${showType(symbol.type)}`;
  return [{ offset: name.end, kind: "type", label, isInsertable: isNameable(symbol.type), isObvious }];
}

/** As `12`, `new Car()`, `a as Car`, `Car(a)` and `Side.LEFT` do. A list's literal does not: its items are Objects. */
function showsType(node: Expression, type: string): boolean {
  const spells = (named: Expression): boolean => named.kind === "name" && named.text === type;
  if (node.kind === "unary") return showsType(node.operand, type);
  if (node.kind === "member") return spells(node.object);
  if (node.kind === "call") return spells(node.callee);
  return ["literal", "new", "closure", "typeTest"].includes(node.kind);
}

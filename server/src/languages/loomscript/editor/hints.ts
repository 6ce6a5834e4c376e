import { type InlayHint, parameterHints } from "../../../model/inlay-hint.ts";
import type { Span } from "../../../model/source.ts";
import type { Name } from "../ast.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { showType, type Type } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { allCode } from "../walk.ts";
import { signatureOf } from "./calls.ts";
import { cursorAt } from "./cursor.ts";

export function inlayHints(checked: Checked, range: Span): InlayHint[] {
  const isShown = ({ start, end }: Span): boolean => start <= range.end && range.start <= end;
  const code = allCode(checked.node).filter(isShown);
  const declared = [
    ...checked.node.types.flatMap(({ members }) => members).filter((member) => member.kind === "field"),
    ...code.flatMap((node) =>
      node.kind === "variables" ? node.variables : node.kind === "forIn" ? (node.variable ?? []) : [],
    ),
  ];
  const types = declared
    .filter(({ kind, type }) => !type && kind !== "function")
    .flatMap(({ name }) => typeHint(checked, name));
  const names = code.flatMap((node) => {
    if ((node.kind !== "call" && node.kind !== "new") || !node.args) return [];
    const around =
      node.kind === "call" && node.callee.kind === "super" ? cursorAt(checked, node.start).member : undefined;
    const parameters =
      signatureOf(checked, node, around)?.parameters.filter((parameter) => parameter.node.kind !== "rest") ?? [];
    return parameterHints(
      checked.node.source,
      node.args.items,
      parameters.map((parameter) => parameter.node.name.text),
    );
  });
  return [...types, ...names].sort((a, b) => a.offset - b.offset);
}

function typeHint(checked: Checked, name: Name): InlayHint[] {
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
  return [
    { offset: name.end, kind: "type", label: `:${showType(symbol.type)}`, isInsertable: isNameable(symbol.type) },
  ];
}

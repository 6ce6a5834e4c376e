import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { child, childrenIn } from "../../../kit/lowering.ts";
import type { Name, TypeReference, Variable } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { RESERVED } from "../words.ts";

export interface Lowering {
  readonly text: string;
  readonly diagnostics: Diagnostic[];
  /** Collects the variables of the function being lowered. */
  readonly locals: Variable[];
}

export function nameOf({ text }: Lowering, { start, end }: Span): Name {
  return { start, end, text: text.slice(start, end) };
}

/** The name in a field, which must not be a keyword. */
export function nameIn(cx: Lowering, node: SyntaxNode, field = "name"): Name {
  return checkedName(cx, child(node, field) ?? { start: node.end, end: node.end });
}

export function checkedName(cx: Lowering, span: Span): Name {
  const name = nameOf(cx, span);
  if (!RESERVED.has(name.text)) return name;
  cx.diagnostics.push(syntaxError(name, `'${name.text}' is a keyword, so it cannot be a name.`));
  return { ...name, text: "" };
}

export function lowerType(cx: Lowering, node: SyntaxNode): TypeReference {
  const path = node.type === "any_type" ? [node] : childrenIn(node, "path");
  return {
    start: node.start,
    end: node.end,
    path: path.map((part) => nameOf(cx, part)),
    args: typeArguments(cx, node),
  };
}

export function typeArguments(cx: Lowering, node: SyntaxNode): TypeReference[] {
  return child(node, "arguments")?.children.map((argument) => lowerType(cx, argument)) ?? [];
}

export function typeIn(cx: Lowering, node: SyntaxNode, field: string): TypeReference | undefined {
  const type = child(node, field);
  return type && lowerType(cx, type);
}

export function expectSemicolon(cx: Lowering, { end }: Span): void {
  if (cx.text[end - 1] === ";") return;
  const message = "Missing ';'. Loom's compiler requires it.";
  const fixes = [{ title: "Add ';'", edits: [insertion(end, ";")] }];
  cx.diagnostics.push(diagnostic({ start: end - 1, end }, "missing-semicolon", { message, fixes }));
}

export function unsupported(cx: Lowering, span: Span, what: string, advice = ""): void {
  cx.diagnostics.push(diagnostic(span, "unsupported", `LoomScript does not support ${what}. ${advice}`.trimEnd()));
}

import { syntaxError } from "../../../api/diagnostic.ts";
import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { interned } from "../../../kit/interning.ts";
import { child, childrenIn, type Lowering as SharedLowering, type Word } from "../../../kit/lowering.ts";
import type { TypeReference, Variable } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { NEEDS_DOT, RESERVED } from "../words.ts";

const NO_ARGUMENTS: readonly TypeReference[] = [];

export interface Lowering extends SharedLowering {
  /** Collects the variables of the function being lowered. */
  readonly locals: Variable[];
  /** Whether members' bodies and initialisers wait until they are read. */
  readonly isLazy: boolean;
}

export function wordAt({ text }: Lowering, { start, end }: Span): Word {
  return { start, end, text: interned(text.slice(start, end)) };
}

/** The name in the field `name`, which may be a keyword. */
export function anyNameIn(cx: Lowering, node: SyntaxNode): Word {
  return wordAt(cx, child(node, "name") ?? { start: node.end, end: node.end });
}

/** The same, where it must not be. */
export function nameIn(cx: Lowering, node: SyntaxNode): Word {
  return checkedName(cx, anyNameIn(cx, node));
}

export function checkedName(cx: Lowering, name: Word): Word {
  if (!RESERVED.has(name.text)) return name;
  cx.diagnostics.push(syntaxError(name, `'${name.text}' is a keyword, so it cannot be a name.`));
  return { ...name, text: "" };
}

export function lowerType(cx: Lowering, node: SyntaxNode): TypeReference {
  const path = node.type === "any_type" ? [node] : childrenIn(node, "path");
  return {
    start: node.start,
    end: node.end,
    path: path.map((part) => wordAt(cx, part)),
    args: typeArguments(cx, node),
  };
}

export function typeArguments(cx: Lowering, node: SyntaxNode): readonly TypeReference[] {
  const list = child(node, "arguments");
  if (list && cx.text[list.start] === "<") {
    const fixes = [{ title: "Insert '.'", edits: [insertion(list.start, ".")] }];
    cx.diagnostics.push({ ...syntaxError(list, NEEDS_DOT), fixes });
  }
  return list?.children.map((argument) => lowerType(cx, argument)) ?? NO_ARGUMENTS;
}

export function typeIn(cx: Lowering, node: SyntaxNode, field: FieldName): TypeReference | undefined {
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

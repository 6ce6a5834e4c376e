import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { child } from "../../../kit/lowering.ts";
import type { Expression, Name, Word } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { LUA_RESERVED, RESERVED } from "../words.ts";

export interface Lowering {
  readonly text: string;
  /** The bytes of the file that are not UTF-8, by their offsets in the text. */
  readonly legacyBytes: ReadonlyMap<number, number>;
  readonly diagnostics: Diagnostic[];
}

const LUA_HABITS: Readonly<Record<string, string>> = {
  end: " A block ends with its indentation.",
  function: " Write a function as '(a, b) -> body'.",
};

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function wordOf({ text }: Lowering, { start, end }: Span): Word {
  return { start, end, text: text.slice(start, end) };
}

export function wordIn(cx: Lowering, node: SyntaxNode, field: string): Word {
  return wordOf(cx, child(node, field) ?? { start: node.end, end: node.end });
}

/** A variable's name, which neither language may reserve. */
export function nameOf(cx: Lowering, { start, end }: Span): Name {
  const text = cx.text.slice(start, end);
  const name: Name = { kind: "name", start, end, text };
  if (RESERVED.has(text)) {
    cx.diagnostics.push(syntaxError(name, `'${text}' is a keyword, so it cannot stand here.`));
  } else if (LUA_RESERVED.has(text)) {
    const message = `Lua reserves '${text}', so it cannot be a variable.${LUA_HABITS[text] ?? ""}`;
    cx.diagnostics.push(diagnostic(name, "reserved-name", message));
  } else {
    return name;
  }
  return { ...name, text: "" };
}

export function broken({ start, end }: Span): Expression {
  return { kind: "broken", start, end };
}

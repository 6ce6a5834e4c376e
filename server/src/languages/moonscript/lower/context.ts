import { syntaxError } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { Lowering as BaseLowering } from "../../../kit/lowering.ts";
import type { Expression, Name } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { LUA_RESERVED, RESERVED } from "../words.ts";

export interface Lowering extends BaseLowering {
  /** The bytes of the file that are not UTF-8, by their offsets in the text. */
  readonly legacyBytes: ReadonlyMap<number, number>;
}

const LUA_HABITS: Readonly<Record<string, string>> = {
  end: " A block ends with its indentation.",
  function: " Write a function as '(a, b) -> body'.",
};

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

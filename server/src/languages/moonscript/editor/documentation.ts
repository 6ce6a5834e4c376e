import type { Documentation } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { parseDocComment } from "../../../kit/c-like/doc-comment.ts";
import type { BoundFile } from "../bind/bound.ts";
import { TypeReader } from "../bind/type-syntax.ts";
import type { Type } from "../infer/types.ts";

/** LuaCATS's tags that say what a signature already shows. */
const OF_TYPES = /^(alias|cast|class|diagnostic|field|generic|meta|nodiscard|overload|type|vararg)$/;

/** `@param size? number # How big.` without its type. */
function withoutTypes(line: string): string {
  const [, tag, rest = ""] = /^@(param|return)\s+(.*)/.exec(line) ?? [];
  if (tag === undefined) return line;
  const reader = new TypeReader(rest);
  const name = tag === "param" ? reader.field()?.text : void reader.type();
  const text = reader.rest.replace(/^[#@]\s*/, "").replace(/^(\w+) # /, "`$1` ");
  return `@${tag} ${name ?? ""} ${text}`;
}

/** The comment lines directly above the line of a declaration. */
export function documentationAt({ node: { source } }: BoundFile, { start }: Span): Documentation | undefined {
  const lines: string[] = [];
  for (let line = source.positionAt(start).line - 1; line >= 0; line--) {
    const [, dashes, text] = /^\s*(--+) ?(.*)/.exec(source.slice(source.lineSpan(line))) ?? [];
    if (text === undefined) break;
    lines.unshift(dashes === "---" && isTyped(text) ? withoutTypes(text) : text);
  }
  if (lines.length === 0) return undefined;
  const { summary, parameters, tags } = parseDocComment(lines.join("\n"));
  const shown = tags.filter(({ name, text }) => !OF_TYPES.test(name) && (name !== "return" || text !== ""));
  return { summary, parameters: new Map([...parameters].filter(([, text]) => text !== "")), tags: shown };
}

/** LDoc has the same tags with no types: `@param size the size`. */
function isTyped(line: string): boolean {
  const [, type = "", rest = ""] = /^@(?:param\s+\S+|return)\s+(\S+)\s*(.*)/.exec(line) ?? [];
  return (
    rest === "" ||
    /^(any|boolean|fun|function|integer|nil|number|string|table)$|[^a-z]/.test(type) ||
    /^(\w+ )?#/.test(rest)
  );
}

/** That of the function or class itself, wherever it has been passed to since. */
export function documentationOf(type: Type): Documentation | undefined {
  return (type.kind === "function" && !type.signature) || type.kind === "class"
    ? documentationAt(type.file, type.node)
    : undefined;
}

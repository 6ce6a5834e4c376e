import type { Documentation } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { parseDocComment } from "../../../kit/c-like/doc-comment.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Type } from "../infer/types.ts";

/** The comment lines directly above the line of a declaration. */
export function documentationAt({ node: { source } }: BoundFile, { start }: Span): Documentation | undefined {
  const lines: string[] = [];
  for (let line = source.positionAt(start).line - 1; line >= 0; line--) {
    const text = /^\s*--+ ?(.*)/.exec(source.slice(source.lineSpan(line)))?.[1];
    if (text === undefined) break;
    lines.unshift(text);
  }
  return lines.length > 0 ? parseDocComment(lines.join("\n")) : undefined;
}

/** That of the function or class itself, wherever it has been passed to since. */
export function documentationOf(type: Type): Documentation | undefined {
  return type.kind === "function" || type.kind === "class" ? documentationAt(type.file, type.node) : undefined;
}

import { parseDocComment } from "../../../model/doc-comment.ts";
import type { Span } from "../../../model/source.ts";
import type { Documentation } from "../../../model/symbol.ts";
import type { FileNode, Metadata, Name } from "../ast.ts";

/** The doc comment just ahead of a declaration, or between its metadata tags and its name. */
export function documentationOf(
  { comments, source }: FileNode,
  declaration: Span & { name: Name },
): Documentation | undefined {
  let next = declaration.start;
  for (const comment of comments.filter(({ end }) => end <= declaration.name.start).reverse()) {
    if (source.text.slice(comment.end, next).trim() !== "") return undefined;
    if (/^\/\*\*[^/]/.test(source.slice(comment))) return parseDocComment(source.slice(comment));
    next = Math.min(next, comment.start);
  }
  return undefined;
}

/** The message of a `[Deprecated]` tag, which may be empty; undefined without the tag. */
export function deprecationOf(metadata: readonly Metadata[]): string | undefined {
  const tag = metadata.find(({ name }) => name === "Deprecated");
  return tag && Buffer.from(tag.entries.find(([key]) => key === "msg")?.[1] ?? "", "latin1").toString();
}

import type { Metadata } from "../ast.ts";

/** The message of a `[Deprecated]` tag, which may be empty; undefined without the tag. */
export function deprecationOf(metadata: readonly Metadata[]): string | undefined {
  const tag = metadata.find(({ name }) => name === "Deprecated");
  return tag && Buffer.from(tag.entries.find(([key]) => key === "msg")?.[1] ?? "", "latin1").toString();
}

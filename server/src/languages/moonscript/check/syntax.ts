import { type Diagnostic, isError } from "../../../model/diagnostic.ts";
import { withoutFollowUps } from "../../../model/follow-ups.ts";
import type { BoundFile } from "../bind/bound.ts";

/** The diagnostics, less those that only follow from a syntax error. */
export function withoutEchoes({ node }: BoundFile, diagnostics: Diagnostic[]): Diagnostic[] {
  return withoutFollowUps(node, diagnostics, ({ code, span }) =>
    code === "unknown-name" ? node.source.slice(span) : undefined,
  );
}

/** What keeps a file from compiling, in source order. */
export function errorsOf(file: BoundFile): Diagnostic[] {
  return withoutEchoes(file, file.diagnostics.filter(isError)).sort((a, b) => a.span.start - b.span.start);
}

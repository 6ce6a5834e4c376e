import type { AnalyzedFile } from "../api/language.ts";
import type { Reference } from "../api/symbol.ts";
import { lineAround } from "../base/edit.ts";
import type { Span } from "../base/source.ts";
import { isCallable, outlineAround } from "./hierarchy-item.ts";

/** The variables whose values an editor shows while paused: those of the function, down to the line of the stop. */
export function inlineValues(file: AnalyzedFile, visible: Span, stop: number): Reference[] {
  const { source } = file;
  const outline = file.outline();
  const functionAt = (offset: number): unknown => outlineAround(outline, offset).findLast(isCallable);
  const line = lineAround(source, stop);
  const own = functionAt(line.start + Math.max(source.slice(line).search(/\S/), 0));
  const end = Math.min(visible.end, line.end);
  return file
    .references()
    .filter(
      ({ span, symbol, role }) =>
        span.start >= visible.start &&
        span.end <= end &&
        role !== "call" &&
        ["variable", "parameter", "constant"].includes(symbol.kind) &&
        (symbol.isLocal ?? symbol.kind !== "constant") &&
        functionAt(span.start) === own,
    );
}

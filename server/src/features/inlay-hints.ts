import type { InlayHint } from "../api/inlay-hint.ts";
import type { AnalyzedFile } from "../api/language.ts";
import type { InlayHintSettings } from "../api/settings.ts";
import { type Span, touches } from "../base/source.ts";

/** Those in the span that tell something, and that the user has not turned off. */
export function inlayHints(file: AnalyzedFile, span: Span, settings: InlayHintSettings = {}): InlayHint[] {
  const isWanted = { type: settings.types ?? true, parameter: settings.parameters ?? true };
  if (!isWanted.type && !isWanted.parameter) return [];
  return (file.inlayHints?.(span) ?? []).filter(
    ({ offset, kind, isObvious }) => touches(span, offset) && isWanted[kind] && !isObvious,
  );
}

import type { AnalyzedFile } from "../api/language.ts";
import type { Span } from "../base/source.ts";
import { codeBlock, renderDocumentation } from "./markdown.ts";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export function hover(file: AnalyzedFile, offset: number, languageId: string): Hover | undefined {
  const reference = file.referenceAt(offset);
  if (!reference) return undefined;
  const documentation = reference.symbol.documentation();
  const parts = [
    codeBlock(reference.symbol.describe(), languageId),
    documentation && renderDocumentation(documentation),
  ];
  return { span: reference.span, markdown: parts.filter(Boolean).join("\n\n") };
}

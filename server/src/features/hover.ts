import type { AnalyzedFile } from "../api/language.ts";
import type { Span } from "../base/source.ts";
import { codeBlock, renderDocumentation } from "./markdown.ts";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

const GUESS = "*A guess by the name, since the type of the receiver is not known.*";

export function hover(file: AnalyzedFile, offset: number, languageId: string): Hover | undefined {
  const reference = file.referenceAt(offset);
  if (!reference) return undefined;
  const documentation = reference.symbol.documentation();
  const parts = [
    reference.isGuess && GUESS,
    codeBlock(reference.symbol.describe(), languageId),
    documentation && renderDocumentation(documentation),
  ];
  return { span: reference.span, markdown: parts.filter(Boolean).join("\n\n") };
}

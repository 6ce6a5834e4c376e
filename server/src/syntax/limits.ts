import type { Diagnostic } from "../model/diagnostic.ts";
import type { Source } from "../model/source.ts";

/** Four times the largest real file that is known. A tree takes about a hundred times the memory of its text. */
export const MAX_CHARACTERS = 8_000_000;

export function tooLarge({ text }: Source): Diagnostic | undefined {
  if (text.length <= MAX_CHARACTERS) return undefined;
  const message = `The file has more than ${MAX_CHARACTERS.toLocaleString("en")} characters, which is the limit.`;
  return { span: { start: 0, end: 0 }, severity: "error", code: "too-large", message };
}

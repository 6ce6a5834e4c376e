import { withoutComments } from "../../kit/c-like/lexer.ts";

export const ID = "featurescript";
export const EXTENSION = ".fs";
/** Of Onshape's standard library, among those that can be downloaded. */
export const LIBRARY_ID = "std";

const HEADER_OR_IMPORT = /^[ \t]*FeatureScript\s+(\d|✨)|\bimport\s*\(\s*path\s*:/m;
/** What a lone script is likely to have, and the other languages do not. */
const STATEMENT = /\bprintln\(|(^|\bfor *\()[ \t]*var \w+ *([=;,]|i[ns] )/m;
/** How nearly every file starts, which spares a pass over the rest. */
const BARE_HEADER = /^\s*FeatureScript/;
/** What a new file holds while its first word is typed. */
const NEARLY_EMPTY = /^\w*$/;

/** F# and fragment shaders have the same extension. */
export function recognizes(text: string): boolean {
  if (BARE_HEADER.test(text)) return true;
  const code = withoutComments(text.replace(/^#!/, "//")).trim();
  return (
    code.startsWith("FeatureScript") ||
    NEARLY_EMPTY.test(code) ||
    STATEMENT.test(code) ||
    HEADER_OR_IMPORT.test(code.replace(/\s*\n\s*/g, "\n"))
  );
}

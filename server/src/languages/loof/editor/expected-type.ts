import { ANY, INT, NUMBER } from "../vocabulary/kinds.ts";
import { FUNCTIONS, isFunctionName } from "../vocabulary/functions.ts";
import { parameterAt } from "../vocabulary/signatures.ts";
import { formOf, isCommandName } from "../vocabulary/statements.ts";

/** The kinds of value that may follow a statement's text so far, in which strings are blanked. */
export function expectedAfter(code: string): number {
  const before = code.replace(/\w*$/, "").trimEnd();
  const word = /\w+$/.exec(before)?.[0] ?? "";
  if (isFunctionName(word)) return FUNCTIONS[word].accepts;
  if (/(&&|\|\||\^\^|<<|>>)$/.test(before)) return INT;
  if (/[-+*/%^<>]=?$/.test(before)) return NUMBER;
  const name = /^\w+/.exec(before)?.[0] ?? "";
  if (!isCommandName(name) || /[([{]/.test(before) || (before !== name && !before.endsWith(","))) return ANY;
  const index = before.split(",").length - 1;
  return parameterAt(formOf(name, index + 1), index)?.accepts ?? ANY;
}

/** Tells a lone script from a file of a project that has a stray statement. */
import { isWithin } from "../../../base/paths.ts";
import { codeOnly } from "../../../kit/c-like/lexer.ts";
import { STRING_PATTERN } from "../words.ts";

export interface Surroundings {
  /** The top folders of the games' scripts. */
  readonly games: readonly string[];
  /** The files that have no statements at their top level. */
  readonly others: readonly string[];
  readonly textOf: (file: string) => string;
}

/** It is none of a game's scripts, and no other file needs what it declares. */
export function standsAlone(file: string, { games, others, textOf }: Surroundings): boolean {
  if (games.some((game) => isWithin(game, file))) return false;
  const declared = codeOnly(textOf(file), STRING_PATTERN).matchAll(/\b(class|function|global)\s+(\w+)/g);
  return Array.from(declared).every(([, keyword, name = ""]) => {
    const use = new RegExp(
      keyword === "class"
        ? `(\\bnew\\s|[^:]:)\\s*${name}\\b`
        : `(?<![\\w.:])${name}${keyword === "global" ? "\\b" : "\\s*\\("}`,
    );
    const own = new RegExp(`\\b(class|function|global|method|property|var)\\s+${name}\\b`);
    const needs = (text: string): boolean =>
      use.test(text) && !own.test(text) && use.test(codeOnly(text, STRING_PATTERN));
    return !others.some((other) => needs(textOf(other)));
  });
}

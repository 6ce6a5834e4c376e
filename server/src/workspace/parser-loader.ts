import type { ParserLoader } from "../api/program.ts";

/** Loads nothing until it is asked, because most programs never parse. */
export function parserLoader(languageId: string): ParserLoader {
  return async (repairer) => {
    const [{ Grammar }, { readGrammar }] = await Promise.all([
      import("../syntax/grammar.ts"),
      import("./installation.ts"),
    ]);
    const grammar = await Grammar.load(readGrammar(languageId), repairer);
    return (source) => grammar.parse(source, false);
  };
}

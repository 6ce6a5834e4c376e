// The two ways in which editors colour code.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { Language, Parser, Query } from "web-tree-sitter";
import { readGrammar } from "../../server/src/workspace/installation.ts";
import { REPOSITORY } from "./command.js";

/** Gives a function from code to its tokens, each as `[text, innermost TextMate scope]`, the language's suffix cut. */
export async function textMateTokenizer(id) {
  await oniguruma.loadWASM(
    fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
  );
  const file = path.join(REPOSITORY, "syntaxes", `${id}.tmLanguage.json`);
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file),
  });
  const grammar = await registry.loadGrammar(`source.${id}`);
  return (code) => {
    let stack = textmate.INITIAL;
    return code.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
      stack = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex).trim(),
        scopes.at(-1).replace(`.${id}`, ""),
      ]);
    });
  };
}

/** Gives a function from code to `[text, capture]` for each highlighted node. Of two patterns, the later wins. */
export async function treeSitterHighlighter(id) {
  await Parser.init();
  const language = await Language.load(readGrammar(id));
  const query = new Query(
    language,
    fs.readFileSync(path.join(REPOSITORY, "tree-sitter-grammars", id, "queries", "highlights.scm"), "utf8"),
  );
  const parser = new Parser().setLanguage(language);
  return (code) => {
    const captures = query.captures(parser.parse(code).rootNode).sort((a, b) => a.patternIndex - b.patternIndex);
    return [...new Map(captures.map(({ node, name }) => [node.id, [node.text, name]])).values()];
  };
}

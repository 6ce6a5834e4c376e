import type { AnalyzedFile } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Reference, SymbolKind } from "../api/symbol.ts";
import type { Span } from "../base/source.ts";

const TYPES = {
  module: "namespace",
  class: "class",
  interface: "interface",
  struct: "struct",
  enum: "enum",
  enumMember: "enumMember",
  functionType: "type",
  constructor: "class",
  method: "method",
  function: "function",
  operator: "operator",
  field: "property",
  property: "property",
  variable: "variable",
  constant: "variable",
  parameter: "parameter",
} as const satisfies Record<SymbolKind, string>;

export const TOKEN_TYPES: readonly string[] = [...new Set(Object.values(TYPES))];
export const TOKEN_MODIFIERS = [
  "declaration",
  "readonly",
  "static",
  "deprecated",
  "modification",
  "defaultLibrary",
] as const;

export interface SemanticToken {
  readonly span: Span;
  readonly type: string;
  readonly modifiers: readonly string[];
}

/** In order, and none over another. Names in quotes keep the colour of a string, and `super` that of a keyword. */
export function semanticTokens(project: Project, file: AnalyzedFile, range: Span): SemanticToken[] {
  const { source } = file;
  let done = range.start;
  return file
    .references()
    .toSorted((a, b) => a.span.start - b.span.start)
    .flatMap((reference) => {
      const { span, symbol } = reference;
      const text = source.slice(span);
      const isName = project.lexicon.namePattern.test(text) && !project.lexicon.reserved.has(text);
      if (span.start < done || span.end > range.end || !isName || /["']/.test(source.text.charAt(span.start - 1)))
        return [];
      done = span.end;
      return [{ span, type: TYPES[symbol.kind], modifiers: modifiersOf(project, reference) }];
    });
}

function modifiersOf(project: Project, { symbol, role, isGuess }: Reference): string[] {
  const mayBeBuiltIn = !isGuess && !symbol.isLocal && symbol.kind !== "field";
  const [declaration] = mayBeBuiltIn ? symbol.declarations() : [];
  const holds = {
    declaration: role === "declaration",
    readonly: symbol.kind === "constant" || symbol.kind === "enumMember",
    static: symbol.isStatic,
    deprecated: symbol.deprecated && !isGuess,
    modification: role === "write",
    defaultLibrary: declaration && project.isLibrary(declaration.source.path),
  };
  return TOKEN_MODIFIERS.filter((modifier) => holds[modifier]);
}

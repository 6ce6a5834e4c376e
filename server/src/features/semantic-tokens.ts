import type { AnalyzedFile, FilePart } from "../api/language.ts";
import type { Project } from "../api/project.ts";
import type { Reference, SymbolKind } from "../api/symbol.ts";
import { chunks } from "../base/collections.ts";
import { contains, shifted, type Source, type Span } from "../base/source.ts";
import type { Steps } from "../query/memo.ts";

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

/** By a part's version, with spans that count from its start. */
const remembered = new WeakMap<object, readonly SemanticToken[]>();

/** Of a file with no parts, this many references make a step. */
const REFERENCES_IN_STEP = 500;

/** In order, and none over another. */
export function* semanticTokens(project: Project, file: AnalyzedFile, range: Span): Steps<SemanticToken[]> {
  const tokens: SemanticToken[] = [];
  for (const part of file.parts?.(range) ?? partsOf(file, range)) {
    yield;
    for (const token of tokensOfPart(project, file.source, part)) if (contains(range, token.span)) tokens.push(token);
  }
  let done = 0;
  return tokens
    .sort((a, b) => a.span.start - b.span.start)
    .filter(({ span }) => {
      if (span.start < done) return false;
      done = span.end;
      return true;
    });
}

function partsOf(file: AnalyzedFile, range: Span): FilePart[] {
  const references = file.references().filter(({ span }) => contains(range, span));
  return chunks(references, REFERENCES_IN_STEP).map((some) => ({ start: 0, references: () => some }));
}

function tokensOfPart(project: Project, source: Source, part: FilePart): SemanticToken[] {
  const moved = (tokens: readonly SemanticToken[], by: number): SemanticToken[] =>
    tokens.map(({ span, type, modifiers }) => ({ span: shifted(span, by), type, modifiers }));
  if (!part.version) return tokensOf(project, source, part.references());
  const known = remembered.get(part.version);
  if (known) return moved(known, part.start);
  const tokens = tokensOf(project, source, part.references());
  remembered.set(part.version, moved(tokens, -part.start));
  return tokens;
}

/** Names in quotes keep the colour of a string, and `super` that of a keyword. */
function tokensOf(project: Project, source: Source, references: readonly Reference[]): SemanticToken[] {
  const { namePattern, reserved } = project.lexicon;
  return references.flatMap((reference) => {
    const { span, symbol } = reference;
    const text = source.slice(span);
    if (!namePattern.test(text) || reserved.has(text) || /["']/.test(source.text.charAt(span.start - 1))) return [];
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

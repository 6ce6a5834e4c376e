import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Edition } from "../../../api/settings.ts";
import type { Span } from "../../../base/source.ts";
import type { Word } from "../../../kit/lowering.ts";
import { type FunctionLabel, type LinkNode, type Statement, targetsOf } from "../ast.ts";
import type { SyntaxTree } from "../nodes.generated.ts";
import { needsBasics } from "../preprocess/context.ts";
import type { Expansion } from "../preprocess/expand.ts";
import { isForeignWord } from "../vocabulary/functions.ts";
import type { Lowering } from "./context.ts";
import { BLOCK_WORDS, lowerStatement } from "./statements.ts";

export function lowerPage(path: string, name: string, expansion: Expansion, parse: (text: string) => SyntaxTree): Page {
  const lower = (text: string): Page => lowerTree(path, name, expansion, parse(text));
  const text = textToParse(expansion);
  const page = lower(text);
  // `sign - 1` applies a function, unless the page has a variable of that name.
  const words = [...new Set(text.match(/\b\w+(?=\s*-)/g))].filter(
    (word) => isForeignWord(word, page.edition) && page.statements.some((one) => namesSetBy(one).includes(word)),
  );
  if (words.length === 0) return page;
  const masked = text.replace(new RegExp(`\\b(?:${words.join("|")})(?=\\s*-)`, "g"), (word) => `_${word.slice(1)}`);
  return masked === text ? page : lower(masked);
}

export function namesSetBy(statement: Statement): string[] {
  const targets = statement.kind === "assignment" ? [statement.target] : targetsOf(statement);
  return targets.flatMap((target) => (target.kind === "name" ? target.text : []));
}

/**
 * The expanded text, at the same offsets, without what the grammar would take for something else: a value in a
 * string that no macro expanded, and a line break that seems to continue a half-typed table.
 */
function textToParse({ text, breaksInTables }: Expansion): string {
  const starts = [-1, ...breaksInTables];
  return starts
    .map((start, index) => text.slice(start + 1, starts[index + 1]))
    .join(";")
    .replace(/(?<=\{)`/g, "'");
}

function lowerTree(path: string, name: string, expansion: Expansion, tree: SyntaxTree): Page {
  const { text, edition } = expansion;
  const lineOf = (offset: number): number => text.lastIndexOf("\n", offset - 1);
  const brokenLines = new Set(tree.diagnostics.map(({ span }) => lineOf(span.start)));
  const lostWords = tree.skipped.flatMap(({ start, end }) => text.slice(start, end).match(/\w+/g) ?? []);
  const cx: Lowering = {
    text,
    edition,
    hasBasics: expansion.builtInBasics !== undefined,
    diagnostics: [...tree.diagnostics],
    statements: [],
    labels: [],
    links: [],
    forms: [],
    isBroken: (offset) => brokenLines.size > 0 && brokenLines.has(lineOf(offset)),
    hasLostBlock: lostWords.some((word) => BLOCK_WORDS.includes(word)),
  };
  for (const node of tree.root.children) lowerStatement(cx, node);
  const { statements, labels, links, forms, hasLostBlock } = cx;
  const diagnostics = [...cx.diagnostics, ...(cx.hasBasics ? [] : formsWithoutBasics(cx, expansion))];
  return {
    path,
    name,
    edition,
    expansion,
    statements,
    labels,
    links,
    forms,
    diagnostics,
    skipped: tree.skipped,
    hasLostBlock,
  };
}

/** One missing include is one mistake, so each form is reported only where it first stands. */
function formsWithoutBasics({ forms }: Lowering, expansion: Expansion): Diagnostic[] {
  const reported = new Set<string>();
  return forms.flatMap((form) => {
    const shown = form.text.includes(".") ? "call Link.Function" : form.text;
    return !reported.has(shown) && reported.add(shown) ? needsBasics(expansion, form, shown) : [];
  });
}

export interface Page {
  readonly path: string;
  /** Its full name, such as `Lib.Text.LOOF`. */
  readonly name: string;
  readonly edition: Edition;
  readonly expansion: Expansion;
  readonly statements: readonly Statement[];
  readonly labels: readonly FunctionLabel[];
  readonly links: readonly LinkNode[];
  /** The words of the forms of Basics that lowering expanded. */
  readonly forms: readonly Word[];
  readonly diagnostics: readonly Diagnostic[];
  /** Text that the parser had to pass over. */
  readonly skipped: readonly Span[];
  /** A mistake may have cost it a statement that opens or closes a block. */
  readonly hasLostBlock: boolean;
}

/** Keeps the damage of a broken or half-typed line to that line. */
import { type Diagnostic, isError, syntaxError } from "../../../api/diagnostic.ts";
import type { Source, Span } from "../../../base/source.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import type { Block } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { diagnostic } from "../codes.ts";
import { blockEnd, type Line, linesOf, type Token, trailingOperator } from "../repair/tokens.ts";
import { pathTo } from "../walk.ts";

/** What a name that is lost would explain. */
const NEEDS_NAME: ReadonlySet<string> = new Set(["unknown-name", "used-before-declaration", "unknown-member"]);
/** What a function, a loop or a class that is lost would explain in its body. */
const NEEDS_HEAD: ReadonlySet<string> = new Set([
  "unknown-name",
  "used-before-declaration",
  "needs-instance",
  "invalid-super",
  "misplaced",
]);

/** How many lines that parse are taken for half-typed ones. Each costs a look at all diagnostics. */
const MAX_SUSPECTS = 200;

/** The diagnostics, less those that only follow from a syntax error or from a line that stops short. */
export function withoutCascades({ node }: BoundFile, diagnostics: Diagnostic[]): Diagnostic[] {
  const { source } = node;
  if (diagnostics.every(({ severity }) => severity === "hint")) return diagnostics;
  const lines = linesOf(source.text);
  const errors = diagnostics.filter(({ code }) => code === "syntax-error");
  let left = withoutCascadingErrors(node, diagnostics, ({ code, span }) =>
    NEEDS_NAME.has(code) ? source.slice(span) : undefined,
  );
  const words = new Set(diagnostics.filter(isAboutWord).map(({ span }) => span.start));
  let suspects = 0;
  for (const [row, line] of lines.entries()) {
    const next = lines[row + 1];
    const isBroken = errors.some(({ span }) => startsIn(span, line));
    const operator = isBroken || suspects > MAX_SUSPECTS ? undefined : danglingOperator(node.body, line, next);
    const isBegun = suspects <= MAX_SUSPECTS && words.has(line.start) && isLoneWord(line, next, node.body);
    if (isBroken) left = left.filter((found) => !followsFromBrokenLine(source, lines, row, found));
    if (operator) left = blamedOnOperator(source, lines, row + 1, operator, left);
    if (isBegun) left = left.filter((found) => !usesLongerName(source, line, found));
    if (operator ?? isBegun) suspects++;
  }
  return left;
}

/** What keeps a file from compiling, in source order. */
export function errorsOf(file: BoundFile): Diagnostic[] {
  return withoutCascades(file, file.diagnostics.filter(isError)).sort((a, b) => a.span.start - b.span.start);
}

function startsIn({ start }: Span, range: Span): boolean {
  return range.start <= start && start < range.end;
}

/** The line with those that are indented below it. */
function blockAt(lines: readonly Line[], row: number): Span {
  return { start: lines[row]?.start ?? 0, end: lines[blockEnd(lines, row)]?.end ?? 0 };
}

/** A word that is not the value of its block does nothing, so it is still being typed. */
function isLoneWord({ tokens, width, start }: Line, next: Line | undefined, body: Block): boolean {
  if (tokens.length > 1 || !next || next.width < width || !/^\w/.test(tokens[0]?.text ?? "")) return false;
  // On a line of its own in a table or among arguments, it is a finished value.
  const holder = pathTo(body, start + 1).findLast(({ kind }) => kind !== "name" && kind !== "values");
  return next.width > width || holder?.kind === "block" || holder?.kind === "class";
}

function isAboutWord({ code }: Diagnostic): boolean {
  return code === "unknown-name" || code === "syntax-error";
}

/** A lone `wid` is on its way to `width = 1`, or to the method `width:`. */
function usesLongerName(source: Source, word: Line, { code, span }: Diagnostic): boolean {
  return NEEDS_NAME.has(code) && span.start > word.end && source.slice(span).startsWith(source.slice(word));
}

function followsFromBrokenLine(
  source: Source,
  lines: readonly Line[],
  row: number,
  { code, span }: Diagnostic,
): boolean {
  const words = lines[row]?.tokens.map(({ text }) => text) ?? [];
  const block = blockAt(lines, row);
  // `return a.` may yet get an `if`.
  if (code === "unreachable") return words.includes("return") && span.start === lines[blockEnd(lines, row) + 1]?.start;
  // `import wi` is on its way to `with_dev`.
  if (code === "unknown-name" && words[0] === "import" && !words.includes("from"))
    return source.slice(span).startsWith(words.at(-1) ?? "");
  // The body of `add: (a,` uses parameters that are still to come. That of `if door.` waits for nothing.
  const isHeadKnown =
    /^(if|unless|elseif|else|while|when|switch|with)$/.test(words[0] ?? "") ||
    (words[0] === "class" && words.includes("extends")) ||
    (words[0] === "for" && (words.includes("in") || words.includes("="))) ||
    /^[-=]>$/.test(words.at(-1) ?? "");
  return !isHeadKnown && NEEDS_HEAD.has(code) && startsIn(span, block);
}

/**
 * `size = a +` or `name:` validly takes the next line for its value, even one that is further out. If that brings
 * faults, in the lines taken or where the name that they declare is used, the one fault is the missing value.
 */
function blamedOnOperator(
  source: Source,
  lines: readonly Line[],
  nextRow: number,
  operator: Token,
  all: Diagnostic[],
): Diagnostic[] {
  const taken = blockAt(lines, nextRow);
  const declared = lines[nextRow]?.tokens.find(({ text }) => !/^(class|export)$/.test(text))?.text.replace(/^@+/, "");
  const follows = ({ code, span, severity }: Diagnostic): boolean =>
    severity !== "hint" && (startsIn(span, taken) || (NEEDS_NAME.has(code) && source.slice(span) === declared));
  const cascading = all.filter(follows);
  if (cascading.length === 0) return all;
  const message = `Expected a value after '${operator.text}'. As it stands, it takes the next line for one.`;
  const blame = cascading.some(isError)
    ? syntaxError(operator, message)
    : diagnostic(operator, "unfinished-line", message);
  return [...all.filter((found) => !follows(found)), blame];
}

function danglingOperator(body: Block, line: Line, next: Line | undefined): Token | undefined {
  const operator = trailingOperator(line) ?? strayComma(body, line, next);
  return operator && next && startsStatement(next, line, operator.text) ? operator : undefined;
}

/** A comma that ends the indented body of a function, and makes the next statement one more argument beside it. */
function strayComma(body: Block, line: Line, next: Line | undefined): Token | undefined {
  const comma = line.tokens.at(-1);
  if (comma?.text !== "," || !next || next.width > line.width || next.tokens[1]?.text === ":") return undefined;
  const endsBody = pathTo(body, comma.start, "before").some(
    (node) => node.kind === "function" && node.end === comma.start && node.start < line.start,
  );
  return endsBody ? comma : undefined;
}

/** Whether a line was not written to go on from the operator that ends the line above. */
function startsStatement(next: Line, above: Line, operator: string): boolean {
  const [first, second] = next.tokens;
  if (/^(else|elseif|when|return|break|continue|import|local|export)$/.test(first?.text ?? ""))
    return second?.text !== ":";
  if (next.width > above.width) return false;
  return (
    next.width < above.width ||
    operator === ":" ||
    operator === "," ||
    /^(class|if|unless|for|while)$/.test(first?.text ?? "") ||
    /^[:=]$/.test(second?.text ?? "")
  );
}

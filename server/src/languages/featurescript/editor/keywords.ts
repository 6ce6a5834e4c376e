/** The keywords that are legal at the cursor. `before` is the code just ahead of the word that is being typed. */
import type { FileNode, Statement } from "../ast.ts";
import type { Code } from "../walk.ts";
import { DECLARATION_KEYWORDS, EXPRESSION_KEYWORDS, STATEMENT_KEYWORDS } from "../words.ts";

const AFTER_PARAMETERS = /\b(function|predicate|operator)\s*[\w+*/%^<-]*\s*\([^()]*\)\s*$/;
const AFTER_RESULT = /\)\s*returns\s+[\w:]+\s+$/;

function signatureKeywords(before: string): string[] | undefined {
  if (AFTER_PARAMETERS.test(before)) return ["returns", "precondition"];
  return AFTER_RESULT.test(before) ? ["precondition"] : undefined;
}

export function declarationKeywords(file: FileNode, before: string, wordStart: number): string[] {
  const signature = signatureKeywords(before);
  if (signature) return signature;
  if (/\btype\s+\w+\s+$/.test(before)) return ["typecheck"];
  if (/([(,]\s*|\bconst\s+)\w+\s+$/.test(before)) return ["is"];
  const isInEnum = file.declarations.some(
    ({ kind, name, end }) => kind === "enum" && name.end < wordStart && wordStart < end,
  );
  if (isInEnum) return ["annotation"];
  if (/\([^()]*$/.test(before)) return [];
  const isExported = /\bexport\s+$/.test(before);
  const legal: Readonly<Record<string, boolean>> = {
    annotation: !isExported,
    export: !isExported,
    import: file.declarations.every(({ end }) => end > wordStart),
  };
  const isFirst = before.trim() === "" && !file.header;
  return [...(isFirst ? ["FeatureScript"] : []), ...DECLARATION_KEYWORDS.filter((keyword) => legal[keyword] ?? true)];
}

/** `nodes` are those around the word's start. */
export function keywordsInCode(nodes: readonly Code[], before: string, wordStart: number): string[] {
  const signature = signatureKeywords(before);
  if (signature) return signature;
  if (/\bfor\s*\(\s*$/.test(before)) return ["var"];
  if (/\bfor\s*\(\s*(var\s+)?\w+(\s*,\s*\w+)?\s+$/.test(before)) return ["in", "is"];
  if (/\btry\s+$/.test(before)) return ["silent"];
  const around = nodes.filter(({ start }) => start < wordStart);
  const innermost = around.at(-1);
  const isAmongStatements = ["block", "if", "loop", "forIn", "try", "annotated"].includes(innermost?.kind ?? "");
  const startsStatement = isAmongStatements && /([;{})]|\belse)\s*$|[\w\]"']\s*\n\s*$/.test(before);
  const followsValue = /[\w)\]"']\s+$/.test(before) && !/\b(return|throw|else|in)\s+$/.test(before);
  if (startsStatement) return [...EXPRESSION_KEYWORDS, ...statementKeywords(around, wordStart)];
  return followsValue ? ["as", "is"] : EXPRESSION_KEYWORDS;
}

/** Less those that need a statement around them, or one before them, which is not there. */
function statementKeywords(nodes: readonly Code[], wordStart: number): string[] {
  const around = nodes.slice(nodes.findLastIndex(({ kind }) => kind === "lambda") + 1);
  const isInLoop = around.some(({ kind }) => kind === "loop" || kind === "forIn");
  const block = around.findLast((node) => node.kind === "block");
  const open = openEnds(
    block?.statements.findLast(({ start }) => start < wordStart),
    wordStart,
  );
  const legal: Readonly<Record<string, boolean>> = {
    break: isInLoop,
    continue: isInLoop,
    else: open.includes("if"),
    catch: open.includes("try"),
  };
  return STATEMENT_KEYWORDS.filter((keyword) => legal[keyword] ?? true);
}

/** The kinds of the statements that end where `last` ends, and have no second part by then. */
function openEnds(last: Statement | undefined, wordStart: number): string[] {
  const kinds: string[] = [];
  for (let node = last; node;) {
    const second: Statement | undefined =
      node.kind === "if" ? node.alternative : node.kind === "try" ? node.handler : undefined;
    const isClosed = second !== undefined && second.start <= wordStart;
    if (!isClosed) kinds.push(node.kind);
    node = isClosed ? second : node.kind === "if" ? node.consequence : "body" in node ? node.body : undefined;
  }
  return kinds;
}

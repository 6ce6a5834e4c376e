/** A lone script: a file with no header, whose statements stand at its top level. */
import { syntaxError } from "../../../api/diagnostic.ts";
import { type Fix, insertion } from "../../../base/edit.ts";
import { type Source, type Span, touches } from "../../../base/source.ts";
import { withoutComments } from "../../../kit/c-like/lexer.ts";
import { child, wordIn } from "../../../kit/lowering.ts";
import type { Script } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import type { Lowering } from "./context.ts";
import { lowerStatement } from "./statements.ts";

const OPENING = 'FeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "2909.0");\n\n';
const MESSAGE = "Onshape takes statements only inside a function.";

export function isStatement({ type }: SyntaxNode): boolean {
  return type === "block" || type.endsWith("_statement");
}

/** A script's statements. A constant is one of them, and so is evaluated in its turn, unless a declaration names it. */
export function statementsAmong(cx: Lowering, nodes: readonly SyntaxNode[]): Set<SyntaxNode> {
  // A word alone is as likely the start of a header or a declaration.
  const isWhole = (node: SyntaxNode): boolean => isStatement(node) && /\W/.test(cx.text.slice(node.start, node.end));
  if (!nodes.some(isWhole)) return new Set();
  const mayBeLocal = (node: SyntaxNode): boolean =>
    node.type === "constant_declaration" && cx.text.startsWith("const", node.start) && !child(node, "export");
  const statements = new Set(nodes.filter((node) => isStatement(node) || mayBeLocal(node)));
  const constants = new Map(nodes.filter(mayBeLocal).map((node) => [wordIn(cx, node, "name").text, node]));
  const declarations = nodes.filter((node) => !statements.has(node));
  for (const declaration of declarations) {
    const parameters = (child(declaration, "parameters")?.children ?? []).map((node) => wordIn(cx, node, "name").text);
    for (const [word] of withoutComments(cx.text.slice(declaration.start, declaration.end)).matchAll(
      /(?<![.\w"'])\w+/g,
    )) {
      const constant = constants.get(word);
      if (constant && !parameters.includes(word) && statements.delete(constant)) declarations.push(constant);
    }
  }
  return statements;
}

/** It spans the whole file, since declarations may stand among its statements. */
export function lowerScript(cx: Lowering, statements: readonly SyntaxNode[]): Script {
  const whole = { start: 0, end: cx.text.length };
  const start = statements[0]?.start ?? 0;
  return {
    kind: "function",
    ...whole,
    isScript: true,
    name: { start, end: start, text: "" },
    isExported: false,
    isDeprecated: false,
    annotations: [],
    parameters: [],
    result: undefined,
    precondition: undefined,
    body: { kind: "block", ...whole, statements: statements.map((node) => lowerStatement(cx, node)) },
  };
}

/** `f(a) { }` is repaired as a call and a block, but what it lacks is a keyword. */
export function rewordHeadings(cx: Lowering, nodes: readonly SyntaxNode[]): void {
  for (const [index, node] of nodes.entries()) {
    if (node.type !== "expression_statement" || nodes[index + 1]?.type !== "block") continue;
    const name = /^\w+(?=\s*\([^;]*\)$)/.exec(cx.text.slice(node.start, node.end))?.[0];
    const repair = cx.diagnostics.findIndex(({ span }) => touches(node, span.start));
    if (name === undefined || repair < 0) continue;
    const error = syntaxError(node, `A function is declared as 'function ${name}(...)'.`);
    cx.diagnostics[repair] = {
      ...error,
      fixes: [{ title: "Insert 'function'", edits: [insertion(node.start, "function ")] }],
    };
  }
}

/** One for the file, on the first line of its first statement. `all` are the file's parts. */
export function reportStatements(
  cx: Lowering,
  source: Source,
  all: readonly SyntaxNode[],
  statements: ReadonlySet<SyntaxNode>,
): void {
  const first = all.find(isStatement);
  if (!first || statements.size === 0) return;
  const span = {
    start: first.start,
    end: Math.min(first.end, source.lineSpan(source.positionAt(first.start).line).end),
  };
  const hasHeader = all.some(({ type }) => type === "header");
  const hasMain = all.some((node) => node.type === "function_declaration" && wordIn(cx, node, "name").text === "main");
  const message = { message: MESSAGE, fixes: hasMain ? [] : [wrapping(source, all, statements, hasHeader)] };
  cx.diagnostics.push(diagnostic(span, "top-level-statement", message, hasHeader ? "error" : "warning"));
}

/** Moves the statements to a `main` at the end, each with the comments above it and after it on its line. */
function wrapping(
  source: Source,
  all: readonly SyntaxNode[],
  statements: ReadonlySet<SyntaxNode>,
  hasHeader: boolean,
): Fix {
  const { text } = source;
  const endOf = ({ end }: Span): number =>
    end + (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(end, end + 1000))?.[0].length ?? 0);
  const start = /^#!.*\n/.exec(text)?.[0].length ?? 0;
  let [kept, moved, from] = ["", "", start];
  for (const node of all) {
    const piece = text.slice(from, (from = endOf(node)));
    if (statements.has(node)) moved += piece;
    else kept += piece;
  }
  const hasLibrary = all.some(
    (node) => node.type === "import_declaration" && source.slice(node).includes("onshape/std/"),
  );
  const opening = hasHeader ? "" : hasLibrary ? OPENING.slice(0, OPENING.indexOf("import")) : OPENING;
  const main = `function main()\n{\n${moved.trim().replace(/^(?=.)/gm, "    ")}\n}`;
  const written = opening + [kept.trim(), main, text.slice(from).trim()].filter(Boolean).join("\n\n");
  const edit = { span: { start, end: text.length }, text: `${written.replaceAll("\r\n", "\n")}\n` };
  return { title: "Wrap the statements in 'function main()'", edits: [edit] };
}

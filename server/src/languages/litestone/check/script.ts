import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Fix } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { type FileNode, type Script, scriptOf } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { LEXICON } from "../words.ts";

const MESSAGE = "The game's compiler takes statements only inside a function.";

/** One for the file, on the first line of its first statement. Only a lone script may have them. */
export function topLevelStatements(file: FileNode, isLone: boolean): Diagnostic[] {
  const script = scriptOf(file);
  const first = script?.body.statements[0];
  if (!script || !first || file.diagnostics.length > 0) return [];
  const { source, declarations } = file;
  const span = {
    start: first.start,
    end: Math.min(first.end, source.lineSpan(source.positionAt(first.start).line).end),
  };
  const hasMain = declarations.some(({ kind, name }) => kind === "function" && name.text === "main");
  const fixes = hasMain || !isLone ? [] : [wrapping(file, script)];
  return [diagnostic(span, "top-level-statement", { message: MESSAGE, fixes }, isLone ? "warning" : "error")];
}

/** Moves the statements to a `main` at the end, each with the comments above it and after it on its line. */
function wrapping({ source: { text }, declarations }: FileNode, script: Script): Fix {
  const staying = new Set<Span>(declarations.filter(({ kind }) => kind !== "method" && kind !== "property").slice(1));
  const start = /^#!.*\n/.exec(text)?.[0].length ?? 0;
  let [kept, moved, from] = ["", "", start];
  for (const part of [...staying, ...script.body.statements].sort((a, b) => a.start - b.start)) {
    const comment = /^[ \t]*\/\/[^\r\n]*/.exec(text.slice(part.end, part.end + 1000))?.[0] ?? "";
    const piece = text.slice(from, (from = part.end + comment.length));
    if (staying.has(part)) kept += piece;
    else moved += piece;
  }
  const main = `function main() {\n${moved.trim().replace(/(?<=^|\n)(?=[^\r\n])/g, LEXICON.indent)}\n}`;
  const written = [kept.trim(), main, text.slice(from).trim()].filter(Boolean).join("\n\n");
  const edit = { span: { start, end: text.length }, text: `${written.replaceAll("\r\n", "\n")}\n` };
  return { title: "Wrap the statements in 'function main()'", edits: [edit] };
}

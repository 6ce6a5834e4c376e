/** The fix that makes a script into a program that Loom's compiler takes. */
import type { Fix } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { COMMENT } from "../../../kit/c-like/lexer.ts";
import { isMain } from "../ast.ts";
import type { Checked } from "../check/context.ts";
import { LEXICON } from "../words.ts";

const STRING_OR_COMMENT = new RegExp(`"(?:\\\\[^]|[^"\\\\])*"|'(?:\\\\[^]|[^'\\\\])*'|${COMMENT}|\\n(?=.)`, "g");

/** Moves the statements to a `main` at the end, each with the comments above it and after it on its line. */
export function wrapStatements({ node, file }: Checked): Fix[] {
  const { source, statements, imports, types } = node;
  if (types.some(({ members }) => members.some(isMain))) return [];
  const { text } = source;
  const start = node.package ? text.indexOf("{", node.package.name.end) + 1 : (/^#!.*\n/.exec(text)?.[0].length ?? 0);
  const end = node.package ? node.package.end - 1 : text.length;
  if (statements.some((statement) => statement.start < start || statement.end > end)) return [];

  const endOf = (part: Span): number =>
    part.end + (/^;?([ \t]*\/\/[^\r\n]*)?/.exec(text.slice(part.end, part.end + 1000))?.[0].length ?? 0);
  const declarations = new Set<Span>([...imports, ...types.filter(({ isScript }) => !isScript)]);
  const parts = [...statements, ...declarations].filter((part) => start <= part.start && part.end <= end);
  let [kept, moved, from] = ["", "", start];
  for (const part of parts.sort((a, b) => a.start - b.start)) {
    const piece = text.slice(from, (from = endOf(part)));
    if (declarations.has(part)) kept += piece;
    else moved += piece;
  }

  // A script that is only functions calls its `main` without saying so.
  const [script] = types[0]?.isScript ? types[0].members : [];
  const callsMain = script?.kind === "method" && (script.function.body?.statements.length ?? 0) > statements.length;
  let name = "Main";
  while (file.findSimple(name).some((type) => !file.isApartFrom(type))) name += "Script";
  const main = braced("public static function main():void", moved.trim() + (callsMain ? "\nmain();" : ""));
  const added = braced(`public class ${name}`, main);
  const pieces = node.package
    ? [kept.trimEnd(), indented(added), text.slice(from, end).trimEnd()]
    : [kept.trim(), added, text.slice(from).trim()];
  const contents = pieces.filter(Boolean).join("\n\n");
  const written = node.package ? `${kept ? "" : "\n"}${contents}\n` : `${braced("package", contents)}\n`;
  const edit = { span: { start, end }, text: written.replaceAll("\r\n", "\n") };
  return [{ title: "Wrap the statements in 'function main()'", edits: [edit] }];
}

function braced(head: string, body: string): string {
  return `${head}\n{\n${indented(body)}\n}`;
}

/** A string that runs over several lines stays as it is. */
function indented(code: string): string {
  const shift = (found: string): string =>
    /^["']/.test(found) ? found : found.replaceAll("\n", `\n${LEXICON.indent}`);
  return LEXICON.indent + code.replace(STRING_OR_COMMENT, shift);
}

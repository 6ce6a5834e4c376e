import type { Documentation } from "../api/symbol.ts";

/** A fence longer than any run of backticks in the code, so that the code stays code. */
function fenceFor(code: string, shortest: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}

export function codeBlock(code: string, languageId: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}${languageId}\n${code}\n${fence}`;
}

function inlineCode(code: string): string {
  const fence = fenceFor(code, 1);
  return fence.length === 1 ? fence + code + fence : `${fence} ${code} ${fence}`;
}

/** Keeps a doc comment's Markdown, but shows `Vector.<Car>` and HTML outside code as text. */
export function prose(markdown: string): string {
  return markdown.replace(/((?<!`)`+(?!`)|(?<!~)~{3,}(?!~))[^]*?\1|^ {4}.*$|</gm, (match) =>
    match === "<" ? "&lt;" : match,
  );
}

export function renderDocumentation({ summary, parameters, tags }: Documentation): string {
  const paragraphs = [
    prose(summary),
    ...[...parameters].map(([name, text]) => `*@param* ${inlineCode(name)} ${prose(text)}`),
    ...tags.map(({ name, text }) => `*@${prose(name)}* ${prose(text)}`),
  ];
  return paragraphs
    .map((paragraph) => paragraph.trim())
    .filter((paragraph) => paragraph !== "")
    .join("\n\n");
}

import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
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

/** What starts HTML, an image, or the target of a link that is not to the web; and an escape, which starts none. */
const ACTIVE = /\\[^]|<|!\[|\](?=[(:](?!\s*https?:\/\/))/g;
const INERT: Readonly<Record<string, string>> = { "<": "&lt;", "![": "!\\[", "]": "\\]" };
/** Parsing Markdown can take quadratic time. In a longer text, code is escaped like the rest. */
const MAX_PARSED = 20_000;
const MAX_ROUNDS = 5;

function escaped(markdown: string): string {
  return markdown.replace(ACTIVE, (found) => INERT[found] ?? found);
}

/** Keeps a doc comment's Markdown, but shows `Vector.<Car>`, HTML, images and links to commands or files as text. */
export function prose(markdown: string): string {
  if (escaped(markdown) === markdown) return markdown;
  // Escaping can change what is code, as when a backtick was inside a tag.
  for (let round = 0; round < MAX_ROUNDS && markdown.length <= MAX_PARSED; round++) {
    let [result, done] = ["", 0];
    for (const [start, end] of codeIn(fromMarkdown(markdown))) {
      result += escaped(markdown.slice(done, start)) + markdown.slice(start, end);
      done = end;
    }
    result += escaped(markdown.slice(done));
    if (result === markdown) return result;
    markdown = result;
  }
  return escaped(markdown);
}

function codeIn(node: Nodes): (readonly [number, number])[] {
  // In a table, a bar ends the cell and with it the code.
  if (node.type === "code" || (node.type === "inlineCode" && !node.value.includes("|")))
    return [[node.position?.start.offset ?? 0, node.position?.end.offset ?? 0]];
  return "children" in node ? node.children.flatMap(codeIn) : [];
}

/** For a client that shows no Markdown. */
export function plainText(markdown: string): string {
  return markdown.length > MAX_PARSED ? markdown : textOf(fromMarkdown(markdown));
}

function textOf(node: Nodes): string {
  if (node.type === "break") return "\n";
  if (!("children" in node)) return "value" in node ? node.value : "";
  const parts = node.children.map(textOf);
  if (node.type === "list")
    return parts.map((item, index) => `${node.ordered ? `${(node.start ?? 1) + index}.` : "-"} ${item}`).join("\n");
  if (node.type === "link" && parts.join("") !== node.url) return `${parts.join("")} (${node.url})`;
  return parts.join(node.type === "root" || node.type === "blockquote" ? "\n\n" : node.type === "listItem" ? "\n" : "");
}

/** It is escaped as a whole, since a fence in one part may end in another. */
export function renderDocumentation({ summary, parameters, tags }: Documentation): string {
  const paragraphs = [
    summary,
    ...[...parameters].map(([name, text]) => `*@param* ${inlineCode(name)} ${text}`),
    ...tags.map(({ name, text }) => `*@${name}* ${text}`),
  ];
  return prose(
    paragraphs
      .map((paragraph) => paragraph.trim())
      .filter((paragraph) => paragraph !== "")
      .join("\n\n"),
  );
}

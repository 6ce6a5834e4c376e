import type { Documentation } from "../../api/symbol.ts";
import type { Span } from "../../base/source.ts";
import type { CommentedSource } from "./cursor.ts";

/** The doc comment just ahead of a declaration, or between its annotations and its name. */
export function documentationOf(
  { comments, source }: CommentedSource,
  declaration: Span & { name: Span },
): Documentation | undefined {
  let next = declaration.start;
  for (const comment of comments.filter(({ end }) => end <= declaration.name.start).reverse()) {
    if (source.text.slice(comment.end, next).trim() !== "") return undefined;
    if (/^\/\*\*[^/]/.test(source.slice(comment))) return parseDocComment(source.slice(comment));
    next = Math.min(next, comment.start);
  }
  return undefined;
}

/** Reads a comment in the JavaDoc style, delimiters included. */
export function parseDocComment(comment: string): Documentation {
  const text = comment
    .replace(/^\/\*+|\*+\/$/g, "")
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*(\* {0,2})?/, "").trimEnd())
    .join("\n");
  const [summary = "", ...blocks] = text.split(/^@(?=\w)/m);
  const parameters = new Map<string, string>();
  const tags: { name: string; text: string }[] = [];
  for (const block of blocks) {
    const [name, rest] = splitFirstWord(block);
    if (name === "param") parameters.set(...splitFirstWord(rest));
    else tags.push({ name, text: rest });
  }
  return { summary: summary.trim(), parameters, tags };
}

function splitFirstWord(text: string): [string, string] {
  const [first = ""] = text.split(/\s/, 1);
  return [
    first,
    text
      .slice(first.length)
      .trim()
      .replace(/\s*\n\s*/g, " "),
  ];
}

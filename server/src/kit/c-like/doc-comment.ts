import type { Documentation } from "../../api/symbol.ts";
import { partitionPoint } from "../../base/collections.ts";
import type { Span } from "../../base/source.ts";
import type { CommentedSource } from "./cursor.ts";

/** The doc comment just ahead of a declaration, or between its annotations and its name. */
export function docCommentOf(
  { comments, source }: CommentedSource,
  declaration: Span & { name: Span },
): Span | undefined {
  const ahead = partitionPoint(comments.length, (index) => (comments[index] as Span).end <= declaration.name.start);
  let next = declaration.start;
  for (let index = ahead - 1; index >= 0; index--) {
    const comment = comments[index] as Span;
    if (source.text.slice(comment.end, next).trim() !== "") return undefined;
    if (/^\/\*\*[^/]/.test(source.slice(comment))) return comment;
    next = Math.min(next, comment.start);
  }
  return undefined;
}

export function documentationOf(file: CommentedSource, declaration: Span & { name: Span }): Documentation | undefined {
  const comment = docCommentOf(file, declaration);
  return comment && parseDocComment(file.source.slice(comment));
}

/** A comment's text, without its delimiters and the stars that start its lines. */
export function uncommented(comment: string): string {
  return comment
    .replace(/^\/\*+|\*+\/$/g, "")
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*(\* {0,2})?/, "").trimEnd())
    .join("\n");
}

/** Reads a comment in the JavaDoc style, delimiters included. */
export function parseDocComment(comment: string): Documentation {
  const text = uncommented(comment);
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

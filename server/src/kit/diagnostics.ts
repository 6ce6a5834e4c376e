import type { Details, Diagnostic, Severity } from "../api/diagnostic.ts";
import type { Span } from "../base/source.ts";
import { nearest, suggesting } from "../base/spelling.ts";

export type Message = string | (Details & { readonly message: string });

const TAGS: Readonly<Record<string, Diagnostic["tag"]>> = {
  unused: "unnecessary",
  unreachable: "unnecessary",
  deprecated: "deprecated",
};

/** A language's way to make diagnostics, from the usual severity of each of its codes. */
export function diagnosticMaker<Code extends string>(
  usual: Readonly<Record<Code, Severity>>,
): (at: Span, code: Code, message: Message, severity?: Severity) => Diagnostic {
  return ({ start, end }, code, message, severity = usual[code]) => ({
    span: { start, end },
    severity,
    code,
    ...(typeof message === "string" ? { message } : message),
    tag: TAGS[code],
  });
}

/** Adds "Did you mean" if one of the candidates is near the word, and else `otherwise`, which starts with a space. */
export function withSuggestion(
  message: string,
  word: string,
  candidates: Iterable<string>,
  otherwise = "",
): Exclude<Message, string> {
  const suggestion = nearest(word, candidates);
  return suggestion === undefined
    ? { message: message + otherwise }
    : { message: message + suggesting(suggestion), suggestion };
}

/** For a second declaration of a name in one file. */
export function repeating(message: string, { start, end }: Span): Message {
  return { message, related: [{ span: { start, end }, message: "The earlier declaration." }] };
}

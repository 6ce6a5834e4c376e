import { type BareBody, misleadinglyIndented } from "../../../kit/c-like/misleading-indent.ts";
import type { Statement } from "../ast.ts";
import type { Context } from "./context.ts";

export function checkIndentation({ out }: Context, statements: readonly Statement[]): void {
  if (statements.length < 2 || !statements.some(hasBareBody)) return;
  for (const { span, message } of misleadinglyIndented(out.node.source, statements, lastBodyOf))
    out.report(span, "misleading-indent", message);
}

function hasBareBody(node: Statement): boolean {
  const kind = lastBodyOf(node)?.body.kind;
  return kind !== undefined && kind !== "block";
}

function lastBodyOf(node: Statement): (BareBody & { readonly body: Statement }) | undefined {
  if (node.kind === "if") return { keyword: node.otherwise ? "else" : "if", body: node.otherwise ?? node.then };
  if (node.kind === "while") return { keyword: "while", body: node.body };
  return node.kind === "for" || node.kind === "forIn" ? { keyword: "for", body: node.body } : undefined;
}

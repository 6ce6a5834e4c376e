import { type BareBody, misleadinglyIndented } from "../../../kit/c-like/misleading-indent.ts";
import type { Block, Statement } from "../ast.ts";
import { type Context, report } from "./context.ts";

export function checkIndentation(cx: Context, { statements }: Block): void {
  for (const { span, message } of misleadinglyIndented(cx.node.source, statements, lastBodyOf))
    report(cx, span, "misleading-indent", message);
}

function lastBodyOf(node: Statement): BareBody | undefined {
  if (node.kind === "while" || node.kind === "foreach") return { keyword: node.kind, body: node.body };
  if (node.kind !== "if") return undefined;
  const body = node.alternative ?? node.branches.at(-1)?.body;
  return body && { keyword: node.alternative ? "else" : "if", body };
}

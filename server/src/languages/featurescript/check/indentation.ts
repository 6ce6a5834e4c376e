import { type BareBody, misleadinglyIndented } from "../../../kit/c-like/misleading-indent.ts";
import type { Block, Statement } from "../ast.ts";
import { type Context, report } from "./context.ts";

export function checkIndentation(cx: Context, { statements }: Block): void {
  if (!cx.out?.isReporting || statements.length < 2) return;
  const { source } = cx.out.node;
  const bareBodyOf = (node: Statement): BareBody | undefined => {
    if (node.kind === "annotated") return bareBodyOf(node.body);
    if (node.kind !== "if" && node.kind !== "loop" && node.kind !== "forIn") return undefined;
    const body = node.kind === "if" ? (node.alternative ?? node.consequence) : node.body;
    const inner = body.kind === "annotated" ? body.body : body;
    if (inner.kind === "block" || inner.kind === "try") return undefined;
    if (inner.kind === "if" || inner.kind === "loop" || inner.kind === "forIn") return bareBodyOf(inner);
    if (node.kind === "if") return { keyword: node.alternative ? "else" : "if", body };
    return { keyword: source.text.startsWith("while", node.start) ? "while" : "for", body };
  };
  for (const { span, message } of misleadinglyIndented(source, statements, bareBodyOf))
    report(cx, span, "misleading-indent", message);
}

/** How a subroutine's body ends. */
import type { Statement } from "../ast.ts";

/** The `return` whose instruction is the last of the statement's code. Other paths may still pass it by. */
export function closingReturn(node: Statement | undefined): Extract<Statement, { kind: "return" }> | undefined {
  if (node?.kind === "block") return closingReturn(node.statements.findLast(hasCode));
  if (node?.kind === "if") return closingReturn(node.alternative ?? node.branches.at(-1)?.body);
  return node?.kind === "return" ? node : undefined;
}

function hasCode(node: Statement): boolean {
  return node.kind === "block" ? node.statements.some(hasCode) : node.kind !== "variable" || node.value !== undefined;
}

export function alwaysReturns(node: Statement | undefined): boolean {
  if (node?.kind === "block") return node.statements.some(alwaysReturns);
  if (node?.kind === "if")
    return alwaysReturns(node.alternative) && node.branches.every(({ body }) => alwaysReturns(body));
  return node?.kind === "do" ? alwaysReturns(node.body) : node?.kind === "return";
}

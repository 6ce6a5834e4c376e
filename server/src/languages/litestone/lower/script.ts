/** The statements that stand at a file's top level. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Source } from "../../../base/source.ts";
import type { Script } from "../ast.ts";
import { hasStatements } from "../identity.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { lowerStatement } from "./statements.ts";

export function isStatement({ type }: SyntaxNode): boolean {
  return type === "block" || type.endsWith("_statement");
}

/** After a syntax error they may be what is left of a subroutine, or the first word of a declaration. */
export function isScriptOf(source: Source, nodes: readonly SyntaxNode[], isBroken: boolean): boolean {
  if (!nodes.some(isStatement)) return false;
  if (!isBroken || hasStatements(source.text)) return true;
  return (
    nodes.some((node) => isStatement(node) && /^(?!\w+$|[^]*\}$)/.test(source.slice(node))) && nodes.every(isStatement)
  );
}

export function lowerScript(source: Source, nodes: readonly SyntaxNode[]): Script {
  const diagnostics: Diagnostic[] = [];
  const cx = { text: source.text, diagnostics, id: 0 };
  const statements = nodes.map((node) => lowerStatement(cx, node));
  const whole = { start: 0, end: source.text.length };
  const start = statements[0]?.start ?? 0;
  return {
    kind: "function",
    ...whole,
    isScript: true,
    source,
    name: { start, end: start, text: "" },
    parameters: [],
    body: { kind: "block", ...whole, statements },
    bodyDiagnostics: diagnostics,
  };
}

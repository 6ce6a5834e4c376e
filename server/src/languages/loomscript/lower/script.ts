/** A lone script: a file with no `package` block, whose statements stand at its top level. */
import { wordIn } from "../../../kit/lowering.ts";
import type { Statement, TypeDeclaration } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import type { Lowering } from "./context.ts";
import { lowerStatement } from "./statements.ts";

export function isStatement({ type }: SyntaxNode): boolean {
  return type === "block" || type.endsWith("_statement");
}

/** It spans the whole file, since types may stand among its statements. */
export function lowerScript(outer: Lowering, nodes: readonly SyntaxNode[]): TypeDeclaration {
  const cx: Lowering = { ...outer, locals: [] };
  const whole = { start: 0, end: cx.text.length };
  const start = nodes[0]?.start ?? 0;
  const heading = { ...whole, name: { start, end: start, text: "" }, metadata: [] };
  const statements = [...nodes.map((node) => lowerStatement(cx, node)), ...callOfMain(cx, nodes)];
  const body = { kind: "block", ...whole, statements } as const;
  return {
    kind: "class",
    ...heading,
    modifiers: [],
    bases: [],
    interfaces: [],
    members: [
      {
        kind: "method",
        ...heading,
        modifiers: ["static"],
        function: { ...whole, parameters: [], result: undefined, body, locals: cx.locals },
        bodyDiagnostics: () => [],
      },
    ],
    body: undefined,
    function: undefined,
    fileLocal: true,
    isScript: true,
  };
}

/** A script of nothing but functions starts at its `main`. */
function callOfMain(cx: Lowering, nodes: readonly SyntaxNode[]): Statement[] {
  const main = nodes.find((node) => wordIn(cx, node, "name").text === "main");
  if (!main || nodes.some(({ type }) => type !== "function_statement")) return [];
  const at = { start: main.start, end: main.start };
  const callee = { kind: "name", ...at, text: "main" } as const;
  return [{ kind: "expression", ...at, expression: { kind: "call", ...at, callee, args: { ...at, items: [] } } }];
}

/** A method that stands outside every class. */
export function reportStrayMethod(cx: Lowering, node: SyntaxNode): void {
  const name = wordIn(cx, node, "name");
  const lacks = cx.text[node.end - 1] === "}" ? "a class around it" : "a class around it, and a body";
  cx.diagnostics.push(diagnostic(name, "misplaced", `'${name.text}' is a member, so it needs ${lacks}.`));
}

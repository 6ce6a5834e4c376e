import type { Source } from "../../../../base/source.ts";
import { child, childrenIn, childrenOfType, spanOf } from "../../../../kit/lowering.ts";
import type { Block, Expression, If, Iteration, Statement } from "../../ast.ts";
import type { SyntaxNode } from "../../lua-nodes.generated.ts";
import { withClass } from "./classes.ts";
import { expressionIn, lowerAll, lowerExpression, lowerFunction } from "./expressions.ts";

/** An empty block has no node, and stands at the end of its owner. */
export function lowerBlock(source: Source, owner: SyntaxNode, node: SyntaxNode | undefined): Block {
  const statements = node?.children.flatMap((statement) => lowerStatement(source, statement) ?? []) ?? [];
  return { kind: "block", ...spanOf(node ?? { start: owner.end, end: owner.end }), statements: withClass(statements) };
}

function listIn(source: Source, node: SyntaxNode, type: "variable_list" | "expression_list"): Expression[] {
  return lowerAll(source, childrenOfType(node, type)[0]);
}

function lowerStatement(source: Source, node: SyntaxNode): Statement | undefined {
  const { start, end } = node;
  switch (node.type) {
    case "variable_declaration":
    case "assignment_statement": {
      const [parts = node] = childrenOfType(node, "assignment_statement");
      const [targets, values] = [listIn(source, parts, "variable_list"), listIn(source, parts, "expression_list")];
      if (values.length > 0)
        return { kind: "assignment", start, end, targets, values, isLocal: node.type === "variable_declaration" };
      const names = targets.filter((target) => target.kind === "name");
      return { kind: "local", start, end, names, glob: undefined, then: undefined };
    }
    case "function_declaration": {
      const name = expressionIn(source, node, "name");
      const colon = name.kind === "method" ? { start: name.object.end, end: name.name.start } : undefined;
      const targets = [name.kind === "method" ? { ...name, kind: "member" as const } : name];
      const isLocal = source.text.startsWith("local", start);
      return { kind: "assignment", start, end, targets, values: [lowerFunction(source, node, colon)], isLocal };
    }
    case "return_statement":
      return { kind: "return", start, end, values: listIn(source, node, "expression_list") };
    default: {
      const value = lowerConstruct(source, node);
      return value && { kind: "values", start, end, values: [value] };
    }
  }
}

/** Jumps are left out, since types do not follow the flow. */
function lowerConstruct(source: Source, node: SyntaxNode): Expression | undefined {
  const { start, end } = node;
  const body = (): Block => lowerBlock(source, node, child(node, "body"));
  switch (node.type) {
    case "function_call":
      return lowerExpression(source, node);
    case "do_statement":
    case "repeat_statement":
      return { kind: "do", start, end, body: body() };
    case "while_statement": {
      const condition = expressionIn(source, node, "condition");
      return { kind: "loop", start, end, head: { kind: "while", ...spanOf(condition), condition }, body: body() };
    }
    case "for_statement":
      return { kind: "loop", start, end, head: lowerFor(source, child(node, "clause") ?? node), body: body() };
    case "if_statement":
      return lowerIf(source, node);
    default:
      return undefined;
  }
}

function lowerFor(source: Source, node: SyntaxNode): Iteration {
  const { start, end } = node;
  if (node.type !== "for_numeric_clause") {
    const [targets, values] = [listIn(source, node, "variable_list"), listIn(source, node, "expression_list")];
    return { kind: "iterate", start, end, targets, values };
  }
  const [from, to] = [expressionIn(source, node, "start"), expressionIn(source, node, "end")];
  return { kind: "count", start, end, targets: [expressionIn(source, node, "name")], from, to, step: undefined };
}

function lowerIf(source: Source, node: SyntaxNode): If {
  const alternatives = childrenIn(node, "alternative");
  const last = alternatives.find(({ type }) => type === "else_statement");
  const branches = [node, ...alternatives.filter((branch) => branch !== last)].map((branch) => ({
    target: undefined,
    condition: expressionIn(source, branch, "condition"),
    negated: false,
    body: lowerBlock(source, branch, child(branch, "consequence")),
  }));
  const otherwise = last && lowerBlock(source, last, child(last, "body"));
  return { kind: "if", ...spanOf(node), branches, otherwise, decorates: false };
}

import { child } from "../../../kit/lowering.ts";
import type { Assignment, Block, Branch, Expression, If, Statement } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import type { BodyLowering } from "./context.ts";
import { expressionIn, lowerExpression, optionalIn } from "./expressions.ts";
import { nameIn } from "./names.ts";

export function blockIn(cx: BodyLowering, node: SyntaxNode, field: FieldName): Block {
  return lowerBlock(cx, child(node, field) ?? { start: node.end, end: node.end, children: [] });
}

function lowerBlock(cx: BodyLowering, { start, end, children }: Omit<SyntaxNode, "type" | "field">): Block {
  return { kind: "block", start, end, statements: children.map((inner) => lowerStatement(cx, inner)) };
}

function statementIn(cx: BodyLowering, node: SyntaxNode, field: FieldName): Statement {
  const found = child(node, field);
  return found ? lowerStatement(cx, found) : blockIn(cx, node, field);
}

export function lowerStatement(cx: BodyLowering, node: SyntaxNode): Statement {
  const { start, end } = node;
  switch (node.type) {
    case "block":
      return lowerBlock(cx, node);
    case "variable_statement":
      return { kind: "variable", start, end, name: nameIn(cx, node), value: optionalIn(cx, node, "value") };
    case "assignment_statement":
      return lowerAssignment(cx, node);
    case "if_statement":
      return lowerIf(cx, node);
    case "while_statement":
    case "do_statement":
      return {
        kind: node.type === "do_statement" ? "do" : "while",
        start,
        end,
        condition: expressionIn(cx, node, "condition"),
        body: statementIn(cx, node, "body"),
      };
    case "foreach_statement":
      return {
        kind: "foreach",
        start,
        end,
        name: nameIn(cx, node),
        collection: expressionIn(cx, node, "collection"),
        body: statementIn(cx, node, "body"),
      };
    case "return_statement":
      return { kind: "return", start, end, value: optionalIn(cx, node, "value") };
    default: {
      const [first] = node.children;
      const value: Expression = first
        ? lowerExpression(cx, first)
        : { kind: "invalid", start, end, parts: [], id: cx.id++ };
      return { kind: "expression", start, end, value };
    }
  }
}

function lowerIf(cx: BodyLowering, node: SyntaxNode): If {
  const branches: Branch[] = [];
  let next: SyntaxNode | undefined = node;
  for (; next?.type === "if_statement"; next = child(next, "alternative"))
    branches.push({ condition: expressionIn(cx, next, "condition"), body: statementIn(cx, next, "consequence") });
  return { kind: "if", start: node.start, end: node.end, branches, alternative: next && lowerStatement(cx, next) };
}

function lowerAssignment(cx: BodyLowering, node: SyntaxNode): Assignment {
  const target = expressionIn(cx, node, "target");
  const fault = whyNotAssignable(target);
  if (fault !== undefined) cx.diagnostics.push(diagnostic(target, "assignment-target", fault));
  return { kind: "assignment", start: node.start, end: node.end, target, value: expressionIn(cx, node, "value") };
}

function whyNotAssignable(target: Expression): string | undefined {
  if (["name", "member", "index", "invalid"].includes(target.kind)) return undefined;
  if ((target.kind === "lookup" || target.kind === "host") && !target.args) return undefined;
  if (target.kind === "this") return "'this' cannot be assigned.";
  if (target.kind !== "builtin" || target.args)
    return "Only a variable, a property, an element or a game variable can be assigned.";
  const { name, receiver, parameters } = target.builtin;
  const advice = receiver === "Color" && !parameters ? ` '__with${name.slice(2)}' gives a changed copy.` : "";
  return `'${name}' cannot be assigned.${advice}`;
}

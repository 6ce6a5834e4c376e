import { child, childrenIn, childrenOfType } from "../../../kit/lowering.ts";
import type { Block, ForIn, Statement, Try, Variable, Variables } from "../ast.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { expectSemicolon, type Lowering, nameIn, unsupported } from "./context.ts";
import { expressionIn, lowerExpression, optionalExpressionIn } from "./expressions.ts";
import { lowerFunction, lowerVariable } from "./functions.ts";

export function lowerBlock(cx: Lowering, { start, end, children }: SyntaxNode): Block {
  return { kind: "block", start, end, statements: children.map((statement) => lowerStatement(cx, statement)) };
}

function emptyAt(offset: number): Block {
  return { kind: "block", start: offset, end: offset, statements: [] };
}

function statementIn(cx: Lowering, node: SyntaxNode, field: FieldName): Statement {
  const found = child(node, field);
  return found ? lowerStatement(cx, found) : emptyAt(node.end);
}

function blockIn(cx: Lowering, node: SyntaxNode, field: FieldName): Block {
  const found = child(node, field);
  return found ? lowerBlock(cx, found) : emptyAt(node.end);
}

export function lowerStatement(cx: Lowering, node: SyntaxNode): Statement {
  const { start, end } = node;
  switch (node.type) {
    case "block":
      return lowerBlock(cx, node);
    case "expression_statement":
      expectSemicolon(cx, node);
      return node.children[0] ? expressionStatement(cx, node.children[0]) : emptyAt(end);
    case "variable_statement":
      expectSemicolon(cx, node);
      return lowerVariables(cx, node);
    case "function_statement": {
      const value = { kind: "closure", start, end, function: lowerFunction(cx, node) } as const;
      const variable: Variable = { kind: "function", start, end, name: nameIn(cx, node), type: undefined, value };
      cx.locals.push(variable);
      return { kind: "variables", start, end, variables: [variable] };
    }
    case "if_statement": {
      const condition = expressionIn(cx, node, "condition");
      const then = statementIn(cx, node, "consequence");
      return {
        kind: "if",
        start,
        end,
        condition,
        then,
        otherwise: child(node, "alternative") && statementIn(cx, node, "alternative"),
      };
    }
    case "for_statement": {
      const first = child(node, "initializer");
      const initializer =
        first && (first.type === "variable_statement" ? lowerVariables(cx, first) : expressionStatement(cx, first));
      const condition = optionalExpressionIn(cx, node, "condition");
      const step = optionalExpressionIn(cx, node, "step");
      return { kind: "for", start, end, initializer, condition, step, body: statementIn(cx, node, "body") };
    }
    case "for_in_statement":
      return lowerForIn(cx, node);
    case "while_statement":
    case "do_statement": {
      const kind = node.type === "do_statement" ? "doWhile" : "while";
      return { kind, start, end, condition: expressionIn(cx, node, "condition"), body: statementIn(cx, node, "body") };
    }
    case "switch_statement": {
      const subject = expressionIn(cx, node, "condition");
      const cases = childrenOfType(node, "switch_case").map((clause) => ({
        value: optionalExpressionIn(cx, clause, "value"),
        statements: childrenIn(clause, "body").map((statement) => lowerStatement(cx, statement)),
      }));
      return { kind: "switch", start, end, subject, cases };
    }
    case "try_statement":
      return lowerTry(cx, node);
    case "throw_statement":
      return { kind: "throw", start, end, value: expressionIn(cx, node, "value") };
    case "return_statement":
      expectSemicolon(cx, node);
      return { kind: "return", start, end, value: optionalExpressionIn(cx, node, "value") };
    case "break_statement":
    case "continue_statement":
      expectSemicolon(cx, node);
      rejectLabel(cx, node);
      return { kind: node.type === "break_statement" ? "break" : "continue", start, end };
    case "labeled_statement":
      rejectLabel(cx, node);
      return statementIn(cx, node, "body");
    case "with_statement":
      // Its body's names would all be unknown, so only its subject is kept.
      unsupported(cx, { start, end: start + "with".length }, "'with'");
      return { kind: "expression", start, end, expression: expressionIn(cx, node, "condition") };
    default:
      return emptyAt(end);
  }
}

function rejectLabel(cx: Lowering, node: SyntaxNode): void {
  const label = child(node, "label");
  if (label) unsupported(cx, label, "labels");
}

function expressionStatement(cx: Lowering, node: SyntaxNode): Statement {
  return { kind: "expression", start: node.start, end: node.end, expression: lowerExpression(cx, node) };
}

function lowerVariables(cx: Lowering, node: SyntaxNode): Variables {
  const kind = child(node, "kind")?.type === "const" ? "const" : "var";
  const variables = childrenOfType(node, "declarator").map((declarator) => lowerVariable(cx, declarator, kind));
  cx.locals.push(...variables);
  return { kind: "variables", start: node.start, end: node.end, variables };
}

function lowerForIn(cx: Lowering, node: SyntaxNode): ForIn {
  const variable = child(node, "kind") && lowerVariable(cx, node, "loop");
  if (variable) cx.locals.push(variable);
  return {
    kind: "forIn",
    start: node.start,
    end: node.end,
    each: child(node, "each") !== undefined,
    variable,
    target: { kind: "name", ...(variable?.name ?? nameIn(cx, node)) },
    collection: expressionIn(cx, node, "collection"),
    body: statementIn(cx, node, "body"),
  };
}

function lowerTry(cx: Lowering, node: SyntaxNode): Try {
  const body = blockIn(cx, node, "body");
  const catches = childrenOfType(node, "catch_clause").map((clause) => ({
    start: clause.start,
    end: clause.end,
    variable: lowerVariable(cx, clause, "catch"),
    body: blockIn(cx, clause, "body"),
  }));
  const finalizer = child(node, "finally") && blockIn(cx, node, "finally");
  return { kind: "try", start: node.start, end: node.end, body, catches, finalizer };
}

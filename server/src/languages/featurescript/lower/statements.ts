import { syntaxError } from "../../../api/diagnostic.ts";
import type { FieldName, SyntaxNode } from "../nodes.generated.ts";
import { child, childrenIn, wordIn } from "../../../kit/lowering.ts";
import type { FunctionParts, Name, Statement, Variable } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { lowerIdentifier, type Lowering, nameIn, nameOf, typeIn } from "./context.ts";
import { expressionIn, lowerExpression, optionalIn } from "./expressions.ts";

function statementIn(cx: Lowering, node: SyntaxNode, field: FieldName): Statement {
  return optionalStatement(cx, node, field) ?? { kind: "block", start: node.end, end: node.end, statements: [] };
}

function optionalStatement(cx: Lowering, node: SyntaxNode, field: FieldName): Statement | undefined {
  const found = child(node, field);
  return found && lowerStatement(cx, found);
}

function plainVariable(cx: Lowering, node: SyntaxNode, role: Variable["role"]): Variable {
  return { kind: "variable", start: node.start, end: node.end, role, name: nameOf(cx, node) };
}

export function lowerSignature(cx: Lowering, node: SyntaxNode): Pick<FunctionParts, "parameters" | "result"> {
  const single = child(node, "parameter");
  const parameters = (child(node, "parameters")?.children ?? []).map((parameter): Variable => {
    const { start, end } = parameter;
    return {
      kind: "variable",
      start,
      end,
      role: "parameter",
      name: nameIn(cx, parameter),
      type: typeIn(cx, parameter),
    };
  });
  return {
    parameters: single ? [plainVariable(cx, single, "parameter")] : parameters,
    result: typeIn(cx, node, "result"),
  };
}

export function lowerCode(cx: Lowering, node: SyntaxNode): Pick<FunctionParts, "precondition" | "body"> {
  const body = child(node, "body");
  return {
    precondition: optionalStatement(cx, node, "precondition"),
    body:
      body && body.type !== "block"
        ? { kind: "return", start: body.start, end: body.end, value: lowerExpression(cx, body) }
        : statementIn(cx, node, "body"),
  };
}

export function lowerStatement(cx: Lowering, node: SyntaxNode): Statement {
  const { start, end } = node;
  const [first = { ...node, type: "comment", children: [] } satisfies SyntaxNode] = node.children;
  switch (node.type) {
    case "block":
    case "empty_statement":
      return { kind: "block", start, end, statements: node.children.map((inner) => lowerStatement(cx, inner)) };
    case "annotated_statement":
      return {
        kind: "annotated",
        start,
        end,
        annotation: expressionIn(cx, first, "value"),
        body: statementIn(cx, node, "body"),
      };
    case "variable_statement":
    case "assignment_statement":
      return lowerStatement(cx, first);
    case "variable":
    case "constant_declaration":
      return lowerVariable(cx, node);
    case "assignment": {
      const sign = wordIn(cx, node, "operator");
      const operator = { ...sign, text: sign.text.slice(0, -1) };
      return {
        kind: "assignment",
        start,
        end,
        target: expressionIn(cx, node, "target"),
        operator,
        value: expressionIn(cx, node, "value"),
      };
    }
    case "expression_statement":
      if (cx.text[start] === "{") {
        const message = "A statement that starts with '{' is a block. Put the map in parentheses.";
        cx.diagnostics.push(syntaxError({ start, end: start + 1 }, message));
      }
      return { kind: "expression", start, end, value: lowerExpression(cx, first) };
    case "if_statement":
      return {
        kind: "if",
        start,
        end,
        condition: expressionIn(cx, node, "condition"),
        consequence: statementIn(cx, node, "consequence"),
        alternative: optionalStatement(cx, node, "alternative"),
      };
    case "while_statement":
    case "for_statement":
      return {
        kind: "loop",
        start,
        end,
        initializer: optionalStatement(cx, node, "initializer"),
        condition: optionalIn(cx, node, "condition"),
        update: optionalStatement(cx, node, "update"),
        body: statementIn(cx, node, "body"),
      };
    case "for_in_statement": {
      const targets = childrenIn(node, "name").map((name) =>
        child(node, "kind") ? plainVariable(cx, name, "loop") : lowerIdentifier(cx, name),
      );
      return {
        kind: "forIn",
        start,
        end,
        targets,
        container: expressionIn(cx, node, "container"),
        body: statementIn(cx, node, "body"),
      };
    }
    case "try_statement": {
      const name = child(node, "name");
      const error = name && plainVariable(cx, name, "catch");
      return {
        kind: "try",
        start,
        end,
        body: statementIn(cx, node, "body"),
        error,
        handler: optionalStatement(cx, node, "handler"),
      };
    }
    case "return_statement":
    case "throw_statement":
      return {
        kind: node.type === "return_statement" ? "return" : "throw",
        start,
        end,
        value: optionalIn(cx, node, "value"),
      };
    case "break_statement":
    case "continue_statement":
      return { kind: node.type === "break_statement" ? "break" : "continue", start, end };
    // In the head of a `for`, an expression stands for a statement.
    default:
      return { kind: "expression", start, end, value: lowerExpression(cx, node) };
  }
}

function lowerVariable(cx: Lowering, node: SyntaxNode): Variable {
  const role = child(node, "kind")?.type === "var" ? "var" : "const";
  const [name, type, value] = [nameIn(cx, node), typeIn(cx, node), optionalIn(cx, node, "value")];
  if (!value && (role === "const" || type)) lacksValue(cx, name, role);
  return { kind: "variable", start: node.start, end: node.end, role, name, type, value };
}

export function lacksValue(cx: Lowering, name: Name, role: "var" | "const"): void {
  const what = role === "const" ? "A constant" : "A variable with a type";
  cx.diagnostics.push(diagnostic(name, "invalid-declaration", `${what} needs an initial value.`));
}

import type { Span } from "../../../base/source.ts";
import { child, childrenIn, spanOf, wordIn } from "../../../kit/lowering.ts";
import { type Block, type Expression, type If, type Import, leavesOf, only, type Statement } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { lowerClass, lowerClauses, namedAfter } from "./constructs.ts";
import { type Lowering, nameOf } from "./context.ts";
import { expressionIn, lowerAll, lowerExpression, optionalIn } from "./expressions.ts";

export function blockOf({ start, end }: Span, statements: readonly Statement[]): Block {
  return { kind: "block", start, end, statements };
}

export function bodyOf(cx: Lowering, node: SyntaxNode): Block {
  const body = child(node, "body");
  if (!body) return blockOf({ start: node.end, end: node.end }, []);
  return blockOf(
    body,
    body.children.map((statement) => lowerStatement(cx, statement)),
  );
}

function statementOf(value: Expression): Statement {
  return { kind: "values", start: value.start, end: value.end, values: [value] };
}

/** Lowers what is assigned to, and reports the parts that cannot be. */
export function checkedTarget(cx: Lowering, node: SyntaxNode): Expression {
  if (node.type === "identifier") return nameOf(cx, node);
  const target = lowerExpression(cx, node);
  const leaves = leavesOf(target).map(({ leaf }) => leaf);
  if (leaves.length === 0) cx.diagnostics.push(diagnostic(node, "assignment-target", "This pattern assigns nothing."));
  for (const leaf of leaves) {
    if (["name", "member", "index", "broken"].includes(leaf.kind)) continue;
    const advice = leaf.kind === "method" ? " Write '.' in place of '\\'." : "";
    const message = `Only a name, a field or a table of those can be assigned to.${advice}`;
    cx.diagnostics.push(diagnostic(leaf, "assignment-target", message));
  }
  return target;
}

function assignment(cx: Lowering, node: SyntaxNode, targets: readonly Expression[]): Statement {
  const values = lowerAll(cx, childrenIn(node, "value"));
  const value = only(values);
  // A class with no name takes that of what it is assigned to.
  if (value?.kind === "class" && !value.name) values[0] = { ...value, ...namedAfter(targets[0]) };
  return { kind: "assignment", start: node.start, end: node.end, targets, values };
}

function targetsOf(cx: Lowering, node: SyntaxNode): Expression[] {
  return (child(node, "targets")?.children ?? []).map((item) => checkedTarget(cx, item));
}

function importedBy(cx: Lowering, node: SyntaxNode): Import["names"] {
  return childrenIn(node, "name").map((item) => ({
    name: nameOf(cx, child(item, "name") ?? item),
    bound: item.type === "bound_name",
  }));
}

export function lowerStatement(cx: Lowering, node: SyntaxNode): Statement {
  const { start, end } = node;
  switch (node.type) {
    case "expression_list":
      return { kind: "values", start, end, values: lowerAll(cx, node.children) };
    case "assignment":
      return assignment(cx, node, targetsOf(cx, node));
    case "update": {
      const [target = expressionIn(cx, node, "targets"), extra] = targetsOf(cx, node);
      const wrong = extra ?? (target.kind === "table" ? target : undefined);
      if (wrong) cx.diagnostics.push(diagnostic(wrong, "assignment-target", "An update changes one name or field."));
      const written = wordIn(cx, node, "operator");
      const operator = { ...written, text: written.text.slice(0, -1) };
      return { kind: "update", start, end, target, operator, value: expressionIn(cx, node, "value") };
    }
    case "return_statement":
      return { kind: "return", start, end, values: lowerAll(cx, childrenIn(node, "value")) };
    case "break_statement":
      return { kind: "break", start, end };
    case "continue_statement":
      return { kind: "continue", start, end };
    case "local_statement":
    case "export_statement":
      return lowerDeclaration(cx, node);
    case "import_statement":
      return { kind: "import", start, end, names: importedBy(cx, node), source: expressionIn(cx, node, "source") };
    case "decorated_statement":
      return lowerDecorated(cx, node);
    default:
      return { kind: "values", start, end, values: [] };
  }
}

function lowerDeclaration(cx: Lowering, node: SyntaxNode): Statement {
  const kind = node.type === "local_statement" ? "local" : "export";
  const written = child(node, "class");
  if (written) {
    const made = lowerClass(cx, written);
    const names = made.name?.kind === "name" ? [made.name] : [];
    return { kind, ...spanOf(node), names, glob: undefined, then: statementOf(made) };
  }
  const names = childrenIn(node, "name").map((name) => nameOf(cx, name));
  const then = child(node, "value") && assignment(cx, node, names);
  return { kind, ...spanOf(node), names, glob: wordIn(cx, node, "glob").text || undefined, then };
}

function lowerDecorated(cx: Lowering, node: SyntaxNode): Statement {
  const inner = child(node, "body");
  const body = blockOf(inner ?? node, inner ? [lowerStatement(cx, inner)] : []);
  const keyword = wordIn(cx, node, "keyword").text;
  if (!child(node, "keyword")) return { kind: "clauses", ...spanOf(node), clauses: lowerClauses(cx, node), body };
  const condition = expressionIn(cx, node, "condition");
  const alternative = optionalIn(cx, node, "alternative");
  const test: If = {
    kind: "if",
    ...spanOf(node),
    branches: [{ target: undefined, condition, negated: keyword === "unless", body }],
    otherwise: alternative && blockOf(alternative, [statementOf(alternative)]),
    decorates: true,
  };
  return statementOf(test);
}

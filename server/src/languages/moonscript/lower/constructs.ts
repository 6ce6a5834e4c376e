import { syntaxError } from "../../../api/diagnostic.ts";
import { child, childrenIn, childrenOfType, spanOf, wordIn } from "../../../kit/lowering.ts";
import {
  type Block,
  type Branch,
  type Class,
  type Clause,
  type Expression,
  type If,
  type Iteration,
  lastWordOf,
  type Switch,
  type With,
} from "../ast.ts";
import type { SyntaxNode } from "../nodes.generated.ts";
import { broken, type Lowering } from "./context.ts";
import { expressionIn, lowerAll, lowerPair, optionalIn } from "./expressions.ts";
import { bodyOf, checkedTarget, lowerStatement } from "./statements.ts";

function otherwiseOf(cx: Lowering, node: SyntaxNode): Block | undefined {
  const [clause] = childrenOfType(node, "else_clause");
  return clause && bodyOf(cx, clause);
}

export function lowerIf(cx: Lowering, node: SyntaxNode): If {
  const branches = [node, ...childrenOfType(node, "elseif_clause")].map((branch): Branch => {
    const [value, extra] = lowerAll(cx, childrenIn(branch, "value"));
    if (extra) cx.diagnostics.push(syntaxError(extra, "A condition can assign only one value."));
    const written = child(branch, "condition");
    return {
      target: value && written && checkedTarget(cx, written),
      condition: value ?? expressionIn(cx, branch, "condition"),
      negated: wordIn(cx, branch, "keyword").text === "unless",
      body: bodyOf(cx, branch),
    };
  });
  return { kind: "if", ...spanOf(node), branches, otherwise: otherwiseOf(cx, node), decorates: false };
}

export function lowerSwitch(cx: Lowering, node: SyntaxNode): Switch {
  const subject = expressionIn(cx, node, "subject");
  const cases = childrenOfType(node, "case").map((when) => ({
    values: lowerAll(cx, child(when, "values")?.children),
    body: bodyOf(cx, when),
  }));
  return { kind: "switch", ...spanOf(node), subject, cases, otherwise: otherwiseOf(cx, node) };
}

export function lowerWith(cx: Lowering, node: SyntaxNode): With {
  const written = child(node, "subject")?.children ?? [];
  const assigned = lowerAll(cx, childrenIn(node, "value"));
  const [target, ...others] = assigned.length > 0 ? written.map((item) => checkedTarget(cx, item)) : [];
  const values = target ? assigned : lowerAll(cx, written);
  return { kind: "with", ...spanOf(node), target, others, values, body: bodyOf(cx, node) };
}

/** The head of a `for` statement, which ends at `end`, or a `for` clause. */
export function lowerFor(cx: Lowering, node: SyntaxNode, end = node.end): Iteration {
  const { start } = node;
  const targets = childrenIn(node, "name").map((name) => checkedTarget(cx, name));
  const bounds = (owner: SyntaxNode): Record<"from" | "to" | "step", Expression | undefined> => ({
    from: optionalIn(cx, owner, "from"),
    to: optionalIn(cx, owner, "to"),
    step: optionalIn(cx, owner, "step"),
  });
  if (child(node, "from")) return { kind: "count", start, end, targets, ...bounds(node) };
  const list = child(node, "list");
  if (!list) return { kind: "iterate", start, end, targets, values: lowerAll(cx, childrenIn(node, "iterator")) };
  const [owner, field] = list.type === "slice" ? ([list, "object"] as const) : ([node, "list"] as const);
  return { kind: "items", start, end, targets, list: expressionIn(cx, owner, field), ...bounds(owner) };
}

export function lowerClauses(cx: Lowering, node: SyntaxNode): Clause[] {
  return childrenIn(node, "clause").map((clause) =>
    clause.type === "for_clause"
      ? lowerFor(cx, clause)
      : { kind: "when", ...spanOf(clause), condition: expressionIn(cx, clause, "condition") },
  );
}

/** What gives its `__name` to a class that is put in a place. */
export function namedAfter(place: Expression | undefined): Pick<Class, "title" | "namingKey"> {
  const key = place?.kind === "index" ? place.key : undefined;
  return { title: lastWordOf(place)?.text, namingKey: key };
}

export function lowerClass(cx: Lowering, node: SyntaxNode): Class {
  const written = child(node, "name");
  const name = written && (written.start === written.end ? broken(written) : checkedTarget(cx, written));
  const lines = (child(node, "body")?.children ?? []).map((line) =>
    line.type === "pair" ? lowerPair(cx, line, true) : lowerStatement(cx, line),
  );
  return {
    kind: "class",
    ...spanOf(node),
    name,
    ...namedAfter(name),
    parent: optionalIn(cx, node, "parent"),
    lines,
  };
}

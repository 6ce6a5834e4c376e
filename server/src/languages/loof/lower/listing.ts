/** Statements as text again, with no macro and no form of Basics left in them. */
import type { Expression, Statement } from "../ast.ts";
import { quoted } from "../strings.ts";
import { MUTABLE_PREFIX } from "../words.ts";
import type { Page } from "./page.ts";

function showExpression(text: string, node: Expression): string {
  const show = (inner: Expression): string => showExpression(text, inner);
  switch (node.kind) {
    case "missing":
      return "";
    case "name":
      return (node.isMutable ? MUTABLE_PREFIX : "") + node.text;
    case "literal":
      if (typeof node.value === "string") return quoted(node.value);
      return node.value === true ? "true" : text.slice(node.start, node.end);
    case "pointer":
      return `$${node.link ? `${node.link.text}.` : ""}${node.name.text}`;
    case "table":
      return `{${node.entries.map(({ key, value }) => (key ? `${key.text}: ` : "") + show(value)).join(", ")}}`;
    case "index":
      return `${show(node.object)}[${show(node.index)}]`;
    case "apply":
      return `${node.name} ${show(node.operand)}`;
    case "chain":
      return [show(node.first), ...node.links.map(({ operator, right }) => `${operator.text} ${show(right)}`)].join(
        " ",
      );
    case "group":
      return `(${show(node.value)})`;
  }
}

function showStatement(text: string, statement: Statement): string {
  if (statement.kind === "unknown") return text.slice(statement.start, statement.end);
  const show = (node: Expression): string => showExpression(text, node);
  if (statement.kind !== "assignment") return `${statement.kind} ${statement.args.map(show).join(", ")}`.trimEnd();
  const { operator, target, value } = statement;
  const head = operator === "default" ? `default ${show(target)} =` : `${show(target)} ${operator}`;
  return value ? `${head} ${show(value)}` : head;
}

/** The statements and labels that start in a range of the expanded text, one to a line. */
export function listingOf({ expansion, statements, labels }: Page, from = 0, to = Infinity): string[] {
  const isWanted = ({ start }: { start: number }): boolean => from <= start && start < to;
  return [
    ...labels.filter(isWanted).map(({ name, index }) => ({ index, line: `$function ${name.text}` })),
    ...statements.flatMap((statement, index) =>
      isWanted(statement) ? { index, line: showStatement(expansion.text, statement) } : [],
    ),
  ]
    .sort((a, b) => a.index - b.index)
    .map(({ line }) => line);
}

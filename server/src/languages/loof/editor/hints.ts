import type { InlayHint } from "../../../api/inlay-hint.ts";
import type { Span } from "../../../base/source.ts";
import { parameterHints } from "../../../kit/parameter-hints.ts";
import { type Expression, type Statement, ungrouped } from "../ast.ts";
import { calleeOf, variableOf } from "../bind/page.ts";
import { UNSEEN } from "../infer/types.ts";
import { ANY, wordsOf } from "../vocabulary/kinds.ts";
import { functionSignature } from "./symbols.ts";
import { typedSpan, verbatimSpan, type View } from "./view.ts";

export function inlayHints(view: View, range: Span): InlayHint[] {
  return view.page.statements.flatMap((statement) => {
    const span = statement.isBroken ? undefined : typedSpan(view, statement);
    const isWanted = span && span.start <= range.end && range.start <= span.end;
    return isWanted ? [...typeHints(view, statement), ...nameHints(view, statement)] : [];
  });
}

/** Where a variable is first set, unless the statement shows its type. */
function typeHints(view: View, statement: Statement): InlayHint[] {
  return untoldTargets(statement).flatMap((target): InlayHint[] => {
    const span = variableOf(view.bound, target)?.declaration === target ? verbatimSpan(view, target) : undefined;
    const kinds =
      span && target.kind === "name" && view.source.slice(span) === target.text
        ? view.guessed().types.get(target)?.kinds
        : 0;
    if (!span || !kinds || kinds & UNSEEN || !(kinds & ANY)) return [];
    return [{ offset: span.end, kind: "type", label: `: ${wordsOf(kinds & ANY, view.page.edition).join(" | ")}` }];
  });
}

function untoldTargets(statement: Statement): readonly Expression[] {
  if (statement.kind === "assignment") {
    const value = statement.value && ungrouped(statement.value);
    return value && isEvident(value) ? [] : [statement.target];
  }
  const { kind, args } = statement;
  if (kind === "pop" || kind === "popImmutable") return args.length > 1 ? args.slice(1) : args;
  return kind === "forEach" ? args.slice(0, 1) : [];
}

/** `1`, `{}`, `toString A` and `A == B` say what they give. Arithmetic does not tell an int from a float. */
function isEvident(value: Expression): boolean {
  if (value.kind === "apply") return /^(to|is)[A-Z]|^(not|lengthOf|endOf|typeOf)$/.test(value.name);
  if (value.kind !== "chain") return value.kind === "literal" || value.kind === "table";
  const operands = [value.first, ...value.links.map(({ right }) => right)];
  const isJoinedToText = operands.some((operand) => operand.kind === "literal" && typeof operand.value === "string");
  return value.links.every(
    ({ operator: { text } }) => /^([<>]=?|[=!]==?)$/.test(text) || (text === ".." && isJoinedToText),
  );
}

function nameHints(view: View, statement: Statement): InlayHint[] {
  if (statement.kind !== "call" && statement.kind !== "try") return [];
  const callee = calleeOf(view.bound, statement.args[0]);
  if (!callee) return [];
  const names = functionSignature(view.project, callee).parameters.flatMap(({ name, rest }) => (rest ? [] : name));
  const args = statement.args.slice(statement.kind === "try" ? 2 : 1);
  // A pointer into another page may be two arguments, and one macro's text may be several.
  const spans: Span[] = [];
  for (const argument of args) {
    const span = typedSpan(view, argument);
    if (!span || span.start < (spans.at(-1)?.end ?? typedSpan(view, statement.args[0] ?? statement)?.end ?? 0)) break;
    spans.push(span);
    if (view.page.edition === "reference" && argument.kind === "pointer" && argument.link) break;
  }
  return parameterHints(view.source, spans, names);
}

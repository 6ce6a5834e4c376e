import type { InlayHint } from "../../../api/inlay-hint.ts";
import type { Span } from "../../../base/source.ts";
import { parameterHints } from "../../../kit/parameter-hints.ts";
import { type Call, type Expression, lastWordOf } from "../ast.ts";
import type { Variable } from "../bind/bound.ts";
import { functionsCalled } from "../infer/calls.ts";
import { showSignature, showType } from "../infer/describe.ts";
import { COMPARISONS } from "../infer/expressions.ts";
import type { Inference } from "../infer/inference.ts";

/** Values whose type is plain to see. */
const EVIDENT: readonly Expression["kind"][] = [
  "constant",
  "number",
  "string",
  "template",
  "table",
  "comprehension",
  "function",
  "class",
];

/** With a colon, `size: 2` and `half: number = 1` would read as keys of a table. */
function bracketed(text: string): string {
  return `‹${text}›`;
}

/** `a + 1`, `#list`, `a == b`, `tostring a` and `Cube 1` say what they give. `a or b` and `a * b` do not. */
function isEvident(value: Expression, label: string): boolean {
  switch (value.kind) {
    case "parenthesized":
      return isEvident(value.value, label);
    case "unary":
      return true;
    case "binary": {
      const { operator, left, right } = value;
      if (operator.text === ".." || COMPARISONS.includes(operator.text)) return true;
      return [left, right].some(({ kind }) => EVIDENT.includes(kind)) && !label.includes("|");
    }
    case "call": {
      const name = lastWordOf(value.callee)?.text;
      return name === label || name === `to${label}`;
    }
    default:
      return EVIDENT.includes(value.kind);
  }
}

export function inlayHints(inf: Inference, range: Span): InlayHint[] {
  const isShown = ({ start, end }: Span): boolean => start <= range.end && range.start <= end;
  const { variables, calls } = inf.home;
  return [
    ...variables
      .filter(({ writes: [first] }) => first && isShown(first.target))
      .flatMap((variable) => typeHint(inf, variable)),
    ...calls.filter(isShown).flatMap((call) => nameHints(inf, call)),
  ].sort((a, b) => a.offset - b.offset);
}

/** For a plain assignment or a loop. A parameter's type is only that of the calls that are in view. */
function typeHint(inf: Inference, variable: Variable): InlayHint[] {
  const [first] = variable.writes;
  if (!first || variable.name.startsWith("_")) return [];
  const { target, origin } = first;
  if (origin.kind === "loop" ? origin.head.kind === "count" : origin.kind !== "value") return [];
  const value = origin.kind === "value" ? origin.values[origin.position] : undefined;
  const label = showType(inf, inf.ofVariable(inf.home, variable));
  const isNamedForIt = variable.name.replaceAll("_", "").toLowerCase().endsWith(label.toLowerCase());
  return isNamedForIt || (value && isEvident(value, label)) || /^(any|nil|table|function|class.*)$/.test(label)
    ? []
    : [{ offset: target.end, kind: "type", label: bracketed(label) }];
}

/** A hint before a pair, a function or an argument with no space before it would read as code. */
function nameHints(inf: Inference, call: Call): InlayHint[] {
  const { source } = inf.home.node;
  const [callee, other] = call.args.length > 0 ? functionsCalled(inf, inf.home, call) : [];
  if (!callee || other || (call.args.length === 1 && inf.project.isBuiltIn(callee.file))) return [];
  const { parameters } = showSignature(inf, "", callee, false);
  // Of `table.insert`'s three parameters, the optional one is in the middle.
  if (
    call.args.length === 2 &&
    inf.project.isBuiltIn(callee.file) &&
    parameters.map(({ name }) => name).join() === "list,position,value"
  )
    return [];
  const names = parameters.map(({ name, rest }, index) => {
    const argument = call.args[index];
    const isBare = argument?.kind === "table" && source.text[argument.start] !== "{";
    return rest || isBare || !/^\w+$/.test(name) || argument?.kind === "function" || argument?.start === call.callee.end
      ? ""
      : name;
  });
  return parameterHints(source, call.args, names).map((hint) => ({
    ...hint,
    label: bracketed(hint.label.slice(0, -1)),
  }));
}

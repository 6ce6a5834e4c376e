/** Operations that the values at hand cannot take. */
import { insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { type Call, chainOf, type Expression, keyOf, lastWordOf, type Node, pairsOf } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import { builtInName } from "../infer/calls.ts";
import { showType } from "../infer/describe.ts";
import { COMPARISONS, METAMETHODS, UNARY_METAMETHODS } from "../infer/expressions.ts";
import { lineageOf, openEndOf } from "../infer/lineage.ts";
import { type ClassType, optionsOf, type SingleType } from "../infer/types.ts";
import type { Checking } from "./context.ts";

const TAKE_ANYTHING = new Set(["and", "or", "not", "#", ...COMPARISONS]);

function checkCall(cx: Checking, { callee, args, open }: Call): void {
  const { certain, file } = cx;
  const context = file.supers.get(callee.kind === "method" || callee.kind === "member" ? callee.object : callee);
  if (context && !context.owner.parent && !file.fieldWrites.has("__parent")) {
    cx.diagnostics.push(
      diagnostic(callee, "invalid-super", "This class extends nothing, so there is no 'super' to call."),
    );
  } else if (context && !context.pair && callee.kind === "super") {
    cx.diagnostics.push(diagnostic(callee, "invalid-super", "'super' can only be called inside a method."));
  }
  if (callee.kind === "super") return;
  const type = certain.typeOf(file, callee);
  if (!optionsOf(type).every(({ kind }) => kind === "number" || kind === "string")) return;
  const { text } = file.node.source;
  const negates = open && args[0] && text[args[0].start] === "-";
  const message = `This calls a ${showType(certain, type)}.${negates ? " To subtract, put a space after the '-'." : ""}`;
  const fixes = negates ? [{ title: "Subtract", edits: [insertion(text.indexOf("-", callee.end) + 1, " ")] }] : [];
  cx.diagnostics.push(diagnostic(callee, "not-callable", { message, fixes }));
}

/** A table that is given to no function, and so has no metatable. */
function isPlainTable({ likely, file }: Checking, type: SingleType): boolean {
  if (type.kind !== "table" || type.file !== file) return false;
  const [given] = likely.listOnce("given away", file, file, () => {
    const isHarmless = ({ callee }: Call): boolean =>
      (builtInName(likely, likely.typeOf(file, callee)) ?? "setmetatable") !== "setmetatable";
    const args = file.calls.flatMap((call) => (isHarmless(call) ? [] : call.args));
    return [new Set(args.flatMap((argument) => optionsOf(likely.typeOf(file, argument)).map(({ node }) => node)))];
  });
  return given?.has(type.node) === false;
}

function checkOperands(cx: Checking, operator: string, operands: readonly Expression[]): void {
  if (TAKE_ANYTHING.has(operator)) return;
  const { certain, likely, file } = cx;
  const isUnfit = (type: SingleType): boolean =>
    type.kind === "function" || type.kind === "boolean" || isPlainTable(cx, type);
  const wrong = operands.find((operand) => optionsOf(certain.typeOf(file, operand)).every(isUnfit));
  // The other side may have a metamethod that takes anything, as LPeg's patterns do.
  const isInert = (operand: Expression): boolean => {
    const isParameter = operand.kind === "name" && file.variableOf.get(operand)?.role === "parameter";
    const options = optionsOf((isParameter ? likely : certain).typeOf(file, operand));
    return options.every((type) => type.kind === "number" || type.kind === "string" || isUnfit(type));
  };
  if (!wrong || !operands.every(isInert)) return;
  const type = certain.typeOf(file, wrong);
  const advice = type.kind === "function" ? " To call it, add '!'." : "";
  const message = `'${operator}' cannot take a ${showType(likely, type)}.${advice}`;
  const takesCall = type.kind === "function" && /\w/.test(file.node.source.text.charAt(wrong.end - 1));
  const fixes = takesCall ? [{ title: "Call it", edits: [insertion(wrong.end, "!")] }] : [];
  cx.diagnostics.push(diagnostic(wrong, "invalid-operands", { message, fixes }));
}

/** Lua looks for a metamethod in the metatable itself, and a class does not copy its parent's there. */
function checkMetamethod(cx: Checking, at: Span, name: string | undefined, operands: readonly Expression[]): void {
  const { certain, file, project } = cx;
  if (name === undefined || (name === "__eq" && operands.some(({ kind }) => /^(constant|number|string)$/.test(kind))))
    return;
  const has = ({ node }: ClassType, key: string): boolean => pairsOf(node).some((pair) => keyOf(pair) === key);
  const types = operands.map((operand) => certain.typeOf(file, operand));
  const isWithout = types.every((type) =>
    type.kind === "instance"
      ? type.exact && !has(type, name)
      : name !== "__eq" && (type.kind === "number" || type.kind === "string"),
  );
  for (const type of isWithout ? types.filter((each): each is ClassType => each.kind === "instance") : []) {
    const lineage = lineageOf(certain, type);
    const holder = lineage.find((ancestor) => has(ancestor, name));
    // A hook, an assignment or a statement in the body may copy it.
    const mayCopy = (each: ClassType): boolean =>
      has(each, "__inherited") || each.node.lines.some(({ kind }) => kind !== "pair");
    if (!holder || openEndOf(certain, type) || lineage.some(mayCopy) || (name === "__le" && has(type, "__lt")))
      continue;
    if (
      project.filesThat("fields", name, certain.root).length > 0 ||
      file.indexWrites.some(({ target }) => lastWordOf(target.object)?.text === "__base")
    )
      return;
    const [child, parent] = [type.node.title ?? "the class", holder.node.title ?? "parent"];
    const message = `Metamethods are not inherited, so '${child}' lacks the '${name}' of '${parent}'. Give it '${name}: ${parent}.__base.${name}'.`;
    cx.diagnostics.push(diagnostic(at, "invalid-operands", message));
    return;
  }
}

export function checkValue(cx: Checking, node: Node): void {
  const { file, diagnostics } = cx;
  switch (node.kind) {
    case "call":
      return checkCall(cx, node);
    case "unary":
      checkMetamethod(cx, node, UNARY_METAMETHODS.get(node.operator), [node.operand]);
      return checkOperands(cx, node.operator, [node.operand]);
    case "binary":
      for (const { operator, left, right } of chainOf(node).links) {
        checkMetamethod(cx, operator, METAMETHODS.get(operator.text), [left, right]);
        checkOperands(cx, operator.text, [left, right]);
      }
      return;
    case "update":
      return checkOperands(cx, node.operator.text, [node.value]);
    case "super":
      if (!file.supers.has(node))
        diagnostics.push(diagnostic(node, "invalid-super", "'super' means nothing outside a class."));
      return;
    case "number":
      if (/ll$/i.test(node.text))
        diagnostics.push(diagnostic(node, "unsupported", "Only LuaJIT has numbers that end in 'LL'."));
      return;
    default:
      return;
  }
}

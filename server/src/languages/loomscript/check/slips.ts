/** Code that compiles, but is seldom what was meant. */
import { insertion } from "../../../base/edit.ts";
import type { Assignment, Expression, Statement } from "../ast.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { UNKNOWN } from "../bind/types.ts";
import { bindingOf } from "./assignments.ts";
import type { Checked, Context } from "./context.ts";
import { ORDERINGS, overloadOf } from "./operators.ts";

/** `if (ready)`, where `ready` is a method. Gives whether it was reported. */
export function checkCalled(out: Checked, node: Expression, consequence: string): boolean {
  const target = bindingOf(out, node);
  if (target?.kind !== "method" && target?.kind !== "function") return false;
  const fixes = [{ title: `Call '${target.name}'`, edits: [insertion(node.end, "()")] }];
  const message = `'${target.name}' is not called, so ${consequence}.`;
  out.report(node.kind === "member" ? node.name : node, "function-as-value", { message, fixes });
  return true;
}

/** `if (n = 5)`. One that tests what it has just fetched is an idiom, and so is one in parentheses of its own. */
export function checkTestedAssignment(out: Checked, node: Expression, isLoop: boolean): void {
  if (node.kind !== "assignment" || node.operator.text !== "=") return;
  const { value, operator } = node;
  const kind = bindingOf(out, value)?.kind;
  const isFixed = value.kind === "literal" || kind === "constant" || kind === "enumMember";
  if (!isFixed && (isLoop || value.kind !== "name")) return;
  if (/\(\s*\($/.test(out.node.source.text.slice(Math.max(node.start - 8, 0), node.start).trimEnd())) return;
  const fixes = [{ title: "Compare with '=='", edits: [insertion(operator.end, "=")] }];
  out.report(operator, "assignment-in-condition", { message: "'=' assigns. To compare, write '=='.", fixes });
}

/** `if (ready);`, and a loop that has a `;` between its head and its block. */
export function checkEmptyBodies(out: Checked, statements: readonly Statement[]): void {
  statements.forEach((statement, index) => {
    let node = statement;
    while (node.kind === "if" && node.otherwise?.kind === "if") node = node.otherwise;
    const isLoop = node.kind === "while" || node.kind === "for" || node.kind === "forIn";
    const body = node.kind === "if" ? (node.otherwise ?? node.then) : isLoop && "body" in node ? node.body : undefined;
    if (!body || body.start < body.end || out.node.source.text[body.end - 1] !== ";") return;
    const next = statements[index + 1];
    if (isLoop && node.kind !== "forIn" && !(next?.kind === "block" && next.start < next.end)) return;
    const span = { start: body.end - 1, end: body.end };
    const head = node.kind !== "if" ? "loop" : node.otherwise ? "'else'" : "'if'";
    const message = `This ';' is the whole body of the ${head}, so what follows is no part of it.`;
    out.report(span, "empty-body", {
      message,
      fixes: next ? [{ title: "Remove the ';'", edits: [{ span, text: "" }] }] : [],
    });
  });
}

/** For an expression that is a whole statement. */
export function checkEffect(cx: Context, node: Expression): void {
  const { out } = cx;
  if (node.kind === "assignment") return checkSelfAssignment(cx, node);
  if (node.kind === "call" || checkCalled(out, node, "this does nothing") || !isIdle(out, node)) return;
  if (node.kind === "binary" && node.operator.text === "==") {
    const fixes = [{ title: "Assign with '='", edits: [{ span: node.operator, text: "=" }] }];
    const message = "The result of this comparison is not used. To assign, write '='.";
    out.report(node, "no-effect", {
      message,
      fixes: ["name", "member", "index"].includes(node.left.kind) ? fixes : [],
    });
  } else {
    out.report(node, "no-effect", "This value is not used, so the statement does nothing.");
  }
}

/** Whether its outermost step only gives a value. A getter or an overloaded operator may do more. */
function isIdle(out: Checked, node: Expression): boolean {
  switch (node.kind) {
    case "name":
    case "member":
      return (bindingOf(out, node)?.kind ?? "property") !== "property";
    case "binary": {
      const [{ text }, left] = [node.operator, out.types.get(node.left) ?? UNKNOWN];
      if (text === "==" || text === "!=" || ORDERINGS.has(text)) return true;
      return text !== "&&" && text !== "||" && left.kind !== "unknown" && !overloadOf(left, text);
    }
    default:
      return node.kind === "literal" || node.kind === "unary" || node.kind === "typeTest" || node.kind === "closure";
  }
}

function checkSelfAssignment({ out, member }: Context, node: Assignment): void {
  const { operator, target, value } = node;
  const place = bindingOf(out, target);
  if (operator.text !== "=" || !place || !isSamePlace(out, target, value)) return;
  const hidden = target.kind === "name" && !(place instanceof MemberSymbol) && member.owner.findMember(place.name);
  const holder = hidden && (hidden.isStatic ? hidden.owner.name : member.isStatic ? undefined : "this");
  const fixes = holder
    ? [{ title: `Assign to '${holder}.${place.name}'`, edits: [insertion(target.start, `${holder}.`)] }]
    : [];
  const advice = holder ? ` For the member, write '${holder}.${place.name}'.` : "";
  out.report(node, "self-assignment", { message: `'${place.name}' is assigned to itself.${advice}`, fixes });
}

/** Not a property, whose setter may be called for its effects. */
function isSamePlace(out: Checked, a: Expression, b: Expression): boolean {
  const place = bindingOf(out, a);
  if (!place || place !== bindingOf(out, b) || place.kind === "property") return false;
  const [first, second] = [a, b].map((node) =>
    node.kind === "member" && node.object.kind !== "this" ? node.object : undefined,
  );
  return first && second ? isSamePlace(out, first, second) : first === second;
}

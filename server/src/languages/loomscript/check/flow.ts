/** Where control can go. */
import type { Expression, Statement } from "../ast.ts";
import { childrenOf, type Code } from "../walk.ts";
import { bindingOf } from "./assignments.ts";
import type { Checked } from "./context.ts";

const LOOPS: ReadonlySet<Code["kind"]> = new Set(["for", "forIn", "while", "doWhile"]);
const COMPOUND: ReadonlySet<Code["kind"]> = new Set(["block", "if", "try"]);

export function isLoop({ kind }: Code): boolean {
  return LOOPS.has(kind);
}

/** Whether what follows the statement can be reached through it. */
export function canComplete(out: Checked, node: Statement): boolean {
  const all = (statements: readonly Statement[]): boolean =>
    statements.findLast((statement) => !canComplete(out, statement)) === undefined;
  switch (node.kind) {
    case "return":
    case "throw":
    case "break":
    case "continue":
      return false;
    case "block":
      return all(node.statements);
    case "if":
      return !node.otherwise || canComplete(out, node.then) || canComplete(out, node.otherwise);
    case "try":
      return all([node.body, node.finalizer ?? []].flat());
    case "for":
    case "while":
      return !isAlwaysTrue(node.condition) || hasJump(node.body, "break");
    case "doWhile": {
      const reachesTest = canComplete(out, node.body) || hasJump(node.body, "continue");
      return (reachesTest && !isAlwaysTrue(node.condition)) || hasJump(node.body, "break");
    }
    case "switch":
      return (
        !coversAll(
          out,
          node.cases.map(({ value }) => value),
        ) ||
        all(node.cases.at(-1)?.statements ?? []) ||
        node.cases.some(({ statements }) => hasJumpAmong(out, statements))
      );
    case "expression":
      return !endsProgram(out, node.expression);
    case "variables":
    case "forIn":
      return true;
  }
}

function isAlwaysTrue(condition: Expression | undefined): boolean {
  return !condition || (condition.kind === "literal" && Boolean(condition.value));
}

/** A `break` that can be reached, unlike that of `return 1; break;`. */
function hasJumpAmong(out: Checked, statements: readonly Statement[]): boolean {
  const end = statements.findIndex((statement) => !canComplete(out, statement));
  return statements.slice(0, end < 0 ? undefined : end + 1).some((statement) => hasJump(statement, "break"));
}

/** One that leaves the statement around `node`. */
function hasJump(node: Code, kind: "break" | "continue"): boolean {
  if (node.kind === kind) return true;
  const passes = COMPOUND.has(node.kind) || (node.kind === "switch" && kind === "continue");
  return passes && childrenOf(node).some((child) => hasJump(child, kind));
}

/** By a `default`, or by a case for each value of an enum. */
function coversAll(out: Checked, values: readonly (Expression | undefined)[]): boolean {
  const named = new Set(values.map((value) => value && bindingOf(out, value)));
  const [first] = named;
  const isWholeEnum =
    first?.kind === "enumMember" && "owner" in first && first.owner.members.every((member) => named.has(member));
  return isWholeEnum || values.includes(undefined);
}

/** `Process.exit(1)`, `Debug.assert(false)` and `Debug.assertException(error)`. */
function endsProgram(out: Checked, node: Expression): boolean {
  const callee = node.kind === "call" ? bindingOf(out, node.callee) : undefined;
  if (node.kind !== "call" || !callee || !("owner" in callee)) return false;
  const [first] = node.args.items;
  const name = `${callee.owner.fullName}.${callee.name}`;
  if (name === "system.Debug.assert") return first?.kind === "literal" && !first.value;
  return name === "system.Process.exit" || name === "system.Debug.assertException";
}

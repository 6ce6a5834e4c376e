/** Mistakes that lie in the order of the statements. */
import { areIndentedUnder } from "../../../kit/indentation.ts";
import { type Command, counterOf, isReturn, type Statement } from "../ast.ts";
import { closes } from "../bind/blocks.ts";
import { EMPTY } from "../infer/types.ts";
import { locate, shareLine } from "../preprocess/expand.ts";
import { TABLE } from "../vocabulary/kinds.ts";
import { checkArguments } from "./arguments.ts";
import { type Checking, misfit, report } from "./context.ts";

export function checkFlow(cx: Checking, isMain: boolean): void {
  const { page, control, scopes } = cx.bound;
  const live = cx.inference.liveIn(cx.bound);
  for (const [index, statement] of page.statements.entries()) {
    if (statement.kind === "assignment") continue;
    const { kind, keyword } = statement;
    if (kind === "if") checkGuard(cx, statement, index);
    if (kind === "if") checkIndentation(cx, statement, index);
    if ((kind === "call" || kind === "try") && !statement.isBroken) checkArguments(cx, statement, index);
    if (kind === "pop") checkPop(cx, statement, page.statements[index - 1]);
    if (!control.isSound) continue;
    if (isReturn(statement) && scopes[index]?.isTopLevel && scopes[index].labels.length === 0) {
      report(cx, keyword, "top-level-return", `This '${kind}' is not inside a function, so there is no call to end.`);
    }
    if (control.functionEnds.has(index) && live[index] && !page.statements[index - 1]?.isBroken) {
      const name = scopes[index]?.labels.at(-1)?.name.text;
      const outcome = page.edition === "upstream" ? "that is an error" : "it then runs on into the code below";
      report(
        cx,
        keyword,
        "missing-return",
        `${name ? `'${name}'` : "The function"} can reach its end with no 'return', and ${outcome}.`,
      );
    }
    if (cx.inference.staleLoops.has(statement)) {
      const name = counterOf(statement, page.edition);
      const message = `'${name}' may still hold the place at which another pass or loop stopped, and this loop would go on from there. Set it to null first.`;
      report(
        cx,
        statement.args[2] && kind === "forEach" ? statement.args[2] : (statement.args[0] ?? keyword),
        "stale-counter",
        message,
      );
    }
  }
  const last = page.statements.at(-1);
  if (isMain && last && control.isSound && live[page.statements.length] && page.diagnostics.length === 0) {
    report(
      cx,
      last,
      "missing-exit",
      "The program can run past its last statement, which is an error. End it with ':exit', or with the interpreter's \"stop\".",
    );
  }
}

function checkGuard(cx: Checking, statement: Command, index: number): void {
  const { page } = cx.bound;
  const [guarded, next] = [page.statements[index + 1], page.statements[index + 2]];
  if (!guarded || !next || guarded.kind === "skip" || closes(next) || !shareLine(page.expansion, guarded, next.keyword))
    return;
  const message = `An 'if' guards one statement, but its line makes several, so '${page.expansion.text.slice(next.keyword.start, next.keyword.end)}' runs either way. Use a block.`;
  report(cx, statement.keyword, "partly-guarded", message);
}

/** It goes by the lines as they were typed, each of which may have become several statements. */
function checkIndentation(cx: Checking, { keyword }: Command, index: number): void {
  const { statements, expansion } = cx.bound.page;
  const guarded = statements[index + 1];
  if (!guarded || guarded.kind === "skip" || shareLine(expansion, keyword, guarded.keyword)) return;
  let next = statements[(index += 2)];
  while (next && shareLine(expansion, guarded.keyword, next.keyword)) next = statements[++index];
  if (!next || closes(next)) return;
  const head = locate(expansion, keyword);
  const [first, second] = [locate(expansion, guarded.keyword), locate(expansion, next.keyword)];
  if (first.source !== head.source || second.source !== head.source) return;
  if (!areIndentedUnder(head.source, head.span, first.span, second.span)) return;
  const message = "This is indented as if it were under the 'if', which guards only one statement. Use a block.";
  report(cx, next, "misleading-indent", message);
}

function checkPop(cx: Checking, pop: Command, previous: Statement | undefined): void {
  const { page } = cx.bound;
  const { types } = cx.inference;
  const taken = types.get(pop);
  const call = previous?.kind === "call" || previous?.kind === "callOutside" ? previous : undefined;
  const named = call?.args[call.kind === "call" ? 0 : 1];
  const callee = named?.kind === "pointer" ? named.name : named;
  const found = taken && pop.args.length > 1 ? misfit(cx, taken, TABLE) : undefined;
  if (
    call &&
    callee &&
    types.get(call) === EMPTY &&
    (taken === EMPTY || shareLine(page.expansion, call, pop.keyword))
  ) {
    report(cx, callee, "missing-result", "This leaves nothing on the general stack, so there is no result to take.");
  } else if (taken === EMPTY) {
    report(cx, pop.keyword, "missing-result", "There is nothing on the general stack here.");
  } else if (found && call && callee && types.get(call) !== EMPTY) {
    const message = `This leaves ${found}, but only a table has items to take. Return a table, or take the value with a plain 'pop'.`;
    report(cx, callee, "missing-result", message);
  } else if (found) {
    report(cx, pop.keyword, "type-mismatch", `The top of the general stack must be a table here, not ${found}.`);
  }
}

/** The number of arguments in a call of one of the project's functions. */
import type { Span } from "../../../base/source.ts";
import { counted } from "../../../base/spelling.ts";
import { type Command, isPair } from "../ast.ts";
import { calleeOf } from "../bind/page.ts";
import { type Checking, report } from "./context.ts";

export function checkArguments(cx: Checking, { kind, args }: Command, index: number): void {
  const { page, scopes } = cx.bound;
  const [pointer] = args;
  const callee = calleeOf(cx.bound, pointer);
  const arity = callee && cx.arityOf(callee);
  const given = args.slice(kind === "try" ? 2 : 1);
  if (!arity || pointer?.kind !== "pointer" || given.some((argument) => isPair(argument, page.edition))) return;
  const { name, required, most, pops } = arity;
  const warn = (at: Span, message: string): void => report(cx, at, "argument-count", message, "warning");
  // In the reference edition, a call with no arguments may be meant to take what was pushed before it.
  const mayBePushed = page.edition === "reference" && (scopes[index]?.firstPush ?? index) < index;

  const [surplus, last] = [given[most ?? Infinity], given.at(-1)];
  if (surplus && last) {
    const takes = most === 0 ? "no arguments" : `at most ${counted(most ?? 0, "argument")}`;
    warn({ start: surplus.start, end: last.end }, `'${name}' takes ${takes}, but gets ${given.length}.`);
  } else if (given.length === 0 && mayBePushed) {
    return;
  } else if (given.length === 0 && pops) {
    warn(
      pointer.name,
      `'${name}' pops its arguments, so a call with none fails: there is nothing on the general stack.`,
    );
  } else if (given.length < required.length) {
    warn(
      pointer.name,
      `'${name}' needs ${counted(required.length, "argument")}, so '${required[given.length]}' is null here.`,
    );
  }
}

/** Faults that only follow from a line that stops short of the names that it is going to declare. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Statement } from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import { shareLine } from "../preprocess/expand.ts";
import { BASICS, BASICS_FILE } from "../words.ts";

/** The spans are of the expanded text. */
export function withoutCascades(bound: Bound, found: readonly Diagnostic[]): readonly Diagnostic[] {
  const { page, links } = bound;
  const { expansion } = page;
  if (!found.some(({ severity }) => severity === "error")) return found;
  const cutShort = [...page.statements.entries()].filter(([, statement]) => mayYetSet(statement));
  // `$link Shapes.` has not come to its `as`.
  const lacksAlias = links.some(({ node, path }) => node && path === undefined && isCutName(node.file.text, ".LOOF"));
  return found.filter(({ code, span }) => {
    if (code === "unknown-link") return !lacksAlias;
    if (code !== "unknown-name") return true;
    const name = expansion.text.slice(span.start, span.end);
    const scope = bound.scopes[page.statements.findLastIndex(({ start }) => start <= span.start)];
    return !cutShort.some(
      ([index, statement]) =>
        statement.end <= span.start &&
        !shareLine(expansion, statement, span) &&
        // The label of a function comes after its `skip`, and so does its scope.
        bound.scopes[statement.kind === "skip" ? index + 1 : index] === scope &&
        (statement.kind !== "unknown" || isCutWord(statement, name)),
    );
  });
}

/** Whether `#include Basics.` is why the forms of Basics are unknown. */
export function isCutBasics(written: string): boolean {
  return written !== "" && written !== BASICS && written !== BASICS_FILE && BASICS_FILE.startsWith(written);
}

/** Whether a file's name stops inside its extension. */
function isCutName(written: string, extension: string): boolean {
  const typed = /\.\w*$/.exec(written)?.[0];
  return typed !== undefined && typed !== extension && extension.startsWith(typed);
}

/** `call Shapes.` lacks its `-> Area`, and `function Area  args` its parameters. */
function mayYetSet(statement: Statement): boolean {
  if (statement.kind === "assignment") return false;
  const { kind, keyword, args, isBroken } = statement;
  if (kind === "unknown") return args.length === 0;
  if (kind === "skip") return isBroken && keyword.text !== "then";
  if (kind !== "call" && kind !== "try") return isBroken && (kind === "callOutside" || kind === "popImmutable");
  const [callee] = args;
  // `:name` is mostly `:print`, which gives nothing.
  return callee?.kind === "pointer" && callee.name.text === "" && callee.link?.text !== BASICS;
}

/** A lone `Wid` is on its way to `Width = 1`. */
function isCutWord({ keyword }: Statement, name: string): boolean {
  return name.startsWith(keyword.text);
}

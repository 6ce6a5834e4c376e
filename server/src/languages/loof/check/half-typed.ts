/** Faults that only follow from a line that stops short of the names that it is going to declare. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import type { Statement } from "../ast.ts";
import type { Bound } from "../bind/page.ts";
import type { Scope } from "../bind/scopes.ts";
import { shareLine } from "../preprocess/expand.ts";
import { BASICS, BASICS_FILE } from "../words.ts";

/** The spans are of the expanded text. */
export function withoutCascades(bound: Bound, found: readonly Diagnostic[]): readonly Diagnostic[] {
  const { page, links } = bound;
  const { expansion } = page;
  if (!found.some(({ severity }) => severity === "error")) return found;
  /** By scope and by the word that a name must start with, the first statement that may have been meant to set it. */
  const cutShort = new Map<Scope | undefined, Map<string, Statement>>();
  for (const [index, statement] of page.statements.entries()) {
    if (!mayYetSet(statement)) continue;
    // The label of a function comes after its `skip`, and so does its scope.
    const scope = bound.scopes[statement.kind === "skip" ? index + 1 : index];
    // A lone `Wid` is on its way to `Width = 1`.
    const start = statement.kind === "unknown" ? statement.keyword.text : "";
    getOrCreate(
      getOrCreate(cutShort, scope, () => new Map<string, Statement>()),
      start,
      () => statement,
    );
  }
  // `$link Shapes.` has not come to its `as`.
  const lacksAlias = links.some(({ node, path }) => node && path === undefined && isCutName(node.file.text, ".LOOF"));
  return found.filter(({ code, span }) => {
    if (code === "unknown-link") return !lacksAlias;
    if (code !== "unknown-name") return true;
    const name = expansion.text.slice(span.start, span.end);
    const { statements } = page;
    const index = partitionPoint(statements.length, (at) => (statements[at]?.start ?? 0) <= span.start) - 1;
    const byStart = cutShort.get(bound.scopes[index]);
    for (let length = 0; byStart && length <= name.length; length++) {
      const statement = byStart.get(name.slice(0, length));
      if (statement && statement.end <= span.start && !shareLine(expansion, statement, span)) return false;
    }
    return true;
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

/** What is typed into the debugger or the prompt. Each input is a page of its own, which always has the built-in Basics. */
import { type CompiledReplInput, REPL_INPUT_PATH } from "../../../api/debugging.ts";
import { isError } from "../../../api/diagnostic.ts";
import { Source } from "../../../base/source.ts";
import { bindPage, type Bound } from "../bind/page.ts";
import { checkPage } from "../check/page.ts";
import { lowerPage, type Page } from "../lower/page.ts";
import type { SyntaxTree } from "../nodes.generated.ts";
import type { Macro } from "../preprocess/context.ts";
import { expandReplInput } from "../preprocess/expand.ts";
import { startsStatement } from "../preprocess/lines.ts";
import { scanFile } from "../preprocess/scan.ts";
import { isFunctionName } from "../vocabulary/functions.ts";
import { OPERATOR_KEYWORDS } from "../words.ts";
import type { Project } from "./project.ts";
import { emitScript } from "./script.ts";
import type { Hooks } from "./statements.ts";

const CHECK = "if (flags[flags.length - 1] !== 0) probe.reached(flags.length - 1);";

/** A REPL input has no sites, but it can be interrupted. */
export const REPL_HOOKS: Hooks = { before: () => CHECK, after: () => "", onCall: () => "", sitesOf: () => [] };

export function lowerReplInput(project: Project, name: string, text: string, macros: readonly Macro[]): Page {
  const { layout, edition } = project;
  const expansion = expandReplInput(layout, scanFile(new Source(REPL_INPUT_PATH, text)), edition, macros);
  return lowerPage(
    REPL_INPUT_PATH,
    name,
    expansion,
    (expanded) => layout.host.parse(new Source(REPL_INPUT_PATH, expanded)) as SyntaxTree,
  );
}

/** An expression becomes the statement that pushes it. */
export function asStatements(
  project: Project,
  text: string,
  macros: readonly Macro[],
): { text: string; isExpression: boolean } {
  const scanned = scanFile(new Source(REPL_INPUT_PATH, text));
  const [line = ""] = expandReplInput(project.layout, scanned, project.edition, macros).text.split("\n");
  const [, first = "", second] = /^(\w+)\s+(\w+|")/.exec(line) ?? [];
  const isUnknownStatement = second !== undefined && !isFunctionName(first) && !OPERATOR_KEYWORDS.includes(second);
  const isExpression = line !== "" && scanned.directives.length === 0 && !startsStatement(line) && !isUnknownStatement;
  return { text: isExpression ? `push ${text.trimStart()}` : text, isExpression };
}

/** A REPL input that ends in a call shows what that leaves. */
export function endsInCall({ statements }: Page): boolean {
  return /^(call|try|callOutside|getGlobal)$/.test(statements.at(-1)?.kind ?? "");
}

export function firstError(project: Project, bound: Bound): string | undefined {
  const errors = [...checkPage(project, bound).values()].flat().filter(isError);
  return errors.sort((a, b) => a.span.start - b.span.start)[0]?.message;
}

/** A REPL input in a paused program. It has the macros, links and the functions of the page that it is paused in. */
export function compileGuestInput(project: Project, host: Bound, typed: string): CompiledReplInput {
  const { macros } = host.page.expansion;
  const { text, isExpression } = asStatements(project, typed, macros);
  const page = lowerReplInput(project, host.page.name, text, macros);
  if (page.labels.length + page.links.length > 0)
    return { error: "A running program cannot be given new functions or links." };
  const bound = bindPage(project, page, host);
  const error = firstError(project, bound);
  const replInput = { start: 0, hasValue: isExpression || endsInCall(page), isGuest: true };
  return error === undefined ? { code: emitScript(project, [bound], { hooks: REPL_HOOKS, replInput }) } : { error };
}

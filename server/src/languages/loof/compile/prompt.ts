/**
 * `pentaglot repl`. The inputs that declare something make up a page, which each new one is compiled at the end
 * of. The page only grows, so a pointer into it stays good.
 */
import path from "node:path";
import { type CompiledReplInput, type Prompt, REPL_INPUT_PATH } from "../../../api/debugging.ts";
import type { Edition } from "../../../api/settings.ts";
import { Source } from "../../../base/source.ts";
import { matchBlocks } from "../bind/blocks.ts";
import { bindPage } from "../bind/page.ts";
import type { Page } from "../lower/page.ts";
import type { Macro } from "../preprocess/context.ts";
import { locate } from "../preprocess/expand.ts";
import { scanFile } from "../preprocess/scan.ts";
import { evidenceIn } from "../project/edition.ts";
import { compileErrorsIn, programOf } from "./program.ts";
import type { Project, Projects } from "./project.ts";
import { asStatements, endsInCall, firstError, lowerReplInput, REPL_HOOKS } from "./repl-input.ts";
import { emitScript } from "./script.ts";

const NAME = "<prompt>";
/** A statement that does nothing, and shows where a REPL input starts. */
const MARKER = 'label ""\n';

interface State {
  readonly declarations: string;
  readonly macros: readonly Macro[];
  /** Absent until the settings, the folder's project or a REPL input has told. */
  readonly edition: Edition | undefined;
}

export function createPrompt(projects: Projects, folder: string): Prompt {
  const projectFor = (edition: Edition = "reference"): Project => projects.around(path.join(folder, NAME), edition);
  const { layout } = projectFor();
  const main = layout.main();
  const given = layout.host.settings(folder).edition ?? (main === undefined ? undefined : projects.of(main).edition);
  let state: State = { declarations: "", macros: [], edition: given };

  function editionOf(text: string): Edition | undefined {
    const linked = layout.resolve(/^\s*[#$]link\s+([^\s;]+)/.exec(text)?.[1] ?? NAME);
    return linked.kind === "file"
      ? projects.of(linked.path).edition
      : evidenceIn(scanFile(new Source(REPL_INPUT_PATH, text)));
  }

  function compileReplInput(typed: string): CompiledReplInput {
    const edition = state.edition ?? editionOf(typed);
    const project = projectFor(edition);
    const { text, isExpression } = asStatements(project, typed, state.macros);
    const whole = `${state.declarations}${MARKER}${text}\n`;
    const page = withLatest(lowerReplInput(project, NAME, whole, []));
    const bound = bindPage(project, page);
    const linked = [
      ...new Set(bound.links.flatMap((link) => (link.path === undefined ? [] : project.loads(link.path)))),
    ];
    const [compileError] = compileErrorsIn(project, linked);
    const place =
      compileError &&
      `${path.relative(folder, compileError.source.path)}:${compileError.source.positionAt(compileError.diagnostic.span.start).line + 1}`;
    const error = firstError(project, bound) ?? (compileError && `${place}: ${compileError.diagnostic.message}`);
    if (error !== undefined) return { error };

    const start = page.statements.findIndex((statement) => {
      const { source, span } = locate(page.expansion, statement);
      return source.path === REPL_INPUT_PATH && span.start >= state.declarations.length;
    });
    const replInput = { start: Math.max(start, 0), hasValue: isExpression || endsInCall(page), isGuest: false };
    const code = emitScript(project, [bound, ...linked.map(project.bound)], { hooks: REPL_HOOKS, replInput });
    const declares = page.labels.some(({ index }) => index > start) || /(^|;)\s*(#|\$link)/m.test(text);
    const next = { declarations: declares ? whole : state.declarations, macros: page.expansion.macros, edition };
    return { code, accept: () => void (state = next) };
  }

  function isComplete(text: string): boolean {
    const page = lowerReplInput(projectFor(state.edition), NAME, text, state.macros);
    const { breaksInTables, findings } = page.expansion;
    const isOpen =
      findings.some(({ diagnostic }) => diagnostic.code === "unclosed-block") ||
      scanFile(new Source(REPL_INPUT_PATH, text)).endsInOpenComment;
    const hasOpenBlock = matchBlocks(page).diagnostics.some(({ code }) => code === "unclosed-block");
    return !isOpen && !hasOpenBlock && breaksInTables.length === 0 && page.statements.at(-1)?.kind !== "if";
  }

  const idle = projectFor(given);
  const waiting = bindPage(idle, lowerReplInput(idle, NAME, 'callOutside "interpreter", "stop"', []));
  const hooks = { ...REPL_HOOKS, before: () => "if (flags[0] !== 0) probe.reached(0);", sitesOf: () => [0] };
  return {
    program: programOf(idle, [waiting], hooks),
    sites: [{ function: NAME, path: REPL_INPUT_PATH, line: 1, column: 1, endLine: 1, isFunctionStart: false }],
    scopesAt: () => null,
    compileReplInput: (_, text) => compileReplInput(text),
    isComplete,
  };
}

/** A function or a link that is declared again replaces the older one. */
function withLatest(page: Page): Page {
  const latest = <T>(items: readonly T[], nameOf: (item: T) => string): T[] =>
    items.filter((item, index) => !items.slice(index + 1).some((later) => nameOf(later) === nameOf(item)));
  return {
    ...page,
    labels: latest(page.labels, ({ name }) => name.text),
    links: latest(page.links, ({ alias, file }) => (alias ?? file).text),
  };
}

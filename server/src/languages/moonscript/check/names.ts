/** Globals that nothing defines, and locals that nothing reads. */
import { lazy } from "../../../base/collections.ts";
import { nearest, suggesting } from "../../../base/spelling.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import { lookupBy } from "../../../kit/lookups.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { type Expression, expressionOf, type Name } from "../ast.ts";
import type { BoundFile, Scope, Variable } from "../bind/bound.ts";
import { keysIn } from "../bind/configuration.ts";
import { globalsDefinedIn, lastValueOf } from "../bind/facts.ts";
import { FEW } from "../bind/indexes.ts";
import { diagnostic } from "../codes.ts";
import { definitionsOf } from "../infer/members.ts";
import { globalIn, publishedTables } from "../infer/modules.ts";
import { isVague, optionsOf } from "../infer/types.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { wordSet } from "../words.ts";
import { tagTest } from "./builders.ts";
import type { Checking } from "./context.ts";
import { membersNear } from "./spelling.ts";

/** A file that uses one of these gives some of its functions other globals. */
const ENVIRONMENT_CHANGERS = wordSet("setfenv run_with_scope _ENV");
const CONSTANTS = ["true", "false", "nil"];
const variablesNamed = lookupBy(({ name }: Variable) => name);

export function checkGlobals(cx: Checking): void {
  const { file, project } = cx;
  const library = project.libraryFor(file);
  const allowed = lazy(() => new Set(project.allowedIn(file)));
  const isTag = lazy(() => tagTest(file));
  const changesEnvironment = [
    ...file.globalReads.map(({ text }) => text),
    ...file.variables.map(({ name }) => name),
  ].some((name) => ENVIRONMENT_CHANGERS.has(name));
  const isUnknown = ({ text }: Name): boolean => !library.has(text) && !allowed().has(text) && !isDefined(cx, text);
  const isScript = lazy(() => isBlockOfKeys(file, isUnknown));
  for (const name of file.globalReads) {
    const { text } = name;
    if (text === "self") {
      const message = `There is no 'self' here${name.implied ? " for '@' to mean" : ""}. A function written with '=>' has one.`;
      cx.diagnostics.push(diagnostic(name, "needs-instance", message));
    } else if (!library.has(text) && !allowed().has(text) && !isTag()(name) && !keysIn(file).callees.has(name)) {
      if (!isDefined(cx, text)) reportUnknown(cx, name, changesEnvironment || isScript());
    }
  }
}

/** A module that is one function, whose every line calls an unknown global, is made to run with other globals. */
function isBlockOfKeys(file: BoundFile, isUnknown: (name: Name) => boolean): boolean {
  const value = lastValueOf(file);
  const lines =
    value?.kind === "function" && value.parameters.length === 0 ? value.body.statements.map(expressionOf) : [];
  const isKey = (line: Expression | undefined): boolean =>
    line?.kind === "call" && line.callee.kind === "name" && !file.variableOf.has(line.callee) && isUnknown(line.callee);
  return lines.length > 1 && lines.every(isKey);
}

function isDefined({ project, file, likely }: Checking, name: string): boolean {
  // A buffer with no file is in no index.
  if (likely.root === "" && globalsDefinedIn(file).includes(name)) return true;
  if (project.filesThat("defines", name, likely.root).length > 0) return true;
  return globalIn(likely, file, name) !== undefined;
}

/** A global that several files read is taken to come from their host. So is any, if a loop publishes unknown ones. */
function mayComeFromElsewhere({ project, likely }: Checking, name: string): boolean {
  return (
    project.index("reads", "own").firstFew(likely.root, name).length === FEW || publishedTables(likely).some(isVague)
  );
}

/** Asks for the definitions of a host whose globals the file uses. */
export function checkDefinitions({ file, certain, diagnostics }: Checking): void {
  for (const { id, title, globals } of PROFILES.flatMap(({ download }) => download ?? [])) {
    const name = file.globalReads.find(({ text }) => globals.includes(text));
    if (!name || globalIn(certain, file, name.text)?.kind !== "library") continue;
    const message = `Only the top level of '${name.text}' is known. Run 'pentaglot library moonscript ${id}' to download ${title}'s definitions.`;
    diagnostics.push(diagnostic(name, "missing-library", { message, download: id }, "information"));
  }
}

function reportUnknown(cx: Checking, name: Name, changesEnvironment: boolean): void {
  const { file, project } = cx;
  const { text } = name;
  const scopes: Scope[] = [];
  for (let scope = file.scopeOfGlobal.get(name); scope; scope = scope.parent) scopes.push(scope);
  const named = (word: string): Variable[] => scopes.flatMap(({ variables }) => variables.get(word) ?? []);
  const isVisible = (variable: Variable | undefined): boolean => !!variable?.name && variable.visibleFrom <= name.start;
  const lineOf = ({ declaration }: Variable): number => file.node.source.positionAt(declaration.start).line + 1;
  const unknown = `Nothing defines the global '${text}'.`;
  const report = (message: Message): void => void cx.diagnostics.push(diagnostic(name, "unknown-name", message));
  const suggest = (suggestion: string): void => report({ message: unknown + suggesting(suggestion), suggestion });

  const [later] = named(text);
  // The `x` of `x += 1` both reads the global and makes the local.
  if (later && later.declaration.start !== name.start) {
    const message = `'${text}' is not assigned until line ${lineOf(later)}, so here it is a global. Put 'local ${text}' before both.`;
    cx.diagnostics.push(diagnostic(name, "used-before-declaration", message));
    return;
  }
  const self = named("self").find(isVisible);
  const owners = self ? optionsOf(cx.likely.ofVariable(file, self)) : [];
  if (owners.some((owner) => definitionsOf(cx.likely, owner, text).length > 0)) return suggest(`@${text}`);
  const library = project.libraryFor(file);
  const near = nearest(text, [
    ...scopes.flatMap(({ variables }) =>
      nearAmong(variables, () => [...variables.keys()].reverse(), text).filter((word) =>
        isVisible(variables.get(word)),
      ),
    ),
    ...nearAmong(library, () => library.keys(), text),
    ...CONSTANTS,
    ...publishedTables(cx.likely).flatMap((table) => membersNear(cx.likely, table, text)),
  ]);
  const ended = variablesNamed(file.variables, text).findLast(({ declaration }) => declaration.start < name.start);
  if (near !== undefined) return suggest(near);
  if (changesEnvironment || mayComeFromElsewhere(cx, text)) return;
  report(ended ? `${unknown} The local of that name on line ${lineOf(ended)} ends with its block.` : unknown);
}

export function checkUnused({ file, diagnostics }: Checking): void {
  for (const { name, role, reads, writes, declaration } of file.variables) {
    if ((role !== "local" && role !== "import") || reads.length > 0 || name === "" || name.startsWith("_")) continue;
    // A class may be its file's value, or announce itself to its parent.
    if (writes.some(({ origin }) => origin.kind === "value" && origin.values[0]?.kind === "class")) continue;
    diagnostics.push(diagnostic(declaration, "unused", `'${name}' is never read.`));
  }
}

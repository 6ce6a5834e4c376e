/**
 * `pentaglot repl`. A REPL input is statements, or imports and declarations, which make up a module that is in no file.
 * Each input compiles afresh what it reaches there, so a function declared again is the one that older ones call.
 */
import path from "node:path";
import type { CompiledReplInput, Prompt } from "../../../api/debugging.ts";
import { isError } from "../../../api/diagnostic.ts";
import type { Host } from "../../../api/language.ts";
import { Source } from "../../../base/source.ts";
import { afterComments, hasClosedBrackets } from "../../../kit/c-like/lexer.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { Input } from "../../../query/memo.ts";
import { firstError, promptOf } from "../../../kit/js/debug-build.ts";
import { type Declaration, type FileNode, fullName, isScript, type Statement } from "../ast.ts";
import { bindAmong, type Local, localsOf, visibleAt } from "../bind/locals.ts";
import { isTag } from "../bind/module.ts";
import { Project } from "../bind/project.ts";
import { bodyChecker, diagnosticsOf } from "../check/file.ts";
import { variableOf } from "./debug-build.ts";
import type { Linker, SiteContext } from "./linker.ts";
import { type Analyze, buildProgram, compileErrorsIn } from "./program.ts";
import { compileStatements, emitReplInput, parseReplInput, parseStatements, standIn } from "./repl-input.ts";

const DECLARATION =
  /^(annotation\s*\{[^]*?\}\s*)?(FeatureScript\s+\S|(\w+\s*::\s*)?import\b|(export|predicate|operator|enum|type)\b|function\s+\w)/;
const STANDARD_IMPORT = 'import(path : "onshape/std/common.fs", version : "");';
/** A declaration may name what a later input declares, as a type names its predicate. */
const WAIVED = ["unknown-name", "unknown-type"];

interface State {
  readonly imports: readonly string[];
  readonly declarations: readonly { readonly node: Declaration; readonly text: string }[];
  readonly variables: readonly Local[];
}

export function createPrompt(host: Host, folder: string): Prompt {
  const file = path.join(folder, "<prompt>");
  const source = new Input(new Source(file, "FeatureScript 2909; function main() { return; }"));
  const project = new Project({ ...host, source: (wanted) => (wanted === file ? source.get() : host.source(wanted)) });
  const bodies = project.items.bodies("body", (wanted) => bodyChecker(project, wanted));
  const analyze: Analyze = (wanted) => {
    return { source: project.current(wanted).source, diagnostics: diagnosticsOf(project, wanted, bodies(wanted)) };
  };
  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(project, file, analyze, "program", hooks);
  if ("compileErrors" in built) throw new Error(built.compileErrors[0]?.diagnostic.message);
  const first = built.linker;
  let state: State = { imports: [STANDARD_IMPORT], declarations: [], variables: [] };

  /** Makes the module what the state says. Its functions can read the prompt's variables. */
  function enter({ imports, declarations, variables }: State): Linker {
    const text = [...imports, ...declarations.map((declaration) => declaration.text)].join("\n");
    if (text !== source.get().text) source.set(new Source(file, text));
    const outer = variables.map((local) => standIn(local));
    for (const node of project.current(file).declarations) bindAmong(node, outer);
    // Tags remember the index of their module, which an import must not shift.
    return first.restarted([...new Set([file, ...project.loads(file)])].map(project.module));
  }

  function compileDeclarations(node: FileNode): CompiledReplInput {
    const syntaxError = firstError(node.diagnostics);
    if (syntaxError !== undefined) return { error: syntaxError };
    if (node.declarations.some(isScript)) return { error: "Enter declarations and statements apart." };
    const next = withDeclarations(state, node);
    const linker = enter(next);
    const imported = node.imports.length > 0 ? [...project.loads(file)].filter((other) => other !== file) : [];
    const [compileError] = compileErrorsIn(imported, project, file, analyze);
    if (compileError) {
      const { source: broken, diagnostic } = compileError;
      const line = broken.positionAt(diagnostic.span.start).line + 1;
      return { error: `${path.relative(folder, broken.path)}:${line}: ${diagnostic.message}` };
    }
    const problem = analyze(file).diagnostics.find(
      (found) => found.code === "unknown-import" || (isError(found) && !WAIVED.includes(found.code)),
    );
    if (problem) return { error: problem.message };
    // Tags sort in the order in which they are made.
    for (const tag of project.module(file).globals.filter(isTag)) linker.nameOf(tag);
    return { code: emitReplInput(linker, undefined, []), accept: () => void (state = next) };
  }

  function compileReplInput(text: string): CompiledReplInput {
    if (isDeclaration(text))
      return compileDeclarations(parseReplInput(project, `${text}${semicolonAfter(project, text)}`));
    const input = parseStatements(project, text);
    if ("error" in input) return input;
    const variables = state.variables.map((local) => standIn(local, input.function));
    const compiled = compileStatements(enter(state), input, { module: project.module(file), variables });
    const accept = (): void => {
      state = { ...state, variables: visibleAt(localsOf(input.function), input.function.end - 1) };
    };
    return "error" in compiled ? compiled : { ...compiled, accept };
  }

  return promptOf(built.program, hooks, {
    scopes: () => [{ name: "Locals", variables: state.variables.map(variableOf) }],
    compile: compileReplInput,
    isComplete: (text) => hasClosedBrackets(text) && !lacksEnd(project, text) && !mayGoOn(project, text),
    endsBefore: (text, line) => !/^\s*(else|catch)\b/.test(line) && mayGoOn(project, text),
  });
}

function isDeclaration(text: string): boolean {
  return DECLARATION.test(afterComments(text));
}

function semicolonAfter(project: Project, text: string): string {
  return firstError(parseReplInput(project, text).diagnostics) &&
    !firstError(parseReplInput(project, `${text}\n;`).diagnostics)
    ? "\n;"
    : "";
}

function withDeclarations({ imports, declarations, variables }: State, added: FileNode): State {
  const { source } = added;
  return {
    imports: [...new Set([...imports, ...added.imports.map((node) => source.slice(node))])],
    declarations: [
      ...declarations.filter((old) => !added.declarations.some((node) => replaces(node, old.node))),
      ...added.declarations.map((node) => ({ node, text: source.slice(node) })),
    ],
    variables: variables.filter(
      ({ node }) => !added.declarations.some(({ kind, name }) => kind !== "type" && name.text === node.name.text),
    ),
  };
}

/** A function replaces the one with the same types of parameters, and overloads the others. */
function replaces(node: Declaration, old: Declaration): boolean {
  if (node.name.text !== old.name.text) return false;
  const kinds = [node.kind, old.kind];
  if (kinds.includes("type")) return kinds.every((kind) => kind === "type" || kind === "enum");
  if (node.kind !== old.kind || !("parameters" in node && "parameters" in old)) return true;
  const [now, before] = [node, old].map(({ parameters }) =>
    parameters.map(({ type }) => (type ? fullName(type) : "any")).join(),
  );
  return now === before;
}

/** Whether the text stops where a body or an operand must follow, as when a `{` is on a line of its own. */
function lacksEnd(project: Project, text: string): boolean {
  const parses = (end: string): boolean =>
    !firstError(
      parseReplInput(project, isDeclaration(text) ? text + end : `function entry() {${text}${end}\n}`).diagnostics,
    );
  return !parses("") && ["\n{}", "\n{};", "\n{ A }"].some(parses);
}

/** Whether an `else` or a `catch` may come on the next line. */
function mayGoOn(project: Project, text: string): boolean {
  if (!hasClosedBrackets(text) || isDeclaration(text) || lacksEnd(project, text)) return false;
  const isOpen = (node: Statement | undefined): boolean =>
    node?.kind === "if"
      ? !node.alternative || isOpen(node.alternative)
      : node?.kind === "try"
        ? !node.handler
        : node !== undefined && "body" in node && isOpen(node.body);
  const input = parseStatements(project, text);
  return !("error" in input) && isOpen(input.statements.at(-1));
}

/** Compiles text that is typed into a running program: at a prompt, or in a debugger. */
import { REPL_INPUT_PATH } from "../../../api/debugging.ts";
import { isError } from "../../../api/diagnostic.ts";
import { Source } from "../../../base/source.ts";
import { firstError } from "../../../kit/js/debug-build.ts";
import { indent, literal } from "../../../kit/js/text.ts";
import { type FileNode, type FunctionDeclaration, type FunctionParts, type Statement, ungrouped } from "../ast.ts";
import { bindAmong, type Local, localsOf } from "../bind/locals.ts";
import type { Module, Overload } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { Checked, contextFor } from "../check/context.ts";
import { inferDeclaration } from "../check/declarations.ts";
import { withoutEchoes } from "../check/file.ts";
import { Inference } from "../check/inference.ts";
import { lowerFile } from "../lower/file.ts";
import { childrenOf, type Code } from "../walk.ts";
import { Emitter, localName } from "./emitter.ts";
import { borrowed } from "./expressions.ts";
import { emitDefinitions, emitReached } from "./link.ts";
import type { Linker } from "./linker.ts";
import { emitStatement } from "./statements.ts";

const EVERYWHERE = { start: 0, end: Infinity };

export interface Statements {
  readonly node: FileNode;
  readonly function: FunctionDeclaration;
  /** Less the empty ones at the end. */
  readonly statements: readonly Statement[];
}

export function parseReplInput({ host }: Project, text: string): FileNode {
  const source = new Source(REPL_INPUT_PATH, text);
  return lowerFile(source, host.parse(source));
}

/** The text as the body of a function. The last `;` may be missing, and `{ a : 1 }` is a map, if it is no block. */
export function parseStatements(project: Project, text: string): Statements | { error: string } {
  const inFunction = (body: string): FileNode => parseReplInput(project, `function entry() {\n${body}\n;}`);
  const asMap = /^\s*\{/.test(text) ? inFunction(`(${text.replace(/;\s*$/, "")}\n)`) : undefined;
  const node = asMap && !firstError(asMap.diagnostics) ? asMap : inFunction(text);
  const error = firstError(node.diagnostics);
  if (error !== undefined) return { error };
  const [input, other] = node.declarations;
  if (input?.kind !== "function" || input.body.kind !== "block" || other || node.skipped.length > 0)
    return { error: "Unexpected '}'." };
  if (returns(input.body)) return { error: "'return' must be in a function." };
  const { statements } = input.body;
  const last = statements.findLastIndex((statement) => statement.kind !== "block" || statement.statements.length > 0);
  return { node, function: input, statements: statements.slice(0, last + 1) };
}

function returns(node: Code | undefined): boolean {
  return node !== undefined && node.kind !== "lambda" && (node.kind === "return" || childrenOf(node).some(returns));
}

function declares(node: Statement): boolean {
  return node.kind === "annotated" ? declares(node.body) : node.kind === "variable";
}

/** A running program's variable, as code typed later sees it. Only the statements of `owner` may assign it. */
export function standIn(local: Local, owner: FunctionParts = local.owner): Local {
  return { ...local, owner, visible: EVERYWHERE, isRead: false, isAssigned: false };
}

export interface Setting {
  /** Whose top-level names the statements see. */
  readonly module: Module;
  /** From `standIn`, by their index. */
  readonly variables: readonly Local[];
  /** What the program has defined, which the input need not define again. Absent at a prompt. */
  readonly running?: Linker;
}

/** The last statement gives the value, if it is an expression. */
export function compileStatements(
  linker: Linker,
  input: Statements,
  setting: Setting,
): { code: string } | { error: string } {
  const { module, variables } = setting;
  const owner: Overload = { module, index: -1, name: "the entry", node: input.function };
  bindAmong(input.function, variables);
  const out = new Checked(input.node, new Inference(linker.project, module.path), { isReporting: true });
  inferDeclaration(contextFor(out.inference, owner, out));
  // In a file that the prelude serves, an unknown name is only a warning.
  const problem = withoutEchoes(input.node, [...localsOf(input.function).diagnostics, ...out.diagnostics]).find(
    (found) => isError(found) || found.code === "unknown-name",
  );
  if (problem) return { error: problem.message };

  linker.replInputs.set(owner, input.node.source);
  const e = new Emitter(linker, owner, owner.name, input.function);
  const last = input.statements.at(-1);
  const result = last?.kind === "expression" ? ungrouped(last.value) : undefined;
  const lines = [
    ...variables.map((local) => claim(e, local)),
    ...input.statements.slice(0, result && -1).map((statement) => emitStatement(e, statement)),
  ];
  const value = result && borrowed(e, result);
  // A prompt says nothing after `println(x)`.
  const isQuiet = !setting.running && (result?.kind === "call" || result?.kind === "builtin");
  const shown = isQuiet ? `...[${value ?? ""}].filter((value) => value !== undefined)` : value;
  const keeps = !setting.running && input.statements.some(declares);
  return { code: emitReplInput(linker, setting.running, [e.declarations(), ...lines], shown, keeps) };
}

/**
 * A paused call may have borrowed a variable's container, or the variable may be a parameter that borrows it, and
 * neither counts as a holder. So a REPL input changes only copies.
 */
function claim(e: Emitter, local: Local): string {
  const value = e.pure("atHand", localName(local), literal(local.node.name.text));
  return local.isAssigned ? `${e.pure("share", value)};` : local.isRead ? `${value};` : "";
}

/** Defines what the lines need ahead of them. With `keeps`, later inputs see the variables that they declare. */
export function emitReplInput(
  linker: Linker,
  running: Linker | undefined,
  lines: readonly string[],
  value?: string,
  keeps = false,
): string {
  const definitions = emitDefinitions(linker, emitReached(linker, running?.globals.size ?? 0), running);
  const code = linker.debugging?.hooks.replInput([...definitions, ...lines], value, keeps) ?? "";
  return linker.marks.finish(indent(code)).code;
}

/** Compiles text that is typed into a running program: at a prompt, or in a debugger. */
import { firstError } from "../../../kit/js/debug-build.ts";
import { indent } from "../../../kit/js/text.ts";
import { type Block, type FileNode, isSubroutine, type Subroutine } from "../ast.ts";
import { find, hasEffect } from "../walk.ts";
import type { Emitter, Linker } from "./emitter.ts";
import { emitValue } from "./expressions.ts";
import { declareLocals, declareSlots, emitStatement } from "./statements.ts";

export type Parse = (text: string) => FileNode;

export interface Statements {
  readonly file: FileNode;
  readonly function: Subroutine;
}

/** The text as the body of the one function of a file. Its last semicolon may be left out. */
export function parseStatements(parse: Parse, text: string): Statements | { error: string } {
  const inFunction = (body: string): FileNode => parse(`function _() {\n${body}\n}`);
  const closed = inFunction(`${text}\n;`);
  const file = firstErrorIn(closed) === undefined ? closed : inFunction(text);
  const error = firstErrorIn(file);
  if (error !== undefined) return { error: /[;}]\s*$/.test(text) ? error : (firstErrorIn(closed) ?? error) };
  const [only, ...others] = file.declarations;
  if (only?.kind !== "function" || others.length > 0 || file.skipped.length > 0) return { error: "Unexpected '}'." };
  const hasReturn = find(only.body, ({ kind }) => kind === "return");
  return hasReturn ? { error: "'return' must be in a function." } : { file, function: only };
}

function firstErrorIn({ diagnostics, declarations }: FileNode): string | undefined {
  return firstError([...diagnostics, ...declarations.filter(isSubroutine).flatMap((node) => node.bodyDiagnostics)]);
}

export interface ReplInputBody {
  readonly lines: readonly string[];
  readonly value?: string;
}

/** The last statement gives the value, if it is an expression. With `isQuiet`, a call that gives null gives none. */
export function emitStatements(e: Emitter, body: Block, isQuiet: boolean): ReplInputBody {
  const last = body.statements.at(-1);
  const result = last?.kind === "expression" ? last.value : undefined;
  let value: string | undefined;
  const lines = e.withTemporaries(() => {
    const emitted = body.statements.slice(0, result && -1).map((statement) => emitStatement(e, statement));
    value = result && emitValue(e, result);
    return [declareSlots(e), declareLocals(e, body), ...emitted];
  });
  return { lines, value: isQuiet && result && hasEffect(result) ? `...[${value}].filter((it) => it !== null)` : value };
}

export function finishReplInput(linker: Linker, { lines, value }: ReplInputBody, keeps: boolean): string {
  return linker.marks.finish(indent(linker.hooks?.replInput([linker.takeHelpers(), ...lines], value, keeps) ?? ""))
    .code;
}

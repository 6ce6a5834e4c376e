/** Compiles text that is typed into a running program: at a prompt, or in a debugger. */
import type { CompiledReplInput } from "../../../api/debugging.ts";
import { firstError } from "../../../kit/js/debug-build.ts";
import { indent } from "../../../kit/js/text.ts";
import { type FileNode, type FunctionNode, loweringDiagnosticsOf } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { is } from "../bind/types.ts";
import { Checked, memberContext, type Scope } from "../check/context.ts";
import { checkFunction } from "../check/functions.ts";
import { ownNodes } from "../walk.ts";
import { Emitter, FileEmitter, type ProgramEmitter } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import { emitLocals } from "./functions.ts";
import { emitDefinitions, emitHelpers, helpersOf } from "./link.ts";
import { emitStatement } from "./statements.ts";
import { Units } from "./units.ts";

export type Parse = (text: string) => FileNode;

/** A running program, to which REPL inputs add the classes that it lacks. */
export interface Running {
  readonly emitter: ProgramEmitter;
  readonly files: ReadonlySet<FileScope>;
}

export interface Statements {
  readonly node: FileNode;
  readonly function: FunctionNode;
}

/** The text as the body of the one method of a file. `{ a: 1 }` is a Dictionary, if it is no block. */
export function parseStatements(parse: Parse, text: string, imports = ""): Statements | { error: string } {
  const inMethod = (body: string): FileNode =>
    parse(`package {${imports} class $Entry { static function main() {\n${body}\n} } }`);
  const errorIn = (file: FileNode): string | undefined => firstError(loweringDiagnosticsOf(file));
  const first = inMethod(text);
  const node = errorIn(first) ? inMethod(`(${text}\n)`) : first;
  const [main, ...others] = node.types.flatMap(({ members }) => members);
  if (errorIn(node)) return { error: errorIn(first) ?? "" };
  if (main?.kind !== "method" || others.length + node.statements.length > 0 || node.types.length > 1)
    return { error: "Unexpected '}'." };
  const hasReturn = ownNodes(main.function.body?.statements ?? []).some(({ kind }) => kind === "return");
  return hasReturn ? { error: "'return' must be in a function." } : { node, function: main.function };
}

/** Checks the statements as a closure in `member`, where `scope` is visible. */
export function checkStatements(
  { node, function: body }: Statements,
  member: MemberSymbol,
  scope: Scope | undefined,
): Checked {
  const out = new Checked(node, member.owner.file);
  checkFunction({ ...memberContext(out, member), scope }, body, body);
  out.checkClosures();
  return out;
}

export interface EmittedReplInput {
  readonly input: CompiledReplInput;
  /** Those that its code defines. */
  readonly files: readonly FileScope[];
}

/** The last statement gives the value, if it is an expression that has one. */
export function emitStatements(
  running: Running,
  checked: Checked,
  node: FunctionNode,
  member: MemberSymbol,
  keeps: boolean,
): EmittedReplInput {
  const file = new FileEmitter(running.emitter, checked);
  const e = new Emitter(file, member, "<entry>");
  const statements = node.body?.statements ?? [];
  const last = statements.at(-1);
  const result = last?.kind === "expression" && !is(e.typeOf(last.expression), "Void") ? last.expression : undefined;
  const lines = [
    ...emitLocals(e, node),
    ...statements.slice(0, result && -1).map((statement) => emitStatement(e, statement)),
  ];
  const value = result && emitExpression(e, result);
  const temporaries = e.temporaries.map((name) => `let ${name};`);
  return emitReplInput(running, [...file.dependencies], keeps, {
    helpers: [...file.helpers],
    lines: [...temporaries, ...lines],
    value,
  });
}

interface Body {
  readonly helpers: readonly string[];
  readonly lines: readonly string[];
  readonly value?: string;
}

/** Defines the files, and whatever they need, ahead of the body. */
export function emitReplInput(
  { emitter, files }: Running,
  needed: readonly FileScope[],
  keeps: boolean,
  body: Body = { helpers: [], lines: [] },
): EmittedReplInput {
  const { units, compileErrors } = new Units(emitter, files).reach(needed);
  if (compileErrors[0]) return { input: { error: compileErrors[0].diagnostic.message }, files: [] };
  const added = [...units.values()];
  const lines = [emitHelpers(helpersOf(added, body.helpers)), ...emitDefinitions(emitter, added), ...body.lines];
  const { code } = emitter.marks.finish(indent(emitter.hooks?.replInput(lines, body.value, keeps) ?? ""));
  return { input: { code }, files: [...units.keys()] };
}

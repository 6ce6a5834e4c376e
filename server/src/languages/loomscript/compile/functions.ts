import { braces } from "../../../kit/js/text.ts";
import type { FunctionNode, Variable } from "../ast.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { CLOSURE_SUFFIX, jsName } from "../runtime/descriptor.ts";
import { defaultOf, zeroOf } from "./assignments.ts";
import { Emitter } from "./emitter.ts";
import { emitExpression } from "./expressions.ts";
import { emitStatement } from "./statements.ts";

export function emitParameters(parameters: readonly Variable[]): string {
  return `(${parameters.map(({ kind, name }) => (kind === "rest" ? "..." : "") + jsName(name.text)).join(", ")})`;
}

/** A missing argument arrives as `undefined`, which must go no further. An explicit null takes no default. */
export function emitDefaults(e: Emitter, parameters: readonly Variable[]): string[] {
  return parameters.map(({ kind, name, value }) => {
    const variable = jsName(name.text);
    if (kind === "rest")
      return e.file.program.edition === "upstream" ? `${variable} = ${e.file.helper("unpack")}(${variable});` : "";
    return value
      ? `if (${variable} === undefined) ${variable} = ${emitExpression(e, value)};`
      : `${variable} ??= null;`;
  });
}

/** Puts the declaration of the temporaries, which is known last, ahead of the lines. */
export function functionBody(e: Emitter, lines: readonly string[]): string {
  return braces([e.temporaries.length > 0 ? `let ${e.temporaries.join(", ")};` : "", ...lines]);
}

/** `preamble` is a constructor's work ahead of its own statements. */
export function emitFunctionBody(e: Emitter, node: FunctionNode, preamble: () => string[] = () => []): string {
  const statements = node.body?.statements ?? [];
  // A constructor that is not written, and has no work, is no place to stop.
  const framed = (lines: string[]): readonly string[] =>
    node.body || lines.length > 0
      ? e.framed({ start: node.start, end: node.start }, node.body?.start ?? node.start, lines)
      : lines;
  return functionBody(e, [
    ...emitDefaults(e, node.parameters),
    ...emitLocals(e, node),
    ...framed([
      ...preamble().filter((line) => line !== ""),
      ...statements.map((statement) => emitStatement(e, statement)),
    ]),
    statements.at(-1)?.kind === "return" ? "" : `return ${e.noResult};`,
  ]);
}

/** Locals belong to the function, and hold their default from its start. */
export function emitLocals(e: Emitter, { locals, body }: FunctionNode): string[] {
  const unconditional = new Set(
    body?.statements.flatMap((statement) => (statement.kind === "variables" ? statement.variables : [])),
  );
  return locals.map((variable) => {
    const { kind, name, value } = variable;
    const local = e.checked.bindings.get(name);
    if (!(local instanceof LocalSymbol)) return "";
    if (kind === "function" && value) return `let ${jsName(name.text)} = ${emitExpression(e, value)};`;
    // No struct is made for a variable that cannot be read before its declaration runs.
    const isSetFirst = kind === "loop" || unconditional.has(variable);
    return `let ${jsName(name.text)} = ${isSetFirst ? zeroOf(local.type) : defaultOf(e, name, local.type)};`;
  });
}

export function emitClosure(outer: Emitter, node: FunctionNode): string {
  const { file, member, label } = outer;
  const isGenerator = file.program.yielding.functions.has(node);
  const e = new Emitter(file, member, label.endsWith(CLOSURE_SUFFIX) ? label : label + CLOSURE_SUFFIX, isGenerator);
  const head = e.mark(node) + emitParameters(node.parameters);
  const body = emitFunctionBody(e, node);
  const closure = isGenerator
    ? `${file.helper("resumable")}(function* ${head} ${body}.bind(this))`
    : `(${head} => ${body})`;
  const isVariadic = node.parameters.at(-1)?.kind === "rest";
  return isVariadic && file.program.edition === "upstream" ? `${file.helper("variadic")}(${closure})` : closure;
}

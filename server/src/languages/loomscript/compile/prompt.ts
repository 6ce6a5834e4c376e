/** `pentaglot repl`. An input is statements, or imports and types. A later type or variable hides one of its name. */
import type { CompiledReplInput, Prompt } from "../../../api/debugging.ts";
import type { Edition } from "../../../api/settings.ts";
import { afterComments, hasClosedBrackets } from "../../../kit/c-like/lexer.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { firstError, promptOf } from "../../../kit/js/debug-build.ts";
import { dotted, type FileNode, loweringDiagnosticsOf, type Statement } from "../ast.ts";
import { Assembly } from "../bind/assembly.ts";
import { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Checked, type Scope, visibleLocals } from "../check/context.ts";
import { checkFile, diagnosticsOf, inferField } from "../check/file.ts";
import { jsName } from "../runtime/descriptor.ts";
import type { SiteContext } from "./emitter.ts";
import { buildProgram } from "./program.ts";
import {
  checkStatements,
  emitReplInput,
  emitStatements,
  type EmittedReplInput,
  type Parse,
  parseStatements,
  type Running,
} from "./repl-input.ts";
import { findYielding } from "./yielding.ts";

const DECLARATION =
  /^(\[[A-Z][^]*\]\s*)?((public|private|internal|protected|final|static|native)\s+)*(package|import|class|struct|interface|enum|delegate)(?![\w$])/;
/** What may be all that an input lacks, when its body or the rest of it is on the next line. */
const ENDINGS = ["\n{}", "\n{} while (a);", "\nwhile (a);"];

export function createPrompt(builtIn: Assembly, edition: Edition, parse: Parse): Prompt {
  /** The latest first. */
  const declared: FileScope[] = [];
  const accepted: Checked[] = [];
  let imports = "";
  let scope: Scope | undefined;

  function fileOf(node: FileNode): FileScope {
    const assembly = new Assembly({ name: "Prompt", kind: "build", unresolved: [] }, [], builtIn);
    for (const earlier of declared) assembly.add(earlier);
    return new FileScope(assembly, node, { current: () => node, inferField });
  }

  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(
    fileOf(parse("package { class $Prompt { static function main() { return; } } }")),
    { edition },
    hooks,
  );
  if ("compileErrors" in built) throw new Error(built.compileErrors[0]?.diagnostic.message);
  const { emitter } = built;
  const files = new Set(built.files);

  function finish(
    checked: Checked,
    emit: (running: Running) => EmittedReplInput,
    remember: () => void,
  ): CompiledReplInput {
    const error =
      firstError(diagnosticsOf(checked)) ??
      (checked.unavailable[0] && `Unknown name '${checked.unavailable[0].text}'.`);
    if (error !== undefined) return { error };
    const { input, files: added } = emit({ files, emitter: emitter.yieldingAs(findYielding([...accepted, checked])) });
    const accept = (): void => {
      for (const file of added) files.add(file);
      accepted.push(checked);
      remember();
    };
    return "error" in input ? input : { ...input, accept };
  }

  const isDeclaration = (text: string): boolean => DECLARATION.test(afterComments(text));
  const isPackage = (text: string): boolean => afterComments(text).startsWith("package");
  const parseDeclarations = (text: string): FileNode =>
    parse(isPackage(text) ? text : `package {${imports}\n${text}\n}`);

  /** Whether the text stops where a body or an operand must follow, as when a `{` is on a line of its own. */
  function lacksEnd(text: string): boolean {
    const parses = (whole: string): boolean =>
      isDeclaration(whole)
        ? !firstError(loweringDiagnosticsOf(parseDeclarations(whole)))
        : !("error" in parseStatements(parse, whole));
    return /^\s*do\s*$/.test(text) || (!parses(text) && ENDINGS.some((ending) => parses(text + ending)));
  }

  /** Whether an `else`, a `catch` or a `finally` may come on the next line. */
  function mayGoOn(text: string): boolean {
    if (!hasClosedBrackets(text) || isDeclaration(text) || !/\b(if|try)\b/.test(text)) return false;
    const input = parseStatements(parse, text);
    return !("error" in input) && isOpen(input.function.body?.statements.at(-1));
  }

  function compileDeclarations(text: string): CompiledReplInput {
    const file = fileOf(parseDeclarations(text));
    return finish(
      checkFile(file.headings, file),
      (running) => emitReplInput(running, [file], true),
      () => {
        declared.unshift(file);
        if (isPackage(text)) return;
        imports = file.headings.imports
          .map(({ path, wildcard }) => ` import ${dotted(path)}${wildcard ? ".*" : ""};`)
          .join("");
      },
    );
  }

  function compileStatements(text: string): CompiledReplInput {
    const statements = parseStatements(parse, text, imports);
    if ("error" in statements) return statements;
    const main = fileOf(statements.node).classes[0]?.members[0] as MemberSymbol;
    const checked = checkStatements(statements, main, scope);
    return finish(
      checked,
      (running) => emitStatements(running, checked, statements.function, main, true),
      () => {
        scope = checked.scopes.get(statements.function);
      },
    );
  }

  return promptOf(built.program, hooks, {
    scopes: () => [
      { name: "Locals", variables: visibleLocals(scope).map(({ name }) => ({ name, code: jsName(name) })) },
    ],
    compile: (text) => (isDeclaration(text) ? compileDeclarations(text) : compileStatements(text)),
    isComplete: (text) => hasClosedBrackets(text) && !lacksEnd(text) && !mayGoOn(text),
    endsBefore: (text, line) => !/^\s*(else|catch|finally)\b/.test(line) && mayGoOn(text),
  });
}

function isOpen(node: Statement | undefined): boolean {
  if (node?.kind === "if") return !node.otherwise || isOpen(node.otherwise);
  if (node?.kind === "try") return !node.finalizer;
  return node !== undefined && node.kind !== "doWhile" && "body" in node && isOpen(node.body);
}

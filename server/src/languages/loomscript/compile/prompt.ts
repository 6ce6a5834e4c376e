/** `pentaglot repl`. An input is statements, or imports and types. A later type or variable hides one of its name. */
import type { CompiledReplInput, Prompt } from "../../../api/debugging.ts";
import type { Edition } from "../../../api/settings.ts";
import { afterComments, hasClosedBrackets } from "../../../kit/c-like/lexer.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { firstError, promptOf } from "../../../kit/js/debug-build.ts";
import { dotted, type FileNode } from "../ast.ts";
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
  /^(\[[A-Z][^]*\]\s*)?((public|private|internal|protected|final|static|native)\s+)*(import|class|struct|interface|enum|delegate)\s/;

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
    edition,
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

  function compileDeclarations(text: string): CompiledReplInput {
    const file = fileOf(parse(`package {${imports}\n${text}\n}`));
    return finish(
      checkFile(file.headings, file),
      (running) => emitReplInput(running, [file], true),
      () => {
        declared.unshift(file);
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
    compile: (text) => (DECLARATION.test(afterComments(text)) ? compileDeclarations(text) : compileStatements(text)),
    isComplete: hasClosedBrackets,
  });
}

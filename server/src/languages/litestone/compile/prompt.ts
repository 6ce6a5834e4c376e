/** `pentaglot repl`. A REPL input is statements, or declarations, which replace those of the same name everywhere. */
import path from "node:path";
import { type CompiledReplInput, type Prompt, REPL_INPUT_PATH } from "../../../api/debugging.ts";
import { Source } from "../../../base/source.ts";
import { afterComments, COMMENT, hasClosedBrackets } from "../../../kit/c-like/lexer.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { promptOf } from "../../../kit/js/debug-build.ts";
import { type Declaration, type FileNode, isSubroutine, scriptOf, type Statement, takesElse } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { bindModule, isRoutine, type Module, type TopLevel } from "../bind/module.ts";
import { Scope } from "../bind/scope.ts";
import { STRING_PATTERN } from "../words.ts";
import { globalScopes } from "./debug-build.ts";
import { Emitter, Linker, type SiteContext } from "./emitter.ts";
import { declaredBy, emitDeclarations, errorsIn, type Project, type Unit, unitsUsedBy } from "./link.ts";
import { link } from "./program.ts";
import {
  emitStatements,
  finishReplInput,
  type Parse,
  parseStatements,
  type ReplInputBody,
  type Statements,
} from "./repl-input.ts";

const DECLARATION = /^(class|function|global)\s/;
const COMMENTS_AND_STRINGS = new RegExp(`${COMMENT}|${STRING_PATTERN}`, "g");

export function createPrompt(project: Project, folder: string, parse: Parse): Prompt {
  /** The latest first. */
  let loaded: readonly Unit[] = [];
  let inputs = 0;

  function unitOf(file: FileNode): Unit {
    const node = { ...file, source: new Source(`${REPL_INPUT_PATH}${++inputs}`, file.source.text) };
    return { node, module: bindModule(node) };
  }

  const hooks = new DebugHooks<SiteContext>();
  const idle = unitOf(parse("function main() { return; }"));
  const linker = new Linker(new Scope([idle.module]), project.settings(folder).edition ?? "reference", hooks);
  const { program } = link(linker, [idle]);
  linker.scope = new Scope([]);

  /** The earlier modules count as libraries, whose names may be declared again. */
  function scopeOf(added: readonly Module[], earlier: readonly Module[]): Scope {
    return new Scope([...added, ...earlier], new Set(earlier.map((module) => module.path)));
  }

  /** The input, and the scripts of the folder that it needs. Those are read only for a name that is not known. */
  function unitsFor(input: Unit): Unit[] {
    const known = [input.module, ...loaded.map(({ module }) => module)];
    if (errorsIn([input], scopeOf([input.module], known.slice(1))).length === 0) return [input];
    const paths = new Set(known.map((module) => module.path));
    const scripts = project.scope(project.programOf(path.join(folder, "prompt"))).modules;
    return unitsUsedBy(input, scopeOf(known, scripts), (file) =>
      paths.has(file) ? undefined : { node: project.current(file), module: project.module(file) },
    );
  }

  function compile(input: Unit): CompiledReplInput {
    const [, ...scripts] = unitsFor(input);
    const units = [input, ...loaded, ...scripts];
    const [before, after] = [
      linker.scope,
      scopeOf(
        [input.module],
        units.slice(1).map(({ module }) => module),
      ),
    ];
    const [compileError] = errorsIn([input, ...scripts], after);
    if (compileError) {
      const { source, diagnostic } = compileError;
      const line = source.positionAt(diagnostic.span.start).line + 1;
      const place = source === input.node.source ? "" : `${path.relative(folder, source.path)}:${line}: `;
      return { error: place + diagnostic.message };
    }
    linker.scope = after;
    const isChanged = (entity: TopLevel): boolean =>
      (entity.kind === "class" ? after.lineage(entity) : [entity]).some(
        (one) => before.find(one.kind, one.name) !== one,
      );
    const changed = declaredBy(after, units).filter(({ entity }) => isChanged(entity));
    const definitions = emitDeclarations(linker, changed, ({ kind, name }) => before.find(kind, name) !== undefined);
    const { lines, value } = emitOwnStatements(linker, input);
    const code = finishReplInput(linker, { lines: [...definitions, ...lines], value }, changed.length > 0);
    linker.scope = before;
    const accept = (): void => {
      if (changed.length > 0) [linker.scope, loaded] = [after, units];
    };
    return { code, accept };
  }

  return promptOf(program, hooks, {
    scopes: () => globalScopes(linker, []),
    compile(text) {
      if (DECLARATION.test(afterComments(text))) {
        const file = parse(/[;}]\s*$/.test(text) ? text : `${text}\n;`);
        const isMixed = scriptOf(file) && file.diagnostics.length === 0;
        return isMixed ? { error: "Enter declarations and statements apart." } : compile(unitOf(file));
      }
      const statements = parseStatements(parse, text);
      return "error" in statements ? statements : compile(unitOf(withGlobals(statements)));
    },
    isComplete: (text) =>
      hasClosedBrackets(text) && (/(^|\n)\s*$/.test(text) || !(lacksEnd(text) || mayGoOn(parse, text))),
    endsBefore: (text, line) => !/^\s*else\b/.test(line) && mayGoOn(parse, text),
  });
}

/** Whether the text stops after an operator, or after a head whose body is on the next line. */
function lacksEnd(text: string): boolean {
  const code = text.replace(COMMENTS_AND_STRINGS, (found) => (found.startsWith("/") ? " " : "_"));
  let flat = code.trim();
  while (/\([^()]*\)|\{[^{}]*\}/.test(flat)) flat = flat.replace(/\([^()]*\)/g, "@").replace(/\{[^{}]*\}/g, ";");
  if (/\bdo\b/.test(flat)) return !/\bwhile\s*@/.test(flat);
  return /(\b(if|while|foreach|function\s+\w+)\s*@|\belse|\bclass\s[\w\s:]*|(?<![-+])[-+*/%^&#|<>=,.])$/.test(flat);
}

function mayGoOn(parse: Parse, text: string): boolean {
  const statements =
    /\bif\b/.test(text) && !DECLARATION.test(afterComments(text)) ? parseStatements(parse, text) : undefined;
  return statements !== undefined && "function" in statements && takesElse(statements.function.body.statements.at(-1));
}

/** An outermost `var` declares a global, so that later inputs and functions see it. The function loses its name. */
function withGlobals({ file, function: node }: Statements): FileNode {
  const globals: Declaration[] = [];
  const statements = node.body.statements.map((statement): Statement => {
    if (statement.kind !== "variable") return statement;
    const { start, end, name, value = { kind: "null", start, end, value: null, id: 0 } } = statement;
    globals.push({ kind: "global", start, end, name });
    return { kind: "assignment", start, end, target: { ...name, kind: "name", id: 0 }, value };
  });
  const nameless = { ...node, name: { ...node.name, text: "" }, body: { ...node.body, statements } };
  return { ...file, declarations: [nameless, ...globals] };
}

function emitOwnStatements(linker: Linker, { node: file, module }: Unit): ReplInputBody {
  const [[node], [routine]] = [file.declarations, module.entities];
  if (!node || !isSubroutine(node) || !routine || !isRoutine(routine) || routine.name !== "") return { lines: [] };
  return emitStatements(new Emitter(linker, file.source, routine, node, localsOf(node)), node.body, true);
}

import type { CompiledReplInput, DebugCompilation, ScopeLayout } from "../../../api/debugging.ts";
import { lazy } from "../../../base/collections.ts";
import { DebugHooks } from "../../../kit/js/hooks.ts";
import { debugBuild, firstError } from "../../../kit/js/debug-build.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { LocalSymbol } from "../bind/local-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { visibleLocals } from "../check/context.ts";
import { type Cursor, cursorAt } from "../check/cursor.ts";
import { jsName } from "../runtime/descriptor.ts";
import { qualifiedName, type SiteContext } from "./emitter.ts";
import { buildProgram, type Target } from "./program.ts";
import { checkStatements, emitStatements, type Parse, parseStatements, type Running } from "./repl-input.ts";

/** A debugger sees private members, and those that a value has beyond its declared type. */
const WAIVED = ["inaccessible", "unknown-member"];

export function compileForDebugging(file: FileScope, target: Target, parse: Parse): DebugCompilation {
  const hooks = new DebugHooks<SiteContext>();
  const built = buildProgram(file, target, hooks);
  if ("compileErrors" in built) return built;
  const statics = lazy(() => staticFields(built));
  const cursorOf = ({ checked, offset }: SiteContext): Cursor => cursorAt(checked, offset);
  return debugBuild(built.program, hooks, {
    scopes: (site) => scopesAt(built, cursorOf(site), statics()),
    compile: (site, text) => compileReplInput(built, cursorOf(site), parse, text),
  });
}

function compileReplInput(running: Running, { member, scope }: Cursor, parse: Parse, text: string): CompiledReplInput {
  const statements = parseStatements(parse, text);
  if ("error" in statements) return statements;
  if (!member) return { error: "Nothing can be evaluated in a constructor that the class does not declare." };
  const checked = checkStatements(statements, member, scope);
  const [missing] = checked.unavailable;
  const error =
    firstError(checked.diagnostics.filter(({ code }) => !WAIVED.includes(code))) ??
    (missing && `Unknown name '${missing.text}'.`);
  return error === undefined ? emitStatements(running, checked, statements.function, member, false).input : { error };
}

function isStored({ node }: MemberSymbol): boolean {
  return node.kind === "field" && !node.modifiers.includes("native");
}

function staticFields({ files }: Running): MemberSymbol[] {
  return [...files]
    .filter(({ assembly }) => assembly.kind !== "builtIn")
    .flatMap(({ classes }) => classes.flatMap(({ members }) => members))
    .filter((member) => member.isStatic && isStored(member));
}

function scopesAt(
  { emitter }: Running,
  { scope, member, type }: Cursor,
  statics: readonly MemberSymbol[],
): ScopeLayout[] {
  const local = ({ name }: LocalSymbol): ScopeLayout["variables"][number] => ({ name, code: jsName(name) });
  const visible = visibleLocals(scope);
  const unshadowed = visible.filter((symbol, index) => visible.findIndex(({ name }) => name === symbol.name) === index);
  const own = unshadowed.slice(0, scope?.locals.size);
  const fields =
    member?.isStatic === false ? (type?.allMembers() ?? []).filter((field) => !field.isStatic && isStored(field)) : [];
  const nameOf = (owner: ClassSymbol): string => (owner.file === type?.file ? owner.name : qualifiedName(owner));
  const others: ScopeLayout[] = [
    {
      name: "this",
      variables: fields.map(({ name }) => ({ name, code: `this.${jsName(name)}`, expression: `this.${name}` })),
    },
    { name: "Closure", variables: unshadowed.slice(own.length).map(local) },
    {
      name: "Statics",
      variables: statics
        .toSorted((a, b) => Number(b.owner === type) - Number(a.owner === type))
        .map(({ owner, name }) => ({
          name: `${nameOf(owner)}.${name}`,
          code: `${emitter.className(owner)}.${jsName(name)}`,
        })),
    },
  ];
  return [{ name: "Locals", variables: own.map(local) }, ...others];
}

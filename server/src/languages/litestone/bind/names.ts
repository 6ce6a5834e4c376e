/** Resolves a file's names against its program. Every error is found here or earlier: none needs a type. */
import path from "node:path";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import {
  type Call,
  type Declaration,
  type FileNode,
  type Identifier,
  type Name,
  type New,
  type Subroutine,
} from "../ast.ts";
import { diagnostic, earlierDeclaration } from "../codes.ts";
import { BUILTINS } from "../words.ts";
import { localsNear, localsOf } from "./locals.ts";
import {
  type Class,
  type ClassMember,
  type Entity,
  isMember,
  type Module,
  type Routine,
  type TopLevel,
} from "./module.ts";
import { MOST_ANCESTORS, type Scope } from "./scope.ts";

export type FreeName = Identifier | Call | New;

/** Finds a declaration, in any file of the program. */
export type NodeOf = (entity: Entity) => Declaration | undefined;

/** A file shows no more diagnostics than this, so a body's later ones get no "did you mean". */
export const MOST_ADVISED = 1000;

const KIND_OF = { name: "global", call: "function", new: "class" } as const;
const ABSENT_WORDS: ReadonlyMap<string, string> = new Map([
  ["break", "There is no 'break'. End the loop through its condition, or return."],
  ["continue", "There is no 'continue'. Put the rest of the loop in an 'if'."],
  ["super", "There is no 'super'. A parent's constructor is called as 'this.Parent()'."],
]);

export function nameOfUse(use: FreeName): Name {
  return use.kind === "name" ? use : use.name;
}

export function resolve(scope: Scope, use: FreeName): TopLevel | undefined {
  return scope.find(KIND_OF[use.kind], nameOfUse(use).text);
}

/** Those of parsing, and of lowering and binding all but the bodies. */
export function headingErrors(file: FileNode, module: Module, scope: Scope, nodeOf: NodeOf): Diagnostic[] {
  const found = [...file.diagnostics];
  for (const entity of module.entities) {
    const node = file.declarations[entity.index];
    if (!node) continue;
    const repeated = isMember(entity)
      ? repeatedMember(scope, entity, node.name, nodeOf)
      : repeatedName(scope, entity, node.name, nodeOf);
    if (repeated && entity.name !== "") found.push(repeated);
    if (entity.kind === "class" && node.kind === "class" && node.parent?.text)
      found.push(...parentDiagnostics(scope, entity, node.parent));
  }
  return found;
}

/** Those of lowering and binding one body. */
export function bodyErrors(scope: Scope, { owner }: Routine, node: Subroutine): Diagnostic[] {
  const { free, diagnostics } = localsOf(node);
  const found = [...node.bodyDiagnostics, ...diagnostics];
  for (const use of free) {
    if (resolve(scope, use) || nameOfUse(use).text === "") continue;
    found.push(unknown(scope, use, owner, found.length < MOST_ADVISED ? localsNear(node, nameOfUse(use)) : undefined));
  }
  return found;
}

/** Less those that only follow from a syntax error. */
export function settled(file: FileNode, diagnostics: Diagnostic[]): Diagnostic[] {
  return withoutCascadingErrors(file, diagnostics, ({ code, span }) =>
    code.startsWith("unknown-") || code === "always-null" ? file.source.slice(span) : undefined,
  );
}

/** Without `locals`, no near name is looked for. */
export function unknown(scope: Scope, use: FreeName, owner: Class | undefined, locals?: readonly string[]): Diagnostic {
  const name = nameOfUse(use);
  if (use.kind === "new") return unknownClass(name, locals && scope.near("class", name.text));
  const { text } = name;
  const isCall = use.kind === "call";
  const message = `There is no ${isCall ? "function" : "variable"} '${text}'.`;
  const advice = adviceOnForm(scope, text, isCall, owner);
  if (advice !== undefined) return diagnostic(name, "unknown-name", `${message} ${advice}`);
  if (!locals) return diagnostic(name, "unknown-name", message);
  const near = [...(isCall ? BUILTINS.keys() : locals), ...scope.near(KIND_OF[use.kind], text)];
  const otherwise = isCall && scope.membersNamed("method", text).length > 0 ? " A method needs a receiver." : "";
  return diagnostic(name, "unknown-name", withSuggestion(message, text, near, otherwise));
}

/** For a word that is spelt well but used in the wrong way. */
function adviceOnForm(scope: Scope, text: string, isCall: boolean, owner: Class | undefined): string | undefined {
  const member = owner && scope.member(owner, isCall ? "method" : "property", text);
  if (member) return `A ${member.kind} needs 'this.': write 'this.${text}'.`;
  if (ABSENT_WORDS.has(text)) return ABSENT_WORDS.get(text);
  if (isCall) return scope.find("class", text) && `An instance is made by 'new ${text}()'.`;
  return scope.find("function", text) && "A function is not a value: call it.";
}

function unknownClass(name: Name, near: readonly string[] = []): Diagnostic {
  return diagnostic(name, "unknown-type", withSuggestion(`There is no class '${name.text}'.`, name.text, near));
}

function parentDiagnostics(scope: Scope, child: Class, parent: Name): Diagnostic[] {
  if (scope.cyclic.has(child)) return [diagnostic(parent, "invalid-base", `'${child.name}' is its own ancestor.`)];
  if (scope.tooDeep.has(child))
    return [
      diagnostic(
        parent,
        "invalid-base",
        `'${child.name}' has more than ${MOST_ANCESTORS} ancestors, which is the limit.`,
      ),
    ];
  return scope.parentOf(child) ? [] : [unknownClass(parent, scope.near("class", parent.text))];
}

/** A project may replace what a library declares. */
function repeatedName(scope: Scope, entity: TopLevel, at: Name, nodeOf: NodeOf): Diagnostic | undefined {
  const isRival = (other: TopLevel): boolean => scope.libraries.has(other.path) === scope.libraries.has(entity.path);
  const earlier = scope
    .declarations(entity.kind, entity.name)
    .find(
      (other) => isRival(other) && (other.path === entity.path ? other.index < entity.index : other.path < entity.path),
    );
  if (!earlier) return undefined;
  const where = earlier.path === entity.path ? "" : ` in ${path.relative(path.dirname(entity.path), earlier.path)}`;
  const message = `The ${entity.kind} '${entity.name}' is already declared${where}.`;
  return entity.kind === "global"
    ? diagnostic(at, "duplicate-name", redeclares(`${message} Both are one variable.`, earlier, nodeOf), "warning")
    : diagnostic(at, "duplicate-name", redeclares(message, earlier, nodeOf));
}

function repeatedMember(scope: Scope, member: ClassMember, at: Name, nodeOf: NodeOf): Diagnostic | undefined {
  const { owner, name } = member;
  if (member.kind === "method") {
    const message = `'${owner.name}' already has a method '${name}'. There is no overloading: the last one is used.`;
    return member.repeats && diagnostic(at, "duplicate-name", redeclares(message, member.repeats, nodeOf), "warning");
  }
  const parent = scope.parentOf(owner);
  const first = owner.members.property.get(name);
  const other = first === member ? parent && scope.member(parent, "property", name) : first;
  if (!other) return undefined;
  const message = `'${other.owner.name}' already declares the property '${name}'.`;
  return diagnostic(at, "duplicate-name", redeclares(message, other, nodeOf));
}

function redeclares(message: string, earlier: Entity, nodeOf: NodeOf): Message {
  const node = nodeOf(earlier);
  return node ? { message, related: [earlierDeclaration(earlier.path, node.name)] } : message;
}

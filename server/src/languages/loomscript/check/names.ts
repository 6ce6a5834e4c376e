/** Simple names, and names after a dot. */
import type { Severity } from "../../../api/diagnostic.ts";
import { editDistance, suggesting } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import type { Expression, Index, Member, NameExpression } from "../ast.ts";
import type { ClassSymbol, Use } from "../bind/class-symbol.ts";
import { LocalSymbol } from "../bind/local-symbol.ts";
import { MemberSymbol } from "../bind/member-symbol.ts";
import { is, isDynamic, showType, type Type, UNKNOWN } from "../bind/types.ts";
import { diagnostic } from "../codes.ts";
import { pickType, reportUnknownType, withAdvice } from "./annotations.ts";
import { bindingOf } from "./assignments.ts";
import { type Checked, type Context, type Scope } from "./context.ts";
import { checkQualifier } from "./expressions.ts";

/** `update` reads and then writes, as `+=` does; `call` is a read by a call. */
export type Access = Use | "update" | "call";

function writes(access: Access): boolean {
  return access === "write" || access === "update";
}

function noteRole({ out }: Context, name: Word, access: Access): void {
  if (access !== "read") out.roles.set(name, access === "call" ? access : "write");
}

export function checkName(cx: Context, name: NameExpression, access: Access): Type {
  const { out, member } = cx;
  if (name.text === "") return UNKNOWN;
  for (let scope = cx.scope; scope; scope = scope.parent) {
    const local = scope.locals.get(name.text);
    if (local) return useLocal(cx, name, local, scope, access);
  }

  const found = member.owner.findMember(name.text, writes(access) ? "write" : "read");
  if (found) {
    if (member.isStatic && !found.isStatic) {
      out.report(name, "needs-instance", `'${name.text}' belongs to an instance, and static code has none.`);
    }
    return useMember(cx, name, member.owner, found, access);
  }

  const candidates = out.file.findSimple(name.text);
  if (candidates.length > 0) return typeNameOf(pickType(out, name, candidates));
  return out.file.assembly.packagePaths().has(name.text) ? { kind: "package", name: name.text } : unknownName(cx, name);
}

function typeNameOf(type: ClassSymbol | undefined): Type {
  return type ? { kind: "typeName", instance: type.instance } : UNKNOWN;
}

function useLocal(cx: Context, name: Word, local: LocalSymbol, scope: Scope, access: Access): Type {
  const { out } = cx;
  out.bindings.set(name, local);
  noteRole(cx, name, access);
  local.isRead ||= access !== "write";
  local.isCaptured ||= scope !== cx.function?.scope;
  local.isSetByClosure ||= writes(access) && scope !== cx.function?.scope;
  // A closure may run after a later declaration, and a local function exists from the start.
  if (name.start < local.node.name.start && scope === cx.function?.scope && local.kind !== "function") {
    out.report(name, "used-before-declaration", `'${name.text}' is used above its declaration.`);
  }
  if (writes(access) && local.kind === "constant")
    out.report(name, "const-assignment", `'${name.text}' is a constant.`);
  return local.type;
}

export function unknownName(cx: Context, name: Word): Type {
  const { out, member } = cx;
  const startsImport = out.file.importsFrom(name.text);
  if (out.file.isExcused(name.text) || (startsImport && !out.file.assembly.packagePaths().has(name.text))) {
    out.unavailable.push(name);
    return UNKNOWN;
  }
  if (!out.reportsUnknownNames) return UNKNOWN;
  const locals = out.speller.near(() => localsNear(cx.scope, name.text));
  const typos = locals
    .filter((local) => isTypoOf(name.text, local))
    .slice(0, 1)
    .map((meant) =>
      diagnostic(
        name,
        "unknown-name",
        { message: `'${name.text}' is unknown, unless it is inherited.${suggesting(meant)}`, suggestion: meant },
        "warning",
      ),
    );
  out.typos.push(...typos);
  if (member.owner.incomplete) {
    out.unavailable.push(name);
    out.diagnostics.push(...typos);
  } else {
    const members = (): string[] => member.owner.membersNear(name.text).map((candidate) => candidate.name);
    const candidates = [...locals, ...out.speller.near(() => [...members(), ...out.file.simpleNamesNear(name.text)])];
    out.report(name, "unknown-name", withAdvice(out, `Unknown name '${name.text}'.`, name.text, candidates));
  }
  return UNKNOWN;
}

/** Innermost first. */
function localsNear(scope: Scope | undefined, misspelt: string): string[] {
  if (!scope) return [];
  const { locals, parent, isFilled } = scope;
  return [
    ...(isFilled ? nearAmong(locals, () => locals.keys(), misspelt) : locals.keys()),
    ...localsNear(parent, misspelt),
  ];
}

/**
 * One lower-case letter added, dropped or swapped. Stricter than "did you mean", because a base class that
 * cannot be seen is full of near names such as `scaleX` beside a local `scale`, or `item` beside `items`.
 */
function isTypoOf(word: string, local: string): boolean {
  if (local.length < 4 || editDistance(word, local, 1) !== 1) return false;
  const [shorter, longer] = word.length < local.length ? [word, local] : [local, word];
  if (shorter.length === longer.length) return shorter.split("").sort().join("") === longer.split("").sort().join("");
  let differsAt = 0;
  while (shorter[differsAt] === longer[differsAt]) differsAt++;
  const extra = longer.charAt(differsAt);
  return /[a-z]/.test(extra) && !(extra === "s" && differsAt === shorter.length) && differsAt > 0;
}

export function noteAccess(out: Checked, node: Member | Index): void {
  const holder = bindingOf(out, node.object);
  if (holder instanceof LocalSymbol || (holder instanceof MemberSymbol && holder.access === "private"))
    out.accesses.push(node);
}

export function checkMember(cx: Context, node: Member, access: Access): Type {
  const { out } = cx;
  const { object, name } = node;
  const receiver = packageAhead(cx, object, name) ?? checkQualifier(cx, object);
  noteAccess(out, node);
  if (name.text === "" || receiver.kind === "unknown") return UNKNOWN;
  if (receiver.kind === "package") return checkPackageMember(cx, receiver.name, name);

  const owner =
    receiver.kind === "null"
      ? out.core("Object").class
      : receiver.kind === "typeName"
        ? receiver.instance.class
        : receiver.class;
  const found = owner.findMember(name.text, writes(access) ? "write" : "read");
  if (isDynamic(receiver) && found?.access !== "public") return receiver;
  if (!found) {
    if (!owner.incomplete && out.reportsUnknownNames) reportUnknownMember(cx, name, receiver, owner);
    return UNKNOWN;
  }
  // `C.m` may name an instance method, to be given its instance by `call` or `apply`.
  if (receiver.kind === "typeName" && !found.isStatic && found.kind !== "method") {
    out.report(name, "needs-instance", `'${name.text}' belongs to an instance of ${owner.name}, not to the type.`);
  }
  // Loom's compiler checks no access through `super`, nor of a method that is named but not called.
  const isUnchecked = object.kind === "super" || (found.kind === "method" && access !== "call");
  return useMember(cx, name, owner, found, access, isUnchecked ? "warning" : "error");
}

/** A type's full name wins even where its first word also names a class or a variable. */
function packageAhead({ out }: Context, object: Expression, name: Word): Type | undefined {
  const packages = out.file.assembly.packagePaths();
  const pathOf = (node: Expression): string | undefined => {
    if (node.kind === "name") return packages.has(node.text) ? node.text : undefined;
    const head = node.kind === "member" ? pathOf(node.object) : undefined;
    return head !== undefined && node.kind === "member" ? `${head}.${node.name.text}` : undefined;
  };
  const path = pathOf(object);
  if (path === undefined || !out.file.findIn(path, name.text)) return undefined;
  const type = { kind: "package", name: path } as const;
  out.types.set(object, type);
  return type;
}

function checkPackageMember({ out }: Context, packageName: string, name: Word): Type {
  const found = out.file.findIn(packageName, name.text);
  if (found) return typeNameOf(pickType(out, name, [found]));
  const longer = `${packageName}.${name.text}`;
  if (out.file.assembly.packagePaths().has(longer)) return { kind: "package", name: longer };
  reportUnknownType(out, name, packageName);
  return UNKNOWN;
}

function reportUnknownMember(cx: Context, name: Word, receiver: Type, owner: ClassSymbol): void {
  const usable = (): MemberSymbol[] =>
    owner.membersNear(name.text).filter((member) => isAccessible(cx.member.owner, member));
  const keyAdvice = is(receiver, "Dictionary") ? ` A Dictionary's keys are not members: write ["${name.text}"].` : "";
  const candidates = cx.out.speller.near(() => usable().map((member) => member.name));
  const subject = receiver.kind === "typeName" ? owner.name : showType(receiver);
  cx.out.report(
    name,
    "unknown-member",
    withSuggestion(`${subject} has no member '${name.text}'.`, name.text, candidates, keyAdvice),
  );
}

export function isAccessible(from: ClassSymbol | undefined, { access, owner }: MemberSymbol): boolean {
  switch (access) {
    case "public":
      return true;
    case "internal":
      return from?.file.packageName === owner.file.packageName;
    case "protected":
      return from !== undefined && (from.isSubtypeOf(owner) || from.incomplete);
    case "private":
      return from === owner;
  }
}

function useMember(
  cx: Context,
  name: Word,
  through: ClassSymbol,
  member: MemberSymbol,
  access: Access,
  ifHidden: Severity = "error",
): Type {
  const { out } = cx;
  const { node } = member;
  const reader = writes(access) ? (through.findMember(name.text, "read") ?? member) : member;
  out.use(name, member);
  if (member.kind === "field" && member.access === "private") out.privateFields.set(name, member);
  noteRole(cx, name, access);
  // A property that may be read may also be written, even through a private setter.
  if (!isAccessible(cx.member.owner, member) && !isAccessible(cx.member.owner, reader)) {
    const reason = node.modifiers.includes(member.access) ? "" : " A member with no modifier is private.";
    const home = member.access === "internal" ? `the package of ${member.owner.name}` : member.owner.name;
    const verdict = member.access === "protected" ? `protected in ${home}` : `${member.access} to ${home}`;
    out.report(name, "inaccessible", `'${name.text}' is ${verdict}.${reason}`, ifHidden);
  } else if (access !== "write" && reader.node.kind === "setter" && !through.incomplete) {
    out.report(name, "write-only", `'${name.text}' has a setter but no getter, so it cannot be read.`);
  } else if (writes(access)) {
    if (node.kind === "getter" && !through.incomplete) {
      out.report(name, "read-only", `'${name.text}' has a getter but no setter, so it cannot be assigned.`);
    } else if (node.kind === "method" || node.kind === "enumMember") {
      out.report(
        name,
        "read-only",
        `'${name.text}' is ${node.kind === "method" ? "a method" : "an enum's value"}, so it cannot be assigned.`,
      );
    } else if (member.kind === "constant") {
      out.report(name, "const-assignment", `'${name.text}' is a constant.`);
    }
  }
  return member.type;
}

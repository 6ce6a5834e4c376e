import path from "node:path";
import type { FieldDeclaration, MemberDeclaration, MethodDeclaration, TypeDeclaration } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { checkAnnotation } from "./annotations.ts";
import { type Checked, type Context } from "./context.ts";
import { checkFunction, checkSignature } from "./functions.ts";
import { checkAgainstInherited, checkSupertypes } from "./inheritance.ts";
import { OVERLOADABLE } from "./operators.ts";
import { checkInitializer } from "./statements.ts";

/** Not its members. */
export function checkTypeHeading(out: Checked, type: ClassSymbol, node: TypeDeclaration): void {
  out.declare(node.name, type);
  checkUnique(out, type, node);
  checkSupertypes(out, type, node);
  if (node.function) checkSignature(out, node.function);
  if (node.kind === "struct" && !type.findMember("=")) {
    const needed = `static operator function =(a:${type.name}, b:${type.name}):${type.name}`;
    out.report(
      node.name,
      "invalid-struct",
      `A struct is copied by its assignment operator, so ${type.name} needs '${needed}'.`,
    );
  }
}

function checkUnique(out: Checked, type: ClassSymbol, node: TypeDeclaration): void {
  const { file, name } = type;
  if (name === "") return;
  const first = file.declared(name) ?? type;
  if (first !== type) {
    out.reportDuplicate(node.name, `${name} is already declared in this file.`, first);
    return;
  }
  const namesakes = file.assembly.find(file.packageName, name);
  if (node.fileLocal || namesakes.length === 1) return;
  // With no project file, types of one name may belong to different programs; only neighbours can be mistaken.
  const loose = file.assembly.kind === "loose";
  const folder = path.dirname(file.path);
  const isNeighbour = (other: ClassSymbol): boolean =>
    !file.hasEntryPoint && !other.file.hasEntryPoint && path.dirname(other.file.path) === folder;
  const others = loose ? file.assembly.findBelow(folder, file.packageName, name).filter(isNeighbour) : namesakes;
  const rival = others.find((other) => other !== type);
  if (!rival) return;
  const where = path.relative(folder, rival.file.path);
  out.reportDuplicate(node.name, `${name} is also declared in ${where}.`, rival, loose ? "warning" : "error");
}

/** Apart from the member's own check, since it points to another member. */
export function checkMemberIsUnique(out: Checked, member: MemberSymbol, { name }: MemberDeclaration): void {
  const earlier = earlierDeclarationOf(member);
  if (earlier) out.reportDuplicate(name, `${member.owner.name} already has a member '${member.name}'.`, earlier);
}

export function checkMemberDeclaration(cx: Context, node: MemberDeclaration): void {
  const { out, member } = cx;
  if (!member.owner.node.isScript) out.declare(node.name, member);
  if (!earlierDeclarationOf(member)) checkAgainstInherited(out, member, node);
  if (member.owner.node.modifiers.includes("static") && !member.isStatic && member.owner.node.kind === "class") {
    out.report(
      node.name,
      "invalid-declaration",
      `${member.owner.name} is a static class, so '${member.name}' must be static.`,
    );
  }
  if (node.kind === "field") checkField(cx, node);
  else if (node.kind !== "enumMember") checkMethod(cx, node);
}

/** The member that this one repeats, if any. */
function earlierDeclarationOf(member: MemberSymbol): MemberSymbol | undefined {
  const { owner, node, name } = member;
  const sameNamed = member.isConstructor ? owner.constructors : owner.membersNamed(name);
  // A getter pairs with a setter, and a constructor with a static one.
  const pairs = (other: MemberSymbol): boolean => other.kind === member.kind && other.node.kind !== node.kind;
  const first = name === "" || sameNamed.length === 1 ? undefined : sameNamed.find((other) => !pairs(other));
  return first === member ? undefined : first;
}

function checkField(cx: Context, { name, type, value }: FieldDeclaration): void {
  if (cx.member.owner.node.kind === "interface") {
    cx.out.report(name, "invalid-declaration", "An interface cannot have a field. Declare a getter and a setter.");
  }
  checkInitializer(cx, name, type && checkAnnotation(cx.out, type), value);
}

function checkMethod(cx: Context, node: MethodDeclaration): void {
  const { out, member } = cx;
  const problem = problemWithShape(member, node);
  if (problem !== undefined && member.name !== "") out.report(node.name, "invalid-declaration", problem);
  if (node.kind === "constructor" && member.owner.node.kind === "struct") {
    const required = node.function.parameters.find(({ kind, value }) => kind !== "rest" && !value);
    if (required)
      out.report(
        required.name,
        "invalid-struct",
        `A struct is made with no arguments, so '${required.name.text}' needs a default.`,
      );
  }
  checkFunction(cx, node.function, node.name);
}

function problemWithShape({ owner, name, isStatic }: MemberSymbol, node: MethodDeclaration): string | undefined {
  const { body, parameters } = node.function;
  if (owner.node.kind === "interface") {
    if (body) return "An interface's function cannot have a body.";
  } else if (!body && !node.modifiers.includes("native")) {
    return `'${name}' needs a body, unless it is native.`;
  }
  if (node.kind === "getter" && parameters.length > 0) return "A getter takes no parameter.";
  if (node.kind === "setter" && parameters.length !== 1) return "A setter takes exactly one parameter.";
  if (node.kind !== "operator") return undefined;
  if (!OVERLOADABLE.has(name)) return `'${name}' cannot be overloaded.`;
  if (parameters.length === (isStatic ? 2 : 1)) return undefined;
  return isStatic ? "A static operator takes two parameters." : "An instance operator takes one parameter.";
}

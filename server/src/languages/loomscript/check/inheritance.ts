/** What a type extends and implements, and what its members hide or override. */
import { syntaxError } from "../../../api/diagnostic.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { MemberDeclaration, TypeDeclaration } from "../ast.ts";
import { type ClassSymbol, MAX_BASES } from "../bind/class-symbol.ts";
import { showSignature } from "../bind/describe.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, sameType, type Signature, UNKNOWN } from "../bind/types.ts";
import { checkAnnotation } from "./annotations.ts";
import type { Checked } from "./context.ts";

export function checkSupertypes(out: Checked, type: ClassSymbol, node: TypeDeclaration): void {
  if (type.extendsTooMany) {
    const message = `${type.name} extends more than ${MAX_BASES} types, one through the other, which is the limit.`;
    out.diagnostics.push({ ...syntaxError(node.name, message), code: "too-deep" });
  }
  node.bases.forEach((reference, index) => {
    const base = classOf(checkAnnotation(out, reference));
    const problem = base && (index > 0 ? `${type.name} can extend only one type.` : problemWithBase(type, base));
    if (problem !== undefined) {
      out.report(reference, "invalid-base", problem);
    } else if (node.kind === "interface" && base && base.node.kind !== "interface") {
      const message = `${base.name} is a class, so nothing makes an implementer of ${type.name} have its members.`;
      out.report(reference, "invalid-base", message, "warning");
    }
  });
  for (const reference of node.interfaces) {
    const other = classOf(checkAnnotation(out, reference));
    if (node.kind === "interface") {
      out.report(reference, "invalid-base", "An interface cannot implement another. Use 'extends'.");
    } else if (other && other.node.kind !== "interface") {
      out.report(reference, "invalid-base", `${other.name} is not an interface. Use 'extends'.`);
    }
  }
  if (node.kind !== "interface" && !type.incomplete) checkImplementations(out, type, node);
}

function problemWithBase(type: ClassSymbol, base: ClassSymbol): string | undefined {
  const [own, other] = [type.node.kind, base.node.kind];
  if (base.lineage.includes(type))
    return `${type.name} extends itself${base === type ? "" : `, through ${base.name}`}.`;
  if (other === "interface") return own === "interface" ? undefined : `${base.name} is an interface. Use 'implements'.`;
  if (own === "struct" && base.core !== "Object") return "A struct cannot extend another type.";
  if (!base.sealed) return undefined;
  return other === "class"
    ? `${base.name} is final, so it cannot be extended.`
    : `The ${other} ${base.name} cannot be extended.`;
}

/** Only names count: an implementation's signature may differ from its interface's. */
function checkImplementations(out: Checked, type: ClassSymbol, node: TypeDeclaration): void {
  const named = new Set(type.resolveAll(node.interfaces));
  for (const contract of new Set([...named].flatMap(({ lineage }) => lineage))) {
    if (contract.node.kind !== "interface") continue;
    const missing = [...new Set(contract.members.map(({ name }) => name))].filter(
      (name) => name !== "" && !type.findMember(name),
    );
    if (missing.length === 0) continue;
    const message = `${type.name} implements ${contract.name}, but lacks ${missing.map((name) => `'${name}'`).join(", ")}.`;
    // Loom's compiler does not look into the interfaces that an interface extends.
    out.report(node.name, "missing-implementation", message, named.has(contract) ? "error" : "warning");
  }
}

export function checkAgainstInherited(out: Checked, member: MemberSymbol, { name, kind }: MemberDeclaration): void {
  const { owner } = member;
  if (owner.node.kind === "interface" || member.isConstructor || kind === "operator" || kind === "enumMember") return;
  const inherited = owner.base?.findMember(member.name, kind === "setter" ? "write" : "read");
  if (!inherited && member.node.modifiers.includes("override")) checkOverridesSomething(out, member, name);
  if (!inherited || inherited.owner.node.kind === "interface" || (member.isStatic && inherited.isStatic)) return;

  if (kind === "field" || member.kind !== inherited.kind || member.isStatic !== inherited.isStatic) {
    const what = `${inherited.isStatic ? "static " : ""}${inherited.kind}`;
    out.report(
      name,
      "hidden-member",
      `'${member.name}' is already a ${what} of ${inherited.owner.name}, which ${owner.name} extends.`,
    );
    return;
  }
  const [own, base] = [member.signature, inherited.signature];
  if (inherited.node.kind !== kind || !own || !base || sameSignature(own, base)) return;
  const expected = showSignature(`${inherited.owner.name}.${member.name}`, base).label;
  out.report(
    name,
    "invalid-override",
    `'${member.name}' overrides ${expected}, so it must have the same parameter and return types.`,
  );
}

function checkOverridesSomething(out: Checked, member: MemberSymbol, name: Word): void {
  const { owner } = member;
  const lacksInterface = owner.resolveAll(owner.node.interfaces).length < owner.node.interfaces.length;
  if (name.text === "" || owner.incomplete || lacksInterface || member.bases().length > 0) return;
  const alike = (): MemberSymbol[] =>
    (owner.base?.membersNear(name.text) ?? []).filter(({ kind }) => kind === member.kind);
  const candidates = out.speller.near(() => alike().map((other) => other.name));
  const message = `'${name.text}' overrides nothing: ${owner.name} inherits no such member.`;
  out.report(name, "invalid-override", withSuggestion(message, name.text, candidates), "warning");
}

export function sameParameters(a: Signature, b: Signature): boolean {
  if (a.isUnfinished || b.isUnfinished) return true;
  return (
    a.parameters.length === b.parameters.length &&
    a.parameters.every(({ type }, index) => sameType(type, b.parameters[index]?.type ?? UNKNOWN))
  );
}

function sameSignature(a: Signature, b: Signature): boolean {
  return sameParameters(a, b) && sameType(a.result, b.result);
}

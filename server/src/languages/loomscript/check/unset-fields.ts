/** Finds members of a private field that nothing in its class sets. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { shifted, type Span } from "../../../base/source.ts";
import type { MemberItem } from "../ast.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { diagnostic } from "../codes.ts";
import type { Checked } from "./context.ts";
import { canBeNull, isNull, needsInstance } from "./nulls.ts";

/** A use of a field that starts as null. Its place is counted from the start of the member that has it. */
export interface FieldUse {
  readonly field: MemberSymbol;
  /** Absent for any use but a member or an item of it, since that may set the field or guard the others. */
  readonly access: Span | undefined;
}

/** Not one with a tag, by which a framework might fill it. */
function isSetOnlyHere({ node, type }: MemberSymbol): boolean {
  return node.metadata.length === 0 && !node.modifiers.includes("native") && canBeNull(type);
}

/** An initialiser counts as a use. */
export function fieldUsesIn(out: Checked, { start, node, typeIndex, index }: MemberItem): FieldUse[] {
  const own = out.file.classes[typeIndex]?.members[index];
  const uses: FieldUse[] =
    own && node.kind === "field" && node.value && !isNull(node.value) ? [{ field: own, access: undefined }] : [];
  if (out.privateFields.size === 0) return uses;
  const accessed = new Set<Span>();
  for (const access of out.accesses)
    if (needsInstance(out, access)) accessed.add(access.object.kind === "member" ? access.object.name : access.object);
  for (const [name, field] of out.privateFields)
    if (isSetOnlyHere(field)) uses.push({ field, access: accessed.has(name) ? shifted(name, -start) : undefined });
  return uses;
}

/** One for each field that is only ever asked for members or items, at the first such use. */
export function unsetFields(members: readonly (Span & { facts: { fieldUses: readonly FieldUse[] } })[]): Diagnostic[] {
  const first = new Map<MemberSymbol, Span | undefined>();
  for (const { start, facts } of members)
    for (const { field, access } of facts.fieldUses)
      if (!access || !first.has(field)) first.set(field, access && shifted(access, start));
  return [...first].flatMap(([{ name }, span]) =>
    span ? diagnostic(span, "null-access", `'${name}' is never assigned, so it is null and this fails.`) : [],
  );
}

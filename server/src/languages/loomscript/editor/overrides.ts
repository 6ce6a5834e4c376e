/** What may follow `override function`. */
import type { Insertion } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { escapeSnippet, tabStop } from "../../../kit/snippets.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { is } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import type { Cursor } from "../check/cursor.ts";
import { headingOf } from "./fixes.ts";

const OVERRIDE = /\boverride\s+(?:\w+\s+){0,3}?function\s+(?:(get|set)\s+)?$/;

/** Undefined anywhere else. `word` is what has been typed of the name. */
export function overridesAt({ node }: Checked, { type }: Cursor, before: string, word: Span): Insertion[] | undefined {
  const match = OVERRIDE.exec(before);
  if (!match || !type) return undefined;
  const [, accessor] = match;
  const keyOf = (member: MemberSymbol): string => `${member.node.kind} ${member.name}`;
  const taken = new Set(type.members.filter((member) => member.current().name.start !== word.start).map(keyOf));
  const rest = node.source.text.slice(word.end, node.source.lineSpan(node.source.positionAt(word.end).line).end);
  const hasParameters = /^[\w$]*\s*\(/.test(rest);
  const span = { start: word.start, end: word.end + (/^[\w$]*/.exec(rest)?.[0].length ?? 0) };

  return (type.base?.allMembers() ?? []).flatMap((member) => {
    const { name, isStatic, access, signature, isAccessor } = member;
    const isOpen = !isStatic && access !== "private" && !member.node.modifiers.includes("final");
    if (!signature || taken.has(keyOf(member)) || !taken.add(keyOf(member)) || !isOpen) return [];
    if (accessor && !member.node.kind.startsWith(accessor)) return [];
    const prefix = isAccessor && !accessor ? `${member.node.kind.slice(0, 3)} ` : "";
    const label = prefix && type.base?.findMember(name) !== member ? `${name} (set)` : name;
    if (hasParameters) return { label, span, text: prefix + name, symbol: member };
    const text = prefix + headingOf(name, signature);
    const call = `${is(signature.result, "Void") ? "" : "return "}super.${name}${argumentsFor(member)};`;
    return { label, span, text, snippet: `${escapeSnippet(text)}\n{\n\t${tabStop(1, call)}\n}`, symbol: member };
  });
}

/** What passes the parameters on. */
function argumentsFor({ node, signature }: MemberSymbol): string {
  const names = signature?.parameters.map((parameter) => parameter.node.name.text).join(", ");
  return node.kind === "getter" ? "" : node.kind === "setter" ? ` = ${names}` : `(${names})`;
}

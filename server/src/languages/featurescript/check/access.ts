/** `.name`, `[index]` and `[]`. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { type Access, keyOf, type Member, type Name, placeOf, quotedName } from "../ast.ts";
import { typeName } from "../bind/describe.ts";
import { namesOf } from "../bind/field-map.ts";
import type { Tag } from "../bind/module.ts";
import { type Field, guess, isNot, joinAll, MAX_VISITED_FIELDS, type Type, UNKNOWN } from "../bind/types.ts";
import { type Context, report, warn } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { mention } from "./facts.ts";
import type { Inference } from "./inference.ts";

const CONTAINERS = { member: ["map"], index: ["array", "map"], unbox: ["box"] } as const;
const NEEDS = {
  member: "'.' needs a map",
  index: "An index needs an array or a map",
  unbox: "'[]' needs a box",
} as const;

export function checkAccess(cx: Context, node: Access): Type {
  const object = checkExpression(cx, node.object);
  const index = node.kind === "index" ? checkExpression(cx, node.index) : UNKNOWN;
  if (node.kind === "member" && cx.out?.isReporting === false) cx.out.types.set(node.object, object);
  if (isNot(object, ...CONTAINERS[node.kind]) && !(node.isSafe && object.kind === "undefined")) {
    warn(
      cx,
      node.kind === "member" ? node.name : node,
      "not-indexable",
      `${NEEDS[node.kind]}, but this is ${typeName(object)}.`,
    );
    return UNKNOWN;
  }
  if (node.kind === "index" && object.kind === "array" && !object.isGuess && isNot(index, "number")) {
    warn(cx, node.index, "type-mismatch", `An array's index must be a number, but this is ${typeName(index)}.`);
  }
  if (node.kind === "member" && object.membersOf) checkMemberName(cx, object.membersOf, node.name);
  else if (node.kind === "member") checkField(cx, object, node);
  else if (node.kind === "index" && object.membersOf) bindQuotedMember(cx, object.membersOf, quotedName(node.index));
  if (cx.mode === "predicate" || cx.mode === "precondition") mention(cx, node);
  return partOf(cx.inference, object, node);
}

function checkField(cx: Context, receiver: Type, node: Member): void {
  const { start, end, text: name } = node.name;
  if (!cx.out?.isReporting) return bindField(cx, receiver, node);
  const type = fieldOf(cx.inference, receiver, name)?.type;
  if (name !== "" && (!type || type.kind === "undefined")) cx.out.fieldReads.push({ start, end, name, receiver });
}

/** What follows a variable and a dot is a field even if nothing is known of it. */
export function bindField(cx: Context, object: Type, node: Member): void {
  if (!cx.out || cx.out.isReporting) return;
  const { name } = node;
  const field =
    fieldOf(cx.inference, object, name.text) ?? (cx.locals.of.has(placeOf(node).root) ? { type: UNKNOWN } : undefined);
  const usedOn = cx.out.options.followsCallers ? { owner: cx.owner, object: node.object } : undefined;
  if (field)
    cx.out.bindings.set(name, {
      kind: "field",
      name: name.text,
      field,
      usedOn,
    });
}

/** `E["NAME"]` is also how code asks whether there is such a member, so an unknown one is no mistake. */
function bindQuotedMember(cx: Context, tag: Tag, name: Name | undefined): void {
  if (name && membersOf(tag).has(name.text)) checkMemberName(cx, tag, name);
}

/** Remembered, because the library's enum of versions has thousands. */
const memberNames = new WeakMap<Tag, ReadonlySet<string>>();

export function membersOf(tag: Tag): ReadonlySet<string> {
  const { node } = tag;
  return getOrCreate(
    memberNames,
    tag,
    () => new Set(node.kind === "enum" ? node.members.map(({ name }) => name.text) : []),
  );
}

/** `at` is what a warning underlines. */
export function checkMemberName(cx: Context, tag: Tag, name: Name, at: Span = name): void {
  if (!cx.out || name.text === "") return;
  const members = membersOf(tag);
  if (!cx.out.isReporting) {
    if (members.has(name.text)) cx.out.bindings.set(name, { kind: "member", name: name.text, tag });
  } else if (!members.has(name.text)) {
    const near = cx.inference.speller.near(() => nearAmong(members, () => members, name.text));
    report(cx, at, "unknown-member", withSuggestion(`${tag.name} has no member '${name.text}'.`, name.text, near));
  }
}

/** Those of the value itself, then those that its tag's predicate mentions. */
export function fieldNames(inference: Inference, { fields, tag }: Type): string[] {
  return [...new Set([...namesOf(fields), ...namesOf(tag && inference.shapeOf(tag).fields)])];
}

export function fieldOf(inference: Inference, { fields, tag }: Type, name: string): Field | undefined {
  const own = fields?.get(name);
  const declared = tag && inference.shapeOf(tag).fields?.get(name);
  return own && declared
    ? { type: own.type.kind === "unknown" ? declared.type : own.type, origin: declared.origin }
    : (own ?? declared);
}

/** A part that is undefined now is there to be filled in, so nothing is known of it. */
function found(container: Type, part: Type | undefined): Type {
  return !part || part.kind === "undefined" || part.kind === "never"
    ? UNKNOWN
    : guess(part, container.isGuess === true);
}

/** Any one of a container's values. */
export function elementOf(inference: Inference, container: Type): Type {
  const { kind, element, tag, fields, isOpen } = container;
  if (kind === "map" && fields && !tag && !isOpen) {
    if (fields.size > MAX_VISITED_FIELDS) return UNKNOWN;
    const values = Array.from(fields, ([, { type }]) => type);
    return guess(found(container, joinAll(element ? [element, ...values] : values)));
  }
  return found(container, element ?? (tag && inference.shapeOf(tag).element));
}

export function partOf(inference: Inference, object: Type, node: Access): Type {
  const key = node.kind === "unbox" ? undefined : keyOf(node);
  if (key === undefined || object.membersOf) return elementOf(inference, object);
  const field = fieldOf(inference, object, key);
  if (key === "unit" && field && object.unit) return { ...field.type, unit: object.unit };
  return found(object, field?.type ?? object.element);
}

/** A map that is written out as an argument, against the keys that the function takes. */
import { lazy, sameJson } from "../../../base/collections.ts";
import { type Fix, indentationAt, insertion, startsLine } from "../../../base/edit.ts";
import { nearest, suggesting } from "../../../base/spelling.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { argumentsOf, type Call, type MapEntry, type MapLiteral, quotedName, stringValue } from "../ast.ts";
import { quotedList, typeName } from "../bind/describe.ts";
import { parameterCountOf, reachOf, type Slot } from "../bind/map-flow.ts";
import type { Global } from "../bind/module.ts";
import { perGlobal } from "../bind/per-global.ts";
import { isClosedMap, type Type } from "../bind/types.ts";
import { describeUnit, sameUnit } from "../bind/units.ts";
import { COMMON_KEYS } from "../onshape.ts";
import { elementOf } from "./access.ts";
import { type Context, warn } from "./context.ts";
import { isNeeded, type Key, keysOf } from "./keys.ts";
import { usageOf } from "./library-usage.ts";
import { surelyFails } from "./overloads.ts";
import { isScalar, isVector, unitOf } from "./quantities.ts";

export function checkMapArguments(cx: Context, node: Call, owner: Global, args: readonly Type[]): void {
  const { out, inference } = cx;
  // What the library passes is right by definition.
  if (!out || out.focus !== undefined || (out.isReporting && inference.isInLibrary(cx.owner))) return;
  for (const [parameter, literal] of argumentsOf(node).entries()) {
    const type = args[parameter];
    if (literal.kind !== "map" || !type) continue;
    const keys = keysOf(inference, { owner, parameter });
    if (keys.size > 0 && out.isReporting) checkLiteral(cx, node, { owner, parameter }, keys, literal, type);
    for (const entry of out.isReporting ? [] : literal.entries) {
      const name = quotedName(entry.key);
      const field = name && keys.get(name.text);
      if (field) out.bindings.set(name, { kind: "field", name: name.text, field, takenBy: { owner, parameter } });
    }
  }
}

/** For each parameter, the keys that the code reads, and those that it can do without. */
const keysReadBy = perGlobal(
  "keysRead",
  (project, owner) =>
    Array.from({ length: parameterCountOf(project, owner) }, (_, parameter) => {
      const { reads, optional } = reachOf(project, { owner, parameter });
      return { reads: [...reads], optional: [...optional] };
    }),
  [],
  sameJson,
);

function checkLiteral(
  cx: Context,
  call: Call,
  slot: Slot,
  keys: ReadonlyMap<string, Key>,
  literal: MapLiteral,
  type: Type,
): void {
  const { project } = cx.inference;
  const { owner, parameter } = slot;
  const isLibrary = project.library.has(owner.module.path);
  // A user's comment or precondition need not list every key.
  const isComplete = isLibrary && [...keys.values()].some(({ described }) => described);
  const usage = lazy(() => (isLibrary ? usageOf(project, owner) : undefined));
  const read = lazy(() => keysReadBy(project, owner)[parameter]);
  const passed = (name: string): Type[] => usage()?.maps.flatMap(({ fields }) => fields?.get(name)?.type ?? []) ?? [];
  const given = new Map(literal.entries.map((entry) => [stringValue(entry.key), entry]));

  const writtenValue = (name: string): string | undefined => {
    const value = given.get(name)?.value;
    return value && cx.out?.node.source.slice(value);
  };
  const isOmittedByLibrary = ({ name, requiredIf }: Key): boolean =>
    !requiredIf && (usage()?.maps.some((map) => isClosedMap(map) && !map.fields?.get(name)) ?? false);
  let missing = (isComplete && !given.has(undefined) ? [...keys.values()] : []).filter(
    (key) =>
      !given.has(key.name) &&
      isNeeded(key, writtenValue) &&
      !read()?.optional.includes(key.name) &&
      !isOmittedByLibrary(key),
  );

  for (const [name, entry] of given) {
    if (!name || COMMON_KEYS.includes(name)) continue;
    const [key, value] = [keys.get(name), type.fields?.get(name)?.type];
    if (key && value && (isLibrary || key.isTypeChecked)) checkValue(cx, entry, key, value, passed);
    if (key) continue;
    const absent = cx.inference.speller
      .near(() => nearAmong(keys, () => keys.keys(), name))
      .filter((other) => !given.has(other));
    const near = nearest(name, absent);
    if (!isComplete && near === undefined) continue;
    if (read()?.reads.includes(name) || passed(name).length > 0 || usage()?.otherKeys.has(name)) continue;
    // One mistake explains both an unknown key and the only one that is missing.
    const suggestion = near ?? (missing.length === 1 ? missing[0]?.name : undefined);
    const message = `'${owner.name}' has no key '${name}', and ignores it.${suggestion === undefined ? "" : suggesting(suggestion)}`;
    missing = missing.filter((other) => other.name !== suggestion);
    warn(cx, quotedName(entry.key) ?? entry.key, "unknown-key", { message, suggestion });
  }
  if (missing.length === 0) return;
  warn(cx, call.callee.kind === "name" ? call.callee.name : call.callee, "missing-key", {
    message: `'${owner.name}' needs the key${missing.length > 1 ? "s" : ""} ${quotedList(missing.map(({ name }) => name))}.`,
    fixes: [addingKeys(cx, literal, missing)],
  });
}

/** Each with the docs' example, or else with its own name, to be replaced. */
function addingKeys(cx: Context, literal: MapLiteral, missing: readonly Key[]): Fix {
  const last = literal.entries.at(-1);
  const source = cx.out?.node.source;
  const gap = source && last && startsLine(source, last.key) ? `\n${indentationAt(source, last.key.start)}` : " ";
  const text = missing.map(({ name, described }) => `"${name}" : ${described?.placeholder ?? name}`).join(`,${gap}`);
  const edit = last ? insertion(last.value.end, `,${gap}${text}`) : { span: spanOf(literal), text: `{ ${text} }` };
  return { title: `Add the missing key${missing.length > 1 ? "s" : ""}`, edits: [edit] };
}

function checkValue(cx: Context, entry: MapEntry, key: Key, value: Type, passed: (name: string) => Type[]): void {
  const { name, type: wanted, isTypeChecked, described } = key;
  if (value.isGuess || value.kind === "undefined" || wanted.kind === "undefined") return;
  const scalarOf = (type: Type): Type => (isVector(cx, type) ? elementOf(cx.inference, type) : type);
  const [has, needs] = [value, wanted].map((type) => (scalarOf(type).isGuess ? undefined : unitOf(cx, scalarOf(type))));
  const areAlike = isVector(cx, value) ? isVector(cx, wanted) : isScalar(cx, value) && isScalar(cx, wanted);
  // A direction may be given with units.
  if (areAlike && has && needs?.size && !sameUnit(has, needs)) {
    if (
      passed(name).some(
        (other) => isVector(cx, other) === isVector(cx, value) && sameUnit(unitOf(cx, scalarOf(other)), has),
      )
    )
      return;
    const of = isVector(cx, value) ? "Each item of " : "";
    return warn(
      cx,
      entry.value,
      "unit-mismatch",
      `${of}'${name}' must be ${describeUnit(needs)}, but this is ${describeUnit(has)}.`,
    );
  }
  if (wanted.kind === "unknown" && !wanted.tag) return;
  if (!surelyFails(value, wanted)) return;
  // The kernel does not look at tags, and the prose often allows more than the type says.
  const isUntagged = !value.tag && value.kind === wanted.kind;
  const isMentioned =
    described?.text.split("E.g.", 1).join("").toLowerCase().includes(typeName(value).toLowerCase()) === true &&
    value.tag !== undefined;
  if (!isTypeChecked && (isUntagged || isMentioned)) return;
  // A feature changes its own enum into the operation's on the way, which types do not always show.
  const areEnums = value.tag?.node.kind === "enum" && wanted.tag?.node.kind === "enum";
  if (!areEnums && passed(name).some((other) => !other.isGuess && typeName(other) === typeName(value))) return;
  warn(cx, entry.value, "type-mismatch", `'${name}' must be ${typeName(wanted)}, but this is ${typeName(value)}.`);
}

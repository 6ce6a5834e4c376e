/** The keys and the values that may be typed into an argument's map, or into an annotation. */
import type { Insertion, Symbol } from "../../../api/symbol.ts";
import { tabStop } from "../../../kit/snippets.ts";
import { isOverload, isTag, type Tag } from "../bind/module.ts";
import { reachOf, type Slot } from "../bind/map-flow.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { membersOf } from "../check/access.ts";
import { hintsEnum } from "../check/annotations.ts";
import type { Checked } from "../check/context.ts";
import { isNeeded, type Key, keysOf } from "../check/keys.ts";
import { type Annotated, ANNOTATION_KEYS, FILTER_ENUMS } from "../onshape.ts";
import { summarized } from "./documentation.ts";
import { passes } from "./expected-type.ts";
import { Definitions } from "./fields.ts";
import type { MapCursor } from "./map-cursor.ts";
import { bareSymbol, bindingOf, symbolOf } from "./symbols.ts";

function slotsOf({ inference }: Checked, { call }: MapCursor): Slot[] {
  const { parameter = 0 } = call ?? {};
  return (call ? inference.scope.findValue(call.callee) : [])
    .filter(
      (owner) =>
        !isOverload(owner) ||
        (parameter < owner.node.parameters.length &&
          (owner.node.parameters[parameter]?.type?.name.text ?? "map") === "map"),
    )
    .map((owner) => ({ owner, parameter }));
}

/** The key whose value the cursor is in. */
export function keyAt(checked: Checked, cursor: MapCursor): Key | undefined {
  const { key } = cursor;
  return key === undefined
    ? undefined
    : slotsOf(checked, cursor)
        .map((slot) => keysOf(checked.inference, slot).get(key))
        .find(Boolean);
}

/** Those not yet given, the required ones first. */
export function keyInsertions(checked: Checked, cursor: MapCursor): Insertion[] {
  const { inference } = checked;
  if (!cursor.call) return annotationKeys(checked, cursor);
  const slots = slotsOf(checked, cursor);
  const rank = (key: Key): number => (isNeeded(key, (other) => cursor.given.get(other)) ? 0 : key.described ? 1 : 2);
  const keys = slots.flatMap((takenBy) => [...keysOf(inference, takenBy).values()].map((key) => ({ key, takenBy })));
  const described = keys
    .sort((a, b) => rank(a.key) - rank(b.key))
    .map(({ key, takenBy }) =>
      keyInsertion(
        cursor,
        symbolOf(inference, { kind: "field", name: key.name, field: key, takenBy }),
        placeholderOf(key),
      ),
    );
  // Of a function with no docs, the keys that it reads.
  const read = slots
    .filter((slot) => !keys.some(({ key, takenBy }) => takenBy === slot && key.described))
    .flatMap((slot) => [...reachOf(inference.project, slot).reads])
    .filter((name) => !keys.some(({ key }) => key.name === name))
    .map((name) => keyInsertion(cursor, symbolOf(inference, { kind: "field", name, field: { type: UNKNOWN } })));
  return [...described, ...read].filter(({ label }) => /^\w+$/.test(label) && !cursor.given.has(label));
}

export function placeholderOf({ described }: Key): string | undefined {
  return described?.placeholder?.includes("\n") ? undefined : described?.placeholder;
}

/** `value` is text to start with, or with `isSnippet` has its own tab stop. */
function keyInsertion(
  { span, quote, isClosed, next }: MapCursor,
  symbol: Symbol,
  value?: string,
  isSnippet = false,
): Insertion {
  const label = symbol.name;
  if (next === ":")
    return {
      label,
      symbol,
      span,
      text: quote || (/^\w+$/.test(label) && span.end > span.start) ? label : `"${label}"`,
    };
  const text = quote ? `${label}${quote} : ` : `"${label}" : `;
  const comma = /["'\w]/.test(next) ? "," : "";
  const snippet = `${text}${value === undefined ? "$1" : isSnippet ? value : tabStop(1, value)}${comma}`;
  return { label, symbol, span: { start: span.start, end: span.end + Number(isClosed) }, text, snippet };
}

export function annotationKeySymbol(name: string): Symbol {
  return {
    ...bareSymbol(name, "property", `annotation { "${name}" : ... }`),
    documentation: () => summarized(ANNOTATION_KEYS.get(name)?.summary),
  };
}

function annotated({ node: { declarations, source } }: Checked, { start, end }: MapCursor): Annotated {
  const around = declarations.findLast((declaration) => declaration.name.end <= start && start < declaration.end);
  if (!around) return "declaration";
  return around.kind === "enum" ? "member" : /^\s*\{/.test(source.text.slice(end, end + 200)) ? "group" : "parameter";
}

function annotationKeys(checked: Checked, cursor: MapCursor): Insertion[] {
  const on = cursor.given.has("Group Name") ? "group" : annotated(checked, cursor);
  return [...ANNOTATION_KEYS]
    .filter(([name, key]) => key.on.includes(on) && !cursor.given.has(name))
    .map(([name, { takes }]) => {
      const isString = ["text", "template", "function", "parameter"].includes(takes);
      return keyInsertion(cursor, annotationKeySymbol(name), isString ? '"$1"' : undefined, true);
    });
}

export function valueInsertions(
  checked: Checked,
  cursor: MapCursor,
  key: Key | undefined,
  locals: readonly Symbol[],
): Insertion[] {
  if (!cursor.call) return annotationValues(checked, cursor);
  if (!key || cursor.previous !== ":" || cursor.quote !== "") return [];
  const { span } = cursor;
  const plain = (text: string): Insertion => ({ label: text, span, text });
  const { tag, kind } = key.type;
  if (tag?.node.kind === "enum")
    return [...parametersFitting(checked, cursor, key.type, locals), ...membersIn(checked, cursor, tag)];
  const examples = kind === "boolean" ? ["true", "false"] : (key.described?.examples ?? []);
  return [...parametersFitting(checked, cursor, key.type, locals), ...examples.map(plain)];
}

/** As `definition.depth` for a length. */
function parametersFitting(
  { inference }: Checked,
  { span }: MapCursor,
  wanted: Type,
  locals: readonly Symbol[],
): Insertion[] {
  return locals.flatMap((local) => {
    const binding = bindingOf(local);
    const fields =
      binding?.kind === "local" && binding.local.node.role === "parameter" && !binding.type.tag
        ? binding.type.fields
        : undefined;
    return [...(fields ?? [])]
      .filter(([name, { type }]) => /^\w+$/.test(name) && passes(type, wanted))
      .map(([name, field]) => ({
        label: `${local.name}.${name}`,
        span,
        text: `${local.name}.${name}`,
        symbol: symbolOf(inference, { kind: "field", name, field }),
      }));
  });
}

/** With the enum's name, or between quotes without it. */
function membersIn({ inference }: Checked, { span, quote }: MapCursor, tag: Tag | undefined): Insertion[] {
  return [...(tag ? membersOf(tag) : [])].map((name) => {
    const text = quote ? name : `${tag?.name}.${name}`;
    return { label: text, span, text, symbol: tag && symbolOf(inference, { kind: "member", name, tag }) };
  });
}

function annotationValues(checked: Checked, cursor: MapCursor): Insertion[] {
  const { inference, node } = checked;
  const { scope } = inference;
  const { key = "", span, quote, previous, end } = cursor;
  if (![":", "[", ",", "(", "&&", "||"].includes(previous)) return [];
  const enumNamed = (name = ""): Tag | undefined => scope.names.find(name).find(isTag);
  const plain = (text: string): Insertion => ({ label: text, span, text });
  const quoted = (symbol: Symbol): Insertion => ({
    label: symbol.name,
    span,
    text: quote ? symbol.name : `"${symbol.name}"`,
    symbol,
  });
  const declared = /^\s*[\w.]+ is (\w+)/.exec(node.source.text.slice(end, end + 200))?.[1];
  const takes = key === "Default" && declared === "boolean" ? declared : ANNOTATION_KEYS.get(key)?.takes;
  switch (takes) {
    case "hints":
      return membersIn(checked, cursor, hintsEnum(scope));
    case "filter":
      return quote ? [] : FILTER_ENUMS.flatMap((name) => membersIn(checked, cursor, enumNamed(name)));
    case "boolean":
      return quote ? [] : ["true", "false"].map(plain);
    case "function":
      return scope.module.globals
        .filter(({ node: heading }) => heading.kind === "function" && heading.parameters.length >= 3)
        .map((global) => quoted(symbolOf(inference, { kind: "global", globals: [global] })));
    case "parameter": {
      const owner = scope.module.globals[node.declarations.findLastIndex(({ start }) => start <= span.start)];
      const definitions = Definitions.of(inference);
      const features = owner ? [owner, ...definitions.featuresPassing(owner, { parameter: 0 })] : [];
      return features
        .flatMap((feature) => definitions.dialogOf(feature)?.parameters ?? [])
        .filter(({ kind }) => kind === (key === "Driven query" ? "query" : "boolean"))
        .map(({ name }) => quoted(symbolOf(inference, { kind: "field", name, field: { type: UNKNOWN }, features })));
    }
    default:
      return key === "Default" && !quote ? membersIn(checked, cursor, enumNamed(declared)) : [];
  }
}

/** The keys of a map that a function takes, from its doc comment and its precondition. */
import { getOrCreate } from "../../../base/collections.ts";
import { stringValue } from "../ast.ts";
import type { Described } from "../bind/doc-comment.ts";
import { codeOf, defaultsOf, featureOf } from "../bind/features.ts";
import type { Slot } from "../bind/map-flow.ts";
import { docOf } from "../bind/per-global.ts";
import { type Field, type Type, UNKNOWN } from "../bind/types.ts";
import { describedType } from "./described-types.ts";
import type { Inference } from "./inference.ts";

export interface Key extends Field {
  readonly name: string;
  readonly described: Described | undefined;
  /** Whether the precondition demands the type, which is else only the comment's word. */
  readonly isTypeChecked: boolean;
  readonly isRequired: boolean;
  /** It is required if another key has one of these values: enum members, `true` or `false`. */
  readonly requiredIf: { readonly key: string; readonly values: readonly string[] } | undefined;
}

/** Not every key that can be left out has the tag. */
const SAYS_OPTIONAL =
  /\b(default|defaults|optional|optionally|internal use|if (it is )?(not )?(provided|specified|supplied|set|present|given|omitted))\b/i;
/** As in "`endBound` is `UP_TO_SURFACE` or `UP_TO_BODY`." What follows an "or if" can only add cases. */
const SIMPLE_CONDITION = /^`(\w+)` is ((?:`[\w.]+`,? ?(?:or )?)+)(\.?$|(?<=or )if )/;

/** Empty if neither names any. */
export function keysOf(inference: Inference, slot: Slot): ReadonlyMap<string, Key> {
  return (getOrCreate(inference.keys, slot.owner, () => [])[slot.parameter] ??= findKeys(inference, slot));
}

function findKeys(inference: Inference, { owner, parameter }: Slot): ReadonlyMap<string, Key> {
  const { project } = inference;
  const node = project.nodeOf(owner);
  const name = codeOf(node)?.parameters[parameter]?.name.text;
  const described = docOf(project, owner)?.parameters.find((other) => other.name === name)?.fields ?? [];
  const checked = inference.preconditionOf(owner)[parameter]?.fields;
  const feature = featureOf(node);
  const defaults = new Set(feature && defaultsOf(feature).map(({ key }) => stringValue(key)));
  const keys = new Map<string, Key>();
  for (const field of described) {
    const own = checked?.get(field.name);
    const isTypeChecked = own !== undefined && own.type.kind !== "unknown" && !own.type.isGuess;
    const told = describedType(inference, owner, field);
    const hasDefault = defaults.has(field.name) || SAYS_OPTIONAL.test(field.text);
    keys.set(field.name, {
      name: field.name,
      described: field,
      type: isTypeChecked ? withUnits(own.type, told) : told,
      origin: { owner, ...own?.origin, describedIn: owner },
      isTypeChecked,
      isRequired: !field.isOptional && field.requiredIf === undefined && !hasDefault,
      requiredIf: hasDefault ? undefined : conditionOf(field),
    });
  }
  for (const [key, { type, origin }] of checked ?? []) {
    if (keys.has(key) || key === "") continue;
    const isTypeChecked = type !== UNKNOWN && !type.isGuess;
    keys.set(key, {
      name: key,
      described: undefined,
      type,
      origin,
      isTypeChecked,
      isRequired: false,
      requiredIf: undefined,
    });
  }
  return keys;
}

function withUnits(checked: Type, told: Type): Type {
  return checked.tag === told.tag
    ? { ...checked, unit: checked.unit ?? told.unit, element: checked.element ?? told.element }
    : checked;
}

function conditionOf({ requiredIf }: Described): Key["requiredIf"] {
  const [, key, values] = SIMPLE_CONDITION.exec(requiredIf ?? "") ?? [];
  // The docs write some keys with a capital.
  return key && values
    ? { key: key.charAt(0).toLowerCase() + key.slice(1), values: values.match(/\w+(?=`)/g) ?? [] }
    : undefined;
}

/** `valueOf` gives another key's value as it is written. */
export function isNeeded({ isRequired, requiredIf }: Key, valueOf: (key: string) => string | undefined): boolean {
  const value = requiredIf && /^(?:\w+\.)?(\w+)$/.exec(valueOf(requiredIf.key) ?? "")?.[1];
  return isRequired || (value !== undefined && requiredIf?.values.includes(value) === true);
}

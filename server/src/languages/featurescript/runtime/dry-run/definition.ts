/** The `definition` that a dialog would give: its defaults, and over them the arguments `PARAMETER=VALUE`. */
import { didYouMean } from "../../../../base/spelling.ts";
import { NAMED_UNITS, type NamedUnit } from "../../unit-names.ts";
import { magnitude, withMagnitude } from "../builtins/arguments.ts";
import { FsMap } from "../maps.ts";
import { text } from "../text.ts";
import { fail, FsArray, type Value } from "../values.ts";
import type { Feature, Library, Parameter } from "./contract.ts";
import { quantityOf } from "./making.ts";
import { PICKS, selectionOf } from "./queries.ts";

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^([-+]?${NUMBER})(?:\s*/\s*(${NUMBER}))?\s*(?:\*?\s*([a-z]+))?$`, "i");
const MAX_ITEMS = 1000;
/** Bounds are written with rounded digits. */
const SLACK = 1e-11;

export function definitionOf(library: Library, feature: Feature, args: readonly string[]): FsMap {
  const given = new Map<string, string>();
  for (const argument of args) {
    const at = argument.indexOf("=");
    if (at < 1) fail(`'${argument}' is not written as PARAMETER=VALUE.`);
    const name = argument.slice(0, at).trim();
    checkName(feature, name);
    given.set(name, argument.slice(at + 1));
  }

  const fill = (parameters: readonly Parameter[], prefix: string): FsMap =>
    FsMap.of(
      parameters.map((parameter) => {
        const name = prefix + parameter.name;
        if (parameter.kind !== "array") return [parameter.name, valueOf(library, parameter, name, given.get(name))];
        const items = Array.from({ length: lengthOf(name, given) }, (_, at) => fill(parameter.items, `${name}.${at}.`));
        return [parameter.name, new FsArray(items)];
      }),
    );
  return fill(feature.parameters, "");
}

function checkName(feature: Feature, name: string): void {
  const [, list, inner] = /^(.+?)\.\d+\.(.+)$/.exec(name) ?? [];
  const holder = feature.parameters.find((parameter) => parameter.name === list && parameter.kind === "array");
  const names = (holder?.items ?? feature.parameters).map((parameter) => parameter.name);
  const wanted = holder && inner !== undefined ? inner : name;
  if (names.includes(wanted)) return;
  const owner = holder ? `An item of '${holder.name}'` : `'${feature.name}'`;
  const hint = didYouMean(wanted, names) || (names.length > 0 ? ` It has: ${names.join(", ")}.` : "");
  fail(`${owner} has no parameter '${wanted}'.${hint}`);
}

/** `LIST=COUNT`, or as many as the arguments `LIST.INDEX.NAME` need. */
function lengthOf(name: string, given: ReadonlyMap<string, string>): number {
  const written = given.get(name) ?? "0";
  if (!/^\d+$/.test(written)) fail(`'${name}' is a list: give its length, or its items as ${name}.0.NAME=VALUE.`);
  const indices = [...given.keys()]
    .filter((key) => key.startsWith(`${name}.`))
    .map((key) => key.slice(name.length + 1));
  const length = Math.max(Number(written), ...indices.map((index) => parseInt(index) + 1));
  return length <= MAX_ITEMS ? length : fail(`'${name}' may have at most ${MAX_ITEMS} items.`);
}

function valueOf(library: Library, parameter: Parameter, name: string, given: string | undefined): Value {
  const { kind, tag } = parameter;
  const written = (given ?? parameter.value).trim();
  const oneOf = (word: string, choices: readonly string[]): string =>
    choices.includes(word) ? word : fail(`'${name}' cannot be '${word}'. It takes: ${choices.join(", ")}.`);
  switch (kind) {
    case "boolean":
      return oneOf(written, ["true", "false"]) === "true";
    case "string":
      return given ?? parameter.value;
    case "enum":
      return tag?.members?.get(oneOf(written.replace(`${tag.name}.`, ""), [...tag.members.keys()]));
    case "query": {
      const picks = written === "" ? [] : written.split(",").map((pick) => oneOf(pick.trim(), PICKS));
      return selectionOf(library, name, picks);
    }
    case "anything": {
      const quantity = parseQuantity(written);
      if (quantity) return quantityOf(library, quantity.amount * (quantity.unit?.size ?? 1), quantity.unit?.base);
      return written === "true" || written === "false" ? written === "true" : written.replace(/^"(.*)"$/s, "$1");
    }
    case "length":
    case "angle":
    case "integer":
    case "real":
      if (given === undefined && written === "") return defaultIn(parameter.source?.(), name);
      return boundedValue(library, parameter, name, written);
    case "lookupTable":
      return pathIn(parameter, written === "" ? [] : written.split("|"), oneOf);
    default:
      if (written !== "") fail(`'${name}' can be set only in Onshape.`);
      return kind === "reference" || kind === "featureList" ? FsMap.of([], tag) : undefined;
  }
}

function parseQuantity(written: string): { amount: number; unit: NamedUnit | undefined } | undefined {
  const [, amount, divisor = "1", unitName] = QUANTITY.exec(written) ?? [];
  const [quotient, unit] = [Number(amount) / Number(divisor), NAMED_UNITS.get(unitName?.toLowerCase() ?? "")];
  return Number.isFinite(quotient) && (unit || !unitName) ? { amount: quotient, unit } : undefined;
}

/** A bare number has the unit of the default, as in a dialog. */
function boundedValue(library: Library, { kind, value, bounds }: Parameter, name: string, written: string): Value {
  const [wanted, usual] =
    kind === "length"
      ? ["a length, such as '25 mm' or '1 inch'", NAMED_UNITS.get("mm")]
      : kind === "angle"
        ? ["an angle, such as '30 deg' or '0.5 rad'", NAMED_UNITS.get("deg")]
        : [kind === "integer" ? "a whole number" : "a number"];
  const inSi = (quantity = ""): number => {
    const parsed = parseQuantity(quantity);
    const unit = parsed?.unit ?? parseQuantity(value)?.unit ?? usual;
    return parsed && unit?.base === usual?.base ? parsed.amount * (unit?.size ?? 1) : NaN;
  };
  const [amount, min, max] = [inSi(written), inSi(bounds?.min), inSi(bounds?.max)];
  if (Number.isNaN(amount) || (kind === "integer" && !Number.isInteger(amount)))
    fail(`'${name}' cannot be '${written}'. It takes ${wanted}.`);
  if (bounds && (amount < min - Math.abs(min) * SLACK || amount > max + Math.abs(max) * SLACK))
    fail(`'${name}' cannot be ${written}. It goes from ${bounds.min} to ${bounds.max}.`);
  return quantityOf(library, amount, usual?.base);
}

function defaultIn(bounds: Value, name: string): Value {
  for (const [unit, range] of bounds instanceof FsMap ? bounds.entries() : [])
    if (range instanceof FsArray) return withMagnitude(unit, magnitude(unit) * magnitude(range.items[1]));
  return fail(`The default of '${name}' cannot be worked out. Give it as ${name}=VALUE.`);
}

/** One choice for each level of the table. A level that is left out has its default. */
function pathIn(
  { source, tag }: Parameter,
  chosen: readonly string[],
  oneOf: (word: string, choices: readonly string[]) => string,
): Value {
  const path = FsMap.of([], tag);
  for (let [level, depth] = [source?.(), 0]; level instanceof FsMap; depth++) {
    const [entries, usual] = [level.get("entries"), level.get("default")];
    if (!(entries instanceof FsMap) || entries.size === 0) break;
    // A dialog lists them as they are written.
    const choices = entries.layout.keys.filter((key) => entries.get(key) !== undefined).map(text);
    const choice = oneOf(chosen[depth]?.trim() ?? choices.find((key) => key === usual) ?? choices[0] ?? "", choices);
    path.set(level.get("name"), choice);
    level = entries.get(choice);
  }
  return path;
}

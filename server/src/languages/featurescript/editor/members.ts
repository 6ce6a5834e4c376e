/** What may follow a dot. */
import path from "node:path";
import type { Completions, Symbol } from "../../../api/symbol.ts";
import type { Member } from "../ast.ts";
import { isTag, type Tag } from "../bind/module.ts";
import { isClosedMap, type Type, UNKNOWN } from "../bind/types.ts";
import { fieldNames, fieldOf, membersOf } from "../check/access.ts";
import type { Checked } from "../check/context.ts";
import { COMMON_TYPES } from "../onshape.ts";
import { nodesAt } from "../walk.ts";
import { RESERVED } from "../words.ts";
import { symbolOf } from "./symbols.ts";

/** A list that fits on the screen stays in the order of declaration. */
const MAX_UNRANKED = 8;
const MAX_GUESSES = 100;
/** A map with so many known fields is guessed to have only what its namesakes have. */
const MIN_KNOWN = 3;

/** A member after a dot, with the last word of what it is a member of; or a map's key. */
const USE = /\/\/.*|(\w*)(?:\[[^[\]\n]*\]|\))*\??\.([A-Za-z_]\w*)|["']([a-z]\w*)["']\s*:|"(?:[^"\\\n]|\\.)*"|\w+/g;

/** A repair puts a name with no text where one is missing; other keys cannot follow a dot. */
const isName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name);

export function membersAt(checked: Checked, dot: number, word: string): Pick<Completions, "symbols" | "guesses"> {
  const { node, types, inference } = checked;
  const access = nodesAt(node.declarations, dot).findLast(
    (inner): inner is Member => inner.kind === "member" && inner.object.end <= dot && dot < inner.name.end + 1,
  );
  const type = access && types.get(access.object);
  if (!type) return { symbols: [] };
  const tag = type.membersOf;
  const names = tag ? [...membersOf(tag)] : fieldNames(inference, type).filter(isName);
  const isWhole = tag !== undefined || isClosedMap(type) || (type.kind !== "map" && type.kind !== "unknown");
  const uses = isWhole && names.length <= MAX_UNRANKED ? undefined : usesAround(checked, dot);
  const ranked = uses && names.length > MAX_UNRANKED ? rank(checked, names, uses.alike, tag && dot) : names;
  if (tag) return { symbols: ranked.map((name) => symbolOf(inference, { kind: "member", name, tag })) };

  const symbols = ranked.map((name) => fieldNamed(checked, type, name));
  if (isWhole || !uses) return { symbols };
  const initial = word.charAt(0).toLowerCase();
  const isWanted = (name: string): boolean => isName(name) && name.toLowerCase().startsWith(initial);
  const guessed = (found: readonly string[], on = UNKNOWN): Symbol[] =>
    found
      .filter(isWanted)
      .slice(0, MAX_GUESSES)
      .map((name) => fieldNamed(checked, on, name));
  if (type.tag || names.length >= MIN_KNOWN) return { symbols, guesses: guessed(uses.alike) };
  const tags = COMMON_TYPES.flatMap((name) => inference.scope.names.find(name).filter(isTag));
  const isHinted = ({ name }: Tag): boolean =>
    uses.receiver.toLowerCase().includes(name.toLowerCase().replace(/\d.*|result$/, ""));
  const fieldsOf = (other: Tag): Symbol[] =>
    guessed(fieldNames(inference, { kind: "map", tag: other }), { kind: "map", tag: other });
  return {
    symbols,
    guesses: [
      ...guessed(uses.alike),
      ...tags.filter(isHinted).flatMap(fieldsOf),
      ...guessed(uses.others),
      ...tags.flatMap(fieldsOf),
    ],
  };
}

function fieldNamed({ inference }: Checked, type: Type, name: string): Symbol {
  return symbolOf(inference, { kind: "field", name, field: fieldOf(inference, type, name) ?? { type: UNKNOWN } });
}

/** The file's other members and keys, the nearest first. Those that are `alike` follow the same word as this dot. */
function usesAround({ node }: Checked, dot: number): { receiver: string; alike: string[]; others: string[] } {
  const { text } = node.source;
  const receiver = /(\w*)(?:\[[^[\]\n]*\]|\))*\??\s*$/.exec(text.slice(Math.max(0, dot - 100), dot))?.[1] ?? "";
  const [alike, others] = [new Map<string, number>(), new Map<string, number>()];
  const pattern = new RegExp(USE);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const name = match[2] ?? match[3];
    if (name === undefined) continue;
    const at = match.index + match[0].length - name.length;
    // The member is also the receiver of the next dot.
    if (match[2] !== undefined) pattern.lastIndex = at;
    const isAlike = match[1] === receiver && receiver !== "";
    if (at === dot + 1 || (!isAlike && /^[A-Z]/.test(match[1] ?? ""))) continue;
    const table = isAlike ? alike : others;
    table.set(name, Math.min(table.get(name) ?? Infinity, at < dot ? dot - at : 2 * (at - dot)));
  }
  const nearestFirst = (table: Map<string, number>): string[] =>
    [...table].sort((a, b) => a[1] - b[1]).map(([name]) => name);
  return { receiver, alike: nearestFirst(alike), others: nearestFirst(others) };
}

/** Those that the file uses come first. Of an enum's others, those that share the most words with the code at `offset`. */
function rank(
  { node: { source } }: Checked,
  names: readonly string[],
  used: readonly string[],
  offset: number | undefined,
): string[] {
  const known = new Set(names);
  const first = used.filter((name) => known.has(name));
  if (offset === undefined) return [...new Set([...first, ...names])];
  const wordsOf = (text: string): string[] =>
    text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)?.map((part) => part.toUpperCase()) ?? [];
  const near = new Set(
    wordsOf(`${path.basename(source.path)} ${source.text.slice(Math.max(0, offset - 400), offset)}`),
  );
  const scoreOf = (name: string): number =>
    name.split("_").reduce((score, part) => score + (near.has(part) ? part.length : -1), 0);
  const scored = names.map((name) => ({ name, score: Math.max(scoreOf(name), 0) })).sort((a, b) => b.score - a.score);
  return [...new Set([...first, ...scored.map(({ name }) => name)])];
}

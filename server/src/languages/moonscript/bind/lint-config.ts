/** Reads `lint_config.moon` without running it: tables, strings, and the names that stand for them. */
import { type Expression, expressionOf, type Item, keyOf } from "../ast.ts";
import type { BoundFile } from "./bound.ts";

const CLASSES: Readonly<Record<string, string>> = {
  a: "A-Za-z",
  d: "0-9",
  l: "a-z",
  p: "!-/:-@\\[-`{-~",
  s: "\\s",
  u: "A-Z",
  w: "A-Za-z0-9",
  x: "0-9A-Fa-f",
};

function literally(character: string): string {
  return /\w/.test(character) ? character : `\\${character}`;
}

function matchesLuaPattern(pattern: string, text: string): boolean {
  const inSet = (set: string): string =>
    set.replace(/%(.)|\\/g, (_, name: string = "\\") => CLASSES[name] ?? literally(name));
  const source = pattern.replace(/%(.)|\[((?:%.|[^\]%])+)\]|[-\\{}|]/g, (found, name?: string, set?: string) => {
    if (set !== undefined) return `[${inSet(set)}]`;
    if (name === undefined) return found === "-" ? "*?" : literally(found);
    const members = CLASSES[name.toLowerCase()];
    return members ? `[${name in CLASSES ? "" : "^"}${members}]` : literally(name);
  });
  try {
    return new RegExp(source).test(text);
  } catch {
    return false;
  }
}

/** The globals that the configuration allows in a file, whose path is relative to it. */
export function whitelistOf(config: BoundFile, file: string): string[] {
  const itemsOf = (node: Expression | undefined, seen: readonly Expression[] = []): readonly Item[] => {
    if (!node || seen.includes(node)) return [];
    const follow = (next: Expression | undefined): readonly Item[] => itemsOf(next, [...seen, node]);
    if (node.kind === "table") return node.items.flatMap((item) => (item.kind === "call" ? follow(item) : [item]));
    // `unpack names`, or a function that joins lists.
    if (node.kind === "call") return node.args.flatMap(follow);
    const writes = node.kind === "name" ? (config.variableOf.get(node)?.writes ?? []) : [];
    return writes.flatMap(({ origin }) => (origin.kind === "value" ? follow(origin.values[origin.position]) : []));
  };
  const pairsOf = (node: Expression | undefined): (Item & { kind: "pair" })[] =>
    itemsOf(node).filter((item) => item.kind === "pair");
  const { body } = config.node;
  const value = config.returns.get(body)?.at(-1)?.[0] ?? expressionOf(body.statements.at(-1));
  const lists = pairsOf(pairsOf(value).find((pair) => keyOf(pair) === "whitelist_globals")?.value);
  return lists
    .filter((pair) => matchesLuaPattern(keyOf(pair) ?? "^$", file.replaceAll("\\", "/")))
    .flatMap((pair) => itemsOf(pair.value).flatMap((item) => (item.kind === "string" ? [item.value] : [])));
}

/** What a file's strings may name at run time, which no reference shows. */
import { type Expression, type FileNode, isSubroutine, keyOf, ungrouped } from "../ast.ts";
import { walk } from "../walk.ts";
import { findHostFunction, type HostFunctions } from "./host-functions.ts";
import type { Entity, MemberKind } from "./module.ts";

/** A program that has each letter as a string could spell any name from more. */
const MAX_PARTS = 3;

interface Lookup {
  readonly kind: MemberKind;
  readonly offset: number;
  /** The key, if it is written out. */
  readonly key: string | undefined;
  /** The written start and end of a computed key, in lower case. */
  readonly affixes: readonly [string, string];
}

export interface ComputedNames {
  readonly file: FileNode;
  readonly lookups: readonly Lookup[];
  /** In lower case, as are the next. */
  readonly strings: ReadonlySet<string>;
  /** Those that are passed to the game, with their offsets. */
  readonly passed: ReadonlyMap<string, number>;
}

export interface PossibleReference {
  readonly file: FileNode;
  readonly offset: number;
}

export function computedNamesIn(file: FileNode, ours: HostFunctions): ComputedNames {
  const lookups: Lookup[] = [];
  const strings = new Set<string>();
  const passed = new Map<string, number>();
  const keys = new Set<Expression>();
  const textOf = (node: Expression | undefined): string => (node?.kind === "string" ? node.value.toLowerCase() : "");
  for (const { body } of file.declarations.filter(isSubroutine)) {
    walk(body, (node) => {
      if (node.kind === "string" && !keys.has(node)) strings.add(textOf(node));
      if (node.kind === "host" && !findHostFunction(ours, node.namespace.text, node.name.text))
        for (const item of node.args?.items ?? []) passed.set(textOf(item), item.start);
      if (node.kind !== "lookup") return;
      const key = ungrouped(node.key);
      const [first, last] = key.kind === "chain" ? [key.first, key.links.at(-1)?.right] : [];
      const kind = node.args ? "method" : "property";
      keys.add(key);
      lookups.push({ kind, offset: key.start, key: keyOf(node)?.text, affixes: [textOf(first), textOf(last)] });
    });
  }
  return { file, lookups, strings, passed };
}

/** A place that may reach the declaration by a name that renaming would not change. */
export function reachedByName(all: readonly ComputedNames[], { kind, name }: Entity): PossibleReference | undefined {
  const lowered = name.toLowerCase();
  const isSpelt = kind !== "function" && canBeJoined(lowered, (part) => all.some(({ strings }) => strings.has(part)));
  const mayReach = ({ kind: sought, key, affixes: [start, end] }: Lookup): boolean => {
    if (sought !== kind) return false;
    if (key !== undefined) return key !== name && key.toLowerCase() === lowered;
    return start + end === "" ? isSpelt : lowered.startsWith(start) && lowered.endsWith(end);
  };
  for (const { file, lookups, passed } of all) {
    const offset = kind === "function" ? passed.get(lowered) : lookups.find(mayReach)?.offset;
    if (offset !== undefined) return { file, offset };
  }
  return undefined;
}

/** Whether the name is made of a few of the program's strings and of numbers, which `__tostring` gives. */
function canBeJoined(name: string, isString: (part: string) => boolean, parts = MAX_PARTS): boolean {
  if (name === "" || parts === 0) return name === "";
  for (let end = 1; end <= name.length; end++) {
    const part = name.slice(0, end);
    if ((/^\d+$/.test(part) || isString(part)) && canBeJoined(name.slice(end), isString, parts - 1)) return true;
  }
  return false;
}

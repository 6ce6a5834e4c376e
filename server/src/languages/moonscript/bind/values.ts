/** What the syntax of one file tells of a value, with no types. */
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { LONG_LIST, lookupBy } from "../../../kit/lookups.ts";
import {
  type Call,
  type Expression,
  type Index,
  keyOf,
  lastWordOf,
  type Name,
  type Node,
  only,
  type Pair,
  pairsOf,
} from "../ast.ts";
import type { BoundFile, Origin, Variable, Write } from "./bound.ts";
import { requiredName } from "./modules.ts";

/** How many variables a value is followed through, which ends a circle of them. */
const MAX_HOPS = 6;
const MAX_STRINGS = 64;

export function valueOf(origin: Origin | undefined): Expression | undefined {
  return origin?.kind === "value" ? origin.values[origin.position] : undefined;
}

function originsOf(file: BoundFile, node: Expression | undefined): Origin[] {
  const variable = node?.kind === "name" ? (file.variableOf.get(node) ?? file.exports.get(node.text)) : undefined;
  return variable?.writes.map(({ origin }) => origin) ?? [];
}

/** Where a variable that is assigned once gets its value. */
export function soleOriginOf(file: BoundFile, node: Expression | undefined): Origin | undefined {
  return only(originsOf(file, node));
}

const callsByName = new Derived<BoundFile, Map<string, Call[]>>();

/** A file's calls, by the last word of what they call. */
export function callsIn(file: BoundFile): ReadonlyMap<string, readonly Call[]> {
  return getOrCreate(callsByName, file, () => {
    const index = new Map<string, Call[]>();
    for (const call of file.calls) getOrCreate(index, calledName(call), () => []).push(call);
    return index;
  });
}

const classPairs = new Derived<BoundFile, Pair[]>();
const pairsWithKey = lookupBy(keyOf);

/** The members of that name in the file's classes. */
export function classPairsNamed(file: BoundFile, name: string): readonly Pair[] {
  return pairsWithKey(
    getOrCreate(classPairs, file, () => file.classes.flatMap(pairsOf)),
    name,
  );
}

const byPlace = (a: Write, b: Write): number => a.target.start - b.target.start;
const sortedWrites = new WeakMap<Variable, Write<Name>[]>();

/** Those that start in the span, or at its end. */
export function writesIn(variable: Variable, { start, end }: Span): Write<Name>[] {
  const isInside = ({ target }: Write): boolean => start <= target.start && target.start <= end;
  if (variable.writes.length < LONG_LIST) return variable.writes.filter(isInside).sort(byPlace);
  const writes = getOrCreate(sortedWrites, variable, () => variable.writes.toSorted(byPlace));
  const firstFrom = (offset: number): number =>
    partitionPoint(writes.length, (index) => (writes[index] as Write).target.start < offset);
  return writes.slice(firstFrom(start), firstFrom(end + 1));
}

export function calledName({ callee }: Call): string {
  return callee.kind === "super" ? "super" : (lastWordOf(callee)?.text ?? "");
}

export function callsNamed(file: BoundFile, name: string): readonly Call[] {
  return callsIn(file).get(name) ?? [];
}

/** "lapis.util.autoload" for `import autoload from require "lapis.util"`, and for the other ways to say that. */
export function qualifiedName(file: BoundFile, node: Expression | undefined, hops = 0): string | undefined {
  const inside = (outer: string | undefined, name: string): string | undefined => outer && `${outer}.${name}`;
  const ofOrigin = (origin: Origin): string | undefined => {
    if (origin.kind === "import") return inside(qualifiedName(file, origin.from.source, hops + 1), origin.name);
    if (origin.kind !== "part") return qualifiedName(file, valueOf(origin), hops + 1);
    const { key, of } = origin;
    return typeof key === "object" && key.kind === "string" ? inside(ofOrigin(of), key.value) : undefined;
  };
  if (!node || hops > MAX_HOPS) return undefined;
  if (node.kind === "call") return requiredName(file, node)?.value;
  if (node.kind === "parenthesized") return qualifiedName(file, node.value, hops + 1);
  if (node.kind === "member") return inside(qualifiedName(file, node.object, hops + 1), node.name.text);
  const [first] = originsOf(file, node).filter((origin) => valueOf(origin)?.kind !== "constant");
  return first && ofOrigin(first);
}

/** The texts that an expression can have, if they are written out: `"game.#{part}"` in `for part in *{"a", "b"}`. */
export function stringsOf(file: BoundFile, node: Expression | undefined, hops = 0): string[] {
  const of = (part: Expression | undefined): string[] => stringsOf(file, part, hops + 1);
  const joined = (parts: readonly Expression[]): string[] =>
    parts
      .map(of)
      .reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)).slice(0, MAX_STRINGS), [""]);
  if (!node || hops > MAX_HOPS) return [];
  if (node.kind === "string") return [node.value];
  if (node.kind === "parenthesized") return of(node.value);
  if (node.kind === "template") return joined(node.parts);
  if (node.kind === "binary") return node.operator.text === ".." ? joined([node.left, node.right]) : [];
  const origin = soleOriginOf(file, node);
  const list = node.kind === "index" ? node.object : walkedBy(origin, "item");
  if (!list) return of(valueOf(origin));
  const table = valueOf(soleOriginOf(file, list)) ?? list;
  const items = table.kind === "table" && table.items.length <= MAX_STRINGS ? table.items : [];
  return items.flatMap((item) => (item.kind === "string" ? item.value : []));
}

/** The table of which a loop's variable is each key, or each item. */
function walkedBy(origin: Origin | undefined, part: "key" | "item"): Expression | undefined {
  if (origin?.kind !== "loop" || origin.head.kind === "count") return undefined;
  const { head, position } = origin;
  if (head.kind === "items") return part === "item" ? head.list : undefined;
  const call = only(head.values);
  const isWalk = call?.kind === "call" && calledName(call) === (part === "key" ? "pairs" : "ipairs");
  return isWalk && position === (part === "key" ? 0 : 1) ? call.args[0] : undefined;
}

/** The `source` of `for key, value in pairs source`, given a use of `key`. */
export function copiedBy(file: BoundFile, key: Expression | undefined): Expression | undefined {
  return walkedBy(soleOriginOf(file, key), "key");
}

/** The table literals that an expression may be, through variables, `or`, `with` and `setmetatable`. */
function sitesOf(file: BoundFile, node: Expression | undefined, hops = 0): Node[] {
  const of = (part: Expression | undefined): Node[] => sitesOf(file, part, hops + 1);
  if (!node || hops > MAX_HOPS) return [];
  switch (node.kind) {
    case "table":
    case "comprehension":
      return [node];
    case "parenthesized":
      return of(node.value);
    case "binary":
      return node.operator.text === "or" ? [...of(node.left), ...of(node.right)] : [];
    case "call":
      return calledName(node) === "setmetatable" ? of(node.args[0]) : [];
    case "subject":
      return of(file.subjects.get(node)?.values[0]);
    default:
      return originsOf(file, node)
        .slice(0, 2)
        .flatMap((origin) => of(origin.kind === "update" ? origin.update.value : valueOf(origin)));
  }
}

/** How a file gives its table literals members that no pair and no plain assignment names. */
export interface Wiring {
  readonly metatables: Map<Node, Expression[]>;
  /** The tables whose pairs a loop copies into it. */
  readonly copies: Map<Node, Expression[]>;
  /** The tables whose pairs a loop copies into `_G`. */
  readonly published: Expression[];
  /** The assignments under keys that are computed from strings that are written out, by name. */
  readonly computed: Map<string, Write<Index>[]>;
}

const wirings = new Derived<BoundFile, Wiring>();

export function wiringOf(file: BoundFile): Wiring {
  return getOrCreate(wirings, file, () => {
    const wiring: Wiring = { metatables: new Map(), copies: new Map(), published: [], computed: new Map() };
    for (const [table, metatable] of callsNamed(file, "setmetatable").map(({ args }) => args)) {
      for (const site of sitesOf(file, table))
        if (metatable) getOrCreate(wiring.metatables, site, () => []).push(metatable);
    }
    for (const write of file.indexWrites) {
      const { object, key } = write.target;
      const source = copiedBy(file, key);
      if (!source) for (const name of stringsOf(file, key)) getOrCreate(wiring.computed, name, () => []).push(write);
      else if (lastWordOf(object)?.text === "_G") wiring.published.push(source);
      else for (const site of sitesOf(file, object)) getOrCreate(wiring.copies, site, () => []).push(source);
    }
    return wiring;
  });
}

/** The last word of a receiver, by which its uses in different places are taken to be alike. A call's ends in `!`. */
export function receiverName(file: BoundFile, object: Expression): string {
  switch (object.kind) {
    case "parenthesized":
      return receiverName(file, object.value);
    case "call":
      return `${calledName(object)}!`;
    case "subject": {
      const around = file.subjects.get(object);
      const value = around?.target ?? around?.values[0];
      return value ? receiverName(file, value) : "";
    }
    default:
      return lastWordOf(object)?.text ?? "";
  }
}

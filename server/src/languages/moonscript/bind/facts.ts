/** What the rest of a project needs to know of one file. Each kind is a list of names, which an edit seldom changes. */
import path from "node:path";
import { lookupBy } from "../../../kit/lookups.ts";
import { type Expression, expressionOf, isSelf, keyOf, lastWordOf, only, pairsOf } from "../ast.ts";
import { isName, LEXICON } from "../words.ts";
import type { BoundFile } from "./bound.ts";
import { callsIn, callsNamed, receiverName, soleOriginOf, valueOf, wiringOf } from "./values.ts";

export type Fact =
  /** The globals that it reads. */
  | "reads"
  /** The globals that it defines, and `ANY` if it copies a table's pairs into them. */
  | "defines"
  /** The same for a `---@meta` file of Lua, and none for any other. */
  | "declares"
  /** The names of the fields that it assigns, on any table. */
  | "fields"
  /** Those of them that it assigns on `self`, and `ANY` if there is one. */
  | "ownFields"
  /** For each field that it assigns below a global, the last word of the table: "graphics" for `love.graphics.arc`. */
  | "extends"
  /** The keys of its classes and its methods. */
  | "members"
  /** The last words of what it calls. */
  | "calls"
  /** Its classes, and its `@class` and `@alias` names. `ANY` if it has a subclass. */
  | "types"
  /** Each member that it reads, calls or assigns, as `door.width` or `door\open`. */
  | "uses"
  /** All words of its text, comments and strings included. */
  | "words";

export const ANY = "*";

/** A member, with the last word of what it is used on. */
export interface Use {
  readonly receiver: string;
  readonly name: string;
  readonly isMethod: boolean;
}

export function splitUse(use: string): Use {
  const at = Math.max(use.lastIndexOf("."), use.lastIndexOf("\\"));
  return { receiver: use.slice(0, Math.max(at, 0)), name: use.slice(at + 1), isMethod: use[at] === "\\" };
}

/** Those of a file's names or uses that end in a member's name. */
export const factsAbout = lookupBy((fact: string) => splitUse(fact).name);

/** The parts of a name in lower case: `get`, `user` and `id` of `getUser_id2`. */
export function partsOf(text: string): string[] {
  return (
    text
      .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ")
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

/** A name that a module gives: a key of its table, or with `isWhole` the class that it is. */
export interface Offer {
  readonly name: string;
  readonly isWhole: boolean;
}

/** The expression that a file ends with. */
export function lastValueOf({ node }: BoundFile): Expression | undefined {
  const last = node.body.statements.at(-1);
  return last?.kind === "return" ? only(last.values) : expressionOf(last);
}

export function offersOf(file: BoundFile): Offer[] {
  const last = lastValueOf(file);
  const value = valueOf(soleOriginOf(file, last)) ?? last;
  const keys =
    value?.kind === "table" ? value.items.map((item) => (item.kind === "pair" ? keyOf(item) : undefined)) : [];
  return (value?.kind === "class" ? [value.title] : keys).flatMap((name) =>
    name !== undefined && isName(name) && !LEXICON.reserved.has(name)
      ? [{ name, isWhole: value?.kind === "class" }]
      : [],
  );
}

/** The name that a file gives `module`; empty for `module ...`. */
export function moduleNameOf({ globalReads, calls }: BoundFile): string | undefined {
  const read = globalReads.find(({ text }) => text === "module");
  const [name] = (read && calls.find(({ callee }) => callee === read)?.args) ?? [];
  return name && (name.kind === "string" ? name.value : "");
}

function matchesIn(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match.slice(1).join(""));
}

function declaredTypesIn(text: string): string[] {
  return matchesIn(text, /--- ?@(?:class|alias)[ \t]+(?:\([^)\n]*\)[ \t]*)?([\w.*-]+)/g);
}

/** Each `rawset table, "name", value`. */
function rawSetsIn(file: BoundFile): { name: string; table: Expression }[] {
  return callsNamed(file, "rawset").flatMap(({ args: [table, key] }) =>
    table && key?.kind === "string" ? { name: key.value, table } : [],
  );
}

/** The names of the fields that are assigned on the objects that `isWanted` accepts. */
function fieldsOn(file: BoundFile, isWanted: (object: Expression) => boolean): string[] {
  return [
    ...[...file.fieldWrites, ...wiringOf(file).computed].flatMap(([name, writes]) =>
      writes.some(({ target }) => isWanted(target.object)) ? name : [],
    ),
    ...rawSetsIn(file).flatMap(({ name, table }) => (isWanted(table) ? name : [])),
  ];
}

/** Whether it is a global, or is reached from one by names. */
export function isBelowGlobal(file: BoundFile, node: Expression): boolean {
  if (node.kind === "member") return isBelowGlobal(file, node.object);
  return node.kind === "name" && (file.variableOf.get(node)?.role ?? "global") === "global";
}

export function globalsDefinedIn(file: BoundFile): string[] {
  const module = moduleNameOf(file);
  return [
    ...file.exports.keys(),
    ...fieldsOn(file, (object) => lastWordOf(object)?.text === "_G"),
    ...(module === undefined ? [] : (module || path.parse(file.node.source.path).name).split(".", 1)),
    ...(wiringOf(file).published.length > 0 ? [ANY] : []),
  ];
}

/** Undefined for a kind that the text alone tells. */
export function factsInTree(kind: Fact): ((file: BoundFile) => Iterable<string>) | undefined {
  switch (kind) {
    case "reads":
      return ({ globalReads }) => globalReads.map(({ text }) => text);
    case "defines":
      return globalsDefinedIn;
    case "fields":
      return (file) => fieldsOn(file, () => true);
    case "ownFields":
      return (file) => fieldsOn(file, isSelf).flatMap((name) => [name, ANY]);
    case "extends":
      return (file) =>
        [...file.fieldWrites.values()]
          .flat()
          .flatMap(({ target: { object } }) => (isBelowGlobal(file, object) ? (lastWordOf(object)?.text ?? []) : []));
    case "members":
      return ({ classes, holders }) =>
        [...classes.flatMap(pairsOf), ...[...holders].flatMap(([{ self }, { pair }]) => (self && pair) ?? [])].flatMap(
          (pair) => keyOf(pair) ?? [],
        );
    case "calls":
      return (file) => callsIn(file).keys();
    case "types":
      return ({ classes, node }) => [
        ...classes.flatMap(({ title, parent }) => [...(title === undefined ? [] : [title]), ...(parent ? [ANY] : [])]),
        ...declaredTypesIn(node.source.text),
      ];
    case "uses":
      return (file) =>
        file.accesses.map(
          ({ kind, object, name }) => receiverName(file, object) + (kind === "method" ? "\\" : ".") + name.text,
        );
    default:
      return undefined;
  }
}

export function isMeta(text: string): boolean {
  return /^--- ?@meta\b/m.test(text);
}

/** Lua's usual ways to define a global. */
function globalsInLua(text: string): string[] {
  const locals = new Set(
    matchesIn(text, /\blocal[ \t]+(?:function[ \t]+)?([\w, \t]+)/g).flatMap((names) => names.split(/\W+/)),
  );
  const assigned = matchesIn(text, /^[ \t]*function[ \t]+(\w+)[ \t]*\(|^(\w+)[ \t]*=(?!=)|^ +(\w+) = _class\w*$/gm);
  return [
    ...assigned.filter((name) => !locals.has(name)),
    ...matchesIn(text, /\b_G\.(\w+)[ \t]*=(?!=)|^module[ \t(]*["'](\w+)/gm),
    ...(/\b_G\[\w+\][ \t]*=(?!=)/.test(text) ? [ANY] : []),
  ];
}

/** Patterns find the facts of Lua and of libraries, so that such a file is parsed only when something leads to it. */
export function factsInText(kind: Fact, text: string): Iterable<string> {
  switch (kind) {
    case "defines":
      return globalsInLua(text);
    case "declares":
      return isMeta(text) ? globalsInLua(text) : [];
    case "fields":
      return matchesIn(text, /[.@](\w+)[ \t]*(?:or)?=(?!=)|\bfunction[ \t]+[\w.]+[.:](\w+)/g);
    case "extends":
      return matchesIn(text, /^(?:function[ \t]+)?(?:\w+\.)*(\w+)[.:]\w+[ \t]*(?:=(?!=)|\()/gm);
    case "calls":
      return matchesIn(text, /\b(\w+)[ \t]*[({"']/g);
    case "types":
      return declaredTypesIn(text);
    case "words":
      return text.match(/\w+/g) ?? [];
    default:
      return [];
  }
}

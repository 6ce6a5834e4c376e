import type { FilePart } from "../../../api/language.ts";
import type { Reference, Symbol } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Edit } from "../../../base/edit.ts";
import { type Span, touches } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { type Expression, type Import, keyOf, type Member, type Method, type Node } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { requiredName } from "../bind/modules.ts";
import { receiverName, writesIn } from "../bind/values.ts";
import type { Inference } from "../infer/inference.ts";
import { type Definition, definitionsOf } from "../infer/members.ts";
import { ownerKey } from "../infer/owners.ts";
import { isClassType, type SingleType, STRING, type Type } from "../infer/types.ts";
import { pathTo } from "../walk.ts";
import { type Access, type Key, type Mention, mentionsIn, objectOf } from "./mentions.ts";
import { definedSymbol, globalSymbol, memberSymbol, moduleSymbol, typeSymbol, variableSymbol } from "./symbols.ts";

type Meaning = Pick<Reference, "symbol" | "isGuess">;

/** For what many mentions mean alike: a variable, a global, or a method on an unknown receiver. */
function shared(inf: Inference, key: Variable | string, find: () => Meaning | undefined): Meaning | undefined {
  const [topic, subject] = typeof key === "string" ? [`meaning of ${key}`, inf.home] : ["meaning", key];
  return inf.listOnce(topic, inf.home, subject, () => [find()])[0];
}

/** The member or method whose name is at the offset. */
export function accessAt(path: readonly Node[], offset: number): Member | Method | undefined {
  return path.find(
    (node): node is Member | Method => (node.kind === "member" || node.kind === "method") && touches(node.name, offset),
  );
}

/** Of a shorthand, the variable. */
export function referenceAt(inf: Inference, offset: number): Reference | undefined {
  const touching = mentionsIn(inf.home).filter((mention) => touches(mention, offset));
  const found = touching.flatMap((mention) => referenceTo(inf, mention) ?? []).at(-1);
  return found ?? (touching.length > 0 ? undefined : unspeltAt(inf, offset));
}

export function referencesIn(inf: Inference, name?: string): Reference[] {
  const mentions = mentionsIn(inf.home);
  return referencesAmong(inf, name === undefined ? mentions : mentions.filter(({ text }) => text === name));
}

/** How many characters of the file make a part. */
const PART_LENGTH = 1000;

/** They only spare a range the rest of the file. A name's meaning may rest on any line, so none outlives an edit. */
export function partsIn(inf: Inference, range: Span): FilePart[] {
  const parts = new Map<number, Mention[]>();
  for (const mention of mentionsIn(inf.home))
    getOrCreate(parts, mention.start - (mention.start % PART_LENGTH), () => []).push(mention);
  return [...parts]
    .filter(([start, mentions]) => start <= range.end && mentions.some(({ end }) => range.start <= end))
    .map(([start, mentions]) => ({ start, references: () => referencesAmong(inf, mentions) }));
}

function referencesAmong(inf: Inference, mentions: readonly Mention[]): Reference[] {
  return mentions.map((mention) => referenceTo(inf, mention)).filter((found) => found !== undefined);
}

export function referenceTo(inf: Inference, mention: Mention): Reference | undefined {
  const file = inf.home;
  const variable = mention.kind === "variable" ? file.variableOf.get(mention.node) : undefined;
  const meaning = variable
    ? shared(inf, variable, () => ({ symbol: variableSymbol(inf, file, variable) }))
    : meaningOf(inf, mention);
  if (!meaning) return undefined;
  const { start, end, shorthand } = mention;
  const isWritten =
    mention.kind === "variable"
      ? variable &&
        (variable.declaration === mention.node ||
          writesIn(variable, mention).some(({ target }) => target === mention.node))
      : mention.kind === "key" || (mention.kind === "access" && mention.role === "write");
  const declares =
    isWritten &&
    meaning.symbol.declarations().some(({ source, span }) => source === file.node.source && span.start === start);
  const isAssignedAgain = mention.kind === "variable" && variable?.declaration !== mention.node;
  const isCalled =
    mention.kind === "variable" ? mention.isCalled : mention.kind === "access" && mention.role === "call";
  return {
    symbol: meaning.symbol,
    isGuess: meaning.isGuess,
    span: { start, end },
    role: declares
      ? "declaration"
      : isWritten && (!shorthand || isAssignedAgain)
        ? "write"
        : isCalled
          ? "call"
          : undefined,
    rewrite: shorthand && ((name) => writtenOut(file, mention, name)),
  };
}

function meaningOf(inf: Inference, mention: Mention): Meaning | undefined {
  const { text } = mention;
  const certain = (symbol: Symbol | undefined): Meaning | undefined => symbol && { symbol };
  if (mention.kind === "access") return accessed(inf, mention);
  if (mention.kind === "annotated") {
    const { subject } = mention;
    return certain("role" in subject ? variableSymbol(inf, inf.home, subject) : typeSymbol(inf, subject));
  }
  if (mention.kind === "variable") return shared(inf, text, () => certain(globalSymbol(inf, text)));
  const own = { file: inf.home, name: mention.pair.key, value: mention.pair };
  return certain(memberSymbol(inf, ownerOf(inf.home, mention), text, false, own));
}

/** The value that a key gives a member. */
export function ownerOf(file: BoundFile, { owner, pair }: Key): SingleType {
  if (owner.kind === "table") return { kind: "table", file, node: owner };
  return { kind: pair.isStatic ? "class" : "instance", file, node: owner, exact: true };
}

/** The uses of one table's or one class's member share a symbol, which may have as many declarations as there are uses. */
function memberMeaning(inf: Inference, type: Type, name: string, isMethod: boolean): Meaning | undefined {
  const find = (): Meaning[] => [memberSymbol(inf, type, name, isMethod) ?? []].flat().map((symbol) => ({ symbol }));
  if (type.kind !== "table" && !isClassType(type)) return find()[0];
  const topic = `symbol ${isMethod} ${isClassType(type) && type.exact} ${name}`;
  return (isClassType(type) && type.argument ? find() : inf.listOnce(topic, inf.home, ownerKey(type), find))[0];
}

function accessed(inf: Inference, access: Access): Meaning | undefined {
  const { text, isMethod } = access;
  const object = objectOf(access);
  const known = memberMeaning(inf, inf.ofOrigin(inf.home, access.object), text, isMethod);
  if (known) return known;
  if (!isMethod || !object) return undefined;
  const mayBeString = looksLikeString(inf.home, access, object);
  return shared(inf, `${mayBeString}\\${text}`, () => {
    const candidates = [...(mayBeString ? definitionsOf(inf, STRING, text) : []), ...methodsNamed(inf, text)];
    return candidates.length > 0 ? { symbol: definedSymbol(inf, text, candidates), isGuess: true } : undefined;
  });
}

/** Many an object has a method of one of these names. A string's is most often given a pattern that is written out. */
const COMMON_METHODS = /^(dump|find|pack|unpack)$/;

/** Not `Users\find`, whose receiver is named as a class is, nor `users\find id`. */
function looksLikeString(file: BoundFile, { text, end }: Access, object: Expression): boolean {
  if (/^[A-Z].*[a-z]/.test(receiverName(file, object))) return false;
  return !COMMON_METHODS.test(text) || /^ ?\(?["'[]/.test(file.node.source.text.slice(end, end + 3));
}

/** This file and the modules that it reaches, then the others of the project that have such a key in a class. */
function filesWithMember(inf: Inference, name: string): BoundFile[] {
  const { project, home } = inf;
  const near = project.modules.reachableFrom(home.node.source.path).map(project.modules.bound);
  return [...new Set([home, ...near, ...inf.filesWith("members", name)])];
}

const methodIndexes = new Derived<BoundFile, Map<string | undefined, Definition[]>>();

function methodsIn(file: BoundFile): ReadonlyMap<string | undefined, readonly Definition[]> {
  return getOrCreate(methodIndexes, file, () => {
    const found = new Map<string | undefined, Definition[]>();
    for (const [{ self }, { pair }] of file.holders)
      if (self && pair) getOrCreate(found, keyOf(pair), () => []).push({ file, name: pair.key, value: pair });
    return found;
  });
}

/** Where the receiver is not known: the methods of that name in the project. */
function methodsNamed(inf: Inference, name: string): Definition[] {
  return filesWithMember(inf, name).flatMap((file) => methodsIn(file).get(name) ?? []);
}

/** `@`, `@@`, `super` and the name of a module lead somewhere, but no rename changes them. */
function unspeltAt(inf: Inference, offset: number): Reference | undefined {
  const file = inf.home;
  const path = pathTo(file.node.body, offset);
  const access = accessAt(path, offset);
  const [node, parent] = path.slice(-2).reverse();
  const span = access?.name ?? node;
  let symbol: Symbol | undefined;
  if (access) {
    symbol = memberSymbol(inf, inf.typeOf(file, access.object), access.name.text, false);
  } else if (node?.kind === "name") {
    const variable = file.variableOf.get(node);
    symbol = variable && variableSymbol(inf, file, variable);
  } else if (node?.kind === "super") {
    const pair = file.supers.get(node)?.pair;
    const key = pair && keyOf(pair);
    symbol =
      key === undefined ? undefined : memberSymbol(inf, inf.typeOf(file, node), key === "new" ? "__init" : key, true);
  } else if (parent?.kind === "call" && node?.kind === "string" && requiredName(file, parent) === node) {
    const found = inf.module(file, node.value);
    symbol = found && moduleSymbol(inf, node.value, found);
  }
  return span && symbol?.name ? { span: { start: span.start, end: span.end }, symbol } : undefined;
}

/** A shorthand as a key and a variable, one of which gets the new name. */
export function writtenOut(file: BoundFile, { kind, start, end, text, shorthand }: Mention, name: string): Edit {
  const pair = kind === "variable" ? `${text}: ${name}` : `${name}: ${text}`;
  if (shorthand?.kind === "import") return asPattern(file, shorthand, start, pair);
  return { span: { start: shorthand?.start ?? start, end }, text: pair };
}

/** An import cannot give another name, but the pattern that it is short for can. */
function asPattern({ node: { source } }: BoundFile, node: Import, renamed: number, pair: string): Edit {
  const head: Span = { start: node.start, end: node.source.start };
  let [text, done] = ["", node.start + "import".length];
  for (const { name } of node.names) {
    text += source.text.slice(done, name.start) + (name.start === renamed ? pair : `:${name.text}`);
    done = name.end;
  }
  const rest = source.text.slice(done, head.end).replace(/ ?from\s*$/, "");
  return { span: head, text: `{${text.replace(/^ /, "")}${/[\r\n]/.test(rest) ? rest : ""}} = ` };
}

/** Places that may mean a member or a global without being references to it. */
import type { Reference, Symbol } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Location, Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { type Expression, isSelf, keyOf, lastWordOf, only, pairsOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { requiredName } from "../bind/modules.ts";
import type { Project } from "../bind/project.ts";
import { isSpeltInLibraries } from "../check/spelling.ts";
import { Inference } from "../infer/inference.ts";
import { openEndOf } from "../infer/lineage.ts";
import { definitionsOf } from "../infer/members.ts";
import { globalIn } from "../infer/modules.ts";
import { indexOfTwin, isClassType, optionsOf, type SingleType, STRING, type Type } from "../infer/types.ts";
import { allNodes } from "../walk.ts";
import { comesFromOutside } from "./exposures.ts";
import { type Access, contentOf, type Key, mentionsIn, objectOf, parentOf } from "./mentions.ts";
import { flowOf, reachTest } from "./reach.ts";
import { ownerOf, referenceTo, writtenOut } from "./references.ts";

/** A mention of a member of the name in question. */
interface Use {
  readonly file: BoundFile;
  readonly mention: Access | Key;
  /** The declarations that it is related to; none if it is not resolved. */
  readonly related: readonly string[];
  readonly owners: readonly SingleType[];
  /** Whether its object can be nothing but `owners`. */
  readonly isCertain: boolean;
}

/** What is known of the symbol, against which each use of its name is judged. */
interface Target {
  readonly project: Project;
  /** The uses that are renamed with it. */
  readonly group: ReadonlySet<Use>;
  /** The tables and classes that have it as a member. */
  readonly owners: readonly SingleType[];
  readonly isGlobal: boolean;
  /** Whether something else has a member of that name too. */
  readonly isNameShared: boolean;
  /** Whether no value of unknown type in the file can be one of the owners. */
  readonly isOutOfReach: (file: BoundFile) => boolean;
}

type Place = Span & Pick<Reference, "rewrite">;

const surveys = new WeakMap<Symbol, Map<BoundFile, Place[]>>();

export function possibleReferences(project: Project, file: BoundFile, symbol: Symbol): Place[] {
  if (symbol.isLocal) return [];
  return getOrCreate(surveys, symbol, () => survey(project, symbol)).get(file) ?? [];
}

function survey(project: Project, symbol: Symbol): Map<BoundFile, Place[]> {
  const { name } = symbol;
  const files = filesThatSpell(project, symbol);
  const uses = files.flatMap((file) => usesIn(project, file, name));
  const target = targetOf(project, symbol, uses);
  const unbound = (file: BoundFile): Place[] => [
    ...stringsIn(file, name),
    ...(target.isGlobal ? [] : unknownGlobalsIn(project, file, name)),
  ];
  const found = new Map(files.map((file) => [file, target.isOutOfReach(file) ? [] : unbound(file)]));
  for (const { file, mention } of uses.filter((use) => isPossibleReference(target, use)))
    found
      .get(file)
      ?.push({ ...spanOf(mention), rewrite: mention.shorthand && ((to) => writtenOut(file, mention, to)) });
  return found;
}

function filesThatSpell(project: Project, symbol: Symbol): BoundFile[] {
  const homes = symbol.declarations().map(({ source }) => project.modules.bound(source.path));
  const files = new Set(homes.flatMap((home) => project.filesAround(home)));
  return [...files].filter(({ node }) => node.source.text.includes(symbol.name));
}

function targetOf(project: Project, symbol: Symbol, uses: readonly Use[]): Target {
  const group = renameGroupOf(symbol, uses);
  const owners = [...new Set([...group].flatMap((use) => use.owners))];
  const hasOtherOwner = uses.some((use) => !group.has(use) && use.related.length > 0);
  return {
    project,
    group,
    owners,
    isGlobal: isExportedGlobal(project, symbol),
    isNameShared: hasOtherOwner || isLibraryMember(project, uses[0]?.file, symbol.name),
    isOutOfReach: reachTest(project, owners),
  };
}

/** `export size = 1` */
function isExportedGlobal({ modules }: Project, symbol: Symbol): boolean {
  return symbol.declarations().some(({ source, span }) => {
    const writes = modules.bound(source.path).exports.get(symbol.name)?.writes ?? [];
    return writes.some(({ target }) => target.start === span.start);
  });
}

/** The `close` of a file's `handle\close!`, the `find` of a string, or what a library may have. */
function isLibraryMember(project: Project, home: BoundFile | undefined, name: string): boolean {
  const inf = home && new Inference(project, home, "near");
  const isOfFiles = project
    .lua()
    .classes.flatMap(pairsOf)
    .some((pair) => keyOf(pair) === name);
  return isOfFiles || (!!inf && (definitionsOf(inf, STRING, name).length > 0 || isSpeltInLibraries(inf, name)));
}

function isPossibleReference(target: Target, use: Use): boolean {
  if (target.group.has(use)) return mayMeanAnother(target, use);
  return (
    mayOverride(target, use) || sharesOwner(target, use) || goesThroughGlobals(target, use) || mayBeOnOwner(target, use)
  );
}

/** `area = (shape) -> shape.size`, where only the calls in view say that `shape` is ours, and others have a `size` too. */
function mayMeanAnother({ isOutOfReach, isNameShared }: Target, { file, isCertain }: Use): boolean {
  return !isCertain && !isOutOfReach(file) && isNameShared;
}

/** Whether it takes a `self`. */
function isMethod(type: Type): boolean {
  const [first] = type.kind === "function" ? type.node.parameters : [];
  return type.kind === "function" && (!!type.node.self || (!!first && isSelf(first.target)));
}

/** A method under that key in a class whose parent is not known, or in a table that may become a subclass or a stand-in. */
function mayOverride({ project, owners }: Target, { file, mention }: Use): boolean {
  if (mention.kind !== "key" || !owners.some(isClassType)) return false;
  const { owner, pair } = mention;
  const inf = new Inference(project, file, "near");
  if (owner.kind === "table") return isMethod(inf.typeOf(file, pair.value)) && flowOf(file, owner) === "lost";
  const open = openEndOf(inf, { kind: "class", file, node: owner, exact: true });
  return !!open?.node.parent && !comesFromOutside(inf, open.file, open.node.parent);
}

/** `other.size`, which is not resolved, where `(ours or other).size` is renamed. */
function sharesOwner({ owners }: Target, use: Use): boolean {
  return use.owners.some((owner) => owner.node !== undefined && indexOfTwin(owners, owner) >= 0);
}

/** `_G.size` */
function goesThroughGlobals({ isGlobal }: Target, use: Use): boolean {
  return isGlobal && ["_G", "_ENV"].includes(lastWordOf(objectIn(use))?.text ?? "");
}

/** `(x) -> x.size`, or `other.size` where `other` is not known to have one and so may inherit ours. */
function mayBeOnOwner({ project, owners, isOutOfReach }: Target, use: Use): boolean {
  const object = objectIn(use);
  if (isOutOfReach(use.file) || owners.length === 0) return false;
  if (object && (isFromOutside(project, use.file, object) || isBuiltIn(project, use.file, object))) return false;
  return !use.isCertain || (use.related.length === 0 && !use.owners.every((owner) => isLibrary(project, owner)));
}

function objectIn({ mention }: Use): Expression | undefined {
  return mention.kind === "access" ? objectOf(mention) : undefined;
}

/** A key for each declaration of the symbol, of what it overrides, and of what is related to those. */
function relatedDeclarationsOf(symbol: Symbol, depth = 0): string[] {
  const placeOf = ({ source, span }: Location): string => `${span.start} ${source.path}`;
  const bases = symbol.kind === "class" || depth > 20 ? [] : (symbol.bases?.() ?? []);
  const own = [...symbol.declarations(), ...(symbol.relatedDeclarations?.() ?? [])].map(placeOf);
  return [...own, ...bases.flatMap((base) => relatedDeclarationsOf(base, depth + 1))];
}

function usesIn(project: Project, file: BoundFile, name: string): Use[] {
  const [likely, certain] = [new Inference(project, file, "wide"), new Inference(project, file, "certain")];
  const relatives = new Map<Symbol, string[]>();
  const relatedTo = (symbol: Symbol): string[] => getOrCreate(relatives, symbol, () => relatedDeclarationsOf(symbol));
  return mentionsIn(file).flatMap((mention) => {
    if (mention.kind === "variable" || mention.kind === "annotated" || mention.text !== name) return [];
    const reference = referenceTo(likely, mention);
    const related = reference && !reference.isGuess ? relatedTo(reference.symbol) : [];
    if (mention.kind === "key") return { file, mention, related, owners: [ownerOf(file, mention)], isCertain: true };
    const owners = optionsOf(likely.ofOrigin(file, mention.object));
    const object = objectOf(mention);
    const isCertain =
      certain.ofOrigin(file, mention.object).kind !== "unknown" || (related.length > 0 && !!object && isSelf(object));
    return { file, mention, related, owners, isCertain };
  });
}

function renameGroupOf(symbol: Symbol, uses: readonly Use[]): Set<Use> {
  const listsByKey = new Map<string, Use["related"][]>();
  for (const list of new Set(uses.map(({ related }) => related)))
    for (const key of list) getOrCreate(listsByKey, key, () => []).push(list);
  const joined = new Set<Use["related"]>();
  const keys = new Set(relatedDeclarationsOf(symbol));
  for (const key of keys) {
    for (const list of listsByKey.get(key)?.filter((each) => !joined.has(each)) ?? []) {
      joined.add(list);
      for (const other of list) keys.add(other);
    }
  }
  return new Set(uses.filter(({ related }) => joined.has(related)));
}

function isLibrary(project: Project, type: SingleType): boolean {
  return type.kind === "string" || (type.node !== undefined && project.isBuiltIn(type.file));
}

/** `io` or `io.stderr`. A field that the project assigns may hold anything. */
function isBuiltIn(project: Project, file: BoundFile, object: Expression): boolean {
  const isAssigned = (kind: "fields" | "defines", name: string): boolean =>
    project.index(kind, "own").firstFew(project.rootOf(file), name).length > 0;
  if (object.kind === "member")
    return (
      !/^(_G|_ENV|_M|loaded)$/.test(lastWordOf(object.object)?.text ?? "") &&
      !isAssigned("fields", object.name.text) &&
      isBuiltIn(project, file, object.object)
    );
  const isGlobal = object.kind === "name" && !file.variableOf.has(object);
  return (
    isGlobal && project.lua() === project.libraryFor(file).get(object.text)?.file && !isAssigned("defines", object.text)
  );
}

/** A module that is not the project's. */
function isFromOutside(project: Project, file: BoundFile, object: Expression): boolean {
  const origin = object.kind === "name" ? only(file.variableOf.get(object)?.writes ?? [])?.origin : undefined;
  const value = origin?.kind === "value" ? origin.values[origin.position] : object;
  const name = value?.kind === "call" ? requiredName(file, value) : undefined;
  return name !== undefined && project.modules.resolve(file.node.source.path, name.value) === undefined;
}

/** In a function that is given an environment, as a widget's is, a global may be a member. */
function unknownGlobalsIn(project: Project, file: BoundFile, name: string): Span[] {
  const reads = file.globalReads.filter(({ text }) => text === name);
  const isUnknown = reads.length > 0 && !globalIn(new Inference(project, file, "near"), file, name);
  return isUnknown ? reads.map(spanOf) : [];
}

/** Strings that may be used as the key. What is printed is not, and neither is the title of a test. */
function stringsIn(file: BoundFile, name: string): Span[] {
  const spelt = new Set(mentionsIn(file).map(({ start }) => start));
  return allNodes([file.node.body]).flatMap((node) => {
    if (node.kind !== "string" || node.value !== name || spelt.has(node.start) || spelt.has(node.start + 1)) return [];
    const call = parentOf(file, node);
    const isText =
      call?.kind === "call" &&
      /^(print|error|require|describe|context|it|pending)$/.test(lastWordOf(call.callee)?.text ?? "");
    return isText || call?.kind === "template"
      ? []
      : [contentOf(file, node)].filter((span) => file.node.source.slice(span) === name);
  });
}

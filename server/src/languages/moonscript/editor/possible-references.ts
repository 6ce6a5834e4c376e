/** Places that may mean a member or a global without being references to it. */
import type { Symbol } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Location, Span } from "../../../base/source.ts";
import { type Expression, isSelf, lastWordOf, type Node, only } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { lastValueOf } from "../bind/facts.ts";
import { requiredName } from "../bind/modules.ts";
import type { Project } from "../bind/project.ts";
import { Inference } from "../infer/inference.ts";
import { indexOfTwin, optionsOf, type SingleType, type TableType } from "../infer/types.ts";
import { allNodes } from "../walk.ts";
import { type Access, type Key, mentionsIn, objectOf, parentOf } from "./mentions.ts";
import { ownerOf, referenceTo } from "./references.ts";
import { importersOf } from "./rename-blockers.ts";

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

const surveys = new WeakMap<Symbol, Map<BoundFile, Span[]>>();

export function possibleReferences(project: Project, file: BoundFile, symbol: Symbol): Span[] {
  if (symbol.isLocal) return [];
  return getOrCreate(surveys, symbol, () => survey(project, symbol)).get(file) ?? [];
}

function survey(project: Project, symbol: Symbol): Map<BoundFile, Span[]> {
  const { name } = symbol;
  const files = filesThatSpell(project, symbol);
  const uses = files.flatMap((file) => usesIn(project, file, name));
  const target = targetOf(project, symbol, uses);
  const found = new Map(files.map((file) => [file, target.isOutOfReach(file) ? [] : stringsIn(file, name)]));
  for (const { file, mention } of uses.filter((use) => isPossibleReference(target, use)))
    found.get(file)?.push({ start: mention.start, end: mention.end });
  return found;
}

function filesThatSpell(project: Project, symbol: Symbol): BoundFile[] {
  const homes = symbol.declarations().map(({ source }) => project.modules.bound(source.path));
  const files = new Set(homes.flatMap((home) => project.filesAround(home)));
  return [...files].filter(({ node }) => node.source.text.includes(symbol.name));
}

function targetOf(project: Project, symbol: Symbol, uses: readonly Use[]): Target {
  const group = renameGroupOf(symbol, uses);
  const owners = [...group].flatMap((use) => use.owners);
  const hasOtherOwner = uses.some((use) => !group.has(use) && use.related.length > 0);
  return {
    project,
    group,
    owners,
    isGlobal: isExportedGlobal(project, symbol),
    isNameShared: hasOtherOwner || isLuaMethod(project, symbol.name),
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

/** The `close` of a file's `handle\close!`. */
function isLuaMethod(project: Project, name: string): boolean {
  const { text } = project.lua().node.source;
  return text.match(/\w+(?=: [^\n]*=>)/g)?.includes(name) ?? false;
}

/** `config = { size: 1 }` that is only ever written as `config.size` is out of reach, except of `require name`. */
function reachTest(project: Project, owners: readonly SingleType[]): Target["isOutOfReach"] {
  const isInView = owners.length > 0 && owners.every((owner) => owner.kind === "table" && staysInView(project, owner));
  const isExported = owners.some((owner) => owner.kind === "table" && flowOf(owner.file, owner.node) === "exported");
  return (file) => isInView && !(isExported && requiresByComputedName(file));
}

function isPossibleReference(target: Target, use: Use): boolean {
  if (target.group.has(use)) return mayMeanAnother(target, use);
  return sharesOwner(target, use) || goesThroughGlobals(target, use) || mayBeOnOwner(target, use);
}

/** `area = (shape) -> shape.size`, where only the calls in view say that `shape` is ours, and others have a `size` too. */
function mayMeanAnother({ isOutOfReach, isNameShared }: Target, { file, isCertain }: Use): boolean {
  return !isCertain && !isOutOfReach(file) && isNameShared;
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
  if (object && isFromOutside(project, use.file, object)) return false;
  return !use.isCertain || (use.related.length === 0 && !use.owners.every((owner) => isLibrary(project, owner)));
}

function objectIn({ mention }: Use): Expression | undefined {
  return mention.kind === "access" ? objectOf(mention) : undefined;
}

/** A key for each declaration of the symbol, of what it overrides, and of what is related to those. */
function relatedDeclarationsOf(symbol: Symbol, depth = 0): string[] {
  const keyOf = ({ source, span }: Location): string => `${span.start} ${source.path}`;
  const bases = symbol.kind === "class" || depth > 20 ? [] : (symbol.bases?.() ?? []);
  const own = [...symbol.declarations(), ...(symbol.relatedDeclarations?.() ?? [])].map(keyOf);
  return [...own, ...bases.flatMap((base) => relatedDeclarationsOf(base, depth + 1))];
}

function usesIn(project: Project, file: BoundFile, name: string): Use[] {
  const [likely, certain] = [new Inference(project, file, "near"), new Inference(project, file, "certain")];
  return mentionsIn(file).flatMap((mention) => {
    if (mention.kind === "variable" || mention.kind === "annotated" || mention.text !== name) return [];
    const reference = referenceTo(likely, mention);
    const related = reference && !reference.isGuess ? relatedDeclarationsOf(reference.symbol) : [];
    if (mention.kind === "key") return { file, mention, related, owners: [ownerOf(file, mention)], isCertain: true };
    const owners = optionsOf(likely.ofOrigin(file, mention.object));
    const object = objectOf(mention);
    const isCertain =
      certain.ofOrigin(file, mention.object).kind !== "unknown" || (related.length > 0 && !!object && isSelf(object));
    return { file, mention, related, owners, isCertain };
  });
}

function renameGroupOf(symbol: Symbol, uses: readonly Use[]): Set<Use> {
  const group = new Set<Use>();
  const keys = new Set(relatedDeclarationsOf(symbol));
  for (const key of keys) {
    for (const use of uses.filter(({ related }) => related.includes(key))) {
      group.add(use);
      for (const other of use.related) keys.add(other);
    }
  }
  return group;
}

function isLibrary(project: Project, type: SingleType): boolean {
  return type.kind === "string" || (type.node !== undefined && project.isBuiltIn(type.file));
}

/** A module that is not the project's. */
function isFromOutside(project: Project, file: BoundFile, object: Expression): boolean {
  const origin = object.kind === "name" ? only(file.variableOf.get(object)?.writes ?? [])?.origin : undefined;
  const value = origin?.kind === "value" ? origin.values[origin.position] : object;
  const name = value?.kind === "call" ? requiredName(file, value) : undefined;
  return name !== undefined && project.modules.resolve(file.node.source.path, name.value) === undefined;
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
    return isText || call?.kind === "template" ? [] : [{ start: node.start, end: node.end }];
  });
}

/** Whether the table is only ever named and taken apart, so that no value of unknown type can be it. */
function staysInView(project: Project, table: TableType): boolean {
  const { file, node } = table;
  const flow = flowOf(file, node);
  if (flow !== "exported") return flow === "contained";
  const { path } = file.node.source;
  return importersOf(project, table).every((importer) =>
    importer.calls.every((call) => {
      const name = requiredName(importer, call);
      const isOurs = name && project.modules.resolve(importer.node.source.path, name.value) === path;
      return !isOurs || flowOf(importer, call) === "contained";
    }),
  );
}

/** Such a file may get at any module. */
function requiresByComputedName(file: BoundFile): boolean {
  return file.globalReads.some((read) => {
    const call = read.text === "require" ? parentOf(file, read) : undefined;
    return call && !(call.kind === "call" && requiredName(file, call));
  });
}

/** Where a value goes from an expression, also through a local that holds nothing else. */
function flowOf(file: BoundFile, node: Node, hops = 0): "contained" | "exported" | "lost" {
  const parent = parentOf(file, node);
  if (node === lastValueOf(file)) return "exported";
  if (parent?.kind === "member" || parent?.kind === "method" || parent?.kind === "import") return "contained";
  if (parent?.kind === "index") return parent.object === node ? "contained" : "lost";
  if (parent?.kind === "parenthesized") return flowOf(file, parent, hops);
  const target = parent?.kind === "assignment" ? parent.targets[parent.values.indexOf(node as Expression)] : undefined;
  if (target?.kind === "table") return "contained";
  const variable = target?.kind === "name" ? file.variableOf.get(target) : undefined;
  if (!variable || variable.role === "global" || variable.writes.length > 1 || hops > 3) return "lost";
  const flows = variable.reads.map((read) => flowOf(file, read, hops + 1));
  return flows.includes("lost") ? "lost" : flows.includes("exported") ? "exported" : "contained";
}

/** Where the keys of a table or an object become data, or reach code that is not searched. */
import { type Call, type Expression, type Index, lastWordOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { ANY } from "../bind/facts.ts";
import type { Project } from "../bind/project.ts";
import { qualifiedName } from "../bind/values.ts";
import { builtInName, calleeOf } from "../infer/calls.ts";
import { Inference } from "../infer/inference.ts";
import { itemType } from "../infer/items.ts";
import { descendsFrom, lineageOf, openEndOf, subclassesOf } from "../infer/lineage.ts";
import { globalIn, moduleType } from "../infer/modules.ts";
import { type ClassType, isClassType, optionsOf, type SingleType, type TableType, type Type } from "../infer/types.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { allNodes } from "../walk.ts";
import { wordSet } from "../words.ts";
import { parentOf } from "./mentions.ts";

/** The functions of Lua's library that look at a table's keys. */
const KEY_READERS = wordSet("pairs next rawget rawset gsub setfenv load loadstring loadfile time");
/** How far inside an argument a table is looked for. */
const MAX_NESTING = 3;

type Owner = TableType | ClassType;

export interface Exposure {
  readonly file: BoundFile;
  readonly node: Index | Call;
  /** A library's code can be searched for a name, and `foreign` code cannot. Of the `unknown`, not even the place is known. */
  readonly to: "keys" | "library" | "foreign" | "unknown";
  /** The key that is looked up, if it is one. */
  readonly key?: Expression;
  /** Whether what a key gives is called. */
  readonly isCalled?: boolean;
}

/** The files that require the one that makes the table. */
export function importersOf(project: Project, { file }: Owner): BoundFile[] {
  const { modules } = project;
  return project
    .filesAround(file)
    .filter((other) => modules.requiredBy(other.node.source.path).includes(file.node.source.path));
}

export function exposuresOf(asking: Inference, table: Owner): readonly Exposure[] {
  const { project } = asking;
  if (project.isBuiltIn(table.file)) return [];
  return asking.listOnce("exposures", asking.home, table.node, () => {
    const own = new Inference(project, table.file, "near");
    const isShared = isClassType(table) || holds(own, moduleType(own, table.file), table, MAX_NESTING);
    const callees = project.modules.requiredBy(table.file.node.source.path).map(project.modules.bound);
    const ancestors = isClassType(table) ? lineageOf(own, table).map(({ file }) => file) : [];
    const heirs = isClassType(table)
      ? subclassesOf(asking, table, filesThatIndexSelf(asking)).map(({ file }) => file)
      : [];
    return [
      ...[...new Set([table.file, ...callees, ...ancestors])].flatMap((file) => exposuresIn(own, file, table)),
      ...[...new Set([...(isShared ? importersOf(project, table) : []), ...heirs])].flatMap((file) =>
        exposuresIn(new Inference(project, file, "near"), file, table),
      ),
    ];
  });
}

function filesThatIndexSelf(inf: Inference): BoundFile[] {
  return inf
    .filesWith("types", ANY)
    .filter(({ node }) => /@\[|\bself\[|(pairs|rawget|setfenv)\b.*(@\B|\bself\b)/.test(node.source.text));
}

function exposuresIn(inf: Inference, file: BoundFile, table: Owner): Exposure[] {
  const has = (node: Expression, depth: number): boolean => holds(inf, inf.typeOf(file, node), table, depth);
  return allNodes([file.node.body]).flatMap((node): Exposure | [] => {
    if (node.kind === "index") {
      const isComputed =
        node.key.kind !== "string" && has(node.object, 0) && inf.typeOf(file, node.key).kind !== "number";
      return isComputed ? { file, node, to: "keys", key: node.key, isCalled: isCalled(file, node) } : [];
    }
    if (node.kind !== "call" || !node.args.some((argument) => has(argument, MAX_NESTING))) return [];
    const callees = optionsOf(calleeOf(inf, file, node));
    const builtIn = builtInName(inf, inf.union(callees));
    if (builtIn !== undefined) {
      if (!KEY_READERS.has(builtIn) || !node.args.some((argument) => has(argument, 0))) return [];
      const key = builtIn.startsWith("raw") ? node.args[1] : undefined;
      // What becomes an environment has its methods called by their bare names.
      return { file, node, to: "keys", key, isCalled: key ? isCalled(file, node) : /^(setfenv|load)/.test(builtIn) };
    }
    if (callees.every((callee) => isSeen(inf, callee))) return [];
    const isInLibrary = callees.some(
      (callee) => callee.node && !inf.isOwn(callee.file) && !inf.project.isBuiltIn(callee.file),
    );
    const isForeign = callees.every(({ kind }) => kind === "unknown") && comesFromOutside(inf, file, node.callee);
    return { file, node, to: isForeign ? "foreign" : isInLibrary ? "library" : "unknown" };
  });
}

/** At once, or through a local. */
function isCalled(file: BoundFile, node: Expression, hops = 0): boolean {
  const parent = parentOf(file, node);
  if (parent?.kind === "call")
    return (
      parent.callee === node || (/^x?pcall$/.test(lastWordOf(parent.callee)?.text ?? "") && parent.args[0] === node)
    );
  if (parent?.kind === "parenthesized" || parent?.kind === "binary") return isCalled(file, parent, hops);
  const target =
    parent?.kind === "assignment"
      ? parent.targets[parent.values.indexOf(node)]
      : parent?.kind === "if"
        ? parent.branches.find(({ condition }) => condition === node)?.target
        : undefined;
  const reads = target?.kind === "name" && hops === 0 ? (file.variableOf.get(target)?.reads ?? []) : [];
  return reads.some((read) => isCalled(file, read, hops + 1));
}

/** Whether it is of a module that is not to be found, or a global that nothing defines. */
export function comesFromOutside(inf: Inference, file: BoundFile, callee: Expression): boolean {
  if (callee.kind === "name" && !file.variableOf.has(callee))
    return !globalIn(inf, file, callee.text) && !isTag(callee.text);
  const parts = qualifiedName(file, callee.kind === "method" ? callee.object : callee)?.split(".") ?? [];
  const isFound = (name: string): boolean =>
    !!(inf.project.describedModule(name) ?? inf.project.standardModule(name) ?? inf.module(file, name));
  return parts.length > 0 && !parts.some((_, index) => isFound(parts.slice(0, index + 1).join(".")));
}

function isTag(name: string): boolean {
  return PROFILES.some(({ tags }) => tags?.has(name));
}

/** Whether it is the project's own code. */
function isSeen(inf: Inference, callee: SingleType): boolean {
  const isOwnCode = (code: BoundFile): boolean => !code.node.isLua && inf.isOwn(code);
  return callee.kind === "class"
    ? !openEndOf(inf, callee) && lineageOf(inf, callee).every(({ file }) => isOwnCode(file))
    : callee.kind === "function" && !callee.signature && isOwnCode(callee.file);
}

function areRelated(inf: Inference, value: ClassType, owner: ClassType): boolean {
  return descendsFrom(inf, value, owner) || (!value.exact && descendsFrom(inf, owner, value));
}

function holds(inf: Inference, type: Type, table: Owner, depth: number): boolean {
  return optionsOf(type).some(
    (option) =>
      option.node === table.node ||
      (isClassType(option) && isClassType(table) && areRelated(inf, option, table)) ||
      (depth > 0 && option.kind === "table" && holds(inf, itemType(inf, option, true), table, depth - 1)),
  );
}

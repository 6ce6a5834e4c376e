/** Why a name cannot change, although all its uses may be known. */
import path from "node:path";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { type Call, type Expression, lastWordOf } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";
import { builtInName, calleeOf } from "../infer/calls.ts";
import { familyOf } from "../infer/families.ts";
import { Inference } from "../infer/inference.ts";
import { itemType } from "../infer/items.ts";
import { descendsFrom, lineageOf, openEndOf } from "../infer/lineage.ts";
import { moduleType } from "../infer/modules.ts";
import { type ClassType, isClassType, optionsOf, type SingleType, type TableType, type Type } from "../infer/types.ts";
import { allNodes } from "../walk.ts";
import { wordSet } from "../words.ts";

/** The functions of Lua's library that look at a table's keys. */
const KEY_READERS = wordSet("pairs next rawget rawset gsub setfenv load loadstring loadfile time");
/** How far inside an argument a table is looked for. */
const MAX_NESTING = 3;

type Owner = TableType | ClassType;

const exposures = new WeakMap<Inference, Map<Owner["node"], string | false>>();

export function variableBlocker(
  inf: Inference,
  file: BoundFile,
  variable: Variable,
  isAlias: boolean,
): string | undefined {
  const { name, role, writes } = variable;
  const origin = writes[0]?.origin;
  if (name === "self") return "'@' stands for it";
  if (name === "_ENV") return "Lua looks for it by that name";
  if (role === "global") return luaBlocker(inf, name, false);
  if (origin?.kind === "update") return `its first '${origin.update.operator.text}=' reads the global of that name`;
  if (origin?.kind === "import" && !isAlias && origin.from.names.some(({ bound }) => bound))
    return "an import with a bound method cannot give other names";
  if (origin?.kind === "parameter" && !isAlias && origin.parameter.target.kind === "member")
    return "it also names a field of a 'self' that is not known";
  const isClass = origin?.kind === "value" && origin.values[origin.position]?.kind === "class";
  const { text } = file.node.source;
  if (
    isClass &&
    text.includes("__name") &&
    allNodes([file.node.body]).some((node) => node.kind === "string" && node.value === name)
  )
    return "the file may compare its '__name' with a string";
  return undefined;
}

export function memberBlocker(inf: Inference, owners: readonly SingleType[], name: string): string | undefined {
  if (name.startsWith("__")) return "Lua or MoonScript looks for it by that name";
  for (const owner of owners) {
    if (isClassType(owner)) {
      if (name === "new") return "it is the constructor";
      const root = openEndOf(inf, owner);
      if (root?.node.parent)
        return `'${root.file.node.source.slice(root.node.parent)}', which its class extends, is not known and may use it`;
      const foreign = lineageOf(inf, owner).find(({ file }) => !isSurveyed(inf, file));
      if (foreign ?? familyOf(inf, owner)) return "its class extends one of a library, which may use it";
    } else if (owner.kind === "shape") {
      return "an annotation declares the members of its table";
    } else if (owner.kind !== "table") continue;
    const known = getOrCreate(exposures, inf, () => new Map<Owner["node"], string | false>());
    const exposure = getOrCreate(known, owner.node, () => exposureOf(inf, owner) ?? false);
    if (exposure) return exposure;
  }
  return luaBlocker(inf, name, true);
}

/** Whether the uses of a name in the file are searched for a rename. */
function isSurveyed({ project, home }: Inference, file: BoundFile): boolean {
  return project.isBuiltIn(file) || project.filesAround(home).includes(file);
}

function luaBlocker({ project, home }: Inference, name: string, isMember: boolean): string | undefined {
  const word = name.replace(/\W/g, "\\$&");
  const use = new RegExp(isMember ? String.raw`[.:]${word}\b` : String.raw`(?<![\w.:])${word}\b`);
  const user = project.luaSources(home).find(({ text }) => use.test(text));
  return user && `${path.basename(user.path)} may use it, and Lua is not renamed`;
}

/** The files that require the one that makes the table. */
export function importersOf(project: Project, { file }: Owner): BoundFile[] {
  const { modules } = project;
  return project
    .filesAround(file)
    .filter((other) => modules.requiredBy(other.node.source.path).includes(file.node.source.path));
}

/** Where the table's keys become data, or reach code that we cannot see. */
function exposureOf(asking: Inference, table: Owner): string | undefined {
  const { project } = asking;
  if (project.isBuiltIn(table.file)) return undefined;
  const own = new Inference(project, table.file, "near");
  const isShared = isClassType(table) || holds(own, moduleType(own, table.file), table, MAX_NESTING);
  const callees = project.modules.requiredBy(table.file.node.source.path).map(project.modules.bound);
  const ancestors = isClassType(table) ? lineageOf(own, table).map(({ file }) => file) : [];
  const views = [
    ...[...new Set([table.file, ...callees, ...ancestors])].map((file) => ({ inf: own, file })),
    ...(isShared ? importersOf(project, table) : []).map((file) => ({
      inf: new Inference(project, file, "near"),
      file,
    })),
  ];
  for (const { inf, file } of views) {
    const placeOf = ({ start }: Span): string =>
      `${path.basename(file.node.source.path)}:${file.node.source.positionAt(start).line + 1}`;
    const has = (node: Expression, depth: number): boolean => holds(inf, inf.typeOf(file, node), table, depth);
    for (const node of allNodes([file.node.body])) {
      if (
        node.kind === "index" &&
        node.key.kind !== "string" &&
        has(node.object, 0) &&
        inf.typeOf(file, node.key).kind !== "number"
      )
        return `its table is indexed by a computed key at ${placeOf(node)}`;
      if (node.kind !== "call" || !node.args.some((argument) => has(argument, MAX_NESTING))) continue;
      const depth = readingDepth(inf, file, node);
      // Instances are passed around all the time, and seldom for their keys.
      if (
        depth !== undefined &&
        (depth === 0 || !isClassType(table)) &&
        node.args.some((argument) => has(argument, depth))
      )
        return `its table is given to '${lastWordOf(node.callee)?.text ?? "a function"}' at ${placeOf(node)}, which may read its keys`;
    }
  }
  return undefined;
}

/** How deep in its arguments a call may read keys unseen. Undefined for the project's own functions, which are seen. */
function readingDepth(inf: Inference, file: BoundFile, call: Call): number | undefined {
  const callee = calleeOf(inf, file, call);
  const builtIn = builtInName(inf, callee);
  if (builtIn !== undefined) return KEY_READERS.has(builtIn) ? 0 : undefined;
  const isOwnCode = (code: BoundFile): boolean => !code.node.isLua && inf.isOwn(code);
  const isSeen = (type: SingleType): boolean =>
    type.kind === "class"
      ? !openEndOf(inf, type) && lineageOf(inf, type).every(({ file }) => isOwnCode(file))
      : type.kind === "function" && !type.signature && isOwnCode(type.file);
  return optionsOf(callee).every(isSeen) ? undefined : MAX_NESTING;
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

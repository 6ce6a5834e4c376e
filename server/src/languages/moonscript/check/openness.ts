/** Whether all members of a value are known, so that a missing one is a mistake. */
import { getOrCreate } from "../../../base/collections.ts";
import { type Call, type Class, type Expression, expressionOf, isSelf, keyOf, lastWordOf } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile } from "../bind/bound.ts";
import { builtInName } from "../infer/calls.ts";
import { subjectOf } from "../infer/declared.ts";
import { familyOf } from "../infer/families.ts";
import type { Inference } from "../infer/inference.ts";
import { descendsFrom, lineageOf, openEndOf } from "../infer/lineage.ts";
import { definitionsOf, memberNames } from "../infer/members.ts";
import { moduleType } from "../infer/modules.ts";
import {
  type ClassType,
  isClassType,
  optionsOf,
  type ShapeType,
  type SingleType,
  type TableType,
} from "../infer/types.ts";
import { wordSet } from "../words.ts";
import type { Checking } from "./context.ts";

const REWIRING = wordSet("setmetatable getmetatable rawset");
const MIXING = /mix|extend|include|merge|assign|copy|inject|implement/i;

const alterations = new WeakMap<Inference, Map<BoundFile, SingleType[]>>();

/** The values to which a file may add members, under names that we cannot see. */
function alteredIn(likely: Inference, file: BoundFile): SingleType[] {
  const valuesOf = (node: Expression): SingleType[] =>
    optionsOf(likely.typeOf(file, node)).filter((type) => type.kind === "table" || isClassType(type));
  const altered: SingleType[] = [];
  for (const call of file.calls) {
    call.args.forEach((argument, index) => {
      if (argument.kind === "string" || argument.kind === "number" || argument.kind === "function") return;
      const values = valuesOf(argument);
      if (values.length > 0) altered.push(...alteredByCall(likely, file, call, index, values));
    });
  }
  for (const { target } of file.indexWrites) altered.push(...valuesOf(target.object));
  return altered;
}

/** Those of an argument's values that the function may add members to. */
function alteredByCall(
  likely: Inference,
  file: BoundFile,
  { callee, args }: Call,
  index: number,
  values: SingleType[],
): SingleType[] {
  const argument = args[index] as Expression;
  const builtIn = builtInName(likely, likely.typeOf(file, callee));
  if (builtIn !== undefined) return REWIRING.has(builtIn) && index === 0 ? values : [];
  // Instances are passed around all the time, and are seldom given methods for it.
  const takesInstances =
    lastWordOf(argument)?.text === "__base" ||
    MIXING.test(lastWordOf(callee)?.text ?? "") ||
    (index === 0 && isSelf(argument) && likely.typeOf(file, callee).kind === "unknown");
  return takesInstances ? values : values.filter(({ kind }) => kind !== "instance");
}

/** Whether any of the files may do that to a value that `isOurs` accepts. */
function isAltered(
  { likely, file: home }: Checking,
  files: Iterable<BoundFile>,
  isOurs: (type: SingleType) => boolean,
): boolean {
  const known = getOrCreate(alterations, likely, () => new Map<BoundFile, SingleType[]>());
  return [...files, home].some((file) => getOrCreate(known, file, () => alteredIn(likely, file)).some(isOurs));
}

function isTableComplete(cx: Checking, { file, node }: TableType): boolean {
  const { project, certain } = cx;
  const exported = file !== cx.file && !project.isBuiltIn(file) && moduleType(certain, file);
  const isModule = exported && exported.kind === "table" && exported.node === node;
  if (node.kind !== "table" || !(file === project.lua() || isModule) || node.items.length + file.fieldWrites.size === 0)
    return false;
  if (node.items.some((item) => item.kind === "pair" && keyOf(item) === undefined)) return false;
  return !isAltered(cx, [file], (type) => type.node === node);
}

/** Whether code elsewhere can get at a class, and so extend it. */
function leavesFile(file: BoundFile, node: Class): boolean {
  const variable = node.name?.kind === "name" ? file.variableOf.get(node.name) : undefined;
  const { statements } = file.node.body;
  if (
    !variable ||
    variable.role === "global" ||
    !statements.slice(0, -1).some((statement) => expressionOf(statement) === node)
  )
    return true;
  const harmless = new Set([...file.classes.map(({ parent }) => parent), ...file.calls.map(({ callee }) => callee)]);
  return variable.reads.some((read) => !harmless.has(read) && !/[.\\]/.test(file.node.source.text.charAt(read.end)));
}

function isClassComplete(cx: Checking, type: ClassType, name: string): boolean {
  const { certain } = cx;
  const lineage = lineageOf(certain, type);
  if (openEndOf(certain, type) || familyOf(certain, type)) return false;
  const subclasses = type.exact
    ? []
    : type.file.classes
        .map((node): ClassType => ({ ...type, node }))
        .filter((other) => descendsFrom(cx.likely, other, type));
  if (subclasses.some((other) => leavesFile(other.file, other.node) || definitionsOf(certain, other, name).length > 0))
    return false;
  const group = [...lineage, ...subclasses];
  const hasComputedKey = ({ node }: ClassType): boolean =>
    node.lines.some((line) => line.kind === "pair" && keyOf(line) === undefined);
  const isHooked = ({ file }: ClassType): boolean =>
    file.fieldWrites.has("__index") || file.fieldWrites.has("__parent");
  if (group.some((member) => hasComputedKey(member) || isHooked(member))) return false;
  const files = group.map(({ file }) => file);
  return !isAltered(cx, files, (other) => isClassType(other) && group.some(({ node }) => node === other.node));
}

/** A table below a global, such as `love.graphics`, that a library of definitions lists in full. */
function isShapeComplete({ file, node }: ShapeType): boolean {
  const isClosed = node.parents.length === 0 && node.fields.every(({ key }) => !key);
  return isClosed && annotationsOf(file).isMeta && subjectOf(file, node)?.target.kind === "member";
}

/** For a type that has no definition of the member. */
export function surelyLacks(cx: Checking, type: SingleType, name: string): boolean {
  const { certain, project, file } = cx;
  if (name === "" || name.startsWith("__") || file.fieldWrites.has(name)) return false;
  const library = type.kind === "string" ? project.standardModule("string") : undefined;
  const owner = library ? certain.typeOf(library.file, library.pair.value) : type;
  if (owner.kind === "shape")
    return isShapeComplete(owner) && project.index("fields", "own").firstFew(certain.root, name).length === 0;
  const isComplete =
    (owner.kind === "table" && isTableComplete(cx, owner)) ||
    (owner.kind === "modules" && memberNames(certain, owner).length > 0) ||
    (isClassType(owner) && isClassComplete(cx, owner, name));
  return isComplete && project.filesThat("fields", name, certain.root).length === 0;
}

/** Whether all members of a value are known, so that a missing one is a mistake. */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import { type Call, type Class, type Expression, expressionOf, isSelf, keyOf, lastWordOf, type Name } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile } from "../bind/bound.ts";
import { classPairsNamed } from "../bind/values.ts";
import { builtInName } from "../infer/calls.ts";
import { subjectOf } from "../infer/declared.ts";
import { familyOf } from "../infer/families.ts";
import type { Inference } from "../infer/inference.ts";
import { lineageOf, openEndOf, subclassesOf } from "../infer/lineage.ts";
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

/** Whether any of the files may do that to one of the tables or classes. */
function isAltered({ likely, file: home }: Checking, owners: readonly (TableType | ClassType)[]): boolean {
  const alteredBy = (file: BoundFile): ReadonlySet<unknown> | undefined =>
    likely.listOnce("altered", file, file, () => [new Set(alteredIn(likely, file).map(({ node }) => node))])[0];
  const files = new Set([...owners.map(({ file }) => file), home]);
  return [...files].map(alteredBy).some((altered) => owners.some(({ node }) => altered?.has(node)));
}

function isTableComplete(cx: Checking, type: TableType): boolean {
  const { file, node } = type;
  const { project, certain } = cx;
  const exported = file !== cx.file && !project.isBuiltIn(file) && moduleType(certain, file);
  const isModule = exported && exported.kind === "table" && exported.node === node;
  if (node.kind !== "table" || !(file === project.lua() || isModule) || node.items.length + file.fieldWrites.size === 0)
    return false;
  if (node.items.some((item) => item.kind === "pair" && keyOf(item) === undefined)) return false;
  return !isAltered(cx, [type]);
}

const privateClasses = new Derived<BoundFile, Set<Class>>();

/** The classes that no code elsewhere can get at, and so extend. */
function privateClassesIn(file: BoundFile): ReadonlySet<Class> {
  return getOrCreate(privateClasses, file, () => {
    const harmless = new Set([...file.classes.map(({ parent }) => parent), ...file.calls.map(({ callee }) => callee)]);
    const staysHere = (read: Name): boolean =>
      harmless.has(read) || /[.\\]/.test(file.node.source.text.charAt(read.end));
    const classes = file.node.body.statements
      .slice(0, -1)
      .map(expressionOf)
      .filter((node) => node?.kind === "class");
    return new Set(
      classes.filter(({ name }) => {
        const variable = name?.kind === "name" ? file.variableOf.get(name) : undefined;
        return variable && variable.role !== "global" && variable.reads.every(staysHere);
      }),
    );
  });
}

function isClassComplete(cx: Checking, type: ClassType, name: string): boolean {
  const { certain, likely } = cx;
  if (openEndOf(certain, type) || familyOf(certain, type)) return false;
  const subclasses = (): ClassType[] => (type.exact ? [] : [type, ...subclassesOf(likely, type, [type.file])]);
  const isOpen = ({ file, node }: ClassType): boolean =>
    node.lines.some((line) => line.kind === "pair" && keyOf(line) === undefined) ||
    file.fieldWrites.has("__index") ||
    file.fieldWrites.has("__parent");
  const isClosed = certain.holds(type.exact ? "closed" : "closed below", type.file, type.node, () => {
    const group = [...lineageOf(certain, type), ...subclasses()];
    const isPrivate = subclasses().every(({ file, node }) => privateClassesIn(file).has(node));
    return isPrivate && !group.some(isOpen) && !isAltered(cx, group);
  });
  const mayBeBelow = classPairsNamed(type.file, name).length > 0 || annotationsOf(type.file).byLine.size > 0;
  return isClosed && !(mayBeBelow && subclasses().some((other) => definitionsOf(certain, other, name).length > 0));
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
    (owner.kind === "table" && certain.holds("complete", owner.file, owner.node, () => isTableComplete(cx, owner))) ||
    (owner.kind === "modules" && memberNames(certain, owner).length > 0) ||
    (isClassType(owner) && isClassComplete(cx, owner, name));
  return isComplete && project.filesThat("fields", name, certain.root).length === 0;
}

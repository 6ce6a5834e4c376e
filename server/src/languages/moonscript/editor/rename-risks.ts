/** Why code that is not seen, or a name that is made at run time, may rely on a name. */
import path from "node:path";
import type { Span } from "../../../base/source.ts";
import { keyOf, pairsOf } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { lastValueOf } from "../bind/facts.ts";
import { calledName, valueOf } from "../bind/values.ts";
import { isSpeltInLibraries } from "../check/spelling.ts";
import type { Inference } from "../infer/inference.ts";
import { lineageOf, openEndOf } from "../infer/lineage.ts";
import { type Definition, definitionsOf, lookUp } from "../infer/members.ts";
import { type ClassType, isClassType, type SingleType } from "../infer/types.ts";
import { allNodes } from "../walk.ts";
import { type Exposure, exposuresOf } from "./exposures.ts";
import { maySpell, stringThatMayMake } from "./name-patterns.ts";

function placeOf({ node: { source } }: BoundFile, { start }: Span): string {
  return `${path.basename(source.path)}:${source.positionAt(start).line + 1}`;
}

export function variableRisk(inf: Inference, file: BoundFile, { name, role, writes }: Variable): string | undefined {
  const isCompared =
    valueOf(writes[0]?.origin)?.kind === "class" &&
    file.node.source.text.includes("__name") &&
    allNodes([file.node.body]).some((node) => node.kind === "string" && node.value === name);
  if (isCompared) return "the file may compare its '__name' with a string";
  return role === "global" ? foreignRisk(inf, name, false) : undefined;
}

export function memberRisk(inf: Inference, owners: readonly SingleType[], name: string): string | undefined {
  const [risk] = inf.listOnce(`risk ${name}`, inf.home, inf.home, () => [foreignRisk(inf, name, true)]);
  const having = owners.filter((owner) => lookUp(inf, owner, name).length > 0);
  for (const owner of having.length > 0 ? having : owners) {
    const found = inf.listOnce(`risk ${owner.kind} ${name}`, inf.home, owner.node ?? owner, () => [
      ownerRisk(inf, owner, name),
    ])[0];
    if (found) return found;
  }
  return risk;
}

function ownerRisk(inf: Inference, owner: SingleType, name: string): string | undefined {
  if (owner.kind === "shape") return "an annotation declares the members of its table";
  if (owner.kind !== "table" && !isClassType(owner)) return undefined;
  const inherited = isClassType(owner) ? ancestorRisk(inf, owner, name) : undefined;
  if (inherited) return inherited;
  const definitions = definitionsOf(inf, owner, name);
  const isMethod = isClassType(owner) && definitions.some(isInClass);
  const exposure = exposuresOf(inf, owner).find((each) => matters(inf, each, owner, name, isMethod));
  if (!exposure) return isClassType(owner) ? stringRisk(inf, owner, name) : undefined;
  const { file, node } = exposure;
  return node.kind === "index"
    ? `its table is indexed by a computed key at ${placeOf(file, node)}`
    : `its table is given to '${calledName(node) || "a function"}' at ${placeOf(file, node)}, which may read its keys`;
}

function isInClass({ file, value }: Definition): boolean {
  return value.kind === "pair" && file.containers.get(value)?.kind === "class" && value.value.kind !== "table";
}

function matters(inf: Inference, exposure: Exposure, owner: SingleType, name: string, isMethod: boolean): boolean {
  const { file, to, key, isCalled } = exposure;
  // Objects are passed around all the time, and seldom for their keys.
  if (to !== "keys")
    return to === "foreign" || !isClassType(owner) || (to === "library" && isSpeltInLibraries(inf, name));
  // A method is no key of its objects, and not what code that copies their fields asks for.
  return (key && maySpell(file, key, name)) ?? (!isMethod || !!isCalled || isKeyElsewhere(inf, name));
}

/** The key of a plain table may be copied onto an object, or be looked up in it. */
function isKeyElsewhere(inf: Inference, name: string): boolean {
  const hasKey = (file: BoundFile): boolean =>
    allNodes([file.node.body]).some(
      (node) =>
        node.kind === "table" && node !== lastValueOf(file) && pairsOf(node).some((pair) => keyOf(pair) === name),
    );
  return inf.holds(`key ${name}`, inf.home, inf.home, () => [inf.home, ...inf.filesWith("words", name)].some(hasKey));
}

function ancestorRisk(inf: Inference, owner: ClassType, name: string): string | undefined {
  const root = openEndOf(inf, owner);
  if (root?.node.parent)
    return `'${root.file.node.source.slice(root.node.parent)}', which its class extends, is not known and may use it`;
  const isForeign = lineageOf(inf, owner).some(({ file }) => !inf.isOwn(file));
  return isForeign && isSpeltInLibraries(inf, name)
    ? "its class extends one of a library, which may use it"
    : undefined;
}

/** `object["on_#{event}"]` may be anywhere, since an object's type is often not known. */
function stringRisk(inf: Inference, owner: ClassType, name: string): string | undefined {
  for (const file of new Set([
    ...lineageOf(inf, owner).map(({ file }) => file),
    ...inf.project.filesAround(inf.home),
  ])) {
    const span = stringThatMayMake(file, name);
    if (span) return `a string at ${placeOf(file, span)} may name it`;
  }
  return undefined;
}

function foreignRisk({ project, home }: Inference, name: string, isMember: boolean): string | undefined {
  const word = name.replace(/\W/g, "\\$&");
  const use = new RegExp(isMember ? String.raw`[.:]${word}\b|["']${word}["']` : String.raw`(?<![\w.:])${word}\b`);
  // In a template, a bare name is a member of the widget.
  const user = project
    .luaSources(home)
    .find(({ path: file, text }) => (file.endsWith(".lua") ? use : new RegExp(String.raw`\b${word}\b`)).test(text));
  return user && `${path.basename(user.path)} may use it, and Lua is not renamed`;
}

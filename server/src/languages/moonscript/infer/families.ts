/** What the profiles say of a framework's classes, applied to those that extend them. */
import path from "node:path";
import { type Call, expressionOf, isSelf, keyOf, pairsOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { fieldsImpliedBy } from "../bind/implied-fields.ts";
import type { Field } from "../bind/type-syntax.ts";
import { calledName, callsNamed, qualifiedName, stringsOf } from "../bind/values.ts";
import type { Family } from "../profiles/profile.ts";
import { FAMILIES } from "../profiles/profiles.ts";
import { declaredType, typeNodeOf } from "./declared.ts";
import type { Inference } from "./inference.ts";
import { lineageOf, parentsOf } from "./lineage.ts";
import { type Definition, lookUp, memberNames } from "./members.ts";
import { required } from "./modules.ts";
import { type ClassType, instanceOf, isClassType, optionsOf, type SingleType, type Type, UNKNOWN } from "./types.ts";

/** The methods that any family says something of, which spares other calls a look. */
const METHODS = new Set(
  FAMILIES.flatMap(({ results, classResults, loaders, extender }) => [
    ...Object.keys({ ...results, ...classResults, ...loaders }),
    extender,
  ]),
);

function isDeclarationOf({ file, node }: ClassType, [name = ""]: readonly string[]): boolean {
  if (!name.endsWith(`.${node.title}`)) return false;
  const module = name.slice(0, name.lastIndexOf(".")).replaceAll(".", path.sep);
  return file.node.source.path.replace(/\.\w+$/, "").endsWith(path.sep + module);
}

export function familyOf(inf: Inference, type: ClassType): Family | undefined {
  return inf.listOnce("family", type.file, type.node, () => {
    const parent = qualifiedName(type.file, type.node.parent) ?? "";
    const own = FAMILIES.filter(({ names }) => names.includes(parent) || isDeclarationOf(type, names));
    return own.length > 0 ? own : parentsOf(inf, type).flatMap((each) => familyOf(inf, each) ?? []);
  })[0];
}

export function impliedFields(inf: Inference, type: ClassType): readonly Field[] {
  const { file, node } = type;
  if (!node.parent) return [];
  return inf.remembered("implied", file, node, () => {
    const family = familyOf(inf, type);
    return family ? fieldsImpliedBy(file, node, family) : [];
  });
}

/** The classes that `@include "widgets.helpers"` copies the methods of. */
export function includedIn(inf: Inference, type: ClassType): ClassType[] {
  const { file, node } = type;
  return node.lines.flatMap((line) => {
    const call = line.kind === "pair" ? undefined : expressionOf(line);
    if (call?.kind !== "call" || call.callee.kind !== "method" || !isSelf(call.callee.object)) return [];
    const [argument] = call.args;
    if (!argument || calledName(call) !== familyOf(inf, type)?.includer) return [];
    const included = argument.kind === "string" ? required(inf, file, argument.value) : inf.typeOf(file, argument);
    return optionsOf(included).flatMap((option) => (option.kind === "class" ? lineageOf(inf, option) : []));
  });
}

function delegatesOf(inf: Inference, type: ClassType): readonly SingleType[] {
  const name = type.kind === "instance" ? familyOf(inf, type)?.delegate : undefined;
  return name === undefined ? [] : optionsOf(declaredType(inf, type.file, typeNodeOf(name)));
}

/** The pairs of `Button label: "Go"`. */
function givenFields(inf: Inference, type: ClassType): readonly Definition[] {
  const { title } = type.node;
  if (type.kind !== "instance" || title === undefined || !familyOf(inf, type)?.takesFields) return [];
  return inf.listOnce("given", type.file, type.node, () => {
    const far = inf.reading === "wide" ? inf.filesWith("calls", title) : [];
    return [...new Set([...inf.witnesses(type.file, "calls", title), ...far])].flatMap((file) =>
      callsNamed(file, title)
        .filter(({ callee }) => optionsOf(inf.typeOf(file, callee)).some(({ node }) => node === type.node))
        .flatMap(({ args: [first] }) => pairsOf(first).map((pair) => ({ file, name: pair.key, value: pair }))),
    );
  });
}

const keyOfGiven = ({ value }: Definition): string | undefined => (value.kind === "pair" ? keyOf(value) : undefined);

export function borrowedDefinitions(inf: Inference, type: ClassType, name: string): readonly Definition[] {
  const given = givenFields(inf, type).filter((definition) => keyOfGiven(definition) === name);
  return given.length > 0 ? given : delegatesOf(inf, type).flatMap((delegate) => lookUp(inf, delegate, name));
}

export function borrowedNames(inf: Inference, type: ClassType): string[] {
  return [
    ...givenFields(inf, type).flatMap((definition) => keyOfGiven(definition) ?? []),
    ...delegatesOf(inf, type).flatMap((delegate) => memberNames(inf, delegate)),
  ];
}

/** What a method of a framework returns, where its code would not tell. */
export function familyResult(inf: Inference, file: BoundFile, call: Call): Type | undefined {
  const { callee, args } = call;
  if (callee.kind !== "method" || !METHODS.has(callee.name.text)) return undefined;
  const name = callee.name.text;
  const found = optionsOf(inf.typeOf(file, callee.object)).flatMap((receiver): Type | [] => {
    const family = isClassType(receiver) ? familyOf(inf, receiver) : undefined;
    if (!family || !isClassType(receiver)) return [];
    if (name === family.extender && receiver.kind === "class")
      return inf.union([
        { ...receiver, exact: false },
        ...args.flatMap((each) => (each.kind === "table" ? inf.typeOf(file, each) : [])),
      ]);
    const prefix = family.loaders?.[name];
    if (prefix !== undefined) {
      const modules = inf.union(stringsOf(file, args[0]).map((module) => required(inf, file, `${prefix}.${module}`)));
      return inf.map(modules, (loaded) => (loaded.kind === "class" ? instanceOf(loaded, true) : UNKNOWN));
    }
    const result = (receiver.kind === "class" ? family.classResults : family.results)?.[name];
    const bindings = new Map([
      ["self", instanceOf(receiver, receiver.exact)],
      ["T", receiver.argument ?? UNKNOWN],
    ]);
    return result === undefined ? [] : declaredType(inf, file, typeNodeOf(result), bindings);
  });
  return found.length > 0 ? inf.union(found) : undefined;
}

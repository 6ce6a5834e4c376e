import type { Symbol } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import type { Offer } from "../bind/facts.ts";
import type { TypeName } from "../bind/type-syntax.ts";
import { declaredType } from "../infer/declared.ts";
import type { Inference } from "../infer/inference.ts";
import { parentsOf } from "../infer/lineage.ts";
import { builtInMembers, definedType, type Definition, definitionsOf, lookUp, memberType } from "../infer/members.ts";
import { globalIn, moduleType } from "../infer/modules.ts";
import { isClassType, optionsOf, type Type, UNKNOWN } from "../infer/types.ts";
import { aliasedObject, exportedLocals } from "./aliases.ts";
import { classSymbol, declarationOf, InferredSymbol, type Place } from "./inferred-symbol.ts";
import { memberBlocker, variableBlocker } from "./rename-blockers.ts";
import { memberRisk, variableRisk } from "./rename-risks.ts";

const TOP: Span = { start: 0, end: 0 };
/** How many modules a name is followed through, which ends a circle of them. */
const MAX_HOPS = 8;

/** A `@class`, an `@alias` or a class, as an annotation names it. */
export function typeSymbol(inf: Inference, name: TypeName): Symbol | undefined {
  const type = declaredType(inf, inf.home, name);
  if (type.kind === "instance" && type.node.title === name.text) return classSymbol(inf, { ...type, kind: "class" });
  const [place] = [inf.home, ...(type.kind === "shape" ? [type.file] : inf.fewFilesWith("types", name.text))].flatMap(
    (file) =>
      (annotationsOf(file).declarations.get(name.text) ?? []).map((declaration) => ({ file, name: declaration })),
  );
  return (
    place &&
    new InferredSymbol(inf, {
      name: name.text,
      role: "interface",
      places: () => [place],
      infer: () => type,
      renameRisk: () => "an annotation declares it, and Lua may name it too",
    })
  );
}

function aliasedDefinitions(inf: Inference, file: BoundFile, variable: Variable): Definition[] {
  const object = aliasedObject(inf, file, variable);
  return object ? firstDefinitions(inf, object, variable.name) : [];
}

function variablePlaces(inf: Inference, file: BoundFile, variable: Variable, hops = 0): Place[] {
  const aliased = hops < MAX_HOPS ? aliasedDefinitions(inf, file, variable) : [];
  return aliased.length > 0 ? memberPlaces(inf, aliased, hops + 1) : [{ file, name: declarationOf(variable) }];
}

function memberPlaces(inf: Inference, definitions: readonly Definition[], hops = 0): Place[] {
  return definitions.flatMap((definition) => {
    const { file, value } = definition;
    const local = value.kind === "pair" ? exportedLocals(file).get(value) : undefined;
    return local ? variablePlaces(inf, file, local, hops) : [definition];
  });
}

export function variableSymbol(inf: Inference, file: BoundFile, variable: Variable): Symbol {
  const { name, role } = variable;
  const isAlias = (): boolean => aliasedDefinitions(inf, file, variable).length > 0;
  const isExported = (): boolean => [...exportedLocals(file).values()].includes(variable);
  return new InferredSymbol(inf, {
    name,
    role: role === "parameter" ? "parameter" : "variable",
    places: () => variablePlaces(inf, file, variable),
    infer: () => inf.ofVariable(file, variable),
    isLocal: () => role !== "global" && !isExported() && !isAlias(),
    relatedDeclarations: () =>
      (role === "global" ? inf.filesWith("defines", name) : []).flatMap((other) => {
        const twin = other === file ? undefined : other.exports.get(name);
        return twin ? [{ file: other, name: declarationOf(twin) }] : [];
      }),
    renameBlocker: () => variableBlocker(variable, isAlias()),
    renameRisk: () => variableRisk(inf, file, variable),
  });
}

export function moduleSymbol(inf: Inference, name: string, file: BoundFile): Symbol {
  return new InferredSymbol(inf, {
    name,
    role: "module",
    places: () => [{ file, name: TOP }],
    infer: () => moduleType(inf, file),
    renameBlocker: () => "it is the name of a module",
  });
}

/** Undefined for a global that is not known to have a definition. */
export function globalSymbol(inf: Inference, name: string): Symbol | undefined {
  const global = globalIn(inf, inf.home, name);
  if (!global) return undefined;
  if (global.kind === "module") return moduleSymbol(inf, name, global.file);
  if (global.kind === "export") return variableSymbol(inf, global.file, global.variable);
  if (global.kind === "published") return memberSymbol(inf, global.table, name, false);
  const { file, pair } = global;
  return new InferredSymbol(inf, {
    name,
    role: "variable",
    places: () => [{ file, name: pair.key }],
    infer: () => inf.typeOf(file, pair.value),
  });
}

/** A name of which nothing is known. */
export function opaqueSymbol(inf: Inference, name: string): Symbol {
  return new InferredSymbol(inf, { name, role: "variable", places: () => [], infer: () => UNKNOWN });
}

/** A member that is known only by its uses. */
export function guessedSymbol(name: string, isMethod: boolean): Symbol {
  const kind = isMethod ? "method" : "field";
  return {
    name,
    kind,
    deprecated: false,
    describe: () => name,
    documentation: () => undefined,
    declarations: () => [],
  };
}

/** What a module gives under a name. */
export function offeredSymbol(inf: Inference, file: BoundFile, { name, isWhole }: Offer): Symbol {
  const value = moduleType(inf, file);
  if (isWhole && value.kind === "class") return classSymbol(inf, value);
  return memberSymbol(inf, value, name, false) ?? opaqueSymbol(inf, name);
}

/** Stands for all of the methods. */
export function definedSymbol(inf: Inference, name: string, definitions: readonly Definition[]): Symbol {
  return new InferredSymbol(inf, {
    name,
    role: "field",
    places: () => memberPlaces(inf, definitions),
    infer: () =>
      inf.map(inf.union(definitions.map((each) => definedType(inf, each))), (type) =>
        type.kind === "function" ? { ...type, bound: true } : type,
      ),
  });
}

function firstDefinitions(inf: Inference, object: Type, name: string): Definition[] {
  const all = optionsOf(object).flatMap((option) => {
    const own = definitionsOf(inf, option, name);
    return own.length > 0 ? own.slice(0, 1) : lookUp(inf, option, name);
  });
  return all.filter(({ value }, index) => all.findIndex((other) => other.value === value) === index);
}

/** With `bound`, a method is shown as `\` calls it. `own` is the key that the symbol is wanted for. */
export function memberSymbol(
  inf: Inference,
  object: Type,
  name: string,
  bound: boolean,
  own?: Definition,
): Symbol | undefined {
  const options = optionsOf(object);
  const definitions = own ? [own] : firstDefinitions(inf, object, name);
  if (definitions.length === 0 && !options.some((option) => builtInMembers(inf, option).has(name))) return undefined;
  return new InferredSymbol(inf, {
    name,
    role: "field",
    isStatic: definitions.some(({ value }) => value.kind === "pair" && value.isStatic),
    places: () => memberPlaces(inf, definitions),
    infer() {
      const type = own ? definedType(inf, own) : memberType(inf, object, name);
      return bound ? inf.map(type, (option) => (option.kind === "function" ? { ...option, bound } : option)) : type;
    },
    relatedDeclarations: () =>
      memberPlaces(
        inf,
        options.flatMap((option) => definitionsOf(inf, option, name)),
      ),
    bases: () =>
      options.filter(isClassType).flatMap((type) => {
        const isConstructor = name === "new" && type.kind === "instance";
        const [kind, key] = isConstructor ? (["class", "__init"] as const) : [type.kind, name];
        return parentsOf(inf, type).flatMap((parent) => memberSymbol(inf, { ...parent, kind }, key, bound) ?? []);
      }),
    renameBlocker: () => memberBlocker(options, name),
    renameRisk: () => memberRisk(inf, options, name),
  });
}

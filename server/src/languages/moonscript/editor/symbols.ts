import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location, Span } from "../../../base/source.ts";
import { lastWordOf } from "../ast.ts";
import { annotationAt, annotationOfFunction, annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import type { Offer } from "../bind/facts.ts";
import type { TypeName } from "../bind/type-syntax.ts";
import { returnType } from "../infer/calls.ts";
import { declaredType } from "../infer/declared.ts";
import { oneLine, showSignature, showType } from "../infer/describe.ts";
import type { Inference } from "../infer/inference.ts";
import { itemType } from "../infer/items.ts";
import { parentsOf } from "../infer/lineage.ts";
import { builtInMembers, definedType, type Definition, definitionsOf, lookUp, memberType } from "../infer/members.ts";
import { globalIn, moduleType } from "../infer/modules.ts";
import { type ClassType, isClassType, optionsOf, type Type, UNKNOWN } from "../infer/types.ts";
import { aliasedObject, exportedLocals } from "./aliases.ts";
import { documentationAt, documentationOf } from "./documentation.ts";
import { contentOf } from "./mentions.ts";
import { memberBlocker, variableBlocker } from "./rename-blockers.ts";

type Place = Pick<Definition, "file" | "name"> & Partial<Definition>;

interface Parts extends Pick<Symbol, "isStatic" | "renameBlocker" | "bases"> {
  readonly name: string;
  readonly role: SymbolKind;
  readonly places: () => readonly Place[];
  readonly infer: () => Type;
  readonly relatedDeclarations?: () => readonly Place[];
  readonly isLocal?: () => boolean;
}

const TOP: Span = { start: 0, end: 0 };
/** How many modules a name is followed through, which ends a circle of them. */
const MAX_HOPS = 8;

function locationOf({ file, name }: Place): Location {
  return { source: file.node.source, span: contentOf(file, name) };
}

/** A class, because a file's semantic tokens make thousands of these. */
class InferredSymbol implements Symbol {
  readonly name: string;
  readonly isStatic: boolean | undefined;
  #type: Type | undefined;
  #declarations: Location[] | undefined;

  constructor(
    private readonly inf: Inference,
    private readonly parts: Parts,
  ) {
    this.name = parts.name;
    this.isStatic = parts.isStatic;
  }

  get type(): Type {
    return (this.#type ??= this.parts.infer());
  }

  get deprecated(): boolean {
    const { type, parts } = this;
    if (parts.role === "parameter" || parts.role === "module") return false;
    if (type.kind === "function")
      return (!type.signature && annotationOfFunction(type.file, type.node)?.isDeprecated) ?? false;
    const [first] = parts.role === "field" ? parts.places() : [];
    return (first && annotationAt(first.file, first.name)?.isDeprecated) ?? false;
  }

  get isLocal(): boolean {
    return this.parts.isLocal?.() ?? false;
  }

  get kind(): SymbolKind {
    const { role } = this.parts;
    if (role === "parameter" || role === "module" || role === "interface") return role;
    const { type } = this;
    if (type.kind !== "function") return type.kind === "class" ? "class" : role;
    return role === "field" && type.node.self ? "method" : "function";
  }

  describe(): string {
    const { inf, name, type, parts } = this;
    if (parts.role === "interface")
      return type.kind === "shape" && type.node.text === name
        ? `class ${name}`
        : `alias ${name} = ${showType(inf, type, true)}`;
    if (type.kind === "function") return `function ${showSignature(inf, name, type).label}`;
    if (type.kind === "class" && type.node.title === name) {
      const { parent } = type.node;
      return `class ${name}${parent ? ` extends ${oneLine(type.file.node.source.slice(parent))}` : ""}`;
    }
    return `${parts.role === "variable" ? "" : `(${parts.role}) `}${name}: ${showType(inf, type, true)}`;
  }

  documentation(): Documentation | undefined {
    const [first] = this.parts.role === "parameter" ? [] : this.parts.places();
    const summary = first?.value?.kind === "declared" ? first.value.field?.description : undefined;
    if (summary !== undefined) return { summary, parameters: new Map(), tags: [] };
    return documentationOf(this.type) ?? (first && documentationAt(first.file, first.name));
  }

  declarations(): Location[] {
    return (this.#declarations ??= this.parts.places().map(locationOf));
  }

  relatedDeclarations(): Location[] {
    return this.parts.relatedDeclarations?.().map(locationOf) ?? [];
  }

  typeDeclarations(): Location[] {
    return typePlaces(this.inf, this.type).map(locationOf);
  }

  bases(): Symbol[] {
    if (this.parts.role === "parameter" || this.type.kind !== "class") return this.parts.bases?.() ?? [];
    return parentsOf(this.inf, this.type).map((parent) => classSymbol(this.inf, parent));
  }

  renameBlocker(): string | undefined {
    return this.parts.renameBlocker?.();
  }
}

export function typeOfSymbol(symbol: Symbol): Type {
  return symbol instanceof InferredSymbol ? symbol.type : UNKNOWN;
}

/** A class is declared where it is named, or else where it is assigned. */
function classPlace({ file, node }: ClassType): Place {
  const holder = [...file.variables, ...file.exports.values()].find(({ writes }) =>
    writes.some(({ origin }) => origin.kind === "value" && origin.values[origin.position] === node),
  );
  const keyword = { start: node.start, end: node.start + "class".length };
  return { file, name: holder ? declarationOf(holder) : (lastWordOf(node.name) ?? keyword) };
}

function classSymbol(inf: Inference, type: ClassType): Symbol {
  return new InferredSymbol(inf, {
    name: type.node.title ?? "class",
    role: "variable",
    places: () => [classPlace(type)],
    infer: () => type,
  });
}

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
      renameBlocker: () => "an annotation declares it, and Lua may name it too",
    })
  );
}

/** Of a list, those of its items; of any other table, where it is made. */
function typePlaces(inf: Inference, type: Type): Place[] {
  const value = type.kind === "function" ? returnType(inf, type, 0) : type;
  return optionsOf(value).flatMap((option) => {
    if (isClassType(option)) return [classPlace(option)];
    if (option.kind === "shape") return [{ file: option.file, name: option.node }];
    if (option.kind === "collection") return typePlaces(inf, option.item);
    if (option.kind !== "table") return [];
    const items = optionsOf(itemType(inf, option)).filter(isClassType);
    const { start } = option.node;
    return items.length > 0 ? items.map(classPlace) : [{ file: option.file, name: { start, end: start } }];
  });
}

function declarationOf(variable: Variable): Span {
  return variable.writes[0]?.target ?? variable.declaration;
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
    renameBlocker: () => variableBlocker(inf, file, variable, isAlias()),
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

/** Stands for all of the definitions. */
export function definedSymbol(inf: Inference, name: string, definitions: readonly Definition[]): Symbol {
  return new InferredSymbol(inf, {
    name,
    role: "field",
    places: () => memberPlaces(inf, definitions),
    infer: () => inf.union(definitions.map((each) => definedType(inf, each))),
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
      return bound && type.kind === "function" ? { ...type, bound } : type;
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
    renameBlocker: () => memberBlocker(inf, options, name),
  });
}

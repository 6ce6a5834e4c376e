import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location, Span } from "../../../base/source.ts";
import { lastWordOf } from "../ast.ts";
import { annotationAt, annotationOfFunction } from "../bind/annotations.ts";
import type { Variable } from "../bind/bound.ts";
import { returnType } from "../infer/calls.ts";
import { oneLine, showSignature, showType } from "../infer/describe.ts";
import type { Inference } from "../infer/inference.ts";
import { itemType } from "../infer/items.ts";
import { parentsOf } from "../infer/lineage.ts";
import type { Definition } from "../infer/members.ts";
import { type ClassType, isClassType, optionsOf, type Type, UNKNOWN } from "../infer/types.ts";
import { documentationAt, documentationOf } from "./documentation.ts";
import { contentOf } from "./mentions.ts";

export type Place = Pick<Definition, "file" | "name"> & Partial<Definition>;

interface Parts extends Pick<Symbol, "isStatic" | "renameBlocker" | "renameRisk" | "bases"> {
  readonly name: string;
  readonly role: SymbolKind;
  readonly places: () => readonly Place[];
  readonly infer: () => Type;
  readonly relatedDeclarations?: () => readonly Place[];
  readonly isLocal?: () => boolean;
}

function locationOf({ file, name }: Place): Location {
  return { source: file.node.source, span: contentOf(file, name) };
}

/** A value that is one of several functions is shown as the first. */
function oneFunctionOf(type: Type): Type {
  const [first = type] = optionsOf(type);
  return optionsOf(type).every(({ kind }) => kind === "function") ? first : type;
}

/** A class, because a file's semantic tokens make thousands of these. */
export class InferredSymbol implements Symbol {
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
    return (this.#type ??= oneFunctionOf(this.parts.infer()));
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

  renameRisk(): string | undefined {
    return this.parts.renameRisk?.();
  }

  renameNote(): string | undefined {
    const isBuilt = !this.isLocal && this.parts.places().some(({ file }) => this.inf.project.hasOutput(file));
    return isBuilt
      ? "The .lua files that were built from these sources have the old name until they are built again."
      : undefined;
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

export function classSymbol(inf: Inference, type: ClassType): Symbol {
  return new InferredSymbol(inf, {
    name: type.node.title ?? "class",
    role: "variable",
    places: () => [classPlace(type)],
    infer: () => type,
  });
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

export function declarationOf(variable: Variable): Span {
  return variable.writes[0]?.target ?? variable.declaration;
}

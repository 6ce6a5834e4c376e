import { lazy } from "../../../model/memo.ts";
import type { Span } from "../../../model/source.ts";
import type { Symbol, SymbolKind } from "../../../model/symbol.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { moduleType } from "../infer/calls.ts";
import { oneLine, showSignature, showType } from "../infer/describe.ts";
import type { Inference } from "../infer/inference.ts";
import { builtInMembers, type Definition, definedType, definitionsOf, memberType } from "../infer/members.ts";
import { optionsOf, type Type, UNKNOWN } from "../infer/types.ts";
import { documentationAt, documentationOf } from "./documentation.ts";

interface Place {
  readonly file: BoundFile;
  readonly name: Span;
}

const TOP: Span = { start: 0, end: 0 };

function symbolOf(inf: Inference, name: string, role: SymbolKind, places: readonly Place[], infer: () => Type): Symbol {
  const type = lazy(infer);
  return {
    name,
    deprecated: false,
    get kind() {
      const found = type();
      if (role === "parameter" || role === "module") return role;
      if (found.kind !== "function") return found.kind === "class" ? "class" : role;
      return role === "field" && found.node.self ? "method" : "function";
    },
    describe() {
      const found = type();
      if (found.kind === "function") return `function ${showSignature(inf, name, found).label}`;
      if (found.kind === "class" && found.node.title === name) {
        const { parent } = found.node;
        return `class ${name}${parent ? ` extends ${oneLine(found.file.node.source.slice(parent))}` : ""}`;
      }
      return `${role === "variable" ? "" : `(${role}) `}${name}: ${showType(inf, found, true)}`;
    },
    documentation() {
      const [first] = role === "parameter" ? [] : places;
      return documentationOf(type()) ?? (first && documentationAt(first.file, first.name));
    },
    declarations: () =>
      places.map(({ file, name: { start, end } }) => ({ source: file.node.source, span: { start, end } })),
  };
}

export function variableSymbol(inf: Inference, file: BoundFile, variable: Variable): Symbol {
  const name = variable.writes[0]?.target ?? variable.declaration;
  const role = variable.role === "parameter" ? "parameter" : "variable";
  return symbolOf(inf, variable.name, role, [{ file, name }], () => inf.ofVariable(file, variable));
}

export function moduleSymbol(inf: Inference, name: string, file: BoundFile): Symbol {
  return symbolOf(inf, name, "module", [{ file, name: TOP }], () => moduleType(inf, file));
}

/** Undefined for a global that is not known to have a definition. */
export function globalSymbol(inf: Inference, name: string): Symbol | undefined {
  const global = inf.project.globalIn(inf.home, name, true);
  if (!global) return undefined;
  if (global.kind === "module") return moduleSymbol(inf, name, global.file);
  if (global.kind === "export") return variableSymbol(inf, global.file, global.variable);
  const { file, pair } = global;
  return symbolOf(inf, name, "variable", [{ file, name: pair.key }], () => inf.typeOf(file, pair.value));
}

export function opaqueSymbol(inf: Inference, name: string): Symbol {
  return symbolOf(inf, name, "variable", [], () => UNKNOWN);
}

export function definedSymbol(inf: Inference, name: string, definitions: readonly Definition[]): Symbol {
  return symbolOf(inf, name, "field", definitions, () => inf.union(definitions.map((each) => definedType(inf, each))));
}

/** With `bound`, a method is shown as `\` calls it. */
export function memberSymbol(inf: Inference, object: Type, name: string, bound: boolean): Symbol | undefined {
  const options = optionsOf(object);
  const places = options.flatMap((option) => definitionsOf(inf, option, name).slice(0, 1));
  if (places.length === 0 && !options.some((option) => builtInMembers(inf, option).has(name))) return undefined;
  const distinct = places.filter((place, index) => places.findIndex((other) => other.value === place.value) === index);
  return symbolOf(inf, name, "field", distinct, () => {
    const type = memberType(inf, object, name);
    return bound && type.kind === "function" ? { ...type, bound } : type;
  });
}

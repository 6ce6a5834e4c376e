/** Bindings as the features see them. Each looks up its place and its type when it is asked. */
import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import { Derived } from "../../../kit/derived.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { type Entity, fullName } from "../bind/module.ts";
import { annotation } from "../infer/describe.ts";
import type { Type } from "../infer/types.ts";
import { type Binding, typeOfBinding } from "./bindings.ts";
import { baseOf, relatedDeclarationsOf, renameBlockerOf, renameRiskOf } from "./related-declarations.ts";
import { builtinHeading, hostHeadings, routineHeading, summarized } from "./signatures.ts";
import type { FileView } from "./view.ts";

const MAX_LISTED = 5;

const renameBlocker = (): string => "it belongs to the host";

export function kindOf(entity: Entity): SymbolKind {
  if (entity.kind === "method" && entity.name === entity.owner.name) return "constructor";
  return entity.kind === "global" ? "variable" : entity.kind;
}

export function symbolOf(file: FileView, binding: Binding): Symbol {
  const found = plainSymbol(file, binding);
  found.typeDeclarations = () => classLocations(file, typeOfBinding(file, binding));
  return found;
}

/** Those of an array's elements count too. */
function classLocations(file: FileView, type: Type): Location[] {
  const all = new Set(type.atoms);
  for (const atom of all) if (atom.kind === "array") for (const inner of atom.elements.type.atoms) all.add(inner);
  return file.solver.world
    .classesOf({ flags: 0, atoms: [...all] })
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .flatMap((found) => locationOf(file, found));
}

/** The features ask each symbol once for its declarations, which may be many. */
const memberSymbols = new Derived<FileView, Map<unknown, Symbol>>();

function plainSymbol(file: FileView, binding: Binding): Symbol {
  const shown = (type: Type): string => annotation(file.solver.world, type);
  switch (binding.kind) {
    case "entity":
      return entitySymbol(file, [binding.entity]);
    case "members":
      return getOrCreate(
        getOrCreate(memberSymbols, file, () => new Map<unknown, Symbol>()),
        binding.members,
        () => entitySymbol(file, binding.members, binding.others),
      );
    case "local": {
      const { local, type, routine } = binding;
      const { name, role } = local;
      return symbol(name.text, role === "parameter" ? role : "variable", {
        describe: () => `${role === "parameter" ? "(parameter)" : "var"} ${name.text}${shown(type)}`,
        documentation: () =>
          role === "parameter"
            ? summarized(documentationOfEntity(file, routine)?.parameters.get(name.text))
            : undefined,
        declarations: () => [{ source: file.node.source, span: name }],
        isLocal: true,
      });
    }
    case "this":
      return symbol("this", "variable", {
        describe: () => `this: ${binding.owner.name}`,
        declarations: () => locationOf(file, binding.owner),
        renameBlocker: () => "it is a keyword",
      });
    case "builtin": {
      const { name, receiver, parameters, summary } = binding.builtin;
      return symbol(name, !parameters ? "property" : receiver ? "method" : "function", {
        describe: () => builtinHeading(binding.builtin).label,
        documentation: () => summarized(summary),
        renameBlocker: () => "it is a builtin",
      });
    }
    case "namespace": {
      const known = file.hostView.namespaces.get(binding.name.toLowerCase());
      return symbol(binding.name, "module", {
        describe: () => `(host namespace) ${binding.name}`,
        renameBlocker,
        documentation: () => known?.documentation,
        declarations: () => (known?.location ? [known.location] : []),
      });
    }
    case "host": {
      const { namespace, name, isFunction } = binding;
      if (!isFunction) {
        const describe = (): string => `(game variable) ${namespace}::${name}${shown(typeOfBinding(file, binding))}`;
        return symbol(name, "variable", { describe, renameBlocker });
      }
      const known = findHostFunction(file.hostView.namespaces, namespace, name);
      return symbol(name, "function", {
        renameBlocker,
        describe: () => listed(hostHeadings(file, namespace, name), ({ label }) => label) || `${namespace}::${name}`,
        documentation: () => known?.documentation,
        declarations: () => (known?.location ? [known.location] : []),
      });
    }
  }
}

function symbol(name: string, kind: SymbolKind, parts: Pick<Symbol, "describe"> & Partial<Symbol>): Symbol {
  return { name, kind, deprecated: false, documentation: () => undefined, declarations: () => [], ...parts };
}

function listed<T>(items: readonly T[], show: (item: T) => string): string {
  const more = items.length > MAX_LISTED ? [`// and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map(show), ...more].join("\n");
}

/** Several where a call may reach the members of several classes. */
function entitySymbol(file: FileView, entities: readonly Entity[], others: readonly Entity[] = []): Symbol {
  const [first] = entities;
  return symbol(first?.name ?? "", first ? kindOf(first) : "variable", {
    describe: () => listed(entities, (entity) => describeEntity(file, entity)),
    documentation: () => first && documentationOfEntity(file, first),
    declarations: () => entities.flatMap((entity) => locationOf(file, entity)),
    bases: () =>
      entities.flatMap((entity) => baseOf(file.scope, entity) ?? []).map((base) => entitySymbol(file, [base])),
    relatedDeclarations: () =>
      [...others, ...entities.flatMap((entity) => relatedDeclarationsOf(file, entity))].flatMap((other) =>
        locationOf(file, other),
      ),
    renameBlocker: () => first && renameBlockerOf(file, first),
    renameRisk: () => first && renameRiskOf(file, first),
  });
}

function describeEntity(file: FileView, entity: Entity): string {
  const { world } = file.solver;
  switch (entity.kind) {
    case "class": {
      const constructor = file.scope.member(entity, "method", entity.name);
      const usage = constructor ? `\n${routineHeading(file, constructor, `new ${entity.name}`).label}` : "";
      return `class ${entity.name}${entity.parentName ? ` : ${entity.parentName}` : ""}${usage}`;
    }
    case "global":
      return `global ${entity.name}${annotation(world, world.global(entity.name).type)}`;
    case "property":
      return `property ${fullName(entity)}${annotation(world, typeOfBinding(file, { kind: "entity", entity }))}`;
    case "function":
    case "method":
      return `${entity.kind} ${routineHeading(file, entity).label}`;
  }
}

export function locationOf({ project }: FileView, entity: Entity): Location[] {
  const node = project.nodeOf(entity);
  return node ? [{ source: project.current(entity.path).source, span: node.name }] : [];
}

/** A method with no comment has that of the method it overrides. */
export function documentationOfEntity(file: FileView, entity: Entity): Documentation | undefined {
  const { project, scope } = file;
  const versions =
    entity.kind === "method"
      ? [entity, ...scope.lineage(entity.owner).flatMap(({ members }) => members.method.get(entity.name) ?? [])]
      : [entity];
  for (const version of versions) {
    const node = project.nodeOf(version);
    const found = node && documentationOf(project.current(version.path), node);
    if (found) return found;
  }
  return undefined;
}

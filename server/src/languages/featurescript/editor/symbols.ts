/** Bindings as the features see them. Each looks up its place in the present text when it is asked. */
import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import { type Declaration, type EnumDeclaration, fullName } from "../ast.ts";
import { constraint, showHeading, showType } from "../bind/describe.ts";
import { isListed } from "../bind/features.ts";
import { type Global, isMain, isOverload, type Module } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { joinAll, type Type } from "../bind/types.ts";
import type { Binding } from "../check/context.ts";
import type { Inference } from "../check/inference.ts";
import { documentationOfGlobal, summarized } from "./documentation.ts";
import { fieldSymbol } from "./fields.ts";
import { relatedDeclarationsOf } from "./overload-sets.ts";

const MAX_OVERLOADS = 6;

export const KINDS: Readonly<Record<Declaration["kind"], SymbolKind>> = {
  function: "function",
  predicate: "function",
  operator: "operator",
  constant: "constant",
  enum: "enum",
  type: "struct",
};

/** A symbol that remembers what it was made from. */
export interface BoundSymbol extends Symbol {
  readonly binding: Binding;
}

export function symbolOf(inference: Inference, binding: Binding): BoundSymbol {
  if (binding.kind === "global") return new GlobalSymbol(inference, binding);
  return Object.assign(shown(inference, binding), { binding });
}

export function bindingOf(symbol: Symbol | BoundSymbol): Binding | undefined {
  return "binding" in symbol ? symbol.binding : undefined;
}

function shown(inference: Inference, binding: Exclude<Binding, { kind: "global" }>): Symbol {
  const { project } = inference;
  switch (binding.kind) {
    case "local": {
      const { local, type, owner } = binding;
      const { name, role } = local.node;
      const keyword = role === "parameter" ? "(parameter)" : role === "const" ? role : "var";
      return {
        name: name.text,
        kind: role === "parameter" ? role : role === "const" ? "constant" : "variable",
        deprecated: false,
        describe: () => `${keyword} ${name.text}${constraint(showType(type))}`,
        documentation: () =>
          role === "parameter"
            ? summarized(documentationOfGlobal(project, owner)?.parameters.get(name.text))
            : undefined,
        declarations: () => [{ source: project.current(owner.module.path).source, span: name }],
        isLocal: true,
        typeDeclarations: () => tagsIn(project, type),
      };
    }
    case "field":
      return { ...fieldSymbol(inference, binding), typeDeclarations: () => tagsIn(project, binding.field.type) };
    case "member": {
      const { name, tag } = binding;
      const file = project.current(tag.module.path);
      const member = (): EnumDeclaration["members"][number] | undefined => {
        const node = project.nodeOf(tag);
        return node.kind === "enum" ? node.members.find((candidate) => candidate.name.text === name) : undefined;
      };
      const listed = (): string | undefined =>
        documentationOfGlobal(project, tag)
          ?.tags.find((other) => other.name === "value" && other.text.split(/[\s:]/, 1)[0] === name)
          ?.text.slice(name.length);
      return {
        name,
        kind: "enumMember",
        deprecated: false,
        describe: () => `${tag.name}.${name}`,
        documentation() {
          const node = member();
          return (node && documentationOf(file, node)) ?? summarized(listed()?.replace(/^\s*:?\s*/, ""));
        },
        declarations: () => [member()].flatMap((node) => (node ? { source: file.source, span: node.name } : [])),
        typeDeclarations: () => [locationOf(project, tag)],
      };
    }
  }
}

/** A class, since a list of completions has thousands. */
class GlobalSymbol implements BoundSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly deprecated: boolean;
  private readonly globals: readonly Global[];

  constructor(
    private readonly inference: Inference,
    readonly binding: Binding & { kind: "global" },
  ) {
    const globals = (this.globals = binding.globals);
    this.name = globals[0]?.name ?? "";
    this.kind = KINDS[globals[0]?.node.kind ?? "constant"];
    this.deprecated = globals.every(({ node }) => node.isDeprecated);
  }

  get isLocal(): boolean {
    return this.globals.every((global) => isPrivate(this.inference.project, global));
  }

  describe(): string {
    const { globals, inference } = this;
    const more = globals.length > MAX_OVERLOADS ? [`// and ${globals.length - MAX_OVERLOADS} more`] : [];
    return [...globals.slice(0, MAX_OVERLOADS).map((global) => describeGlobal(inference, global)), ...more].join("\n");
  }

  documentation(): Documentation | undefined {
    return this.globals.map((global) => documentationOfGlobal(this.inference.project, global)).find(Boolean);
  }

  declarations(): Location[] {
    return this.globals.map((global) => locationOf(this.inference.project, global));
  }

  typeDeclarations(): Location[] {
    const { globals, inference } = this;
    const types = globals.map((global) =>
      isOverload(global) ? inference.resultOf(global) : inference.valueOf(global),
    );
    return tagsIn(inference.project, joinAll(types));
  }

  relatedDeclarations(): Location[] {
    const { project } = this.inference;
    return relatedDeclarationsOf(project, this.globals).map((global) => locationOf(project, global));
  }

  renameBlocker(): string | undefined {
    if (this.kind === "operator") return "it is an operator";
    return this.globals.some(isMain) ? "it is the program's entry point" : undefined;
  }

  renameRisk(): string | undefined {
    return this.globals.map((global) => renameRiskOf(this.inference.project, global)).find(Boolean);
  }
}

function locationOf(project: Project, global: Global): Location {
  return { source: project.current(global.module.path).source, span: project.nodeOf(global).name };
}

/** A value's tag, or else that of its items. */
function tagsIn(project: Project, { tag, element, signature }: Type): Location[] {
  const inner = element ?? signature?.result;
  return tag ? [locationOf(project, tag)] : inner ? tagsIn(project, inner) : [];
}

function isPrivate(project: Project, { name, module }: Global): boolean {
  return project
    .scope(module.path)
    .names.find(name)
    .every(({ node }) => !node.isExported);
}

function renameRiskOf(project: Project, global: Global): string | undefined {
  const { name, module } = global;
  if (isListed(project.nodeOf(global))) return "Onshape's documents know it by this name";
  const overloadsUnseen =
    isOverload(global) && project.scope(module.path).names.usesPrelude && project.namesBeyondPrelude.has(name);
  return overloadsUnseen ? "Onshape's standard library has that name too, and a call may mean either" : undefined;
}

export function describeGlobal(inference: Inference, global: Global): string {
  const { name, node } = global;
  if (isOverload(global)) {
    const { label } = showHeading(
      name,
      global.node,
      node.kind === "predicate" ? undefined : inference.resultOf(global),
    );
    return node.kind === "operator" ? label : `${node.kind} ${label}`;
  }
  if (node.kind === "type") return `type ${name} typecheck ${fullName(node.predicate)}`;
  return node.kind === "enum" ? `enum ${name}` : `const ${name}${constraint(showType(inference.valueOf(global)))}`;
}

/** A symbol of which little more than the name is known. */
export function bareSymbol(name: string, kind: SymbolKind, description: string): Symbol {
  return {
    name,
    kind,
    deprecated: false,
    describe: () => description,
    documentation: () => undefined,
    declarations: () => [],
  };
}

/** Its declarations are the imports that give it names, here or passed on by `export import`. */
export function namespaceSymbol({ project, scope }: Inference, name: string): Symbol {
  const importsIn = ({ path }: Module): Location[] => {
    const { source, imports } = project.current(path);
    return imports.flatMap(({ namespace, isExported }) =>
      namespace?.text === name && (isExported || path === scope.module.path) ? [{ source, span: namespace }] : [],
    );
  };
  return { ...bareSymbol(name, "module", `${name}::`), declarations: () => scope.names.modules.flatMap(importsIn) };
}

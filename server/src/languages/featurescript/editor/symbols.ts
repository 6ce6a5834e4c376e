/** Bindings as the features see them. Each looks up its place in the present text when it is asked. */
import { documentationOf } from "../../../model/doc-comment.ts";
import type { Location } from "../../../model/source.ts";
import type { Documentation, Symbol, SymbolKind } from "../../../model/symbol.ts";
import { type Declaration, fullName } from "../ast.ts";
import { constraint, showHeading, showType } from "../bind/describe.ts";
import { type Global, isOverload } from "../bind/module.ts";
import type { Field } from "../bind/types.ts";
import type { Binding } from "../check/context.ts";
import type { Inference } from "../check/inference.ts";
import type { Project } from "../project/project.ts";

const MAX_OVERLOADS = 6;

export const KINDS: Readonly<Record<Declaration["kind"], SymbolKind>> = {
  function: "function",
  predicate: "function",
  operator: "operator",
  constant: "constant",
  enum: "enum",
  type: "struct",
};

export function symbolOf(inference: Inference, binding: Binding): Symbol {
  const { project } = inference;
  switch (binding.kind) {
    case "global":
      return globalSymbol(inference, binding.globals);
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
      };
    }
    case "field":
      return {
        name: binding.name,
        kind: "field",
        deprecated: false,
        describe: () => `(field) ${binding.name}${constraint(showType(binding.field.type))}`,
        documentation: () => undefined,
        declarations: () => mentionOf(project, binding.name, binding.field),
      };
    case "member": {
      const { name, tag } = binding;
      const file = project.current(tag.module.path);
      const node = project.nodeOf(tag);
      const member = node.kind === "enum" ? node.members.find((candidate) => candidate.name.text === name) : undefined;
      const listed = (): string | undefined =>
        documentationOfGlobal(project, tag)
          ?.tags.find((other) => other.name === "value" && other.text.split(/[\s:]/, 1)[0] === name)
          ?.text.slice(name.length);
      return {
        name,
        kind: "enumMember",
        deprecated: false,
        describe: () => `${tag.name}.${name}`,
        documentation: () =>
          (member && documentationOf(file, member)) ?? summarized(listed()?.replace(/^\s*:?\s*/, "")),
        declarations: () => (member ? [{ source: file.source, span: member.name }] : []),
      };
    }
  }
}

function summarized(summary: string | undefined): Documentation | undefined {
  return summary ? { summary, parameters: new Map(), tags: [] } : undefined;
}

export function documentationOfGlobal(project: Project, global: Global): Documentation | undefined {
  return documentationOf(project.current(global.module.path), project.nodeOf(global));
}

function globalSymbol(inference: Inference, globals: readonly Global[]): Symbol {
  const { project } = inference;
  const more = globals.length > MAX_OVERLOADS ? [`// and ${globals.length - MAX_OVERLOADS} more`] : [];
  return {
    name: globals[0]?.name ?? "",
    kind: KINDS[globals[0]?.node.kind ?? "constant"],
    deprecated: globals.every(({ node }) => node.isDeprecated),
    describe: () =>
      [...globals.slice(0, MAX_OVERLOADS).map((global) => describeGlobal(inference, global)), ...more].join("\n"),
    documentation: () => globals.map((global) => documentationOfGlobal(project, global)).find(Boolean),
    declarations: () =>
      globals.map((global) => ({
        source: project.current(global.module.path).source,
        span: project.nodeOf(global).name,
      })),
  };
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

/** The field's offset may be from before an edit that changed no type, so the nearest occurrence counts. */
function mentionOf(project: Project, name: string, { origin }: Field): Location[] {
  if (!origin) return [];
  const { source } = project.current(origin.owner.module.path);
  const owner = project.nodeOf(origin.owner);
  const distance = ({ index }: RegExpExecArray): number => Math.abs(index - origin.offset);
  const [nearest] = [...source.slice(owner).matchAll(/\w+/g)]
    .filter(([word]) => word === name)
    .sort((a, b) => distance(a) - distance(b));
  return nearest
    ? [{ source, span: { start: owner.start + nearest.index, end: owner.start + nearest.index + name.length } }]
    : [];
}

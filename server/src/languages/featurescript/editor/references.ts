import path from "node:path";
import type { Reference, Symbol } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { type Span, touches } from "../../../base/source.ts";
import { nameAt } from "../../../kit/walk.ts";
import { type Expression, type MapEntry, type Name, placeOf, quotedName, stringValue } from "../ast.ts";
import type { Global, Tag } from "../bind/module.ts";
import { isClosedMap } from "../bind/types.ts";
import type { Binding, Checked } from "../check/context.ts";
import { ANNOTATION_KEYS } from "../onshape.ts";
import { allNodes, type Code, identifierOf } from "../walk.ts";
import { Definitions } from "./fields.ts";
import { annotationKeySymbol } from "./map-entries.ts";
import { bindParameterNames, possibleParameterReferences } from "./parameter-names.ts";
import { bareSymbol, bindingOf, namespaceSymbol, symbolOf } from "./symbols.ts";

type Role = NonNullable<Reference["role"]>;

export function referenceAt(checked: Checked, offset: number): Reference | undefined {
  const { declarations, bindings, inference } = checked;
  const code = allNodes(declarations, { start: offset, end: offset });
  bindParameterNames(checked, (name) => touches(name, offset));
  const found = nameAt(bindings, offset);
  if (found) return { span: found[0], symbol: symbolOf(inference, found[1]), role: rolesIn(code).get(found[0]) };
  const namespaces = [...namespacesOfImports(checked), ...namespacesIn(checked, code)];
  return (
    namespaces.find(({ span }) => touches(span, offset)) ?? annotationKeyAt(code, offset) ?? importAt(checked, offset)
  );
}

/** In the declarations that were checked. */
export function referencesIn(checked: Checked, wanted?: string): Reference[] {
  const { declarations, bindings, inference } = checked;
  if (checked.options.followsCallers) bindParameterNames(checked, ({ text }) => text === (wanted ?? text));
  const code = allNodes(declarations);
  const roles = rolesIn(code);
  const symbols = new Map<unknown, Symbol>();
  const references = namespacesIn(checked, code).filter(({ symbol }) => symbol.name === (wanted ?? symbol.name));
  for (const [name, binding] of bindings) {
    if (name.text !== (wanted ?? name.text) || !spells(name, binding)) continue;
    // One symbol serves all uses of the same overloads, because finding its related declarations is expensive.
    const key =
      binding.kind === "global"
        ? binding.globals.map(({ module, index }) => `${index} ${module.path}`).join()
        : binding;
    const symbol = getOrCreate(symbols, key, () => symbolOf(inference, binding));
    references.push({ span: name, symbol, role: roles.get(name) });
  }
  return references.sort((a, b) => a.span.start - b.span.start);
}

/** False for an operator, a string with an escape, and a type in the wrong case. */
function spells({ text, start, end }: Name, binding: Binding): boolean {
  return text !== "" && end - start === text.length && (binding.kind !== "global" || binding.globals[0]?.name === text);
}

function rolesIn(code: readonly Code[]): Map<Name, Role> {
  const roles = new Map<Name, Role>();
  const give = (node: Expression, role: Role): void => {
    if (node.kind === "name" || node.kind === "member") roles.set(node.name, role);
  };
  for (const node of code) {
    if (node.kind === "call") give(node.callee, "call");
    // To change a part of a value is to change the variable.
    else if (node.kind === "assignment")
      for (const part of [node.target, placeOf(node.target).root]) give(part, "write");
    else if (node.kind === "forIn") for (const target of node.targets) roles.set(target.name, "write");
    else if (node.kind === "variable" || "isExported" in node) roles.set(node.name, "declaration");
    if (node.kind === "enum") for (const { name } of node.members) roles.set(name, "declaration");
  }
  return roles;
}

function namespaceReference({ inference }: Checked, span: Name | undefined, role?: Role): Reference[] {
  const isKnown = span && span.text !== "" && inference.scope.namespaces.has(span.text);
  return isKnown ? [{ span, symbol: namespaceSymbol(inference, span.text), role }] : [];
}

export function namespacesOfImports(checked: Checked): Reference[] {
  return checked.node.imports.flatMap(({ namespace }) => namespaceReference(checked, namespace, "declaration"));
}

function namespacesIn(checked: Checked, code: readonly Code[]): Reference[] {
  if (checked.inference.scope.namespaces.size === 0) return [];
  return code.flatMap((inner) => namespaceReference(checked, identifierOf(inner)?.namespace));
}

function annotationEntriesOf(node: Code): MapEntry[] {
  const annotations = node.kind === "annotated" ? [node.annotation] : "annotations" in node ? node.annotations : [];
  return annotations.flatMap((map) => (map.kind === "map" ? map.entries : []));
}

function annotationKeyAt(code: readonly Code[], offset: number): Reference | undefined {
  const span = code
    .flatMap(annotationEntriesOf)
    .map(({ key }) => quotedName(key))
    .find((name) => name && touches(name, offset) && ANNOTATION_KEYS.has(name.text));
  return span && { span, symbol: annotationKeySymbol(span.text) };
}

/** An import's path leads to the file. */
function importAt({ node, inference }: Checked, offset: number): Reference | undefined {
  const index = node.imports.findIndex((written) => touches(written.path, offset));
  const [span, target] = [node.imports[index]?.path, inference.project.targets(inference.path)[index]];
  if (!span || (target?.kind !== "file" && target?.kind !== "prelude")) return undefined;
  const name = path.basename(target.path);
  const symbol = bareSymbol(name, "module", target.kind === "prelude" ? "(built-in prelude)" : `(module) ${name}`);
  const declarations: Symbol["declarations"] = () => [
    { source: inference.project.current(target.path).source, span: { start: 0, end: 0 } },
  ];
  return { span, symbol: { ...symbol, declarations, renameBlocker: () => "it is the name of a file" } };
}

export function possibleReferences(checked: Checked, symbol: Symbol): Span[] {
  const binding = bindingOf(symbol);
  if (binding?.kind === "member") return possibleMemberReferences(checked, binding.tag, symbol.name);
  if (binding?.kind === "field")
    return possibleParameterReferences(checked, Definitions.of(checked.inference).featuresOf(binding), symbol.name);
  return binding?.kind === "global" ? possibleGlobalReferences(checked, binding.globals, symbol.name) : [];
}

/** An enum's member is also a string, and a key of the enum's map. */
function possibleMemberReferences(
  { declarations, bindings, types, inference }: Checked,
  tag: Tag,
  name: string,
): Span[] {
  const { project, scope, path: file } = inference;
  const isRelated = project.loads(file).has(tag.module.path) || project.loads(tag.module.path).has(file);
  if (!isRelated && !(scope.names.isOpen && tag.node.isExported)) return [];
  const members = new Set(
    [...bindings].flatMap(([used, binding]) => (binding.kind === "member" && spells(used, binding) ? used.start : [])),
  );
  const code = allNodes(declarations);
  const shown = new Set(code.flatMap(textsShownBy));
  return code.flatMap((inner): Span[] => {
    const used = inner.kind === "member" ? inner.name : inner.kind === "literal" ? quotedName(inner) : undefined;
    if (used?.text !== name || used.end - used.start !== name.length || members.has(used.start)) return [];
    const receiver = inner.kind === "member" ? types.get(inner.object) : undefined;
    const isOther = receiver && !receiver.isGuess && !receiver.membersOf && (isClosedMap(receiver) || receiver.tag);
    return isOther || shown.has(inner) ? [] : [used];
  });
}

/** The strings that only a person reads: an annotation's label, and what is printed. */
function textsShownBy(node: Code): readonly Code[] {
  if (node.kind === "call" && node.callee.kind === "name")
    return /^print(ln)?$/.test(node.callee.name.text) ? node.args.items : [];
  return annotationEntriesOf(node).flatMap(({ key, value }) =>
    ANNOTATION_KEYS.get(stringValue(key) ?? "")?.takes === "text" ? value : [],
  );
}

/** A tab in Onshape's cloud may be the file that exports the name, and old versions take a type's name in any case. */
function possibleGlobalReferences(
  { declarations, bindings, inference }: Checked,
  globals: readonly Global[],
  name: string,
): Span[] {
  const isExported = globals.some((global) => global.node.isExported);
  return allNodes(declarations).flatMap((inner) => {
    const used = identifierOf(inner);
    if (!used) return [];
    const binding = bindings.get(used.name);
    const isPossible = binding
      ? used.name.text !== name &&
        binding.kind === "global" &&
        binding.globals.some((global) => globals.includes(global))
      : used.name.text === name && isExported && (inference.scope.namesFor(used) ?? inference.scope.names).isOpen;
    return isPossible ? [used.name] : [];
  });
}

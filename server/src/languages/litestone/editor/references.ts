/** Every occurrence of a name in a file, with what it stands for. */
import type { Reference, Symbol } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { type Span, touches } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { nameAt } from "../../../kit/walk.ts";
import { isSubroutine, type Name, ungrouped } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import type { Entity } from "../bind/module.ts";
import { nameOfUse, resolve } from "../bind/names.ts";
import { type Code, walk } from "../walk.ts";
import { accessedBy, type Binding, localBinding, typedBody } from "./bindings.ts";
import { symbolOf } from "./symbols.ts";
import type { FileView } from "./view.ts";

interface Occurrence {
  readonly name: Name;
  readonly binding: Binding;
  readonly role: Reference["role"];
}

const occurrences = new Derived<FileView, Map<Entity, readonly Occurrence[]>>();

function occurrencesIn(file: FileView, isWanted: (declaration: Span) => boolean): Occurrence[] {
  return file.module.entities.flatMap((entity) => {
    const node = file.node.declarations[entity.index];
    return node && isWanted(node) ? occurrencesOf(file, entity) : [];
  });
}

/** Listed on first use, since a check of a whole project needs none. */
function occurrencesOf(file: FileView, entity: Entity): readonly Occurrence[] {
  const known = getOrCreate(occurrences, file, () => new Map<Entity, readonly Occurrence[]>());
  return getOrCreate(known, entity, () => findOccurrences(file, entity));
}

function referenceOf(file: FileView, { name, binding, role }: Occurrence): Reference {
  const isGuess = binding.kind === "members" && binding.isGuess;
  return { span: spanOf(name), symbol: symbolOf(file, binding), role, isGuess };
}

export function referenceAt(file: FileView, offset: number): Reference | undefined {
  const near = occurrencesIn(file, (node) => touches(node, offset));
  const [, found] =
    nameAt(
      near.map((item): [Name, Occurrence] => [item.name, item]),
      offset,
    ) ?? [];
  return found && referenceOf(file, settled(found));
}

function settled(occurrence: Occurrence): Occurrence {
  const binding = occurrence.binding.kind === "members" ? occurrence.binding.settled?.() : undefined;
  return binding ? { ...occurrence, binding } : occurrence;
}

function mentioning(file: FileView, wanted: string | undefined): Occurrence[] {
  const all = occurrencesIn(file, (node) => wanted === undefined || file.node.source.slice(node).includes(wanted));
  return wanted === undefined ? all : all.filter(({ name }) => name.text === wanted).map(settled);
}

export function referencesIn(file: FileView, wanted?: string): Reference[] {
  return spellingNames(file, mentioning(file, wanted));
}

/** Those of one item. A class's members are items of their own. */
export function referencesInItem(file: FileView, id: number): Reference[] {
  const entity = file.module.entities[id];
  return entity ? spellingNames(file, occurrencesOf(file, entity)) : [];
}

function spellingNames(file: FileView, found: readonly Occurrence[]): Reference[] {
  return found
    .filter(({ binding }) => binding.kind !== "this")
    .map((occurrence) => referenceOf(file, occurrence))
    .filter(({ span, symbol }) => file.node.source.slice(span) === symbol.name);
}

/**
 * A receiver that is not certain may be of any class that has the member, not only of those that were seen. A string counts
 * where the name may be looked up.
 */
export function possibleReferences(file: FileView, symbol: Symbol): Span[] {
  const { name, kind } = symbol;
  const sought = kind === "constructor" || kind === "class" ? "method" : kind;
  const isConstructor = (): boolean => file.scope.membersNamed("method", name).some(({ owner }) => owner.name === name);
  if (kind === "class" && !isConstructor()) return [];
  const guesses = mentioning(file, name)
    .filter(({ binding }) => binding.kind === "members" && binding.isGuess && binding.members[0]?.kind === sought)
    .map((occurrence) => occurrence.name);
  const strings = file.node.source.text.includes(`"${name}"`) ? stringsSpelling(file, name) : [];
  return strings.length > 0 && symbol.renameRisk?.() ? [...guesses, ...strings] : guesses;
}

/** Less the written keys of `.$`, which are references. */
function stringsSpelling({ node: file }: FileView, name: string): Span[] {
  const found: Span[] = [];
  const keys = new Set<Code>();
  for (const { body } of file.declarations.filter(isSubroutine)) {
    walk(body, (node) => {
      if (node.kind === "lookup" || node.kind === "hostLookup") keys.add(ungrouped(node.key));
      if (node.kind === "string" && node.value === name && !keys.has(node))
        found.push({ start: node.start + 1, end: node.end - 1 });
    });
  }
  return found;
}

function findOccurrences(file: FileView, entity: Entity): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (name: Name | undefined, binding: Binding | undefined, role?: Reference["role"]): void => {
    if (name?.text && binding) found.push({ name, binding, role });
  };
  const bindingOf = (target: Entity | undefined): Binding | undefined => target && { kind: "entity", entity: target };
  const node = file.node.declarations[entity.index];
  add(node?.name, bindingOf(entity), "declaration");
  if (node?.kind === "class") add(node.parent, bindingOf(file.scope.find("class", node.parent?.text ?? "")));

  const body = typedBody(file, entity);
  if (!body) return found;
  const { all, of } = localsOf(body.node);
  const targets = new Set<Code>();
  for (const local of all) add(local.name, localBinding(body, local), "declaration");
  walk(body.node.body, (inner) => {
    if (inner.kind === "assignment") targets.add(inner.target);
    const role = targets.has(inner) ? "write" : "args" in inner && inner.args ? "call" : undefined;
    if (inner.kind === "name" || inner.kind === "call" || inner.kind === "new") {
      const local = of.get(nameOfUse(inner));
      return add(nameOfUse(inner), local ? localBinding(body, local) : bindingOf(resolve(file.scope, inner)), role);
    }
    if (inner.kind === "host" || inner.kind === "hostLookup")
      add(inner.namespace, { kind: "namespace", name: inner.namespace.text });
    const [name, binding] = accessedBy(file, body, inner) ?? [];
    add(name, binding, role);
  });
  return found.sort((a, b) => a.name.start - b.name.start);
}

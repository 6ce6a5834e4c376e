/** The strings that name a feature's parameter, and the places that may. */
import { lazy } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import {
  argumentsOf,
  type Declaration,
  declarationIndexAt,
  isScript,
  type Expression,
  type MapEntry,
  type Name,
  quotedName,
  stringValue,
} from "../ast.ts";
import { codeOf, defaultsOf, featureOf, isListed } from "../bind/features.ts";
import { holdersIn, isMerge } from "../bind/holders.ts";
import { localsOf } from "../bind/locals.ts";
import type { Slot } from "../bind/map-flow.ts";
import type { Global } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { UNKNOWN } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { ANNOTATION_KEYS, NAMES_PARAMETERS, PARAMETER_KEYS } from "../onshape.ts";
import { allNodes, childrenOf, type Code } from "../walk.ts";
import { Definitions } from "./fields.ts";

function ownerOf({ node, inference }: Checked, declaration: Declaration): Global {
  return inference.scope.module.globals[
    isScript(declaration) ? 0 : declarationIndexAt(node, declaration.start)
  ] as Global;
}

/** Adds them to the bindings, of the declarations that were checked. */
export function bindParameterNames(checked: Checked, wanted: (name: Name) => boolean): Checked {
  const { inference, node: file, bindings } = checked;
  const definitions = Definitions.of(inference);
  const listed = lazy(() =>
    inference.scope.module.globals.filter(({ index }) => isListed(file.declarations[index] as Declaration)),
  );
  for (const declaration of checked.declarations) {
    const owner = ownerOf(checked, declaration);
    for (const { name, object } of namesIn(checked, declaration).filter((found) => wanted(found.name))) {
      if (object) {
        bindings.set(name, { kind: "field", name: name.text, field: { type: UNKNOWN }, usedOn: { owner, object } });
        continue;
      }
      const passing = (codeOf(declaration)?.parameters ?? []).flatMap((_, parameter) =>
        definitions.featuresPassing(owner, { parameter }),
      );
      const features = passing.length > 0 ? passing : listed();
      if (definitions.parametersOf(features, name.text).length > 0)
        bindings.set(name, { kind: "field", name: name.text, field: { type: UNKNOWN }, features });
    }
  }
  return checked;
}

/** `object` is the definition, where the code shows it. */
function namesIn({ node: file }: Checked, declaration: Declaration): { name: Name; object?: Expression }[] {
  const holders = holdersIn(declaration);
  const feature = featureOf(declaration);
  const found: { name: Name; object?: Expression }[] = [];
  const add = (nodes: readonly Expression[], object?: Expression): void => {
    for (const name of nodes.map(quotedName)) if (name) found.push({ name, object });
  };
  const keysOf = (entries: readonly MapEntry[]): Expression[] => entries.map(({ key }) => key);
  const itemsOf = (node: Expression): readonly Expression[] => (node.kind === "array" ? node.items : []);

  if (feature) add(keysOf(defaultsOf(feature)));
  for (const node of allNodes([declaration])) {
    if (node.kind === "index" && holders.of(node.object)) add([node.index], node.object);
    if (isMerge(node) && holders.of(node))
      for (const part of argumentsOf(node)) if (part.kind === "map") add(keysOf(part.entries), node);
    if (node.kind === "call" && node.callee.kind === "name" && NAMES_PARAMETERS.test(node.callee.name.text))
      add(node.args.items.flatMap(itemsOf));
    if (node.kind === "chain" && node.first.kind === "name" && /button/i.test(node.first.name.text))
      add(node.links.slice(0, 1).map(({ right }) => right));
    for (const { key, value } of node.kind === "map" ? node.entries : []) {
      const takes = PARAMETER_KEYS.includes(stringValue(key) ?? "")
        ? "parameter"
        : ANNOTATION_KEYS.get(stringValue(key) ?? "")?.takes;
      if (takes === "parameter") add([value, ...itemsOf(value)]);
      for (const { 0: text, index } of takes === "template" ? file.source.slice(value).matchAll(/(?<=#)\w+/g) : [])
        found.push({ name: { start: value.start + index, end: value.start + index + text.length, text } });
    }
  }
  return found;
}

/** Those that spell the name, and may get at the definition in a way that cannot be followed. */
export function possibleParameterReferences(checked: Checked, features: readonly Global[], name: string): Span[] {
  const { inference, bindings } = bindParameterNames(checked, ({ text }) => text === name);
  const { project, path } = inference;
  const definitions = Definitions.of(inference);
  const slots = features.flatMap((feature) => definitions.reachOf(feature).slots);
  const isLoose = escapes(project, slots) && slots.some(({ owner }) => project.loads(owner.module.path).has(path));
  const bound = new Map([...bindings].map(([{ start }, binding]) => [start, binding]));
  const isUnknown = ({ start }: Span): boolean => {
    const binding = bound.get(start);
    return (
      !binding || (binding.kind === "field" && !binding.field.origin && definitions.featuresOf(binding).length === 0)
    );
  };

  return checked.declarations.flatMap((declaration) => {
    const owner = ownerOf(checked, declaration);
    const holders = holdersIn(declaration);
    const isReached = slots.some((slot) => slot.owner === owner);
    const callsFeature = holders.calls.some(({ callee }) =>
      features.some((feature) => feature.name === callee.name.text),
    );
    return allNodes([declaration]).flatMap((node): Span[] => {
      if (node.kind === "member")
        return node.name.text === name && (isLoose || callsFeature) && isUnknown(node.name) ? [node.name] : [];
      // A map that is made apart from the call may be the feature's argument.
      const keys = node.kind === "map" && callsFeature ? node.entries.map(({ key }) => key) : [];
      const isPassedAlong = node.kind === "call" && argumentsOf(node).some((argument) => holders.of(argument));
      const strings =
        isReached && (isPassedAlong || ["array", "variable", "conditional"].includes(node.kind))
          ? childrenOf(node)
          : [];
      return [...keys, ...strings].flatMap((inner) => {
        const quoted = inner.kind === "literal" ? quotedName(inner) : undefined;
        return quoted?.text === name && quoted.end - quoted.start === name.length && isUnknown(quoted) ? [quoted] : [];
      });
    });
  });
}

/** Whether the user's code puts the definition where syntax does not follow it, such as into another map. */
function escapes(project: Project, slots: readonly Slot[]): boolean {
  const own = slots.filter(
    ({ owner }) => !project.library.has(owner.module.path) || owner.module === slots[0]?.owner.module,
  );
  const holding = (
    { owner, parameter }: Slot,
    isPlace: (parent: Code, held: (node: Code | undefined) => boolean) => boolean,
  ): boolean => {
    const declaration = project.nodeOf(owner);
    const held = (node: Code | undefined): boolean =>
      node?.kind === "name" && holdersIn(declaration).of(node)?.parameter === parameter;
    return allNodes([declaration]).some((parent) => isPlace(parent, held));
  };
  const returning = own.filter((slot) =>
    holding(slot, (parent, held) => parent.kind === "return" && held(parent.value)),
  );
  return own.some((slot) =>
    holding(slot, (parent, held) => {
      if (["map", "array", "box", "conditional", "as"].includes(parent.kind)) return childrenOf(parent).some(held);
      if (parent.kind === "call")
        return (
          argumentsOf(parent).some(held) &&
          (parent.callee.kind !== "name" || localsOf(project.nodeOf(slot.owner)).of.has(parent.callee))
        );
      if (
        (parent.kind !== "variable" && parent.kind !== "assignment") ||
        (parent.kind === "assignment" && held(parent.target))
      )
        return false;
      const { value } = parent;
      const callee = value?.kind === "call" && value.callee.kind === "name" ? value.callee.name.text : undefined;
      return returning.some(({ owner }) => owner.name === callee) || (parent.kind === "assignment" && held(value));
    }),
  );
}

/** Puts compiled files together. */
import type { Assembly } from "../bind/assembly.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { ProgramEmitter } from "./emitter.ts";
import { hasStaticSetup } from "./members.ts";
import type { Unit } from "./units.ts";

export function helpersOf(units: readonly Unit[], more: Iterable<string>): string[] {
  return [...new Set([...more, ...units.flatMap(({ emitter }) => [...emitter.helpers])])].sort();
}

export function emitHelpers(helpers: readonly string[]): string {
  return `const { ${helpers.join(", ")} } = runtime;`;
}

export function emitPreamble({ edition }: ProgramEmitter, helpers: readonly string[]): string[] {
  return ['"use strict";', emitHelpers(helpers), `runtime.useEdition("${edition}");`];
}

/** Libraries first, and otherwise by path. */
export function inLoadOrder(units: Iterable<Unit>, own?: Assembly): Unit[] {
  const rank = ({ emitter: { checked } }: Unit): string =>
    `${checked.file.assembly === own ? 1 : 0}${checked.file.path}`;
  return [...units].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

/** A library's static fields wait until they are used, since their initialisers may need the Loom engine. */
export function isSetUpAtStart(type: ClassSymbol, own?: Assembly): boolean {
  return type.file.assembly === own
    ? hasStaticSetup(type)
    : type.members.some(({ node }) => node.kind === "staticConstructor");
}

export function classesIn(units: readonly Unit[]): ClassSymbol[] {
  return units.flatMap((unit) => [...unit.classes.keys()]);
}

export function emitDefinitions(program: ProgramEmitter, units: readonly Unit[]): string[] {
  const classes = new Map(units.flatMap((unit) => [...unit.classes]));
  const basesFirst = new Set([...classes.keys()].flatMap(({ lineage }) => lineage.toReversed()));
  return [
    ...[...basesFirst].flatMap((type) => classes.get(type)?.code ?? []),
    program.marks.mark(),
    ...[...classes.values()].map(({ descriptor }) => descriptor),
  ];
}

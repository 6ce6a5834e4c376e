/** Puts compiled files together. */
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { ProgramEmitter } from "./emitter.ts";
import type { Unit } from "./units.ts";

export function emitHelpers(units: readonly Unit[], more: readonly string[]): string {
  const helpers = new Set([...more, ...units.flatMap(({ emitter }) => [...emitter.helpers])]);
  return `const { ${[...helpers].sort().join(", ")} } = runtime;`;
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

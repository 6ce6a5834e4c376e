/** How the vocabulary describes what a statement, a function or a message takes and gives. */
import { counted } from "../../../base/spelling.ts";
import { TABLE } from "./kinds.ts";

export interface Parameter {
  readonly name: string;
  readonly accepts: number;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** Kinds by name. A name may end in `?`, or start with `...`. */
export type Parameters = Readonly<Record<string, number>>;

/** A value that is built in: its kinds, and what it holds if it is a table. */
export interface Sketch {
  readonly kinds: number;
  readonly item?: Sketch;
  readonly keys?: Readonly<Record<string, number>>;
}

export function parametersOf(written: Parameters): Parameter[] {
  return Object.entries(written).map(([name, accepts]) => ({
    name: name.replace(/\W/g, ""),
    accepts,
    isOptional: /\W/.test(name),
    isRest: name.startsWith("..."),
  }));
}

export const listOf = (kinds: number): Sketch => ({ kinds: TABLE, item: { kinds } });
export const recordOf = (keys: Readonly<Record<string, number>>): Sketch => ({ kinds: TABLE, keys });
export const sketchOf = (result: number | Sketch): Sketch => (typeof result === "number" ? { kinds: result } : result);

export function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  return parameters[index] ?? parameters.find(({ isRest }) => isRest);
}

/** What is wrong with passing that many values, as the end of a sentence; undefined if nothing is. */
export function countProblem(parameters: readonly Parameter[], count: number): string | undefined {
  const least = parameters.filter(({ isOptional }) => !isOptional).length;
  const most = parameters.some(({ isRest }) => isRest) ? Infinity : parameters.length;
  if (least <= count && count <= most) return undefined;
  const range = most === Infinity ? "at least " : least === most ? "" : `${least} to `;
  return `takes ${range}${counted(most === Infinity ? least : most, "value")}, not ${count}.`;
}

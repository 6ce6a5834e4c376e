/** Chooses among overloads by the arguments' types. check/overloads.ts foresees the choice. */
import { STANDARD_TYPES } from "../words.ts";
import { builtInOperator } from "./operators.ts";
import { type Code, type Constraint, constraintName, fail, is, rankOf, tagOf, typeName, type Value } from "./values.ts";

/** One that is not visible at the call lists the modules that export it: an argument's tag can bring it along. */
export type Candidate = readonly [
  code: Code,
  constraints: readonly (Constraint | undefined)[],
  modules?: readonly number[],
];

/** By the `typeId` of each argument in turn. */
type Cache = (Cache | Code | undefined)[];

export function typeId(value: Value): number {
  return typeof value === "number" ? 2 : (tagOf(value)?.order ?? 0) * STANDARD_TYPES.length + rankOf(value);
}

const specificity = (constraint: Constraint | undefined): number =>
  !constraint ? 0 : typeof constraint === "string" ? 1 : 2;

export class Overloads {
  /** Generated code looks here first. */
  readonly cache: Cache = [];

  constructor(
    private readonly name: string,
    private readonly candidates: readonly Candidate[],
  ) {}

  choose(...args: Value[]): Code {
    const code = this.#find(args);
    let level = this.cache;
    args.forEach((argument, index) => {
      if (index === args.length - 1) level[typeId(argument)] = code;
      else level = (level[typeId(argument)] ??= []) as Cache;
    });
    return code;
  }

  #find(args: readonly Value[]): Code {
    const modules = args.map((argument) => tagOf(argument)?.module);
    const fitting = this.candidates.filter(
      ([, constraints, exporters]) =>
        (!exporters || exporters.some((module) => modules.includes(module))) &&
        constraints.every((type, index) => !type || is(args[index], type)),
    );
    const best = fitting.filter(([, own]) =>
      fitting.every(([, other]) => own.every((type, index) => specificity(type) >= specificity(other[index]))),
    );
    const [winner, rival] = best;
    if (winner && !rival) return winner[0];
    const types = args.map(typeName).join(", ");
    if (fitting.length === 0)
      return builtInOperator(this.name, args.length) ?? fail(`No overload of '${this.name}' takes (${types}).`);
    const listed = fitting.map(
      ([, constraints]) => `(${constraints.map((type) => (type ? constraintName(type) : "any")).join(", ")})`,
    );
    return fail(`No overload of '${this.name}' is the most specific for (${types}): ${listed.join("; ")}.`);
  }
}

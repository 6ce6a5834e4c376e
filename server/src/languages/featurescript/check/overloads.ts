/** Which overloads a call may reach. runtime/dispatch.ts makes the same choice from values. */
import type { Overload } from "../bind/module.ts";
import { guess, joinAll, type Type, UNKNOWN } from "../bind/types.ts";
import type { Inference } from "./inference.ts";

export type Fit = "yes" | "maybe" | "no";

export interface Choice {
  /** Those that may win. */
  readonly winners: readonly Overload[];
  /** Some overload is sure to apply. */
  readonly isCertain: boolean;
  /** Several apply, and none is the most specific. */
  readonly isAmbiguous: boolean;
}

interface Viable {
  readonly overload: Overload;
  readonly isSure: boolean;
}

/** Whether a value passes a constraint. */
export function fit(value: Type, wanted: Type | undefined): Fit {
  if (!wanted) return "yes";
  if (value.kind === "never" || wanted.written !== undefined) return "maybe";
  if (!wanted.tag) return value.kind === "unknown" ? "maybe" : value.kind === wanted.kind ? "yes" : "no";
  if (value.tag) return value.tag === wanted.tag ? "yes" : "no";
  const mayBeTagged =
    value.kind === "unknown" || (value.isOpen && (wanted.kind === "unknown" || wanted.kind === value.kind));
  return mayBeTagged ? "maybe" : "no";
}

export function surelyFails(value: Type, wanted: Type | undefined): boolean {
  return !value.isGuess && fit(value, wanted) === "no";
}

/** A container whose tag is not known may bring overloads along. */
export function mayHaveUnseenTag({ kind, tag, written, isOpen }: Type): boolean {
  return (
    !tag && (written !== undefined || kind === "unknown" || (isOpen === true && (kind === "map" || kind === "array")))
  );
}

/** The visible overloads, and those that the modules of the arguments' tags export. */
export function candidatesFor(
  inference: Inference,
  name: string,
  visible: readonly Overload[],
  args: readonly Type[],
): Overload[] {
  const candidates = visible.filter(({ node }) => node.parameters.length === args.length);
  for (const { tag } of args) {
    if (!tag) continue;
    for (const brought of inference.exportsOf(tag.module).overloads(name))
      if (brought.node.parameters.length === args.length && !candidates.includes(brought)) candidates.push(brought);
  }
  return candidates;
}

export function choose(inference: Inference, candidates: readonly Overload[], args: readonly Type[]): Choice {
  const viable: Viable[] = [];
  for (const overload of candidates) {
    const verdict = fitAll(args, inference.parametersOf(overload));
    if (verdict !== "no") viable.push({ overload, isSure: verdict === "yes" });
  }
  const isCertain = viable.some(({ isSure }) => isSure);
  const best = isCertain && viable.length > 1 ? mostSpecific(inference, viable) : viable;
  return {
    winners: best.map(({ overload }) => overload),
    isCertain,
    isAmbiguous:
      best.length > 1 && best.every(({ isSure }) => isSure) && args.every(({ isOpen, isGuess }) => !isOpen && !isGuess),
  };
}

function fitAll(args: readonly Type[], parameters: readonly (Type | undefined)[]): Fit {
  let worst: Fit = "yes";
  for (let index = 0; index < args.length && worst !== "no"; index++) {
    const verdict = fit(args[index] as Type, parameters[index]);
    if (verdict !== "yes") worst = verdict;
  }
  return worst;
}

/** Less those that lose to one which is sure to apply. */
function mostSpecific(inference: Inference, viable: readonly Viable[]): Viable[] {
  const ranksOf = ({ overload }: Viable): number[] =>
    inference.parametersOf(overload).map((type) => (!type ? 0 : (type.tag ?? type.written) ? 2 : 1));
  const covers = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((rank, index) => rank >= (b[index] ?? 0));
  const sure = viable.filter(({ isSure }) => isSure).map(ranksOf);
  const distinct = [...new Map(sure.map((ranks) => [ranks.join(), ranks])).values()];
  return viable.filter((one) => {
    const ranks = ranksOf(one);
    return !distinct.some((other) => covers(other, ranks) && !covers(ranks, other));
  });
}

export function resultOfChoice(inference: Inference, { winners }: Choice, args: readonly Type[]): Type {
  const type = joinAll(winners.map((winner) => inference.resultOf(winner, winners.length === 1 ? args : undefined)));
  return type.kind === "never"
    ? UNKNOWN
    : guess(
        type,
        args.some(({ isGuess }) => isGuess),
      );
}

/** What may follow `.`, `\` and `@`: the members that the value has, and then those that it may have. */
import type { Completions, Symbol } from "../../../api/symbol.ts";
import type { Word } from "../../../kit/lowering.ts";
import { type Expression, keyOf, pairsOf } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { Inference } from "../infer/inference.ts";
import { builtInMembers, memberNames, memberType } from "../infer/members.ts";
import { type ClassType, isVague, optionsOf, type SingleType, STRING } from "../infer/types.ts";
import { isName } from "../words.ts";
import { isWideOpen, presumedClasses, subclassesAmong, type Usage, usageOf } from "./guesses.ts";
import { guessedSymbol, memberSymbol } from "./symbols.ts";

const MAX_GUESSES = 150;
const UNUSED: Usage = { alike: 0, anywhere: 0, isCalled: false };

/** What is asked for. `typed` is the name being typed, which is no member if only it assigns one. */
export interface Request {
  readonly object: Expression;
  readonly methodsOnly: boolean;
  readonly typed?: Word;
  /** The first letter of the name, once that stands ahead of the cursor. */
  readonly initial?: string;
}

export function memberCompletions(inf: Inference, request: Request): Pick<Completions, "symbols" | "guesses"> {
  const { object, methodsOnly, typed } = request;
  const type = inf.typeOf(inf.home, object);
  const names = optionsOf(type).flatMap((option) => [
    ...memberNames(inf, option),
    ...builtInMembers(inf, option).keys(),
  ]);
  const isCallable = (name: string): boolean =>
    optionsOf(memberType(inf, type, name)).some((option) => option.kind === "function" || isVague(option));
  const isOnlyTyped = (symbol: Symbol): boolean =>
    symbol.name === typed?.text &&
    inf.home.fieldWrites.get(symbol.name)?.length === 1 &&
    symbol.declarations().some(({ source, span }) => source === inf.home.node.source && span.start === typed.start);
  const usage = usageOf(inf, object, typed);
  const useOf = (name: string): Usage => usage.get(name) ?? UNUSED;
  const symbols = [...new Set(names)]
    .filter((name) => isName(name) && (!methodsOnly || isCallable(name)))
    .sort((a, b) => useOf(b).alike - useOf(a).alike || useOf(b).anywhere - useOf(a).anywhere)
    .flatMap((name) => memberSymbol(inf, type, name, methodsOnly) ?? [])
    .filter((symbol) => !isOnlyTyped(symbol));
  return { symbols, guesses: guessesFor(inf, request, usage, new Set(names)) };
}

/** A string, a number, and what a description lists have no other members. */
function isListedInFull({ project }: Inference, type: SingleType): boolean {
  if (type.kind === "string" || type.kind === "number" || type.kind === "modules") return true;
  return (
    (type.node !== undefined && type.file === project.lua()) ||
    (type.kind === "shape" && annotationsOf(type.file).isMeta && type.node.fields.every(({ key }) => !key))
  );
}

function guessesFor(
  inf: Inference,
  request: Request,
  usage: ReadonlyMap<string, Usage>,
  known: ReadonlySet<string>,
): Symbol[] {
  const { object, methodsOnly, typed, initial = "" } = request;
  const type = inf.typeOf(inf.home, object);
  const options = optionsOf(type);
  const isCertain = (): boolean => object.kind !== "name" || inf.home.variableOf.get(object)?.role !== "parameter";
  if (options.every((option) => isListedInFull(inf, option)) && isCertain()) return [];
  const isOpen = isWideOpen(inf, object, typed);

  /** The members of the classes that it may be of, each with the first that has it. */
  const likely = new Map<string, SingleType>();
  const ownKeys = (each: ClassType): string[] =>
    pairsOf(each.node).flatMap((pair) => (pair.isStatic === (each.kind === "class") && keyOf(pair)) || []);
  for (const each of isVague(type) ? presumedClasses(inf, object, typed) : [])
    for (const name of memberNames(inf, each)) if (!likely.has(name)) likely.set(name, each);
  const presumed = new Set(likely.keys());
  for (const each of subclassesAmong(inf, options))
    for (const name of ownKeys(each)) if (name !== "new" && !likely.has(name)) likely.set(name, each);
  for (const name of isVague(type) && methodsOnly ? memberNames(inf, STRING) : [])
    if (!likely.has(name)) likely.set(name, STRING);

  const isOnSelf = object.kind === "name" && object.text === "self";
  const scoreOf = (name: string): number => {
    const { alike, anywhere, isCalled } = usage.get(name) ?? UNUSED;
    if (methodsOnly && !isCalled && !likely.has(name)) return 0;
    // What other classes do with their `self` counts only where this one may have anything.
    const own =
      isOnSelf && !isOpen && !likely.has(name) && !inf.home.accesses.some((each) => each.name.text === name)
        ? 0
        : alike;
    return (
      own +
      (presumed.has(name) ? 1 : likely.has(name) ? 0.01 : 0) +
      (isOpen || likely.has(name) ? Math.log1p(anywhere) / 20 : 0)
    );
  };
  return [...new Set([...likely.keys(), ...usage.keys()])]
    .filter(
      (name) => name.toLowerCase().startsWith(initial) && !known.has(name) && isName(name) && !name.startsWith("__"),
    )
    .map((name) => ({ name, score: scoreOf(name) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || (a.name < b.name ? -1 : 1))
    .slice(0, MAX_GUESSES)
    .map(({ name }) => {
      const owner = presumed.has(name) ? likely.get(name) : undefined;
      return (
        (owner && memberSymbol(inf, owner, name, methodsOnly)) ??
        guessedSymbol(name, usage.get(name)?.isCalled ?? methodsOnly)
      );
    })
    .filter(({ kind }) => !methodsOnly || kind === "method" || kind === "function");
}

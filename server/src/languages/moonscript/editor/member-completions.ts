/** What may follow `.`, `\` and `@`: the members that the value has, and then those that it may have. */
import type { Completions, Symbol } from "../../../api/symbol.ts";
import type { Word } from "../../../kit/lowering.ts";
import { type Expression, keyOf, pairsOf } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { Inference } from "../infer/inference.ts";
import { builtInMembers, memberNames, memberType } from "../infer/members.ts";
import { type ClassType, isVague, optionsOf, type SingleType, STRING } from "../infer/types.ts";
import { fieldsAssignedWidely } from "../infer/writers.ts";
import { isName } from "../words.ts";
import { isWideOpen, presumedClasses, subclassesAmong, Usage } from "./guesses.ts";
import { guessedSymbol, memberSymbol } from "./symbols.ts";

const MAX_GUESSES = 150;
/** The steps of inference that the kinds and signatures of a whole list may take. The receiver's type has no limit. */
export const STEPS_FOR_LIST = 400;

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
  inf.hurry(STEPS_FOR_LIST);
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
  const usage = new Usage(inf, object, typed);
  const symbols = bestFirst(new Set(names), (name) => usage.score(name))
    .filter((name) => isName(name) && (!methodsOnly || isCallable(name)))
    .flatMap((name) => memberSymbol(inf, type, name, methodsOnly) ?? [])
    .filter((symbol) => !isOnlyTyped(symbol));
  return { symbols, guesses: guessesFor(inf, request, usage, new Set(names)) };
}

function bestFirst(names: Iterable<string>, scoreOf: (name: string) => number): string[] {
  const scored = Array.from(names, (name) => ({ name, score: scoreOf(name) }));
  return scored.sort((a, b) => b.score - a.score).map(({ name }) => name);
}

/** A string, a number, and what a description lists have no other members. */
function isListedInFull({ project }: Inference, type: SingleType): boolean {
  if (type.kind === "shape") return annotationsOf(type.file).isMeta && type.node.fields.every(({ key }) => !key);
  return (
    ["string", "number", "modules"].includes(type.kind) || (type.node !== undefined && type.file === project.lua())
  );
}

/** The keys that a subclass adds. */
function ownKeys({ node, kind }: ClassType): string[] {
  const pairs = pairsOf(node).filter(({ isStatic }) => isStatic === (kind === "class"));
  return pairs.flatMap((pair) => keyOf(pair) ?? []).filter((key) => key !== "new");
}

function guessesFor(inf: Inference, request: Request, usage: Usage, known: ReadonlySet<string>): Symbol[] {
  const { object, methodsOnly, typed, initial = "" } = request;
  const type = inf.typeOf(inf.home, object);
  // A parameter's type is itself a guess.
  const isParameter = object.kind === "name" && inf.home.variableOf.get(object)?.role === "parameter";
  if (!isParameter && optionsOf(type).every((option) => isListedInFull(inf, option))) return [];

  const presumed = new Map<string, SingleType>();
  for (const each of isVague(type) ? presumedClasses(inf, object, typed).toReversed() : [])
    for (const name of memberNames(inf, each)) presumed.set(name, each);
  const ofStrings = isVague(type) && methodsOnly ? memberNames(inf, STRING) : [];
  const subclasses = subclassesAmong(inf, optionsOf(type));
  const ofSubclasses = [...subclasses.flatMap(ownKeys), ...(methodsOnly ? [] : fieldsAssignedWidely(inf, subclasses))];
  const used = usage.names(isWideOpen(inf, object, typed));
  const isWanted = (name: string): boolean =>
    name.charAt(0).toLowerCase().startsWith(initial) && !known.has(name) && isName(name) && !name.startsWith("__");
  const names = [
    ...presumed.keys(),
    ...ofSubclasses,
    ...ofStrings,
    ...(methodsOnly ? used.filter((name) => usage.isMethod(name)) : used),
  ];
  return bestFirst(new Set(names.filter(isWanted)), (name) => usage.score(name) + Number(presumed.has(name)))
    .slice(0, MAX_GUESSES)
    .map((name) => {
      const owner = presumed.get(name);
      const isMethod = methodsOnly || usage.isMethod(name);
      return (owner && memberSymbol(inf, owner, name, methodsOnly)) ?? guessedSymbol(name, isMethod);
    })
    .filter(({ kind }) => !methodsOnly || kind === "method" || kind === "function");
}

/** Where each statement can go next. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, partitionPoint } from "../../../base/collections.ts";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import { type Command, constantOf, isConditional, type Statement, stringOf, valuesOf } from "../ast.ts";
import { diagnostic, MAX_SUGGESTIONS } from "../codes.ts";
import type { Page } from "../lower/page.ts";
import { BASICS } from "../words.ts";
import { closes, matchBlocks, opens } from "./blocks.ts";

export interface Control {
  readonly partners: ReadonlyMap<number, number>;
  /** Where a statement goes, if not to the next one. An index past the last statement is the page's end. */
  readonly jumps: ReadonlyMap<number, number>;
  /** Each `end` that closes a function. */
  readonly functionEnds: ReadonlySet<number>;
  /** Whether all blocks pair up, so that the rest can be trusted. */
  readonly isSound: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export function controlOf(page: Page): Control {
  const { statements, edition, hasLostBlock } = page;
  const { partners, unclosed, diagnostics: ofBlocks } = matchBlocks(page);
  const diagnostics: Diagnostic[] = [];
  const labelled = new Set(page.labels.map(({ index }) => index));
  const places = placesOf(statements);
  const jumps = new Map<number, number>();
  const functionEnds = new Set<number>();
  const loops: number[] = [];

  for (const [index, statement] of statements.entries()) {
    if (statement.kind === "assignment") continue;
    const { kind, keyword } = statement;
    const partner = partners.get(index);
    if (kind === "if") {
      jumps.set(index, Math.min(index + 2, statements.length));
    } else if (opens(statement)) {
      if (kind !== "skip" && (partner !== undefined || unclosed.has(index))) loops.push(index);
      if (partner === undefined) continue;
      if (!isEndless(statement)) jumps.set(index, partner + 1);
      const isFunction = labelled.has(index + 1) || constantOf(statement.args[0]) === true;
      if (kind === "skip" && isFunction) functionEnds.add(partner);
    } else if (closes(statement) === "loop" && partner !== undefined) {
      loops.length = Math.max(loops.lastIndexOf(partner), 0);
      jumps.set(index, partner);
    } else if (kind === "break" || kind === "breakIf" || kind === "continue" || kind === "continueIf") {
      const head = loops.at(-1);
      const closer = head === undefined ? undefined : partners.get(head);
      if (head === undefined && !hasLostBlock) {
        diagnostics.push(diagnostic(keyword, "misplaced", `This '${kind}' is not inside a loop.`));
      }
      if (head === undefined || closer === undefined) continue;
      jumps.set(index, kind.startsWith("break") ? closer + 1 : edition === "upstream" ? head : closer);
    } else if (kind === "skipTo" || kind === "skipToIf") {
      const [written] = valuesOf(statement);
      const name = stringOf(written);
      if (!written || name === undefined) continue;
      const all = places.get(name) ?? [];
      const target = all[partitionPoint(all.length, (at) => (all[at] ?? 0) <= index)];
      if (target !== undefined) jumps.set(index, target);
      else diagnostics.push(diagnostic(written, "unknown-label", unknownLabel(name, places, diagnostics.length)));
    }
  }
  const isSound = ofBlocks.length === 0 && !hasLostBlock;
  return {
    partners,
    jumps,
    functionEnds,
    isSound,
    diagnostics: hasLostBlock ? diagnostics : [...ofBlocks, ...diagnostics],
  };
}

function unknownLabel(name: string, places: ReadonlyMap<string, unknown>, faults: number): Message {
  const message = `No label '${name}' follows.`;
  if (places.has(name)) return `${message} A jump goes only forwards.`;
  return faults < MAX_SUGGESTIONS ? withSuggestion(message, name, places.keys()) : message;
}

/** The indexes of the `label` statements, by name. */
export function placesOf(statements: readonly Statement[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [index, statement] of statements.entries()) {
    const name = statement.kind === "label" ? stringOf(statement.args[0]) : undefined;
    if (name !== undefined) getOrCreate(places, name, () => []).push(index);
  }
  return places;
}

/** A loop that only a jump out of it can end. */
function isEndless({ kind, args }: Command): boolean {
  const condition = constantOf(args[0]);
  const isTruthy = condition === true || (typeof condition === "number" && condition > 0);
  return (kind === "loop" && args.length === 0) || (kind === "while" && isTruthy);
}

/** Whether the statement can be followed by the next one, as far as the statement itself says. */
export function fallsThrough({ jumps }: Control, statement: Statement, index: number): boolean {
  if (isConditional(statement)) return true;
  switch (statement.kind) {
    case "return":
    case "returnRaw":
    case "error":
    case "TODO:":
      return false;
    case "skip":
    case "skipTo":
    case "repeat":
    case "break":
    case "continue":
      return !jumps.has(index);
    default:
      return true;
  }
}

/** The same, as a reader sees it: a function stops at its `end`, and nothing follows the end of the program. */
export function goesOn(control: Control, statement: Statement, index: number): boolean {
  return fallsThrough(control, statement, index) && !control.functionEnds.has(index) && !endsProgram(statement);
}

function endsProgram(statement: Statement): boolean {
  if (statement.kind === "assignment") return false;
  const [first, second] = statement.args;
  if (statement.kind === "assert") return constantOf(first) === false;
  if (statement.kind === "callOutside")
    return stringOf(first)?.toLowerCase() === "interpreter" && stringOf(second) === "stop";
  return (
    statement.kind === "call" && first?.kind === "pointer" && first.link?.text === BASICS && first.name.text === "exit"
  );
}

/** Splits the numbers from 0 to `last` into the groups that `join` links. Each group is known by its least number. */
export function groupsOf(last: number, link: (join: (a: number, b: number) => void) => void): number[] {
  const leaders = Array.from({ length: last + 1 }, (_, index) => index);
  const find = (start: number): number => {
    let at = start;
    for (let up = leaders[at] ?? at; up !== at; up = leaders[at] ?? at) at = leaders[at] = leaders[up] ?? up;
    return at;
  };
  link((a, b) => {
    const [first, second] = [find(a), find(b)];
    leaders[Math.max(first, second)] = Math.min(first, second);
  });
  return leaders.map((_, index) => find(index));
}

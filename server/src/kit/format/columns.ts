/** Finds the spaces that line tokens up in columns: in tables and matrices, ahead of `=`, values and comments. */
import type { Span } from "../../base/source.ts";
import { columnAfter, columnsOf, type Line, NUMBER, type Page } from "./lines.ts";

interface Row {
  readonly line: Line;
  readonly columns: readonly Span[];
  /** The tokens that have other gaps ahead of them than the language's style gives. */
  readonly odd: readonly number[];
  /** Those of them that are pushed to the right. */
  readonly pushed: ReadonlySet<number>;
}

/** Two rows, and the indexes of their tokens that share a column. */
interface Match {
  readonly rows: readonly [Row, Row];
  readonly pairs: readonly (readonly [number, number])[];
}

/** How many lines of code two that are aligned may be apart. */
const REACH = 3;
const VALUE = /^[\p{L}\p{N}_$@"'([{!.#-](?!=)/u;

/** Puts back the present gaps on each line, up to its last token that is in a column. `wanted` has the lines' indentation. */
export function keepColumns({ tokens, lines, gaps }: Page, wanted: string[]): void {
  const present = [...gaps];
  for (const { first } of lines) present[first] = wanted[first] ?? "";
  const textOf = (index: number): string => tokens[index]?.text ?? "";
  /** A sign may stand between it and a column of numbers. */
  const markAhead = (index: number): string | undefined =>
    /[,:=([{]$/.exec(textOf(index - (textOf(index - 1) === "-" ? 2 : 1)))?.[0];

  function rowOf(line: Line): Row {
    const indexes = Array.from({ length: line.end - line.first }, (_, at) => line.first + at);
    const odd = indexes.filter((index) => present[index] !== wanted[index] && !tokens[index]?.isComment);
    const isPushed = (index: number): boolean =>
      columnAfter(0, present[index] ?? "") > (wanted[index] === "" && NUMBER.test(textOf(index)) ? 0 : 1);
    return { line, columns: columnsOf(tokens, present, line), odd, pushed: new Set(odd.filter(isPushed)) };
  }

  /** A mark lines up with the same mark, and a value with one that follows the same mark. */
  function areAlike(a: number, b: number, { line: upper }: Row, { line: lower }: Row): boolean {
    if (!VALUE.test(textOf(a)) || !VALUE.test(textOf(b))) return textOf(a).at(-1) === textOf(b).at(-1);
    return (
      markAhead(a) === markAhead(b) && (markAhead(a) !== undefined || present[upper.first] === present[lower.first])
    );
  }

  function matchOf(upper: Row, lower: Row): Match[] {
    if (upper.pushed.size + lower.pushed.size === 0) return [];
    const starts = new Map(upper.columns.map(({ start }, at) => [start, upper.line.first + at]));
    const ends = new Map(upper.columns.map(({ end }, at) => [end, upper.line.first + at]));
    const pairs = lower.columns.flatMap(({ start, end }, at) => {
      // Numbers may line up by their last digits, and `+=` by its `=`.
      const index = lower.line.first + at;
      const other =
        starts.get(start) ?? (NUMBER.test(textOf(index)) || textOf(index).endsWith("=") ? ends.get(end) : undefined);
      if (other === undefined || at === 0 || other === upper.line.first) return [];
      const isPushed = (row: Row, token: number): boolean =>
        row.pushed.has(token) || (textOf(token - 1) === "-" && row.pushed.has(token - 1));
      const isColumn = (isPushed(upper, other) || isPushed(lower, index)) && areAlike(other, index, upper, lower);
      return isColumn ? [[other, index] as const] : [];
    });
    return pairs.length > 0 ? [{ rows: [upper, lower], pairs }] : [];
  }

  /** Two lines that are spaced equally carelessly are aligned too, by accident. */
  function isDeliberate({ rows, pairs }: Match): boolean {
    const isNeat = ({ odd }: Row): boolean => odd.length === 1 || odd.every((index) => markAhead(index) === ",");
    return pairs.some(([a, b]) => present[a] !== present[b]) || rows.every(isNeat);
  }

  const rows = lines.filter(({ isComment }) => !isComment).map(rowOf);
  const matches = rows.flatMap((lower, number) =>
    rows.slice(Math.max(number - REACH, 0), number).flatMap((upper) => matchOf(upper, lower)),
  );
  for (const { rows: both, pairs } of tablesAmong(withoutStrayGaps(matches, textOf), isDeliberate))
    for (const [side, { line }] of both.entries())
      for (let index = line.first; index <= (pairs.at(-1)?.[side] ?? 0); index++) wanted[index] = present[index] ?? "";
}

/** A row with a wide gap that lines nothing up is in no table. That can take the ground from under its neighbours' gaps. */
function withoutStrayGaps(matches: readonly Match[], textOf: (index: number) => string): readonly Match[] {
  for (let round = 0; round < REACH * 2; round++) {
    const aligned = new Set(matches.flatMap(({ pairs }) => pairs.flat()));
    const isStray = (index: number): boolean =>
      !aligned.has(index) && !(textOf(index) === "-" && aligned.has(index + 1));
    const kept = matches.filter(({ rows, pairs }) =>
      rows.every(
        ({ pushed }, side) => ![...pushed].some((index) => index < (pairs.at(-1)?.[side] ?? 0) && isStray(index)),
      ),
    );
    if (kept.length === matches.length) break;
    matches = kept;
  }
  return matches;
}

/** The deliberate matches, and those that join further rows to them. */
function tablesAmong(matches: readonly Match[], isDeliberate: (match: Match) => boolean): Match[] {
  const members = new Set(matches.filter(isDeliberate).flatMap(({ rows }) => rows));
  const isJoined = ({ rows }: Match): boolean => rows.some((row) => members.has(row));
  for (const match of [...matches, ...matches.toReversed()])
    if (isJoined(match)) match.rows.forEach((row) => members.add(row));
  return matches.filter(isJoined);
}

/** Comments at the ends of neighbouring lines that were in one column still are, although the code ahead of them changes. */
export function realignComments({ tokens, lines, gaps }: Page, wanted: string[], exempt: ReadonlySet<Line>): void {
  const startOf = (line: Line, given: readonly string[]): number => columnsOf(tokens, given, line).at(-1)?.start ?? 0;
  const runs: Line[][] = [];
  let column = -1;
  for (const line of lines.filter(({ isComment }) => !isComment)) {
    const start = tokens[line.end - 1]?.isComment && !exempt.has(line) ? startOf(line, gaps) : -1;
    if (start >= 0 && start !== column) runs.push([]);
    if (start >= 0) runs.at(-1)?.push(line);
    column = start;
  }
  for (const run of runs.filter((each) => new Set(each.map((line) => startOf(line, wanted))).size > 1)) {
    const ends = run.map((line) => columnsOf(tokens, wanted, line).at(-2)?.end ?? 0);
    const target = ends.reduce((most, end) => Math.max(most, end + 1), startOf(run[0] as Line, wanted));
    for (const [at, { end }] of run.entries()) wanted[end - 1] = " ".repeat(target - (ends[at] ?? 0));
  }
}

/** Gives each line its indentation. A continued line keeps the depth that its author chose, where that is a sound one. */
import { getOrCreate } from "../../base/collections.ts";
import { widthOf } from "../../base/edit.ts";
import { columnAfter, columnsOf, HABIT, type Line, NUMBER, type Page, type Piece, TAB_WIDTH } from "./lines.ts";
import { depthOf } from "./unit.ts";

export interface Rules {
  /** One level as the file has it, if it shows that, and as it is to have it. */
  readonly own: string | undefined;
  readonly unit: string;
  readonly keepsStyle: boolean;
  readonly hasOffsideRule: boolean;
  /** The lines on which formatting is off. */
  readonly exempt: ReadonlySet<Line>;
}

/** A line stands so many columns to the right of a token on an earlier one. */
interface Guide {
  readonly line: Line;
  readonly index: number;
  readonly offset: number;
}

/** A line with more tokens is a table of data, and is not searched again for each line that is indented from it. */
const MAX_GUIDES = 200;

/** Writes the first of each line's `gaps`. The rest are those that the line is to have. */
export function indent(page: Page, gaps: string[], rules: Rules): void {
  const { lines, tokens } = page;
  const { unit, own = unit, exempt } = rules;
  const current = (line: Line | undefined): string => (line ? (gaps[line.first] ?? "") : "");
  const opensList = ({ end }: Line): boolean => /^[([{]$/.test(tokens[end - 1]?.text ?? "");
  const levelLists = lines.filter((line) => isLevelWithItem(line) && line.anchor && opensList(line.anchor));
  const hasLevelLists = new Set(levelLists.map(({ place }) => place.group)).size >= HABIT;
  /** The first line of each group, by its levels. */
  const leaders = new Map<object, Line[]>();

  function indentationOf(line: Line, above: Line | undefined): string {
    const { levels, group } = line.place;
    const base = current(line.anchor);
    const peers = getOrCreate(leaders, group ?? line.anchor ?? page, () => []);
    const leader = peers[levels];
    if (exempt.has(line) && (line.isComment || !rules.hasOffsideRule)) return line.indentation;
    if (!line.isComment) peers[levels] ??= line;
    const usual = base + unit.repeat(levels);
    const asLeader = leader && deepened(base, widthOf(current(leader)) - widthOf(current(leader.anchor)));
    if (exempt.has(line) && (group || (!leader && line.anchor && exempt.has(line.anchor))))
      return deepened(base, depthOf(line));
    if (!group) return rules.hasOffsideRule ? (asLeader ?? usual) : usual;

    const depth = depthOf(line) / widthOf(own);
    const isSound = leader ? depthOf(line) === depthOf(leader) : Number.isInteger(depth) && depth >= leastDepth(line);
    if (isSound) return asLeader ?? base + unit.repeat(depth);
    const mayAlign = depth >= 1 || (depth > 0 && !(line.anchor && opensList(line.anchor)));
    const guide = mayAlign ? guideOf(page, line, above, leader !== undefined) : undefined;
    if (!guide) return asLeader ?? usual;
    const column = columnsOf(tokens, gaps, guide.line)[guide.index - guide.line.first]?.start ?? 0;
    return base + " ".repeat(Math.max(column + guide.offset - widthOf(base), 1));
  }

  /** In levels. It counts as chosen only below a line that is in its own place. */
  function leastDepth(line: Line): number {
    const { anchor, place } = line;
    if (!anchor || rules.own === undefined) return place.levels;
    if (place.mayBeLevel && widthOf(current(anchor)) === widthOf(anchor.indentation)) return 0;
    // The rest of an item may stand level with its start, and so may a nested list in a file that always has it so.
    return isLevelWithItem(line) && (!opensList(anchor) || hasLevelLists) ? 0 : place.levels;
  }

  function deepened(base: string, columns: number): string {
    const [size, depth] = [widthOf(unit), Math.max(columns, 0)];
    return base + unit.repeat(Math.floor(depth / size)) + " ".repeat(depth % size);
  }

  function set(line: Line, wanted: string): void {
    // Where a tab and a level are as wide, either does.
    const isAsWide = widthOf(wanted) === widthOf(line.indentation) && widthOf(unit) === TAB_WIDTH;
    gaps[line.first] = isAsWide && rules.keepsStyle ? line.indentation : wanted;
  }

  /** It stands with the code below, unless it goes on with the comment at the end of the line above. */
  function commentIndentation(line: Line, above: Line | undefined, code: Line | undefined): string {
    if (exempt.has(line)) return line.indentation;
    const usual =
      code && code.anchor === line.anchor && code.place.levels === line.place.levels && !exempt.has(code)
        ? current(code)
        : indentationOf(line, undefined);
    const isSound = depthOf(line) === widthOf(own) * line.place.levels;
    if (!above || isSound || !tokens[above.end - 1]?.isComment) return usual;
    const [before, after] = [page.gaps, gaps].map((each) => columnsOf(tokens, each, above).at(-1)?.start ?? 0);
    const goesOn = before === columnAfter(0, line.indentation) && (!above.isComment || trailing.has(above));
    if (!goesOn) return usual;
    trailing.add(line);
    return usual + " ".repeat(Math.max((after ?? 0) - widthOf(usual), 0));
  }

  const trailing = new Set<Line>();
  let [above, done]: [Line | undefined, number] = [undefined, 0];
  const finishComments = (end: number): void => {
    for (const [index, line] of lines.slice(done, end).entries())
      set(line, commentIndentation(line, lines[done + index - 1], lines[end]));
    done = end + 1;
  };
  for (const [number, line] of lines.entries()) {
    if (line.isComment) continue;
    set(line, indentationOf(line, above));
    finishComments(number);
    above = line;
  }
  finishComments(lines.length);
}

/** Whether a line that would be indented is level with its anchor, which is itself a continued line, further in. */
function isLevelWithItem(line: Line): boolean {
  const { anchor, place } = line;
  const isBelowItem = anchor?.place.group !== undefined && anchor.place.levels > 0 && depthOf(anchor) > 0;
  return isBelowItem && place.group !== undefined && place.levels > 0 && depthOf(line) === 0;
}

/**
 * What the line is aligned with. That may be an argument or an operator that it goes on from, or in a matrix, the number
 * above its first one. Once a group has a first line, a later one cannot take just any token above it.
 */
function guideOf(page: Page, line: Line, above: Line | undefined, isFollower: boolean): Guide | undefined {
  const { tokens, gaps } = page;
  const [first, second] = columnsOf(tokens, gaps, line);
  const [head, next] = [tokens[line.first], tokens[line.first + 1]];
  if (!first || !head) return undefined;
  // In `&& b` and `-1`, it may be the operand that is aligned.
  const operand = isOperand(head) || !next ? undefined : second;
  for (const other of new Set([line.anchor, above])) {
    if (!other || other.end - other.first > MAX_GUIDES) continue;
    for (const [at, { start, end }] of columnsOf(tokens, gaps, other).entries()) {
      const token = tokens[other.first + at] as Piece;
      const mayStartAlike = other === line.anchor || !isFollower || at < 2;
      const isAligned =
        (mayStartAlike && start === first.start && isOperand(token) === isOperand(head) && (at > 0 || !isFollower)) ||
        (mayStartAlike && start === operand?.start && isOperand(token)) ||
        (isNumber(token) && (isNumber(head) ? end === first.end : next && isNumber(next) && end === operand?.end));
      if (isAligned) return { line: other, index: other.first + at, offset: first.start - start };
    }
  }
  return undefined;
}

function isOperand({ text }: Piece): boolean {
  return /^[\p{L}\p{N}_$@"'([{!]|^-\d/u.test(text);
}

function isNumber({ text }: Piece): boolean {
  return NUMBER.test(text);
}

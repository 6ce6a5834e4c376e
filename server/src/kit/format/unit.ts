/** Finds out what a file is indented with. */
import type { FormatOptions } from "../../api/format-options.ts";
import { widthOf } from "../../base/edit.ts";
import { HABIT, type Line, TAB_WIDTH } from "./lines.ts";

const USUAL_SIZES = [2, 3, 4, 8];

/** One level as the file has it, if most of its lines agree. */
export function ownUnit(lines: readonly Line[]): string | undefined {
  const steps = lines.filter((line) => !line.isComment && line.place.levels > 0 && depthOf(line) > 0);
  const blocks = steps.filter(({ place }) => !place.group);
  const voters = blocks.length > 0 ? blocks : steps;
  const votes = new Map<number | "tab", number>();
  for (const line of voters) {
    const vote = line.indentation.startsWith("\t") ? "tab" : depthOf(line) / line.place.levels;
    votes.set(vote, (votes.get(vote) ?? 0) + 1);
  }
  const [size, count = 0] = [...votes].find(([, lineCount]) => lineCount * 2 > voters.length) ?? [];
  if (size === "tab") return "\t";
  if (size === undefined) return undefined;
  const isPlausible = USUAL_SIZES.includes(size) || (Number.isInteger(size) && size < 8 && count >= HABIT);
  return isPlausible ? " ".repeat(size) : undefined;
}

export function unitFor(own: string | undefined, { indent, keepsStyle, keepsSize }: FormatOptions): string {
  if (own === undefined) return indent;
  if ((keepsStyle ? own : indent) === "\t") return "\t";
  const spaces = indent === "\t" ? " ".repeat(TAB_WIDTH) : indent;
  return own !== "\t" && (keepsSize || indent === "\t") ? own : spaces;
}

/** How many columns further in than its anchor a line is now. */
export function depthOf({ indentation, anchor }: Line): number {
  return widthOf(indentation) - widthOf(anchor?.indentation ?? "");
}

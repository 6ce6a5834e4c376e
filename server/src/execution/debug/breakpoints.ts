/** Decides what the breakpoints at a site do. */
import type { DebugFrame } from "../../api/debugging.ts";
import { getOrCreate } from "../../base/collections.ts";
import type { HitCondition, LogPart, SiteBreakpoint } from "./messages.ts";

export class Breakpoints {
  #bySite = new Map<number, SiteBreakpoint[]>();
  readonly #hits = new Map<number, number>();

  set(breakpoints: readonly SiteBreakpoint[]): void {
    this.#bySite = new Map();
    for (const breakpoint of breakpoints) getOrCreate(this.#bySite, breakpoint.site, () => []).push(breakpoint);
  }

  sites(): Iterable<number> {
    return this.#bySite.keys();
  }

  has(site: number): boolean {
    return this.#bySite.has(site);
  }

  /** The breakpoints that stop the program. One whose condition fails stops it too, or the mistake would go unseen. */
  hit(site: number, frame: () => DebugFrame, log: (text: string) => void): number[] {
    const stops = ({ id, condition, hits, log: parts }: SiteBreakpoint): boolean => {
      const result = condition === undefined ? undefined : frame().evaluate(condition);
      if (result && "error" in result) {
        log(`The breakpoint's condition failed: ${result.error}`);
        return true;
      }
      if (result && !result.value?.isTrue) return false;
      const count = (this.#hits.get(id) ?? 0) + 1;
      this.#hits.set(id, count);
      if (hits && !holds(hits, count)) return false;
      if (parts) log(parts.map((part) => textOf(part, frame)).join(""));
      return !parts;
    };
    return (this.#bySite.get(site) ?? []).filter(stops).map(({ id }) => id);
  }
}

function holds({ operator, count }: HitCondition, hits: number): boolean {
  switch (operator) {
    case "==":
      return hits === count;
    case ">":
      return hits > count;
    case ">=":
      return hits >= count;
    case "<":
      return hits < count;
    case "<=":
      return hits <= count;
    case "%":
      return hits % count === 0;
  }
}

function textOf(part: LogPart, frame: () => DebugFrame): string {
  if (typeof part === "string") return part;
  const result = frame().evaluate(part.code);
  if ("error" in result) return `<${result.error}>`;
  try {
    return result.value?.printed() ?? "";
  } catch (error) {
    return `<${error instanceof Error ? error.message : String(error)}>`;
  }
}

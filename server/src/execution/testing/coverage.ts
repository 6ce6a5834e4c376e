/** Which lines and functions the tests have reached, over all their files. */
import type { Site } from "../../api/debugging.ts";
import { getOrCreate } from "../../base/collections.ts";

/** A count is of the test files that reached the place. */
export interface FileCoverage {
  readonly path: string;
  readonly lines: readonly { readonly line: number; readonly count: number }[];
  readonly functions: readonly { readonly line: number; readonly name: string; readonly count: number }[];
}

interface Counts {
  readonly lines: Map<number, number>;
  readonly functions: Map<string, { readonly line: number; readonly name: string; count: number }>;
}

export class Coverage {
  readonly #files = new Map<string, Counts>();

  /** `counts` tells the files that are measured. */
  constructor(private readonly counts: (path: string) => boolean) {}

  /** Of one run. With no `reached`, it has reached nothing that is known of. */
  add(sites: readonly Site[], reached: Uint8Array | undefined): void {
    const counted = new Set<string>();
    for (const [index, site] of sites.entries()) {
      const { path, line, column } = site;
      if (!this.counts(path)) continue;
      const { lines, functions } = getOrCreate(this.#files, path, (): Counts => ({
        lines: new Map(),
        functions: new Map(),
      }));
      const hit = reached?.[index] ?? 0;
      if (site.isFunctionStart) {
        getOrCreate(functions, `${line}:${column}`, () => ({ line, name: site.function, count: 0 })).count += hit;
        continue;
      }
      const isFirstHit = hit > 0 && counted.size < counted.add(`${line} ${path}`).size;
      lines.set(line, (lines.get(line) ?? 0) + Number(isFirstHit));
    }
  }

  files(): FileCoverage[] {
    const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;
    return [...this.#files]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([path, { lines, functions }]) => ({
        path,
        lines: Array.from(lines, ([line, count]) => ({ line, count })).sort(byLine),
        functions: [...functions.values()].sort(byLine),
      }));
  }
}

export function reachedIn(places: readonly { readonly count: number }[]): number {
  return places.filter(({ count }) => count > 0).length;
}

export function toLcov(files: readonly FileCoverage[], showPath: (path: string) => string): string {
  const oneLine = (text: string): string => text.replace(/[\r\n]/g, " ");
  const records = files.flatMap(({ path, lines, functions }) => {
    // The format knows a function by its name alone.
    const uses = new Map<string, number>();
    const named = functions.map((found) => {
      const name = oneLine(found.name).replaceAll(",", " ");
      const use = uses.set(name, (uses.get(name) ?? 0) + 1).get(name);
      return { ...found, name: use === 1 ? name : `${name} (${use})` };
    });
    return [
      `SF:${oneLine(showPath(path))}`,
      ...named.map(({ line, name }) => `FN:${line},${name}`),
      ...named.map(({ count, name }) => `FNDA:${count},${name}`),
      `FNF:${functions.length}`,
      `FNH:${reachedIn(functions)}`,
      ...lines.map(({ line, count }) => `DA:${line},${count}`),
      `LF:${lines.length}`,
      `LH:${reachedIn(lines)}`,
      "end_of_record",
    ];
  });
  return records.map((record) => `${record}\n`).join("");
}

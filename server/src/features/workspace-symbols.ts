import type { Project } from "../api/project.ts";
import type { OutlineItem } from "../api/symbol.ts";
import type { Source } from "../base/source.ts";
import { documentSymbols } from "./document-symbols.ts";
import type { Item } from "./hierarchy-item.ts";

const MAX_RESULTS = 200;

export interface Match extends Item {
  readonly container: string | undefined;
}

/** The best first. A query with a dot, as in `Car.dr`, also looks at the container's name. */
export function workspaceSymbols(projects: readonly Project[], query: string): Match[] {
  const wanted = query.replace(/\s/g, "").toLowerCase();
  const found: { match: Match; cost: number }[] = [];
  const search = (source: Source, items: readonly OutlineItem[], container?: string): void => {
    for (const item of items) {
      const cost = costOf(wanted, wanted.includes(".") && container ? `${container}.${item.name}` : item.name);
      if (cost !== undefined) found.push({ match: { ...item, source, container }, cost });
      search(source, item.children, item.name);
    }
  };
  for (const project of projects)
    for (const source of project.sources()) search(source, documentSymbols(project.analyze(source.path)));
  return found
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_RESULTS)
    .map(({ match }) => match);
}

/** Undefined unless the name has the query's letters in order. Jumps cost, and least to the start of a word. */
function costOf(query: string, name: string): number | undefined {
  const lowered = name.toLowerCase();
  const startsWord = (at: number): boolean => name[at] !== lowered[at] || /[\W_]/.test(name.charAt(at - 1));
  // For each place, the least cost of the letters so far with the last one there.
  let costs = new Map([[-1, 0]]);
  for (const letter of query) {
    const next = new Map<number, number>();
    for (let at = lowered.indexOf(letter); at >= 0; at = lowered.indexOf(letter, at + 1)) {
      const ways = [...costs].filter(([last]) => last < at);
      if (ways.length > 0)
        next.set(at, Math.min(...ways.map(([last, cost]) => cost + (last === at - 1 ? 0 : startsWord(at) ? 1 : 3))));
    }
    if (next.size === 0) return undefined;
    costs = next;
  }
  return Math.min(...costs.values()) + name.length / 1000;
}

/**
 * What inference has found of the other files while one file is being edited. Nothing in it rests on that file's tree,
 * so it outlives a keystroke. All that it does rest on is noted, and one changed answer drops the whole.
 */
import { getOrCreate, sameItems } from "../../../base/collections.ts";
import type { BoundFile } from "../bind/bound.ts";
import type { Project } from "../bind/project.ts";

export interface Asker {
  readonly project: Project;
  readonly root: string;
  readonly home: BoundFile;
}

export type Question<T> = (asker: Asker) => T;

/** Half-typed names each add a question, so their number must be bounded. */
const MAX_QUESTIONS = 20_000;

export class Kept {
  readonly results = new Map<string | number | object, Map<object, unknown>>();
  readonly #answers = new Map<string, { readonly question: Question<unknown>; readonly answer: unknown }>();

  constructor(readonly path: string) {}

  ask<T>(key: string, question: Question<T>, asker: Asker): T {
    return (this.#answers.get(key) ?? getOrCreate(this.#answers, key, () => ({ question, answer: question(asker) })))
      .answer as T;
  }

  /** Drops all that is kept, unless each question still has the same answer. */
  openFor(asker: Asker): void {
    if (this.#answers.size <= MAX_QUESTIONS && this.#holdsFor(asker)) return;
    this.#answers.clear();
    this.results.clear();
  }

  #holdsFor(asker: Asker): boolean {
    for (const { question, answer } of this.#answers.values()) {
      const now = question(asker);
      if (now !== answer && !(Array.isArray(now) && Array.isArray(answer) && sameItems(now, answer))) return false;
    }
    return true;
  }
}

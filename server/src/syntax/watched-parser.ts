/**
 * Tree-sitter's parser, watched as it works. Left alone, its recovery from thousands of errors takes quadratic time
 * and memory, and so does a scanner that looks to the end of the text from each of thousands of open brackets.
 */
import { type Language, Parser, type Tree } from "web-tree-sitter";
import { MAX_SYNTAX_ERRORS } from "../api/diagnostic.ts";
import { forgetFirstToken } from "./edits.ts";
import type { Memory } from "./flatten.ts";
import { maxReading } from "./limits.ts";

/** Offsets in tree-sitter's parser.c and stack.c, for the version that package.json names. */
const PARSER = { stack: 1156, actionCount: 1300 };
const HEAD = { status: 28, size: 32 };
const HALTED = 2;
const ERROR_COST = 152;

/** The parser reports its progress after this many actions, which is called a step here. */
const ACTIONS_PER_STEP = 100;
/** Reading this many characters takes about as long as a step. */
const READING_PER_STEP = 4000;

/** Each read copies all that it is offered into WebAssembly, and an incremental parse skips about. */
const CHUNK = { fresh: 4096, incremental: 128 };

/** A string, or something that reads like one. */
export interface Text {
  readonly length: number;
  slice(from: number, to: number): string;
}

export interface Recovered {
  /** The caller deletes it. */
  readonly tree: Tree;
  /** How much of the text the tree is of. It is less than all if there are too many errors. */
  readonly length: number;
}

export class WatchedParser {
  /** The work done so far. It is counted, not timed, so that a result never depends on the machine. */
  steps = 0;
  /** Whether the last parse was given up because it read too much. */
  hasOverread = false;
  readonly #parser: Parser;
  readonly #address: number;
  #reportedErrors = 0;

  /** With no `memory` it learns of an error only when tree-sitter reports one, which is later and less exact. */
  constructor(
    private readonly memory: Memory | undefined,
    language: Language,
  ) {
    this.#parser = new Parser().setLanguage(language);
    this.#address = (this.#parser as unknown as readonly [number])[0];
  }

  /** Whether the parser's state is where it is expected: a new parser has one reading, which has cost nothing. */
  static canWatch(memory: Memory, language: Language): boolean {
    const parser = new Parser().setLanguage(language);
    const word = (address: number): number => memory.HEAP32[address >>> 2] ?? NaN;
    const address = (parser as unknown as readonly [number])[0];
    const stack = word(address + PARSER.stack);
    const isFresh = word(stack + 4) === 1 && word(word(word(stack)) + ERROR_COST) === 0;
    parser.parse("a")?.delete();
    const actions = word(address + PARSER.actionCount);
    parser.delete();
    return isFresh && actions > 0 && actions < ACTIONS_PER_STEP;
  }

  /** Gives up at the first error, and so spares a recovery that may take the whole text apart. */
  parseIfValid(text: string, old?: Tree): Tree | undefined {
    const tree = this.#parse(text, old, () => this.#errorCost() > 0);
    if (tree && !tree.rootNode.hasError) return tree;
    tree?.delete();
    return undefined;
  }

  /** After reading too much, it gives the tree of no text. */
  parseRecovering(text: string, old?: Tree): Recovered {
    let [highest, faultySteps, reached] = [0, 0, 0];
    const whole = this.#parse(text, old, (offset) => {
      const cost = this.#errorCost();
      if (cost > highest) [highest, faultySteps, reached] = [cost, faultySteps + 1, offset];
      return faultySteps > MAX_SYNTAX_ERRORS;
    });
    if (whole) return { tree: whole, length: text.length };
    const part = this.hasOverread ? undefined : this.#parse(text.slice(0, reached), undefined, () => false);
    return part ? { tree: part, length: reached } : { tree: this.#parser.parse("") as Tree, length: 0 };
  }

  /**
   * The tree of a valid text, or else where the parser first gets stuck. A tree does not tell that: its ERROR node may start far ahead of the
   * fault. So the parser is made to report each action, from its first read on. That changes `old`.
   */
  parseToError(text: Text, old: Tree): Tree | number {
    forgetFirstToken(old);
    let reached = 0;
    const isStuck = (offset: number): boolean => {
      if (this.#errorCost() > 0) return true;
      reached = offset;
      return false;
    };
    const tree = this.#parse(text, old, isStuck, 1);
    if (tree && !tree.rootNode.hasError) return tree;
    tree?.delete();
    return reached;
  }

  #parse(
    text: Text,
    old: Tree | undefined,
    shouldStop: (offset: number) => boolean,
    interval = ACTIONS_PER_STEP,
  ): Tree | undefined {
    const chunk = old ? CHUNK.incremental : CHUNK.fresh;
    const allowed = maxReading(text.length);
    let read = 0;
    this.#reportedErrors = 0;
    const reader = (offset: number): string => {
      if (read === 0) this.#reportAfter(interval);
      if (read > allowed) return "";
      const more = text.slice(offset, offset + chunk + 1);
      const piece = (more.codePointAt(chunk - 1) ?? 0) > 0xffff ? more : more.slice(0, chunk);
      read += piece.length;
      return piece;
    };
    const tree = this.#parser.parse(reader, old, {
      progressCallback: ({ currentOffset, hasError }) => {
        this.#reportedErrors += Number(hasError);
        this.#reportAfter(interval);
        this.steps += interval / ACTIONS_PER_STEP;
        return read > allowed || shouldStop(currentOffset / 2);
      },
    });
    this.steps += read / READING_PER_STEP;
    this.hasOverread = read > allowed;
    if (tree && !this.hasOverread) return tree;
    tree?.delete();
    this.#parser.reset();
    return undefined;
  }

  #reportAfter(actions: number): void {
    if (this.memory) this.memory.HEAP32[(this.#address + PARSER.actionCount) >>> 2] = ACTIONS_PER_STEP - actions;
  }

  /** What the errors so far count for, in the best of the readings that the parser is following. */
  #errorCost(): number {
    if (!this.memory) return this.#reportedErrors;
    const words = this.memory.HEAP32;
    const stack = (words[(this.#address + PARSER.stack) >>> 2] as number) >>> 2;
    const first = words[stack] as number;
    const end = first + (words[stack + 1] as number) * HEAD.size;
    let least = Infinity;
    for (let head = first; head < end; head += HEAD.size) {
      if (words[(head + HEAD.status) >>> 2] === HALTED) continue;
      least = Math.min(least, words[((words[head >>> 2] as number) + ERROR_COST) >>> 2] as number);
    }
    return least === Infinity ? 0 : least;
  }
}

/** Text in which each character knows where it was typed. */
import { partitionPoint } from "../../../base/collections.ts";
import type { Location, Source, Span } from "../../../base/source.ts";

export interface MappedText {
  readonly text: string;
  /** One for each character. `Atlas` says what they mean. */
  readonly origins: Int32Array;
}

/**
 * Numbers all the characters of the files that make up a page. A typed character's origin is its number. An
 * inserted one has a negative origin, which stands for the typed text that it replaced.
 */
export class Atlas {
  readonly #bases = new Map<Source, number>();
  readonly #starts: number[] = [];
  readonly #replaced: Span[] = [];
  /** The length of all the files. */
  size = 0;

  /** In the order of their numbers. */
  readonly sources: Source[] = [];

  has(source: Source): boolean {
    return this.#bases.has(source);
  }

  /** The number of the file's first character. */
  baseOf(source: Source): number {
    const known = this.#bases.get(source);
    if (known !== undefined) return known;
    const base = this.size;
    this.#bases.set(source, base);
    this.sources.push(source);
    this.#starts.push(base);
    this.size += source.text.length + 1;
    return base;
  }

  /** The origin for text that takes the place of the characters from one origin to another. */
  replacing(first: number, last: number): number {
    return first === last && first < 0 ? first : -this.#replaced.push(this.#covering(first, last));
  }

  /** Where the characters from one origin to another were typed. Of two files, the first counts. */
  locate(first: number, last: number): Location {
    const { start, end } = this.#covering(first, last);
    const { sources } = this;
    const source = sources[partitionPoint(sources.length, (at) => (this.#starts[at] ?? 0) <= start) - 1];
    if (!source) throw new Error("A page has no file.");
    const base = this.baseOf(source);
    const stop = end - base > source.text.length ? this.spanOf(first).end : end;
    return { source, span: { start: start - base, end: Math.min(stop - base, source.text.length) } };
  }

  spanOf(origin: number): Span {
    return this.#replaced[-origin - 1] ?? { start: origin, end: origin + 1 };
  }

  #covering(first: number, last: number): Span {
    const { start, end } = this.spanOf(first);
    return { start, end: Math.max(end, this.spanOf(last).end) };
  }
}

export class TextBuilder {
  readonly #parts: string[] = [];
  #origins = new Int32Array(256);
  length = 0;

  /** `shift` is added to each origin. */
  copy(from: MappedText, start: number, end: number, shift = 0): void {
    const at = this.#add(from.text.slice(start, end));
    const [origins, copied] = [this.#origins, from.origins];
    for (let index = start; index < end; index++) origins[at + index - start] = (copied[index] ?? 0) + shift;
  }

  /** A part of a file, whose origins are its offsets. */
  type(text: string, start: number, end: number): void {
    const at = this.#add(text.slice(start, end));
    for (let index = start; index < end; index++) this.#origins[at + index - start] = index;
  }

  insert(text: string, origin: number): void {
    const at = this.#add(text);
    this.#origins.fill(origin, at, this.length);
  }

  finish(): MappedText {
    return { text: this.#parts.join(""), origins: this.#origins.slice(0, this.length) };
  }

  #add(text: string): number {
    const at = this.length;
    this.#parts.push(text);
    this.length += text.length;
    if (this.length > this.#origins.length) {
      const larger = new Int32Array(Math.max(this.length, this.#origins.length * 2));
      larger.set(this.#origins);
      this.#origins = larger;
    }
    return at;
  }
}

const SPACE = /\s/;

export function trimmed(text: string, start: number, end: number): Span {
  while (start < end && SPACE.test(text.charAt(start))) start++;
  while (start < end && SPACE.test(text.charAt(end - 1))) end--;
  return { start, end };
}

/** Each line that ends in a line break, without it. */
export function linesOf(text: string): Span[] {
  const lines: Span[] = [];
  for (let start = 0, end = text.indexOf("\n"); end >= 0; start = end + 1, end = text.indexOf("\n", start)) {
    lines.push({ start, end });
  }
  return lines;
}

export function trimLines(mapped: MappedText): MappedText {
  if (!/[^\S\n]\n|\n[^\S\n]/.test(mapped.text)) return mapped;
  const built = new TextBuilder();
  for (const line of linesOf(mapped.text)) {
    const { start, end } = trimmed(mapped.text, line.start, line.end);
    built.copy(mapped, start, end);
    built.copy(mapped, line.end, line.end + 1);
  }
  return built.finish();
}

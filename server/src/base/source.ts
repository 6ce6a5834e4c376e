import { detached } from "./collections.ts";

/** A half-open range of UTF-16 offsets into a source's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Zero-based, with `character` in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Location {
  readonly source: Source;
  readonly span: Span;
}

/** Whether a cursor at `offset` is inside the span or at either of its ends. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Whether two spans share an offset, their ends included. */
export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function shifted({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** An edit that has been made: the span is of its new text, in the version that it gave. */
export interface Change extends Span {
  readonly removed: string;
}

/** More edits than this at once, as from a formatter, are no quicker to follow one by one. */
const MAX_CHANGES = 32;

/** What is known of a text beside its characters. */
export interface Origin {
  /** Where the edit ends that made this version in an editor. */
  readonly cursor?: number;
  /** The bytes on disk that are not UTF-8, in order. Each is one character, by its meaning in Windows-1252. */
  readonly legacyBytes?: readonly { readonly offset: number; readonly byte: number }[];
  /** Whether the file is in UTF-8 but for those. */
  readonly isMixed?: boolean;
}

/** One version of a file's text. */
export class Source {
  #lineStarts: Int32Array | undefined;

  /** `path` is absolute for a file on disk; for an editor's buffer with no file it is the buffer's URI. */
  constructor(
    readonly path: string,
    readonly text: string,
    readonly origin: Origin = {},
    /** The latest edits that led to it in an editor, the last one first. */
    readonly changes: readonly Change[] = [],
  ) {}

  /** The next version, with the span replaced. Some editors send whole lines, or the whole text, for one key. */
  edited(span: Span, inserted: string): Source {
    const replaced = this.slice(span);
    const { start, end, newEnd } = difference(replaced, inserted);
    const change = { ...shifted({ start, end: newEnd }, span.start), removed: detached(replaced.slice(start, end)) };
    const text = this.text.slice(0, span.start) + inserted + this.text.slice(span.end);
    const next = new Source(this.path, text, { cursor: change.end }, [
      change,
      ...this.changes.slice(0, MAX_CHANGES - 1),
    ]);
    next.#lineStarts = this.#startsAfter(span, text);
    return next;
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  positionAt(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - (starts[low] ?? 0) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt(position: Position): number {
    const line = this.lineSpan(Math.max(position.line, 0));
    return Math.min(line.start + Math.max(position.character, 0), line.end);
  }

  /** The line without its line break. */
  lineSpan(line: number): Span {
    const starts = this.#starts();
    const next = starts[line + 1];
    const end = next === undefined ? this.text.length : next - (this.text.startsWith("\r\n", next - 2) ? 2 : 1);
    return { start: starts[line] ?? end, end };
  }

  #starts(): Int32Array {
    return (this.#lineStarts ??= new Int32Array(lineStartsIn(this.text, 0)));
  }

  /** Those of the next version. Only the lines around the edit are searched, which shows in a large file. */
  #startsAfter({ start, end }: Span, text: string): Int32Array {
    const old = this.#starts();
    const growth = text.length - this.text.length;
    // A character to either side may be half of a line break.
    const [first, next] = [this.positionAt(Math.max(start - 1, 0)).line, this.positionAt(end + 1).line + 1];
    const from = old[first] ?? 0;
    const middle = lineStartsIn(text.slice(from, (old[next] ?? Infinity) + growth), from);
    const rest = old.subarray(next + 1);
    const starts = new Int32Array(first + middle.length + rest.length);
    starts.set(old.subarray(0, first));
    starts.set(middle, first);
    for (let index = 0; index < rest.length; index++)
      starts[first + middle.length + index] = (rest[index] ?? 0) + growth;
    return starts;
  }
}

/** `base` is where the text starts. Several times quicker than a pattern. */
function lineStartsIn(text: string, base: number): number[] {
  const starts = [base];
  let feed = text.indexOf("\n");
  let carriage = text.indexOf("\r");
  while (feed >= 0 || carriage >= 0) {
    const start = (carriage >= 0 && (feed < 0 || carriage < feed - 1) ? carriage : feed) + 1;
    starts.push(base + start);
    if (feed >= 0 && feed < start) feed = text.indexOf("\n", start);
    if (carriage >= 0 && carriage < start) carriage = text.indexOf("\r", start);
  }
  return starts;
}

/** How many characters two texts start with alike. */
export function commonStart(a: string, b: string): number {
  return commonLength(Math.min(a.length, b.length), (from, to) => a.slice(from, to) === b.slice(from, to));
}

/** The shortest span of `before` that must be replaced to give `after`, and where its replacement ends. */
export function difference(before: string, after: string): Span & { readonly newEnd: number } {
  const start = commonStart(before, after);
  const tail = commonLength(
    Math.min(before.length, after.length) - start,
    (from, to) =>
      before.slice(before.length - to, before.length - from) === after.slice(after.length - to, after.length - from),
  );
  return { start, end: before.length - tail, newEnd: after.length - tail };
}

/** How far two texts agree, up to `limit`. Whole blocks compare much faster than their characters one by one. */
function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of [4096, 64, 1]) while (length + step <= limit && agree(length, length + step)) length += step;
  return length;
}

/**
 * A file, its items, and their bodies. An item is a declaration. Its heading is all that other code can see of it, as plain
 * data with no positions, and its id is its place among the file's items. So an edit inside a body leaves the item tree as
 * it is, and only what has read that body is done again.
 */
import type { Diagnostic } from "../api/diagnostic.ts";
import type { Host } from "../api/language.ts";
import type { SyntaxTree } from "../api/syntax.ts";
import { detached, lazy, sameJson } from "../base/collections.ts";
import { isWithin } from "../base/paths.ts";
import { overlaps, shifted, Source, type Span } from "../base/source.ts";
import { mapInSlices, Memo, memoized, type Steps, untracked } from "../query/memo.ts";

export interface ItemSyntax<File, Item extends Span> {
  /** With `isLazy` it should lower only the headings, and each body when that is first read. */
  lower(source: Source, tree: SyntaxTree, isLazy: boolean): File;
  /** In source order. */
  itemsOf(file: File): readonly Item[];
  /** As JSON. It may differ between two versions only if the item's text does, or an earlier heading, or the surroundings. */
  headingOf(item: Item): unknown;
  /** Whatever else other files can see, such as imports, as JSON. */
  surroundingsOf?(file: File): unknown;
}

/** What checking a body gives. The places in the diagnostics are within its item, and the facts hold none. */
export interface BodyResult<Facts> {
  readonly diagnostics: readonly Diagnostic[];
  readonly facts: Facts;
}

/** The same, with the places as they are in the present text. */
export interface CheckedBody<Facts> extends BodyResult<Facts>, Span {
  readonly id: number;
  /** The same object for as long as neither the item nor anything that its check read has changed. */
  readonly version: object;
}

export interface Bodies<Facts> {
  /** Those of a file, or those that reach into a range. In an open file, work may stop between two. */
  (path: string, range?: Span): CheckedBody<Facts>[];
  /** All of them, so that work may stop between two in a closed file too. */
  readonly inSteps: (path: string) => Steps<CheckedBody<Facts>[]>;
}

interface Lowered<File, Item> {
  readonly source: Source;
  readonly file: File;
  readonly items: readonly Item[];
  /** Where the text was repaired or passed over. */
  readonly damage: readonly Span[];
}

export class Items<File extends object, Item extends Span> {
  readonly #lowered = memoized("lowered", (path): Lowered<File, Item> => {
    const source = this.host.source(path) ?? new Source(path, "");
    const tree = this.host.parse(source);
    // A body that waits holds on to its syntax nodes, which pays only for a keystroke and for a short run.
    const isLazy = this.host.isRequested(path) || isWithin(this.host.libraryFolder, path);
    const file = this.syntax.lower(source, tree, isLazy);
    const damage = [...tree.skipped, ...tree.diagnostics.map(({ span }) => span)];
    return { source, file, items: this.syntax.itemsOf(file), damage };
  });

  /** The file's AST. Whatever reads it is done again after any edit of the file. */
  readonly current = (path: string): File => this.#lowered(path).file;

  readonly #itemTree = memoized("itemTree", this.#lowered, (before, after) => this.#sameItemTree(before, after));

  /** The oldest version of the file that has the present item tree. Only its headings count, and not their positions. */
  readonly headings = (path: string): File => this.#itemTree(path).file;

  readonly #texts = this.#perItem("itemText", (path, id): unknown => {
    const text = textOf(this.#lowered(path), id);
    return text === undefined ? {} : detached(text);
  });

  constructor(
    private readonly host: Host,
    private readonly syntax: ItemSyntax<File, Item>,
  ) {}

  /** An item in the present text. What reads it is done again when its text changes, but not when it only moves. */
  item(path: string, id: number): Item | undefined {
    if (!this.host.isRequested(path)) return this.#lowered(path).items[id];
    this.#texts(path, id);
    return untracked(() => this.#lowered(path).items[id]);
  }

  /**
   * Makes a query for the results of a file's bodies. In an open file each body has a memo of its own. `checker` is then asked
   * anew for each, and else once for the file.
   */
  bodies<Facts>(name: string, checker: (path: string) => (item: Item, id: number) => BodyResult<Facts>): Bodies<Facts> {
    const remembered = this.#perItem(name, (path, id) => {
      const item = this.item(path, id) as Item;
      return { start: item.start, ...checker(path)(item, id) };
    });
    const itemsOf = (path: string): [number, Item][] => [...this.#lowered(path).items.entries()];
    const readerOf = (path: string): ((entry: [number, Item]) => CheckedBody<Facts>) => {
      const check = this.host.isRequested(path) ? undefined : checker(path);
      return ([id, item]) => {
        const version = check ? { start: item.start, ...check(item, id) } : remembered(path, id);
        const by = item.start - version.start;
        const diagnostics = by === 0 ? version.diagnostics : version.diagnostics.map((found) => moved(found, by));
        return { id, start: item.start, end: item.end, diagnostics, facts: version.facts, version };
      };
    };

    const all = (path: string, range?: Span): CheckedBody<Facts>[] => {
      const wanted = itemsOf(path).filter(([, item]) => !range || overlaps(item, range));
      return mapInSlices(wanted, this.host.isRequested(path) ? 1 : Infinity, readerOf(path));
    };
    function* inSteps(path: string): Steps<CheckedBody<Facts>[]> {
      const [read, checked] = [readerOf(path), [] as CheckedBody<Facts>[]];
      for (const entry of itemsOf(path)) {
        checked.push(read(entry));
        yield;
      }
      return checked;
    }
    return Object.assign(all, { inSteps });
  }

  #sameItemTree(before: Lowered<File, Item>, after: Lowered<File, Item>): boolean {
    const { syntax } = this;
    const hasSameHeading = (item: Item, id: number): boolean => {
      const text = textOf(after, id);
      if (text !== undefined && text === textOf(before, id)) return true;
      return sameJson(syntax.headingOf(before.items[id] as Item), syntax.headingOf(item));
    };
    return (
      before.items.length === after.items.length &&
      sameJson(syntax.surroundingsOf?.(before.file), syntax.surroundingsOf?.(after.file)) &&
      after.items.every(hasSameHeading)
    );
  }

  /** A memo for each item, for as long as the ids hold and the file is open. */
  #perItem<T>(name: string, compute: (path: string, id: number) => T): (path: string, id: number) => T {
    const table = memoized(name, (path): Memo<T>[] => {
      this.headings(path);
      this.host.isRequested(path);
      return [];
    });
    return (path, id) =>
      (table(path)[id] ??= new Memo(name, () => compute(path, id), undefined, `${path}#${id}`)).get();
  }
}

/** Undefined for a damaged item, since what a repair makes of it depends on more than its text. */
function textOf({ source, items, damage }: Lowered<unknown, Span>, id: number): string | undefined {
  const item = items[id];
  return !item || damage.some((span) => overlaps(span, item)) ? undefined : source.slice(item);
}

function moved(diagnostic: Diagnostic, by: number): Diagnostic {
  const { span, fixes, related } = diagnostic;
  const shift = <T extends { readonly span: Span }>(placed: T): T => ({ ...placed, span: shifted(placed.span, by) });
  return {
    ...diagnostic,
    span: shifted(span, by),
    ...(fixes && { fixes: fixes.map((fix) => ({ ...fix, edits: fix.edits.map(shift) })) }),
    ...(related && { related: related.map(shift) }),
  };
}

/** A part of a file that is lowered when it is first read. */
export type Deferred<T> = () => { readonly value: T; readonly diagnostics: readonly Diagnostic[] };

export function defer<T>(lower: (diagnostics: Diagnostic[]) => T): Deferred<T> {
  return lazy(() => {
    const diagnostics: Diagnostic[] = [];
    return { value: lower(diagnostics), diagnostics };
  });
}

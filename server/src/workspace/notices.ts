import type { Diagnostic } from "../api/diagnostic.ts";
import { getOrCreate } from "../base/collections.ts";

/** Each file that lacks a library says so. The first to do that keeps the notice, for as long as it has a cause. */
export class LibraryNotices {
  readonly #holders = new Map<string, string>();

  /** `isPresent` tells whether a file is still there to hold one. */
  constructor(private readonly isPresent: (file: string) => boolean) {}

  /** Without the notices that another file holds. */
  filter(file: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
    for (const [library, holder] of this.#holders) {
      const hasCause =
        holder === file ? diagnostics.some(({ download }) => download === library) : this.isPresent(holder);
      if (!hasCause) this.#holders.delete(library);
    }
    return diagnostics.filter(
      ({ download }) => download === undefined || getOrCreate(this.#holders, download, () => file) === file,
    );
  }
}

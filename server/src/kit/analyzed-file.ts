import type { Diagnostic } from "../api/diagnostic.ts";
import type { AnalyzedFile } from "../api/language.ts";

/**
 * A class, as is all that has a getter and is made at each keystroke. V8 puts the getters of an object literal in its old
 * generation, from where they would keep every version of a file alive until the next full collection.
 */
class WithDiagnostics {
  readonly #find: () => readonly Diagnostic[];

  constructor(find: () => readonly Diagnostic[]) {
    this.#find = find;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#find();
  }
}

/** The diagnostics are found when they are read, so that a completion does not wait for them. */
export function withDiagnostics(
  find: () => readonly Diagnostic[],
  answers: Omit<AnalyzedFile, "diagnostics">,
): AnalyzedFile {
  return Object.assign(new WithDiagnostics(find), answers);
}

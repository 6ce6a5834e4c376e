import type { Source } from "../base/source.ts";
import type { Diagnostic } from "./diagnostic.ts";

/** The kind of file that a language's own host loads. */
export interface Output {
  /** With the dot. */
  readonly extension: string;
  /** Whether each source becomes a file of its own. Otherwise all become one. */
  readonly isPerFile: boolean;
}

export interface BuildOptions {
  /** Whether each statement stays on the line of its source. */
  readonly keepsLines: boolean;
}

export interface Build {
  /** Absent if one of the findings is an error. */
  readonly content?: string | Uint8Array;
  /** The errors, and the warnings about a difference from the language's own compiler. */
  readonly findings: readonly { readonly source: Source; readonly diagnostic: Diagnostic }[];
}

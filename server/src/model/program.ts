import type { Diagnostic } from "./diagnostic.ts";
import type { Source } from "./source.ts";

/** A place in a running program, in source terms. Lines and columns count from 1. */
export interface Frame {
  readonly function: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** Generated code from this line and column (both from 1) up to the next mapping came from `frame`. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  /** Absent for code that stack traces leave out. */
  readonly frame?: Frame;
}

/** Plain data, because it is sent to the process that runs it. */
export interface Program {
  readonly languageId: string;
  readonly code: string;
  /** In the order of the code. */
  readonly mappings: readonly Mapping[];
}

/** Why there is no program. */
export interface Obstacle {
  readonly source: Source;
  readonly diagnostic: Diagnostic;
}

export type Compilation = { readonly program: Program } | { readonly obstacles: readonly Obstacle[] };

/** What a running program sees of its process. */
export interface Terminal {
  readonly args: readonly string[];
  write(bytes: Uint8Array): void;
  /** The next line of standard input with its line break, or undefined at the end of the input. */
  readLine(): Uint8Array | undefined;
}

export type Outcome =
  { readonly exitCode: number } | { readonly error: string; /** Innermost first. */ readonly stack: readonly Frame[] };

export type Runner = (program: Program, terminal: Terminal) => Outcome | Promise<Outcome>;

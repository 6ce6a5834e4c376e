/** Indentation as one types. The text seldom parses then, so this goes by the lines above. */
import type { Source } from "../base/source.ts";

export interface Indenter {
  /** Where a line belongs that closes a block or goes on with a statement, as `else` does. `unit` is one level. */
  align(source: Source, line: number, unit: string): string | undefined;
  /** Whether what follows the line is one level further in. */
  opensBlock(source: Source, line: number): boolean;
}

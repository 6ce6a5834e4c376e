import type { Edition } from "../../../api/settings.ts";
import type { Inference } from "../infer/inference.ts";
import type { InferredPages } from "../infer/results.ts";

/** What the editor asks about the pages around a file. */
export interface Project extends InferredPages {
  readonly edition: Edition;
  functionNames(file: string): readonly string[];
  /** The same from the text as it is typed. */
  headings(file: string): readonly string[];
  guesses(file: string): Inference;
  /** The pages in which a file's text is judged. */
  pagesWith(file: string): string[];
}

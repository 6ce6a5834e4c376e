import type { Edition } from "../../../api/settings.ts";
import type { Checked } from "../check/page.ts";
import type { InferredPages } from "../infer/results.ts";

/** What the compiler asks about a program's pages. */
export interface Project extends InferredPages {
  readonly edition: Edition;
  functionNames(file: string): readonly string[];
  readonly checked: (file: string) => Checked;
  /** The page and all that its links reach. */
  loads(file: string): string[];
}

/** What the prompt asks, since it learns its edition only as it goes. */
export interface Projects {
  of(file: string): Project;
  around(file: string, edition: Edition): Project;
}

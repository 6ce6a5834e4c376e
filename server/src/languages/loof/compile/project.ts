import type { Edition } from "../../../api/settings.ts";
import type { Checked, CheckedPages } from "../check/page.ts";

/** What the compiler asks about a program's pages. */
export interface Project extends CheckedPages {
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

import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Edition } from "../../../api/settings.ts";
import type { Source, Span } from "../../../base/source.ts";
import { diagnostic } from "../codes.ts";
import type { ReplaceDirective } from "../words.ts";
import type { Argument, Directive } from "./scan.ts";
import type { Atlas } from "./text.ts";

/** A diagnostic whose span is in a file as it was typed. */
export interface Finding {
  readonly source: Source;
  readonly diagnostic: Diagnostic;
}

export interface Rule {
  readonly kind: ReplaceDirective;
  readonly from: string;
  readonly to: string;
}

export interface Macro extends Rule {
  readonly source: Source;
  readonly directive: Directive;
}

/** Typed text that a macro replaced. The span is in the numbers of the page's atlas. */
export interface MacroUse extends Span {
  readonly macro: Macro;
}

export interface Inclusion {
  readonly source: Source;
  readonly name: Argument;
  readonly path: string;
}

/** What the steps of the preprocessor add to while they build one page. */
export interface Preprocessing {
  readonly edition: Edition;
  readonly atlas: Atlas;
  readonly macros: Macro[];
  readonly uses: MacroUse[];
  readonly inclusions: Inclusion[];
  /** Typed text that a false condition removed. */
  readonly inactive: { readonly source: Source; readonly span: Span }[];
  readonly findings: Finding[];
  /** The built-in Basics, if the page includes it. */
  builtInBasics: string | undefined;
}

const MAX_GROWTH = 1_000_000;
export const GROWTH_LIMIT = "A page may grow to twice the size of its files, and 1,000,000 characters more";

/** The most characters that the page may have. */
export function limitOf({ atlas }: Preprocessing): number {
  return atlas.size * 2 + MAX_GROWTH;
}

/** Whether the page includes Basics, be it the built-in one or the project's own. */
export function includesBasics({ inclusions }: Preprocessing): boolean {
  return inclusions.some(({ path }) => /basics\.loof$/i.test(path));
}

export function needsBasics(cx: Preprocessing, at: Span, form: string): Diagnostic {
  const advice = includesBasics(cx)
    ? "The project's own copy does not expand it as it is written here."
    : "Add '#include Basics.LOOF'.";
  return diagnostic(at, "needs-basics", `'${form}' is a form of Basics.LOOF. ${advice}`);
}

import type { Edit } from "../base/edit.ts";
import type { Source } from "../base/source.ts";
import type { FormatOptions } from "./format-options.ts";
import type { Indenter } from "./indenter.ts";
import type { AnalyzedFile, Language, Lexicon } from "./language.ts";
import type { SyntaxTree } from "./syntax.ts";

/** All the files of one language, for the features that go beyond one file's analysis. */
export interface Project {
  readonly language: Language;
  readonly lexicon: Lexicon;
  readonly indenter: Indenter | undefined;
  /** The user's files. */
  sources(): Source[];
  analyze(path: string): AnalyzedFile;
  syntaxOf(source: Source): SyntaxTree;
  format(path: string, options: FormatOptions): Edit[];
  /** Whether the file is not the user's to change. */
  isLibrary(path: string): boolean;
  /** Runs `action` while the files have these texts. */
  withOverlay<T>(texts: ReadonlyMap<string, string>, action: () => T): T;
}

import type { DebugCompilation, Prompt } from "./debugging.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Compilation, Runner } from "./program.ts";
import type { LanguageSettings, Schema } from "./settings.ts";
import type { Source } from "./source.ts";
import type { Call, Completions, OutlineItem, Reference } from "./symbol.ts";
import type { Repairer, SyntaxTree } from "./syntax.ts";

/** What is known of a language without loading it. */
export interface Language {
  /** Also the name of its grammar's folder, its settings' section, and its id in editors. */
  readonly id: string;
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extension: string;
  /** Characters after which the editor should ask for completions. */
  readonly completionTriggers: readonly string[];
  readonly diagnosticCodes: readonly string[];
  /** Its keys in the settings, beside `edition` and `libraryPaths`. */
  readonly settings: Readonly<Record<string, Schema>>;
  /** What `pentaglot library` downloads. */
  readonly upstreamLibrary?: UpstreamLibrary;
  /** False for a file that has the extension but is plainly in another language. */
  recognizes(text: string): boolean;
  loadAnalysis(): Promise<Analysis>;
  loadRunner(): Promise<Runner>;
}

/** A library that we may not ship, in a public git repository. */
export interface UpstreamLibrary {
  readonly name: string;
  readonly url: string;
  /** A file in the repository's top folder, by which a copy is known. */
  readonly landmark: string;
}

export interface Analysis {
  readonly repairer: Repairer;
  createAnalyzer(host: Host): Analyzer;
}

/**
 * A language's only view of the world. Every answer is an input of the memo that asked, so an analyzer made
 * of memos follows edits, files on disk and settings without being told of them.
 */
export interface Host {
  /** The folder of the language's built-in library. */
  readonly libraryFolder: string;
  /** Where `pentaglot library` puts the upstream library. It may not exist. */
  readonly downloadFolder: string;
  /** The editor's workspace folders, or the folders named on the command line. */
  roots(): readonly string[];
  /** The text in the editor, else on disk; undefined if it cannot be read. */
  source(path: string): Source | undefined;
  /** Whether the user opened or named the file, as against a scan finding it. */
  isRequested(path: string): boolean;
  /** The paths of all files directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** The paths of all files in and below a folder, less those that the settings exclude. */
  filesUnder(folder: string): readonly string[];
  /** The settings that hold for the files in a folder. */
  settings(folder: string): LanguageSettings;
  /** Incremental for an open file. The source may also be generated text, such as a macro's expansion. */
  parse(source: Source): SyntaxTree;
}

export interface Analyzer {
  /** Gives the same object until something that the file depends on changes. */
  analyze(path: string): AnalyzedFile;
  compile(entry: string): Compilation;
  compileForDebugging?(entry: string): DebugCompilation;
  /** Entries find settings, and the files that they import, from `folder`. */
  prompt?(folder: string): Prompt;
}

export interface AnalyzedFile {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  referenceAt(offset: number): Reference | undefined;
  completionsAt(offset: number): Completions;
  callAt(offset: number): Call | undefined;
  outline(): OutlineItem[];
}

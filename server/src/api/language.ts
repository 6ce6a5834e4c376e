import type { Edit, Fix } from "../base/edit.ts";
import type { Source, Span } from "../base/source.ts";
import type { Build, BuildOptions, Output } from "./build.ts";
import type { DebugCompilation, Prompt } from "./debugging.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Dialog } from "./dialog.ts";
import type { FormatOptions } from "./format-options.ts";
import type { Indenter } from "./indenter.ts";
import type { InlayHint } from "./inlay-hint.ts";
import type { Compilation, Runner } from "./program.ts";
import type { LanguageSettings, Schema } from "./settings.ts";
import type { Step } from "./steps.ts";
import type { Call, Completions, OutlineItem, Reference, Symbol } from "./symbol.ts";
import type { NodeRoles, Repairer, SyntaxTree } from "./syntax.ts";
import type { TestItem } from "./testing.ts";

/** What is known of a language without loading it. */
export interface Language {
  /** Also the name of its grammar's folder, its settings' section, and its id in editors. */
  readonly id: string;
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extension: string;
  /**
   * The characters at which a list of completions may open by itself. Each has a pattern for the line up to it, which
   * matches where a name or a path must follow: elsewhere the next key may be Enter, and would take from the list.
   */
  readonly completionTriggers: Readonly<Record<string, RegExp>>;
  readonly diagnosticCodes: readonly string[];
  /** Its keys in the settings, beside `edition` and `libraryPaths`. */
  readonly settings: Readonly<Record<string, Schema>>;
  /** The file that `pentaglot run` starts when it is given a folder, in a language that has a name for it. */
  readonly mainFile?: string;
  /** What `pentaglot library` downloads. */
  readonly upstreamLibraries?: readonly UpstreamLibrary[];
  /** What `pentaglot build` writes, for a language whose compiler has a `build`. */
  readonly output?: Output;
  /** Whether what is parsed is what its macros make of a file, and not the file. */
  readonly isPreprocessed?: boolean;
  /** False for a file that has the extension but is plainly in another language. */
  recognizes(text: string): boolean;
  loadAnalysis(): Promise<Analysis>;
  /** Absent for a language that is only checked. */
  loadRunner?(): Promise<Runner>;
}

/** A library that we may not ship, in a public git repository. */
export interface UpstreamLibrary {
  /** Its name in commands. No other language's library has it. */
  readonly id: string;
  readonly name: string;
  readonly url: string;
  /** A file, from the repository's top folder, by which a copy is known. */
  readonly landmark: string;
  /** Of a large repository, the paths that are wanted, as patterns like those in `.gitignore`. */
  readonly only?: readonly string[];
  /** Where the repository's top folder goes, from `Host.downloadFolder`. Users' caches rely on it. */
  readonly folder: string;
}

export interface Analysis {
  readonly lexicon: Lexicon;
  /** Without one, tree-sitter's own recovery deals with syntax errors. */
  readonly repairer?: Repairer;
  readonly indenter?: Indenter;
  /** The grammars of files that are read as libraries but never reported on, by extension. Each is a package's `.wasm`. */
  readonly dialects?: Readonly<Record<string, string>>;
  createAnalyzer(host: Host): Analyzer;
}

/** How a language is spelt. */
export interface Lexicon {
  /** Matches a whole name. */
  readonly namePattern: RegExp;
  /** Words that can name nothing. In lower case, where case is ignored. */
  readonly reserved: ReadonlySet<string>;
  readonly ignoresCase: boolean;
  /** What opens a list of members but is also a value by itself, as `@` is. The longest comes first. */
  readonly wholeSigils?: readonly string[];
  /** Whether a space from beyond ASCII, such as a no-break one, is a syntax error. */
  readonly hasOnlyPlainSpaces?: boolean;
  /** Where it is `//`, a first line that starts with `#!` is parsed as a comment too. */
  readonly lineComment: string;
  readonly nodes: NodeRoles;
  /** One level, in the language's usual style. */
  readonly indent: string;
  /** The statement that gives a new local its value. Without one, no variable is extracted. */
  readonly declaration?: (name: string, value: string) => string;
  /** Whether variables are usually named as `Total` is. */
  readonly capitalizesVariables?: boolean;
  /** By the keyword that each starts with, so that it is offered where that is legal. A tab is one level. */
  readonly snippets: Readonly<Record<string, string>>;
}

/**
 * A language's only view of the world. Every answer is an input of the memo that asked, so an analyzer made
 * of memos follows edits, files on disk and settings without being told of them.
 */
export interface Host {
  /** The folder of the language's built-in library. */
  readonly libraryFolder: string;
  /** Where `pentaglot library` puts the upstream libraries. It may not exist. */
  readonly downloadFolder: string;
  readonly homeFolder: string;
  /** A variable of the process. */
  environment(name: string): string | undefined;
  /** The editor's workspace folders, or the folders named on the command line. */
  roots(): readonly string[];
  /** The text in the editor, else on disk; undefined if it cannot be read. */
  source(path: string): Source | undefined;
  /** Whether the user opened or named the file, as against a scan finding it. */
  isRequested(path: string): boolean;
  /** The paths of all files directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** The paths of all folders directly in a folder, and of links to folders. */
  foldersIn(folder: string): readonly string[];
  /** The paths of all files in and below a folder, less those that the settings exclude. */
  filesUnder(folder: string): readonly string[];
  /** The settings that hold for the files in a folder. */
  settings(folder: string): LanguageSettings;
  /** Incremental for an open file. The source may also be generated text, such as a macro's expansion. */
  parse(source: Source): SyntaxTree;
  /** What `Compiler.precompile` gave when Pentaglot was built. Undefined where it runs from its source. */
  precompiled(): unknown;
}

export interface Analyzer {
  /** Cheap to ask again. Its answers hold for the present texts, so it must not be kept across a change. */
  analyze(path: string): AnalyzedFile;
  /** The tree of a text as it is typed, for a language in which that is not just `Host.parse`. */
  syntaxOf?(source: Source): SyntaxTree;
  /** Changes of white space only. The file has no syntax error. */
  format?(path: string, options: FormatOptions): Edit[];
  /** Absent for a language that is only checked. */
  readonly compiler?: Compiler;
}

/** What a build of a file runs. It is the program unless it is said to be the tests. */
export type Goal = "program" | "tests";

export interface Compiler {
  compile(entryPoint: string, goal?: Goal): Compilation;
  compileForDebugging(entryPoint: string, goal?: Goal): DebugCompilation;
  /** What is typed there finds settings, and the files that it imports, from `folder`. */
  prompt(folder: string): Prompt;
  /** One output for the language's own host, from one file or from all, as `Language.output` says. */
  build?(files: readonly string[], options: BuildOptions): Build;
  /** Work on the built-in library that every program would repeat, as JSON with no absolute path. */
  precompile?(): unknown;
}

export interface EntryPoint extends Span {
  /** For one of several in a file: the program's first argument, which picks it. Its dialog has the same name. */
  readonly name?: string;
}

/** A part of a file, such as a body. */
export interface FilePart {
  readonly start: number;
  /** While this is the same object, the part has the same references, counted from its start. With none, it may always differ. */
  readonly version?: object;
  references(): Reference[];
}

export interface AnalyzedFile {
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  referenceAt(offset: number): Reference | undefined;
  completionsAt(offset: number): Completions;
  callAt?(offset: number): Call | undefined;
  outline(): OutlineItem[];
  /** All that spell a symbol's name, or those that spell this name. They agree with `referenceAt`. */
  references(name?: string): Reference[];
  /** Those that reach into the range. Together, the parts have each of the file's references once. */
  parts?(range: Span): FilePart[];
  /**
   * Names that may mean the symbol although that is not certain, such as a use on a value of unknown type, or in a
   * string. A rename offers to change each.
   */
  possibleReferences?(symbol: Symbol): (Span & Pick<Reference, "rewrite">)[];
  /** The outermost body around the offset, such as a method's. */
  stepsAt?(offset: number): Step | undefined;
  /** At least those in the span. */
  inlayHints?(span: Span): InlayHint[];
  /** Imports and includes, with the files that they name. */
  links?(): { readonly span: Span; readonly path: string }[];
  /**
   * What keeps its imports leading to the same files. `moved` gives the path that a file or a folder is about to have,
   * which for most is the present one. This file may move too.
   */
  editsForMove?(moved: (path: string) => string): Edit[];
  /** Where to offer running the file. */
  entryPoints?(): EntryPoint[];
  /** In source order. A file that has none is not run by `pentaglot test`. */
  tests?(): TestItem[];
  /** Those of its entry points that have one, in source order. */
  dialogs?(): Dialog[];
  /** For one of its diagnostics, the best first. Its own `fixes` come ahead of these, and its `suggestion` and suppression after. */
  fixesFor?(diagnostic: Diagnostic): Fix[];
  /** For a language whose imports can be sorted, and dropped when unused. */
  organizeImports?(): Edit[];
  /** For a language whose blocks are not nodes of its syntax tree. */
  blocks?(): Span[];
}

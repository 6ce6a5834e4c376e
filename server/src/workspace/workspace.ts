import os from "node:os";
import path from "node:path";
import type { Build, BuildOptions } from "../api/build.ts";
import type { DebugCompilation, Prompt } from "../api/debugging.ts";
import { capped, type Diagnostic, isError } from "../api/diagnostic.ts";
import type { AnalyzedFile, Analyzer, Compiler, Goal, Host, Language } from "../api/language.ts";
import { cannotRun, type Compilation, type CompileError } from "../api/program.ts";
import type { Project } from "../api/project.ts";
import { IGNORE, suppressor } from "../api/suppression.ts";
import type { SyntaxTree } from "../api/syntax.ts";
import { getOrCreate, lazy, sameItems, sameJson } from "../base/collections.ts";
import { absolutePath, hasExtension, isWithin } from "../base/paths.ts";
import type { Source } from "../base/source.ts";
import { Input, memoized } from "../query/memo.ts";
import { Cancelled, inSlices } from "../query/slices.ts";
import { encodingWarnings } from "../syntax/decode.ts";
import { namingForeignText } from "../syntax/foreign-text.ts";
import { Grammar } from "../syntax/grammar.ts";
import { tooLarge } from "../syntax/limits.ts";
import { type Disk, realDisk, type Watcher } from "./disk.ts";
import { FileStore } from "./file-store.ts";
import { GitIgnore } from "./git-ignore.ts";
import { downloadFolder, libraryFolder, readDialect, readGrammar, readPrecompiled } from "./installation.ts";
import { LibraryNotices } from "./notices.ts";
import { parseAhead } from "./parse-ahead.ts";
import { createProject } from "./project.ts";
import { scan } from "./scan.ts";
import { Settings } from "./settings.ts";
import { settingsSchema } from "./settings-schema.ts";

export interface WorkspaceOptions {
  readonly disk?: Disk;
  /** Stands in for `load`, which instantiates a grammar's WebAssembly. */
  readonly loadGrammar?: (language: Language, load: () => Promise<Grammar>) => Promise<Grammar>;
  readonly watcher?: Watcher;
  /** Told of a bug in Pentaglot that stopped one file's analysis. */
  readonly onFailure?: (file: string, error: unknown) => void;
}

interface Loaded {
  readonly analyzer: Analyzer;
  readonly project: Project;
}

/** All that the editor and the command line know: files, settings, and an analyzer for each language in use. */
export class Workspace {
  readonly store: FileStore;
  readonly settings: Settings;
  readonly gitIgnore: GitIgnore;
  readonly roots = new Input<readonly string[]>([]);
  readonly #requested = new Map<string, Input<boolean>>();
  readonly #chosenLanguages = new Map<string, Language>();
  readonly #analyzers = new Map<Language, Promise<Loaded>>();
  readonly #recognizers = new Map<Language, (file: string) => boolean>();
  readonly #grammars: Grammar[] = [];
  readonly #notices = new LibraryNotices(
    (file) => this.#requestOf(file).get() || this.roots.get().some((root) => this.reportedUnder(root).includes(file)),
  );
  #parsedAhead: ReturnType<typeof parseAhead> | undefined;

  readonly filesUnder = memoized(
    "filesUnder",
    (folder) => {
      const named = this.roots.get().some((root) => isWithin(root, folder));
      // Whoever asks for an excluded folder by name, as for a vendored library, wants what is in it.
      const wantsAll =
        this.settings.isExcluded(folder) || this.languages.some(({ id }) => folder === libraryFolder(id));
      const isExcluded = (file: string): boolean => !wantsAll && this.settings.isExcluded(file);
      return scan(this.store, folder, isExcluded, named);
    },
    sameItems,
  );

  /** The files with our extensions that a folder's diagnostics and formatting cover. Projects see ignored ones too. */
  readonly reportedUnder = memoized(
    "reportedUnder",
    (folder) => {
      const files = this.filesUnder(folder).filter((file) => this.languageOf(file));
      return this.gitIgnore.keep(folder, files);
    },
    sameItems,
  );

  constructor(
    readonly languages: readonly Language[],
    private readonly options: WorkspaceOptions = {},
  ) {
    this.store = new FileStore(options.disk ?? realDisk, options.watcher);
    this.gitIgnore = new GitIgnore(this.store);
    this.settings = new Settings(this.store, settingsSchema(languages), () => this.roots.get());
  }

  languageOf(file: string): Language | undefined {
    return this.#chosenLanguages.get(file) ?? this.languages.find(({ extension }) => hasExtension(file, extension));
  }

  /** Whether the file is in one of our languages, by its name and by its text. */
  isSource(file: string): boolean {
    const language = this.languageOf(file);
    if (!language) return false;
    // Remembered, because the server asks of every file after every change.
    const recognizer = (): ((path: string) => boolean) =>
      memoized("isSource", (path) => language.recognizes(this.store.source(path)?.text ?? ""));
    return getOrCreate(this.#recognizers, language, recognizer)(file);
  }

  /** Says that these files are about to be analysed, in this order. */
  expect(files: readonly string[]): void {
    this.#parsedAhead = parseAhead(
      files.flatMap((file) => {
        const [language, source] = [this.languageOf(file), this.store.source(file)];
        return language && source && !language.isPreprocessed ? [{ languageId: language.id, source }] : [];
      }),
    );
  }

  /** Marks a file as opened or named by the user. */
  request(file: string): void {
    this.#requestOf(file).set(true);
  }

  open(file: string, text: string, languageId?: string): void {
    const language = this.languages.find(({ id }) => id === languageId);
    if (language) this.#chosenLanguages.set(file, language);
    this.store.setOpenText(file, text);
    this.request(file);
  }

  close(file: string): void {
    this.#chosenLanguages.delete(file);
    this.store.setOpenText(file, undefined);
    this.#requestOf(file).set(false);
    for (const grammar of this.#grammars) grammar.release(file);
  }

  /** Undefined for a file in no known language. */
  async projectOf(file: string): Promise<Project | undefined> {
    const language = this.languageOf(file);
    return language && (await this.#loaded(language)).project;
  }

  /** One for each language in use. */
  async projects(): Promise<Project[]> {
    const files = [...this.store.openFiles(), ...this.roots.get().flatMap(this.filesUnder)];
    const used = new Set(files.filter((file) => this.isSource(file)).flatMap((file) => this.languageOf(file) ?? []));
    return Promise.all([...used].map(async (language) => (await this.#loaded(language)).project));
  }

  /** Undefined for a file that cannot be read or is in no known language. */
  async analyze(file: string): Promise<AnalyzedFile | undefined> {
    const analyzer = await this.#analyzerFor(file);
    return this.store.source(file) && analyzer?.analyze(file);
  }

  compile(entry: string, goal?: Goal): Promise<Compilation | undefined> {
    return this.#compiling(entry, (compiler) => compiler.compile(entry, goal));
  }

  compileForDebugging(entry: string, goal?: Goal): Promise<DebugCompilation | undefined> {
    return this.#compiling(entry, (compiler) => compiler.compileForDebugging(entry, goal));
  }

  /** One output from these files, which are in one language. Its warnings are as the user has set them. */
  async build(files: readonly string[], options: BuildOptions): Promise<Build | undefined> {
    const built = await this.#compiling(files[0] ?? "", (compiler) => compiler.build?.(files, options));
    if (!built || "compileErrors" in built) return built && { findings: built.compileErrors };
    const findings = [];
    for (const { source, diagnostic } of await this.#reworded(files[0] ?? "", built.findings)) {
      const shown = isError(diagnostic) ? [diagnostic] : await this.#configured(source.path, [diagnostic]);
      findings.push(...shown.map((each) => ({ source, diagnostic: each })));
    }
    return findings.some(({ diagnostic }) => isError(diagnostic)) ? { findings } : { ...built, findings };
  }

  async prompt(language: Language, folder: string): Promise<Prompt | undefined> {
    return (await this.#loaded(language)).analyzer.compiler?.prompt(folder);
  }

  async precompile(language: Language): Promise<unknown> {
    return (await this.#loaded(language)).analyzer.compiler?.precompile?.();
  }

  async #compiling<T extends object>(
    entry: string,
    compile: (compiler: Compiler) => T | undefined,
  ): Promise<T | { compileErrors: CompileError[] } | undefined> {
    const analyzer = await this.#analyzerFor(entry);
    const source = this.store.source(entry);
    const refusal = source && tooLarge(source);
    if (refusal) return { compileErrors: [{ source, diagnostic: refusal }] };
    if (source && analyzer && !analyzer.compiler) {
      const message = `Pentaglot checks ${this.languageOf(entry)?.name ?? ""}, but cannot run it.`;
      return { compileErrors: [cannotRun({ source }, { start: 0, end: 0 }, message)] };
    }
    try {
      const result = source && analyzer?.compiler && compile(analyzer.compiler);
      if (!result || !("compileErrors" in result)) return result;
      return { compileErrors: await this.#reworded(entry, result.compileErrors as CompileError[]) };
    } catch (error) {
      return source && { compileErrors: [{ source, diagnostic: this.#failure(entry, error) }] };
    }
  }

  /** As `check` words them. */
  async #reworded(entry: string, errors: readonly CompileError[]): Promise<CompileError[]> {
    const { lexicon } = (await this.projectOf(entry)) as Project;
    const bySource = new Map<Source, Diagnostic[]>();
    for (const { source, diagnostic } of errors) getOrCreate(bySource, source, () => []).push(diagnostic);
    return [...bySource].flatMap(([source, found]) =>
      capped(namingForeignText(source, lexicon, found)).map((diagnostic) => ({ source, diagnostic })),
    );
  }

  /**
   * A file's diagnostics in source order, with the user's severities, less those that a comment turns off. With
   * `isCancelled` it is checked in slices, and they are those of the text that it has at the end.
   */
  async diagnostics(file: string, isCancelled?: () => boolean): Promise<Diagnostic[]> {
    const found = await this.projectOf(file)
      .then((project) =>
        isCancelled ? inSlices(() => this.#check(project, file), isCancelled) : this.#check(project, file),
      )
      .catch((error: unknown) => {
        if (error instanceof Cancelled) throw error;
        return [this.#failure(file, error)];
      });
    // A file that was not checked must not pass for a clean one, whatever the settings say.
    const isUnchecked = found[0]?.code === "too-large" || found[0]?.code === "analysis-failed";
    return isUnchecked ? found : this.#notices.filter(file, await this.#configured(file, found));
  }

  async #configured(file: string, found: readonly Diagnostic[]): Promise<Diagnostic[]> {
    const severities = this.settings.severities(path.dirname(file));
    const isSuppressed = found.length > 0 ? await this.#suppressorOf(file) : undefined;
    return found
      .filter((diagnostic) => !isSuppressed?.(diagnostic))
      .flatMap((diagnostic) => {
        const severity = severities[diagnostic.code] ?? diagnostic.severity;
        return severity === "off" ? [] : [{ ...diagnostic, severity }];
      })
      .sort((a, b) => a.span.start - b.span.start);
  }

  #check(project: Project | undefined, file: string): Diagnostic[] {
    const source = this.store.source(file);
    const refusal = source && tooLarge(source);
    if (refusal) return [refusal];
    if (!source || !project) return [];
    return [
      ...encodingWarnings(source),
      ...namingForeignText(source, project.lexicon, project.analyze(file).diagnostics),
    ];
  }

  async #suppressorOf(file: string): Promise<((diagnostic: Diagnostic) => boolean) | undefined> {
    const source = this.store.source(file);
    const project = source?.text.includes(IGNORE) ? await this.projectOf(file) : undefined;
    return source && project && suppressor(source, project.syntaxOf(source).comments);
  }

  #failure(file: string, error: unknown): Diagnostic {
    this.options.onFailure?.(file, error);
    const message = `Pentaglot failed to analyse this file: ${error instanceof Error ? error.message : String(error)}`;
    return { span: { start: 0, end: 0 }, severity: "error", code: "analysis-failed", message };
  }

  #requestOf(file: string): Input<boolean> {
    return getOrCreate(this.#requested, file, () => new Input(false));
  }

  async #analyzerFor(file: string): Promise<Analyzer | undefined> {
    const language = this.languageOf(file);
    return language && (await this.#loaded(language)).analyzer;
  }

  #parse(grammar: Grammar, source: Source): SyntaxTree {
    const rows = this.#parsedAhead?.(source);
    if (rows) return grammar.unflatten(rows);
    return grammar.parse(source, this.store.isOpen(source.path));
  }

  #loaded(language: Language): Promise<Loaded> {
    return getOrCreate(this.#analyzers, language, () => this.#load(language));
  }

  async #load(language: Language): Promise<Loaded> {
    const analysis = await language.loadAnalysis();
    const load = (): Promise<Grammar> => Grammar.load(readGrammar(language.id), analysis.repairer, analysis.lexicon);
    const grammar = await (this.options.loadGrammar?.(language, load) ?? load());
    this.#grammars.push(grammar);
    const dialects = Object.entries(analysis.dialects ?? {}).map(([extension, wasm]) => ({
      extension,
      grammar: lazy(() => grammar.sibling(readDialect(wasm))),
    }));
    const host: Host = {
      libraryFolder: libraryFolder(language.id),
      downloadFolder: downloadFolder(language.id),
      homeFolder: absolutePath(os.homedir()),
      environment: (name) => process.env[name],
      roots: () => this.roots.get(),
      source: (file) => this.store.source(file),
      isRequested: (file) => this.#requestOf(file).get(),
      filesIn: (folder) => this.store.listing(folder).files,
      foldersIn: (folder) => [...this.store.listing(folder).folders, ...this.store.listing(folder).links],
      filesUnder: this.filesUnder,
      settings: memoized("settings", (folder) => this.settings.language(folder, language.id), sameJson),
      parse: (source) => {
        const dialect = dialects.find(({ extension }) => hasExtension(source.path, extension));
        return dialect ? dialect.grammar().parse(source, false) : this.#parse(grammar, source);
      },
      precompiled: lazy(() => readPrecompiled(language.id)),
    };
    const analyzer = analysis.createAnalyzer(host);
    return { analyzer, project: createProject(this, language, analysis, host, analyzer) };
  }
}

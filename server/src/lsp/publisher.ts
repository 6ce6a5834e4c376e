import path from "node:path";
import type * as lsp from "vscode-languageserver/node";
import { capped, type Diagnostic } from "../api/diagnostic.ts";
import { isOnDisk } from "../base/paths.ts";
import { Cancelled, nextTurn } from "../query/slices.ts";
import { SETTINGS_FILE } from "../workspace/settings.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Documents } from "./documents.ts";
import type { Downloads } from "./downloads.ts";
import type { Refresher } from "./refresher.ts";

/** Long enough for the completion request that follows a keystroke to be answered first. */
const DELAY_MILLISECONDS = 50;
/** About how quickly a file is checked. A keystroke waits for that, so a large file waits for a pause in the typing. */
const CHARACTERS_PER_MILLISECOND = 4000;

/** What the editor was last given for a file. */
interface Delivery {
  readonly json: string;
  readonly version: number | undefined;
}

/**
 * Keeps the editor's diagnostics current. After any change it asks for those of every file, open ones first;
 * the memos make that cheap for the files that the change did not reach.
 */
export class Publisher {
  readonly #published = new Map<string, Delivery & { readonly uri: string }>();
  readonly #pulled = new Map<string, Delivery>();
  #timer: NodeJS.Timeout | undefined;
  #pass = 0;
  #runningPass: number | undefined;
  /** Present until a pass has gone through every file. */
  #indexing: Promise<lsp.WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(
    private readonly connection: lsp.Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly refresher: Refresher,
    private readonly downloads: Downloads,
    private readonly client: () => lsp.ClientCapabilities,
    private readonly onIndexed: () => void,
  ) {}

  /** From now on the editor is not also sent this file's diagnostics, which it would show twice, until it closes it. */
  async pull(file: string, isCancelled: () => boolean): Promise<lsp.FullDocumentDiagnosticReport> {
    await nextTurn();
    if (isCancelled()) throw new Cancelled();
    const items = this.#convert(file, await this.#diagnostics(file, isCancelled));
    if (this.workspace.store.isOpen(file) && this.client().textDocument?.diagnostic) {
      this.#pulled.set(file, { json: JSON.stringify(items), version: this.documents.versionOf(file) });
      if (this.#published.has(file)) this.#send(file, []);
    }
    return { kind: "full", items };
  }

  /** Like `schedule`, and shows progress. */
  index(): void {
    this.#indexing ??= this.connection.window.createWorkDoneProgress().then(
      (progress) => {
        progress.begin("Pentaglot: indexing", 0);
        return progress;
      },
      () => undefined,
    );
    this.schedule();
  }

  /** A slow answer must not use up the delay, or the next keystroke would wait behind the diagnostics. A pass that has begun starts again. */
  postpone(): void {
    if (this.#timer) this.#timer.refresh();
    else if (this.#runningPass === this.#pass) this.schedule();
  }

  /** `edited` is the file whose text has changed in the editor, if that is the cause. */
  schedule(edited?: string): void {
    const size = edited === undefined ? 0 : (this.workspace.store.source(edited)?.text.length ?? 0);
    const pass = ++this.#pass;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => {
        this.#timer = undefined;
        this.#runningPass = pass;
        void this.#publishAll(pass)
          .catch((error: unknown) => {
            if (!(error instanceof Cancelled)) this.connection.console.error(`Diagnostics failed: ${String(error)}`);
          })
          .then(() => {
            if (this.#runningPass === pass) this.#runningPass = undefined;
          });
      },
      Math.max(DELAY_MILLISECONDS, size / CHARACTERS_PER_MILLISECOND),
    );
  }

  async #publishAll(pass: number): Promise<void> {
    const files = this.#files();
    let shown = -1;
    for (const [index, file] of [...files].entries()) {
      await nextTurn();
      if (pass !== this.#pass) return;
      const diagnostics = await this.#diagnostics(file, () => pass !== this.#pass);
      if (pass !== this.#pass) return;
      this.#publish(file, diagnostics);
      if (this.workspace.store.isOpen(file)) this.refresher.check(file);
      const language = this.workspace.languageOf(file);
      if (language) this.downloads.offer(language, diagnostics);
      const percentage = Math.floor((index * 100) / files.size);
      if (percentage === shown) continue;
      shown = percentage;
      void this.#indexing?.then((progress) => progress?.report(percentage, `${index + 1}/${files.size} files`));
    }
    for (const file of this.#published.keys()) {
      if (files.has(file)) continue;
      this.#publish(file, []);
      this.#published.delete(file);
    }
    if (this.#indexing) this.onIndexed();
    void this.#indexing?.then((progress) => progress?.done());
    this.#indexing = undefined;
  }

  #files(): Set<string> {
    const { workspace } = this;
    const all = [...workspace.store.openFiles(), ...workspace.roots.get().flatMap(workspace.reportedUnder)];
    const sources = all.filter((file) => workspace.languageOf(file));
    const folders = new Set([...workspace.roots.get(), ...sources.filter(isOnDisk).map((file) => path.dirname(file))]);
    return new Set([...sources, ...[...folders].flatMap((folder) => workspace.settings.fileFor(folder) ?? [])]);
  }

  async #diagnostics(file: string, isCancelled: () => boolean): Promise<readonly Diagnostic[]> {
    if (path.basename(file) === SETTINGS_FILE) return this.workspace.settings.problemsIn(file);
    return this.workspace.isSource(file) ? this.workspace.diagnostics(file, isCancelled) : [];
  }

  #convert(file: string, found: readonly Diagnostic[]): lsp.Diagnostic[] {
    const source = this.workspace.store.source(file);
    return source ? capped(found).map((diagnostic) => this.documents.toDiagnostic(source, diagnostic)) : [];
  }

  #publish(file: string, found: readonly Diagnostic[]): void {
    const diagnostics = this.#convert(file, found);
    if (!this.workspace.store.isOpen(file)) this.#pulled.delete(file);
    const pulled = this.#pulled.get(file);
    if (!pulled) return this.#send(file, diagnostics);
    // The editor asks by itself after an edit of the file, but cannot know of other causes.
    const json = JSON.stringify(diagnostics);
    if (pulled.version !== this.documents.versionOf(file) || pulled.json === json) return;
    this.#pulled.set(file, { ...pulled, json });
    if (this.client().workspace?.diagnostics?.refreshSupport)
      void Promise.resolve(this.connection.languages.diagnostics.refresh()).catch(() => undefined);
  }

  #send(file: string, diagnostics: lsp.Diagnostic[]): void {
    const json = JSON.stringify(diagnostics);
    const version = this.documents.versionOf(file);
    const uri = this.documents.uriOf(file);
    const last = this.#published.get(file) ?? { json: "[]", version: undefined, uri };
    if (last.json === json && last.version === version && last.uri === uri) return;
    // A client may escape a `+` otherwise than we did before it opened the file, and take that for another file.
    if (last.uri !== uri && last.json !== "[]")
      void this.connection.sendDiagnostics({ uri: last.uri, diagnostics: [] });
    this.#published.set(file, { json, version, uri });
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

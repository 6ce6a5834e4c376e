/** Offers an upstream library to the editor's user, and downloads it if they agree. */
import * as lsp from "vscode-languageserver/node";
import type { Diagnostic } from "../api/diagnostic.ts";
import type { Language, UpstreamLibrary } from "../api/language.ts";
import { getOrCreate } from "../base/collections.ts";
import { download, DownloadError } from "../workspace/download.ts";
import { clientHas } from "./capabilities.ts";
import { showMessage } from "./messages.ts";
import { OFFERS_DOWNLOADS } from "./protocol.ts";

const ACCEPT = "Download";

export class Downloads {
  readonly #offered = new Set<UpstreamLibrary>();
  readonly #running = new Map<UpstreamLibrary, Promise<boolean>>();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly client: () => lsp.ClientCapabilities,
    private readonly onArrived: (folder: string) => void,
  ) {}

  /** Once for each library that these ask for. Where a message with buttons would take the keyboard, the fix must do. */
  offer(language: Language, diagnostics: readonly Diagnostic[]): void {
    if (!clientHas(this.client(), OFFERS_DOWNLOADS)) return;
    for (const library of language.upstreamLibraries ?? []) {
      if (this.#offered.has(library) || !diagnostics.some(({ download }) => download === library.id)) continue;
      this.#offered.add(library);
      const message = `This project needs ${library.name} for completion and checks. Download it from ${library.url}?`;
      this.connection.window
        .showInformationMessage(message, { title: ACCEPT })
        .then((choice) => choice?.title === ACCEPT && this.start(language, library))
        .catch(() => undefined);
    }
  }

  /** Tells whether it arrived. The user is told either way. */
  start(language: Language, library: UpstreamLibrary): Promise<boolean> {
    return getOrCreate(this.#running, library, () =>
      this.#download(language, library).finally(() => this.#running.delete(library)),
    );
  }

  async #download(language: Language, library: UpstreamLibrary): Promise<boolean> {
    const progress = await this.connection.window.createWorkDoneProgress();
    const stopper = new AbortController();
    progress.token.onCancellationRequested(() => stopper.abort());
    progress.begin(`Downloading ${library.name}`, 0, undefined, true);
    try {
      const onProgress = (percentage: number): void => progress.report(percentage);
      this.onArrived(await download(language, library, { signal: stopper.signal, onProgress }));
      showMessage(this.connection, lsp.MessageType.Info, `Pentaglot now uses ${library.name}.`);
      return true;
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      if (!stopper.signal.aborted)
        showMessage(this.connection, lsp.MessageType.Error, `Cannot download ${library.name}: ${error.message}`);
      return false;
    } finally {
      progress.done();
    }
  }
}

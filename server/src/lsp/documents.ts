import type * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { Diagnostic } from "../api/diagnostic.ts";
import { absolutePath, isOnDisk } from "../base/paths.ts";
import type { Source } from "../base/source.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { toDiagnostic, toRange } from "./convert.ts";

export function pathOf(uri: string): string {
  return uri.startsWith("file:") ? absolutePath(URI.parse(uri).fsPath) : uri;
}

/** Keeps the workspace in step with the editor's open documents. */
export class Documents {
  /** Of the open files. */
  readonly #versions = new Map<string, number>();
  readonly #uris = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  /** For a file that has been open, spelt as the editor spelt it. */
  uriOf(file: string): string {
    return this.#uris.get(file) ?? (isOnDisk(file) ? URI.file(file).toString() : file);
  }

  /** With its related places, which may be in other files. */
  toDiagnostic(source: Source, diagnostic: Diagnostic): lsp.Diagnostic {
    const relatedInformation = diagnostic.related?.flatMap(({ path = source.path, span, message }) => {
      const other = this.workspace.store.source(path);
      return other ? [{ location: { uri: this.uriOf(path), range: toRange(other, span) }, message }] : [];
    });
    return { ...toDiagnostic(source, diagnostic), relatedInformation };
  }

  versionOf(file: string): number | undefined {
    return this.#versions.get(file);
  }

  open({ uri, version, text, languageId }: lsp.TextDocumentItem): void {
    this.#uris.set(pathOf(uri), uri);
    this.#versions.set(pathOf(uri), version);
    this.workspace.open(pathOf(uri), text, languageId);
  }

  change({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const file = pathOf(uri);
    const before = this.workspace.store.source(file);
    if (!before || !this.#versions.has(file)) return;
    this.#versions.set(file, version);
    this.workspace.store.setOpenSource(contentChanges.reduce(applyChange, before));
  }

  close(uri: string): void {
    this.#versions.delete(pathOf(uri));
    this.workspace.close(pathOf(uri));
  }
}

function applyChange(source: Source, change: lsp.TextDocumentContentChangeEvent): Source {
  const { range } = change as { range?: lsp.Range | null };
  const offsets = range ? [source.offsetAt(range.start), source.offsetAt(range.end)] : [0, source.text.length];
  return source.edited({ start: Math.min(...offsets), end: Math.max(...offsets) }, change.text);
}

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
  readonly #open = new Map<string, { readonly uri: string; readonly version: number }>();

  constructor(private readonly workspace: Workspace) {}

  /** For an open file, spelt as the editor spelt it. */
  uriOf(file: string): string {
    return this.#open.get(file)?.uri ?? (isOnDisk(file) ? URI.file(file).toString() : file);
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
    return this.#open.get(file)?.version;
  }

  open({ uri, version, text, languageId }: lsp.TextDocumentItem): void {
    this.#open.set(pathOf(uri), { uri, version });
    this.workspace.open(pathOf(uri), text, languageId);
  }

  change({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const file = pathOf(uri);
    const before = this.workspace.store.source(file);
    if (!before || !this.#open.has(file)) return;
    this.#open.set(file, { uri, version });
    this.workspace.store.setOpenSource(contentChanges.reduce(applyChange, before));
  }

  close(uri: string): void {
    this.#open.delete(pathOf(uri));
    this.workspace.close(pathOf(uri));
  }
}

function applyChange(source: Source, change: lsp.TextDocumentContentChangeEvent): Source {
  const { range } = change as { range?: lsp.Range | null };
  const offsets = range ? [source.offsetAt(range.start), source.offsetAt(range.end)] : [0, source.text.length];
  return source.edited({ start: Math.min(...offsets), end: Math.max(...offsets) }, change.text);
}

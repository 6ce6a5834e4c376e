/** What the answers to requests share. */
import * as lsp from "vscode-languageserver/node";
import type { AnalyzedFile } from "../../api/language.ts";
import type { Project } from "../../api/project.ts";
import type { Location } from "../../base/source.ts";
import { Cancelled, inSlicesLater } from "../../query/slices.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { toRange } from "../convert.ts";
import { type Documents, pathOf } from "../documents.ts";

type Handler<P, R> = (params: P, token: lsp.CancellationToken) => Promise<R | null>;

export class RequestContext {
  constructor(
    readonly connection: lsp.Connection,
    readonly workspace: Workspace,
    readonly documents: Documents,
    readonly client: () => lsp.ClientCapabilities,
  ) {}

  /** The answer is null for a file that cannot be read, or is in no known language. */
  async withFile<R>(
    uri: string,
    token: lsp.CancellationToken,
    answer: (file: AnalyzedFile, project: Project) => R,
  ): Promise<R | null> {
    const project = await this.#projectOf(uri, token);
    return project ? answer(project.analyze(pathOf(uri)), project) : null;
  }

  /**
   * The same, for what an editor asks by itself after an edit. `prepare` gives the work, which waits for other messages and may
   * be unwound and called again to let more through. It is given up if one of them cancels it or edits the file.
   */
  async inBackground<R>(
    uri: string,
    token: lsp.CancellationToken,
    prepare: (file: string, project: Project) => () => R,
  ): Promise<R | null> {
    const file = pathOf(uri);
    const version = this.documents.versionOf(file);
    const project = await this.#projectOf(uri, token);
    const isStale = (): boolean => token.isCancellationRequested || this.documents.versionOf(file) !== version;
    return project ? whileWanted(token, inSlicesLater(prepare(file, project), isStale)) : null;
  }

  async #projectOf(uri: string, token: lsp.CancellationToken): Promise<Project | undefined> {
    throwIfCancelled(token);
    const project = await this.workspace.projectOf(pathOf(uri));
    throwIfCancelled(token);
    return this.workspace.store.source(pathOf(uri)) && project;
  }

  aboutFile<P extends { textDocument: lsp.TextDocumentIdentifier }, R>(
    answer: (file: AnalyzedFile, params: P, project: Project) => R,
  ): Handler<P, R> {
    return (params, token) =>
      this.withFile(params.textDocument.uri, token, (file, project) => answer(file, params, project));
  }

  atCursor<R>(
    answer: (file: AnalyzedFile, offset: number, project: Project) => R,
  ): Handler<lsp.TextDocumentPositionParams, R> {
    return this.aboutFile((file, { position }, project) => answer(file, file.source.offsetAt(position), project));
  }

  readonly toLocation = ({ source, span }: Location): lsp.Location => ({
    uri: this.documents.uriOf(source.path),
    range: toRange(source, span),
  });
}

function throwIfCancelled(token: lsp.CancellationToken): void {
  if (token.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled.");
}

/** Turns the end of work that is no longer wanted into the protocol's error for that. */
export async function whileWanted<T>(token: lsp.CancellationToken, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    throwIfCancelled(token);
    throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "The file has changed.");
  }
}

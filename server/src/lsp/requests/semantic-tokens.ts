/** Semantic tokens: all of a file's, those of a range, or what has changed since the last answer. */
import * as lsp from "vscode-languageserver/node";
import type { Project } from "../../api/project.ts";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../features/semantic-tokens.ts";
import { resumable, type Steps } from "../../query/memo.ts";
import { toSpan } from "../convert.ts";
import { pathOf } from "../documents.ts";
import type { Refresher } from "../refresher.ts";
import type { RequestContext } from "./context.ts";

type Params = lsp.SemanticTokensParams & { readonly range?: lsp.Range };

export function answerSemanticTokens(cx: RequestContext, refresher: Refresher): void {
  const { semanticTokens: requests } = cx.connection.languages;
  /** For each open file, the last whole answer. */
  const given = new Map<string, Required<lsp.SemanticTokens>>();
  let count = 0;

  async function dataOf({ textDocument, range }: Params, token: lsp.CancellationToken): Promise<number[]> {
    const data = await cx.inBackground(textDocument.uri, token, (file, project) => {
      const encoded = resumable(() => encode(project, file, range));
      return () => refresher.answer("semanticTokens", file, encoded);
    });
    return data ?? [];
  }

  async function whole(params: Params, token: lsp.CancellationToken): Promise<lsp.SemanticTokens> {
    const [file, data] = [pathOf(params.textDocument.uri), await dataOf(params, token)];
    given.set(file, { data, resultId: String(++count) });
    for (const other of given.keys()) if (!cx.workspace.store.isOpen(other)) given.delete(other);
    return given.get(file) ?? { data };
  }

  requests.on(whole);
  requests.onRange(async (params, token) => ({ data: await dataOf(params, token) }));
  requests.onDelta(async (params, token) => {
    const before = given.get(pathOf(params.textDocument.uri));
    const after = await whole(params, token);
    if (before?.resultId !== params.previousResultId) return after;
    return { resultId: after.resultId, edits: editsBetween(before.data, after.data) };
  });
}

function* encode(project: Project, path: string, range: lsp.Range | undefined): Steps<number[]> {
  const file = project.analyze(path);
  const { source } = file;
  const span = range ? toSpan(source, range) : { start: 0, end: source.text.length };
  const tokens = yield* semanticTokens(project, file, span);
  yield;
  const builder = new lsp.SemanticTokensBuilder();
  for (const {
    span: { start, end },
    type,
    modifiers,
  } of tokens) {
    const { line, character } = source.positionAt(start);
    let bits = 0;
    for (const modifier of modifiers) bits |= 1 << (TOKEN_MODIFIERS as readonly string[]).indexOf(modifier);
    builder.push(line, character, end - start, TOKEN_TYPES.indexOf(type), bits);
  }
  return builder.build().data;
}

/** Each token counts from the one before it, so an edit of the text changes one run of numbers. */
function editsBetween(before: readonly number[], after: readonly number[]): lsp.SemanticTokensEdit[] {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [deleteCount, data] = [before.length - start - tail, after.slice(start, after.length - tail)];
  return deleteCount + data.length === 0 ? [] : [{ start, deleteCount, data }];
}

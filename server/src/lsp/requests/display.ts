/** The requests for what an editor shows in and around the text. */
import * as lsp from "vscode-languageserver/node";
import { folding } from "../../features/folding.ts";
import { hover } from "../../features/hover.ts";
import { inlineValues } from "../../features/inline-values.ts";
import { selectionRanges } from "../../features/selection-ranges.ts";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../features/semantic-tokens.ts";
import { insertion } from "../../model/edit.ts";
import type { AnalyzedFile } from "../../model/language.ts";
import type { Project } from "../../model/project.ts";
import { toMarkdown, toRange, toSpan, toTextEdit } from "../convert.ts";
import { DEBUG_COMMAND, RUN_COMMAND } from "../protocol.ts";
import type { RequestContext } from "./context.ts";

export function answerDisplay(cx: RequestContext): void {
  const { connection } = cx;

  connection.onHover(
    cx.atCursor((file, offset, { language }) => {
      const found = hover(file, offset, language.id);
      return found ? { contents: toMarkdown(found.markdown), range: toRange(file.source, found.span) } : null;
    }),
  );

  const tokens = async (
    params: lsp.SemanticTokensParams & { range?: lsp.Range },
    token: lsp.CancellationToken,
  ): Promise<lsp.SemanticTokens> =>
    (await cx.withFile(params.textDocument.uri, token, (file, project) =>
      encodeTokens(project, file, params.range),
    )) ?? { data: [] };
  connection.languages.semanticTokens.on(tokens);
  connection.languages.semanticTokens.onRange(tokens);

  connection.languages.inlayHint.on(
    cx.aboutFile((file, { range }: lsp.InlayHintParams) => {
      const { source } = file;
      const span = toSpan(source, range);
      return file
        .inlayHints(span)
        .filter(({ offset }) => span.start <= offset && offset <= span.end)
        .map(({ offset, kind, label, isInsertable }) => ({
          position: source.positionAt(offset),
          label: label.trim(),
          kind: kind === "type" ? lsp.InlayHintKind.Type : lsp.InlayHintKind.Parameter,
          paddingLeft: label.startsWith(" "),
          paddingRight: kind === "parameter",
          textEdits: isInsertable ? [toTextEdit(source, insertion(offset, label))] : undefined,
        }));
    }),
  );

  connection.onFoldingRanges(cx.aboutFile((file, _, project) => folding(file, project.syntaxOf(file.source))));

  connection.onSelectionRanges(
    cx.aboutFile(({ source }, { positions }: lsp.SelectionRangeParams, project) =>
      positions.map((position) =>
        selectionRanges(source, project.syntaxOf(source), source.offsetAt(position))
          .map((span): lsp.SelectionRange => ({ range: toRange(source, span) }))
          .reduce((parent, inner) => ({ ...inner, parent })),
      ),
    ),
  );

  connection.onCodeLens(
    cx.aboutFile((file, { textDocument: { uri } }: lsp.CodeLensParams, project) =>
      (project.isLibrary(file.source.path) ? [] : file.entryPoints()).flatMap((span) =>
        Object.entries({ Run: RUN_COMMAND, Debug: DEBUG_COMMAND }).map(([title, command]) => ({
          range: toRange(file.source, span),
          command: { title, command, arguments: [uri] },
        })),
      ),
    ),
  );

  connection.languages.inlineValue.on(
    cx.aboutFile((file, { range, context }: lsp.InlineValueParams, { lexicon }) =>
      inlineValues(file, toSpan(file.source, range), file.source.offsetAt(context.stoppedLocation.end)).map(
        ({ span, symbol }) => ({
          range: toRange(file.source, span),
          variableName: symbol.name,
          caseSensitiveLookup: !lexicon.ignoresCase,
        }),
      ),
    ),
  );
}

function encodeTokens(project: Project, file: AnalyzedFile, range: lsp.Range | undefined): lsp.SemanticTokens {
  const { source } = file;
  const builder = new lsp.SemanticTokensBuilder();
  for (const { span, type, modifiers } of semanticTokens(
    project,
    file,
    range ? toSpan(source, range) : { start: 0, end: source.text.length },
  )) {
    const { line, character } = source.positionAt(span.start);
    const bits = TOKEN_MODIFIERS.reduce((sum, name, index) => sum + (modifiers.includes(name) ? 1 << index : 0), 0);
    builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}

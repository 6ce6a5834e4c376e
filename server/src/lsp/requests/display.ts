/** The requests for what an editor shows in and around the text. */
import * as lsp from "vscode-languageserver/node";
import { folderOf } from "../../base/paths.ts";
import { folding } from "../../features/folding.ts";
import { hover } from "../../features/hover.ts";
import { inlayHints } from "../../features/inlay-hints.ts";
import { inlineValues } from "../../features/inline-values.ts";
import { selectionRanges } from "../../features/selection-ranges.ts";
import { toInlayHint, toMarkup, toRange, toSpan } from "../convert.ts";
import type { Refresher } from "../refresher.ts";
import type { RequestContext } from "./context.ts";

export function answerDisplay(cx: RequestContext, refresher: Refresher): void {
  const { connection, workspace } = cx;

  connection.onHover(
    cx.atCursor((file, offset, { language }) => {
      const found = hover(file, offset, language.id);
      const formats = cx.client().textDocument?.hover?.contentFormat;
      return found ? { contents: toMarkup(found.markdown, formats), range: toRange(file.source, found.span) } : null;
    }),
  );

  connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    cx.inBackground(textDocument.uri, token, (path, project) => {
      const hints = (): lsp.InlayHint[] => {
        const [file, settings] = [project.analyze(path), workspace.settings.inlayHints(folderOf(path))];
        return inlayHints(file, toSpan(file.source, range), settings).map((hint) => toInlayHint(file.source, hint));
      };
      return () => refresher.answer("inlayHint", path, hints);
    }),
  );

  connection.onFoldingRanges(({ textDocument }, token) =>
    cx.inBackground(textDocument.uri, token, (path, project) => () => {
      const file = project.analyze(path);
      return folding(file, project.syntaxOf(file.source), project.lexicon);
    }),
  );

  connection.onSelectionRanges(
    cx.aboutFile(({ source }, { positions }: lsp.SelectionRangeParams, project) =>
      positions.map((position) =>
        selectionRanges(source, project.syntaxOf(source), source.offsetAt(position))
          .map((span): lsp.SelectionRange => ({ range: toRange(source, span) }))
          .reduce((parent, inner) => ({ ...inner, parent })),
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

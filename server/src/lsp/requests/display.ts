/** The requests for what an editor shows in and around the text. */
import * as lsp from "vscode-languageserver/node";
import { folderOf } from "../../base/paths.ts";
import { folding } from "../../features/folding.ts";
import { hover } from "../../features/hover.ts";
import { inlayHints } from "../../features/inlay-hints.ts";
import { inlineValues } from "../../features/inline-values.ts";
import { selectionRanges } from "../../features/selection-ranges.ts";
import { clientHas } from "../capabilities.ts";
import { toInlayHint, toMarkdown, toRange, toSpan } from "../convert.ts";
import { DEBUG_COMMAND, DIALOGS_COMMAND, RUN_COMMAND, SHOWS_DIALOGS } from "../protocol.ts";
import type { Refresher } from "../refresher.ts";
import type { RequestContext } from "./context.ts";

export function answerDisplay(cx: RequestContext, refresher: Refresher): void {
  const { connection, workspace } = cx;

  connection.onHover(
    cx.atCursor((file, offset, { language }) => {
      const found = hover(file, offset, language.id);
      return found ? { contents: toMarkdown(found.markdown), range: toRange(file.source, found.span) } : null;
    }),
  );

  connection.languages.inlayHint.on(
    cx.aboutFile(({ source }, { range }: lsp.InlayHintParams, project) =>
      refresher.answer("inlayHint", source.path, () => {
        const settings = workspace.settings.inlayHints(folderOf(source.path));
        const hints = inlayHints(project.analyze(source.path), toSpan(source, range), settings);
        return hints.map((hint) => toInlayHint(source, hint));
      }),
    ),
  );

  connection.onFoldingRanges(
    cx.aboutFile((file, _, project) => folding(file, project.syntaxOf(file.source), project.lexicon)),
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

  connection.onCodeLens(
    cx.aboutFile((file, { textDocument: { uri } }: lsp.CodeLensParams, project) =>
      (project.isLibrary(file.source.path) ? [] : (file.entryPoints?.() ?? [])).flatMap(({ name, ...span }) => {
        const hasDialog = name !== undefined && clientHas(cx.client(), SHOWS_DIALOGS);
        const commands = {
          Run: RUN_COMMAND,
          Debug: DEBUG_COMMAND,
          ...(hasDialog && { "Show Dialog": DIALOGS_COMMAND }),
        };
        return Object.entries(commands).map(([title, command]) => ({
          range: toRange(file.source, span),
          command: { title, command, arguments: name === undefined ? [uri] : [uri, name] },
        }));
      }),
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

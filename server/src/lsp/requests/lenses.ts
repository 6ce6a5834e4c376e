/** The commands that are offered above entry points and tests. */
import type * as lsp from "vscode-languageserver/node";
import type { AnalyzedFile } from "../../api/language.ts";
import type { TestId, TestItem } from "../../api/testing.ts";
import type { Span } from "../../base/source.ts";
import { clientHas } from "../capabilities.ts";
import { toRange } from "../convert.ts";
import {
  DEBUG_COMMAND,
  DEBUG_TESTS_COMMAND,
  DIALOGS_COMMAND,
  RUN_COMMAND,
  RUN_TESTS_COMMAND,
  SHOWS_DIALOGS,
} from "../protocol.ts";
import type { RequestContext } from "./context.ts";

interface Offer {
  readonly span: Span;
  /** By their titles. */
  readonly commands: Readonly<Record<string, string>>;
  /** Those after the file's URI. */
  readonly args: readonly string[];
}

export function answerLenses(cx: RequestContext): void {
  cx.connection.onCodeLens(
    cx.aboutFile((file, { textDocument: { uri } }: lsp.CodeLensParams, project) => {
      if (project.isLibrary(file.source.path)) return [];
      const offers = [
        ...forEntryPoints(file, clientHas(cx.client(), SHOWS_DIALOGS)),
        ...forTests(file.tests?.() ?? [], []),
      ];
      return offers.flatMap(({ span, commands, args }) =>
        Object.entries(commands).map(([title, command]) => ({
          range: toRange(file.source, span),
          command: { title, command, arguments: [uri, ...args] },
        })),
      );
    }),
  );
}

function forEntryPoints(file: AnalyzedFile, showsDialogs: boolean): Offer[] {
  const commands = { Run: RUN_COMMAND, Debug: DEBUG_COMMAND };
  return (file.entryPoints?.() ?? []).map(({ name, ...span }) =>
    name === undefined
      ? { span, commands, args: [] }
      : { span, commands: showsDialogs ? { ...commands, "Show Dialog": DIALOGS_COMMAND } : commands, args: [name] },
  );
}

function forTests(tests: readonly TestItem[], outer: TestId): Offer[] {
  return tests.flatMap(({ name, span, children }) => {
    const [args, noun] = [[...outer, name], children ? "Tests" : "Test"];
    const commands = { [`Run ${noun}`]: RUN_TESTS_COMMAND, [`Debug ${noun}`]: DEBUG_TESTS_COMMAND };
    return [{ span, commands, args }, ...forTests(children ?? [], args)];
  });
}

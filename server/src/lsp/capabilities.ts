import * as lsp from "vscode-languageserver/node";
import { ON_TYPE_TRIGGERS } from "../features/on-type-format.ts";
import { TOKEN_MODIFIERS, TOKEN_TYPES } from "../features/semantic-tokens.ts";
import { languages } from "../languages/registry.ts";
import { COMMANDS } from "./protocol.ts";

/** Whether the client has one of the experimental capabilities in protocol.ts. */
export function clientHas(client: lsp.ClientCapabilities, capability: string): boolean {
  return (client.experimental as Record<string, unknown> | null | undefined)?.[capability] === true;
}

export const CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: {
      willRename: {
        filters: [
          { scheme: "file", pattern: { glob: "**/*", matches: "file" } },
          { scheme: "file", pattern: { glob: "**", matches: "folder" } },
        ],
      },
    },
  },
  diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
  executeCommandProvider: { commands: [...COMMANDS] },

  completionProvider: {
    triggerCharacters: [...new Set(languages.flatMap((language) => Object.keys(language.completionTriggers)))],
    resolveProvider: true,
  },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },

  declarationProvider: true,
  definitionProvider: true,
  typeDefinitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentLinkProvider: { resolveProvider: false },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  callHierarchyProvider: true,
  typeHierarchyProvider: true,

  hoverProvider: true,
  semanticTokensProvider: {
    legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] },
    full: { delta: true },
    range: true,
  },
  inlayHintProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  codeLensProvider: { resolveProvider: false },
  inlineValueProvider: true,

  renameProvider: { prepareProvider: true },
  codeActionProvider: {
    codeActionKinds: ["quickfix", "refactor.extract", "refactor.inline", "refactor.rewrite", "source.organizeImports"],
    resolveProvider: true,
  },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: {
    firstTriggerCharacter: ON_TYPE_TRIGGERS[0],
    moreTriggerCharacter: ON_TYPE_TRIGGERS.slice(1),
  },
};

/** What features see of the built-in words. */
import type { Signature, Symbol, SymbolKind } from "../../../api/symbol.ts";
import { type FunctionInfo, type FunctionName, FUNCTIONS } from "../vocabulary/functions.ts";
import { ANY, wordsOf } from "../vocabulary/kinds.ts";
import type { MessageInfo, ModuleInfo } from "../vocabulary/modules.ts";
import type { Parameter } from "../vocabulary/signatures.ts";
import { type CommandName, COMMANDS } from "../vocabulary/statements.ts";
import { signatureWith, summarized, symbolWith } from "./symbols.ts";
import type { View } from "./view.ts";

export function builtInSymbol(name: string, kind: SymbolKind, description: string, summary?: string): Symbol {
  return symbolWith(name, kind, { describe: () => description, documentation: () => summarized(summary) });
}

function showKinds({ page }: View, kinds: number): string {
  return kinds === ANY ? "any" : wordsOf(kinds, page.edition).join(" | ");
}

export function builtInSignature(
  view: View,
  head: string,
  parameters: readonly Parameter[],
  tail: string,
  summary: string,
): Signature {
  const parts = parameters.map(({ name, accepts, isOptional, isRest }) => ({
    name,
    text: `${isRest ? "..." : ""}${name}${isOptional && !isRest ? "?" : ""}${accepts === ANY ? "" : `: ${showKinds(view, accepts)}`}`,
    rest: isRest,
  }));
  return signatureWith(head, parts, tail, summarized(summary));
}

export function evaluatorSignature(view: View, name: FunctionName): Signature {
  const { accepts, inputs, result, summary }: FunctionInfo = FUNCTIONS[name];
  const gives = `  // gives ${showKinds(view, result.kinds)}`;
  return inputs
    ? builtInSignature(view, `${name} {`, inputs, `}${gives}`, summary)
    : builtInSignature(
        view,
        `${name} `,
        [{ name: "Value", accepts, isOptional: false, isRest: false }],
        gives,
        summary,
      );
}

export function evaluatorSymbol(view: View, name: FunctionName): Symbol {
  return builtInSymbol(name, "function", evaluatorSignature(view, name).label, FUNCTIONS[name].summary);
}

export function commandSignatures(view: View, name: CommandName): Signature[] {
  const { forms, summary } = COMMANDS[name];
  return forms.map((form) => builtInSignature(view, `${name} `, form, "", summary));
}

export function messageSignature(
  view: View,
  module: ModuleInfo,
  name: string,
  { parameters, result, summary }: MessageInfo,
): Signature {
  const head = `callOutside "${module.name}", "${name}"${parameters.length > 0 ? ", " : ""}`;
  const shown = result && showKinds(view, result.kinds);
  const pushes = shown ? `  // pushes ${module.wrapsResults ? `{${shown}}` : shown}` : "";
  return builtInSignature(view, head, parameters, pushes, summary);
}

export function messageSymbol(view: View, module: ModuleInfo, name: string, message: MessageInfo): Symbol {
  return builtInSymbol(name, "method", messageSignature(view, module, name, message).label, message.summary);
}

export function moduleSymbol({ name, messages }: ModuleInfo): Symbol {
  const list = [...messages.keys()].map((message) => `\`"${message}"\``).join(", ");
  return builtInSymbol(name, "module", `(module) "${name}"`, `Its messages are ${list}.`);
}

import type { AnalyzedFile } from "../api/language.ts";
import type { Signature } from "../api/symbol.ts";
import type { Span } from "../base/source.ts";
import { prose } from "./markdown.ts";

export interface SignatureHelp {
  readonly label: string;
  readonly markdown: string | undefined;
  readonly parameters: readonly { readonly span: Span; readonly markdown: string | undefined }[];
  /** Past the last parameter when there are too many arguments. */
  readonly activeParameter: number;
}

export function signatureHelp(file: AnalyzedFile, offset: number): SignatureHelp[] {
  const call = file.callAt?.(offset);
  return call?.signatures.map((signature) => present(signature, call.argument)) ?? [];
}

function present({ label, parameters, documentation }: Signature, argument: number): SignatureHelp {
  const rest = parameters.findIndex((parameter) => parameter.rest);
  const render = (text: string | undefined): string | undefined => (text ? prose(text) : undefined);
  return {
    label,
    markdown: render(documentation?.summary),
    parameters: parameters.map(({ name, span }) => ({ span, markdown: render(documentation?.parameters.get(name)) })),
    activeParameter: rest >= 0 ? Math.min(argument, rest) : argument,
  };
}

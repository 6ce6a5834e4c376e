import type { Diagnostic, Severity } from "../../../api/diagnostic.ts";
import type { Span } from "../../../base/source.ts";
import type { Message } from "../../../kit/diagnostics.ts";
import type { Expression } from "../ast.ts";
import type { Callee } from "../bind/links.ts";
import type { Bound } from "../bind/page.ts";
import type { Arity } from "../bind/parameters.ts";
import { type Code, diagnostic } from "../codes.ts";
import type { Inference } from "../infer/inference.ts";
import { possibleKinds, type Type, UNKNOWN } from "../infer/types.ts";
import { FLOAT, INT, inWords, NUMBER } from "../vocabulary/kinds.ts";

export interface Checking {
  readonly bound: Bound;
  readonly inference: Inference;
  readonly arityOf: (callee: Callee) => Arity | undefined;
  readonly diagnostics: Diagnostic[];
}

export function report({ diagnostics }: Checking, at: Span, code: Code, message: Message, severity?: Severity): void {
  diagnostics.push(diagnostic(at, code, message, severity));
}

export function typeOf({ inference }: Checking, node: Expression): Type {
  return inference.types.get(node) ?? UNKNOWN;
}

/** The kinds that the value has, in words, if it certainly has none of those wanted. */
export function misfit({ bound }: Checking, type: Type, wanted: number): string | undefined {
  const { edition } = bound.page;
  const kinds = possibleKinds(type);
  // The reference edition has one kind of number.
  const accepted = edition === "reference" && wanted & (INT | FLOAT) ? wanted | NUMBER : wanted;
  return kinds === 0 || kinds & accepted ? undefined : inWords(kinds, edition);
}

/** `subject` starts the message. Tells whether the value may fit. */
export function demand(cx: Checking, at: Span, type: Type, wanted: number, subject: string): boolean {
  const found = misfit(cx, type, wanted);
  if (found)
    report(cx, at, "type-mismatch", `${subject} must be ${inWords(wanted, cx.bound.page.edition)}, not ${found}.`);
  return !found;
}

import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Edition } from "../../../api/settings.ts";
import type { SyntaxNode } from "../../../api/syntax.ts";
import type { Span } from "../../../base/source.ts";
import { child } from "../../../kit/lowering.ts";
import type { FunctionLabel, LinkNode, Name, Statement } from "../ast.ts";

export interface Lowering {
  readonly text: string;
  readonly edition: Edition;
  /** Whether the page includes the built-in Basics, whose forms are expanded here. */
  readonly hasBasics: boolean;
  readonly diagnostics: Diagnostic[];
  readonly statements: Statement[];
  readonly labels: FunctionLabel[];
  readonly links: LinkNode[];
  readonly forms: Name[];
  /** Whether a syntax error is on the line of an offset. */
  readonly isBroken: (offset: number) => boolean;
  hasLostBlock: boolean;
}

export function nameOf({ text }: Lowering, { start, end }: Span): Name {
  return { start, end, text: text.slice(start, end) };
}

export function nameIn(cx: Lowering, node: SyntaxNode, field = "name"): Name {
  return nameOf(cx, child(node, field) ?? { start: node.end, end: node.end });
}

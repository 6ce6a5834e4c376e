import type { Host } from "../../../api/language.ts";
import type { Edition } from "../../../api/settings.ts";
import { Source } from "../../../base/source.ts";
import type { FileNode } from "../ast.ts";
import type { SyntaxTree } from "../nodes.generated.ts";
import { RESERVED, TEXT } from "../words.ts";
import type { Lowering } from "./context.ts";
import { blockOf, lowerStatement } from "./statements.ts";

const CONFLICTS = new RegExp(
  String.raw`${TEXT}|\d\w*(?:\.\d+)?(?:[eE]-\d+)?|([.\\@]?[A-Za-z_]\w*|[)\]!])(-(?![-\s>=]))?`,
  "g",
);

/**
 * One grammar serves both editions. For the reference's, the parser is shown a text of the same length in which `#{`
 * opens nothing, and the minus of `x-1` is a `~`, which starts an argument. Lowering reads the real text.
 */
function asReference(text: string): string {
  return text.replace(CONFLICTS, (found: string, _level, callee: string | undefined, minus: string | undefined) => {
    if (found.startsWith('"')) return found.replaceAll("#{", " {");
    return callee && minus && !RESERVED.has(callee) ? `${callee}~` : found;
  });
}

export function parseFile(source: Source, edition: Edition | undefined, parse: Host["parse"]): FileNode {
  const shown = edition === "reference" ? new Source(source.path, asReference(source.text)) : source;
  const tree = parse(shown) as SyntaxTree;
  const legacyBytes = new Map(source.origin.legacyBytes?.map(({ offset, byte }) => [offset, byte]));
  const cx: Lowering = { text: source.text, legacyBytes, diagnostics: [...tree.diagnostics] };
  const statements = tree.root.children
    .filter(({ type }) => type !== "shebang")
    .map((node) => lowerStatement(cx, node));
  tree.trim?.();
  const body = blockOf({ start: 0, end: source.text.length }, statements);
  return { source, edition, body, comments: tree.comments, skipped: tree.skipped, diagnostics: cx.diagnostics };
}

import { type Diagnostic, isError } from "../../../model/diagnostic.ts";
import type { FileNode } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { Checked, memberContext } from "./context.ts";
import { checkType } from "./declarations.ts";
import { reportUnusedLocals } from "./functions.ts";
import { checkImports } from "./imports.ts";
import { checkInitializer } from "./statements.ts";

/** `node` is the current text of the file whose outline `file` has. */
export function checkFile(node: FileNode, file: FileScope): Checked {
  const out = new Checked(node, file);
  node.types.forEach((declaration, index) => {
    const type = file.classes[index];
    if (type) checkType(out, type, declaration);
  });
  for (const checkClosure of out.pending) checkClosure();
  out.pending.length = 0;
  checkImports(out);
  reportUnusedLocals(out);
  return out;
}

/** The type of a field with no annotation. What is wrong with its initialiser is reported with its own file. */
export function inferField(field: MemberSymbol): Type {
  const { node, owner } = field;
  if (node.kind !== "field") return UNKNOWN;
  const scratch = new Checked(owner.file.outline, owner.file);
  return checkInitializer(memberContext(scratch, field), node.name, undefined, node.value);
}

/** The file's diagnostics, less those that only follow from a syntax error. */
export function diagnosticsOf({ node, diagnostics }: Checked): Diagnostic[] {
  const { source, skipped } = node;
  const isSyntax = ({ code }: Diagnostic): boolean => code === "syntax-error" || code === "too-deep";
  const all = [...node.diagnostics, ...diagnostics];
  if (!node.diagnostics.some(isSyntax)) return all;

  const lineOf = (offset: number): number => source.positionAt(offset).line;
  const brokenLines = new Set(node.diagnostics.filter(isSyntax).map(({ span }) => lineOf(span.start)));
  const lost = [...skipped, ...[...brokenLines].map((line) => source.lineSpan(line))];
  const lostWords = new Set(lost.flatMap((span) => source.slice(span).match(/[\w$]+/g) ?? []));
  const reported = new Set<number>();
  return all.filter((diagnostic) => {
    const { span, code } = diagnostic;
    const line = lineOf(span.start);
    if (isSyntax(diagnostic)) return !reported.has(line) && Boolean(reported.add(line));
    if (code === "unused" || brokenLines.has(line) || brokenLines.has(lineOf(span.end))) return false;
    if (code === "invalid-return" && lostWords.has("return")) return false;
    return !(isError(diagnostic) && code.startsWith("unknown-") && lostWords.has(source.slice(span)));
  });
}

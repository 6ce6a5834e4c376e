import { type Diagnostic, isError } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import type { FileNode } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { Checked, memberContext } from "./context.ts";
import { checkMemberDeclaration, checkType } from "./declarations.ts";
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

/** Checks only the member that a cursor is in or after, which is all that typing needs. */
export function checkAround(node: FileNode, file: FileScope, offset: number): Checked {
  const out = new Checked(node, file);
  const typeIndex = node.types.findLastIndex(({ start }) => start <= offset);
  const members = node.types[typeIndex]?.members ?? [];
  // The word at the cursor may have been read as the start of the next member.
  const last = members.findLastIndex(({ start }) => start <= offset);
  for (const index of [last - 1, last]) {
    const [member, declaration] = [file.classes[typeIndex]?.members[index], members[index]];
    if (member && declaration) checkMemberDeclaration(memberContext(out, member), declaration);
  }
  for (const checkClosure of out.pending) checkClosure();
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
  return withoutCascadingErrors(node, [...node.diagnostics, ...diagnostics], (found) => {
    if (found.code === "invalid-return") return "return";
    return isError(found) && found.code.startsWith("unknown-") ? node.source.slice(found.span) : undefined;
  });
}

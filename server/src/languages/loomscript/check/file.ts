import { type Diagnostic, isError } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import { type FileNode, loweringDiagnosticsOf, type MemberDeclaration, type MemberItem } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { Checked, memberContext } from "./context.ts";
import { checkMemberDeclaration, checkMemberIsUnique, checkTypeHeading } from "./declarations.ts";
import { reportUnusedLocals } from "./functions.ts";
import { checkImports } from "./imports.ts";
import { checkInitializer } from "./statements.ts";

/** All of a file at once, for compiling it. `node` is the current text of the file whose headings `file` has. */
export function checkFile(node: FileNode, file: FileScope): Checked {
  const out = new Checked(node, file);
  checkTypes(out, (member, declaration) => checkMemberDeclaration(memberContext(out, member), declaration));
  out.checkClosures();
  checkImports(out);
  return out;
}

/** What `checkItem` leaves: the imports, the types' headings, and which members repeat others. */
export function checkHeadings(node: FileNode, file: FileScope): Checked {
  const out = new Checked(node, file);
  checkTypes(out);
  checkImports(out);
  return out;
}

function checkTypes(out: Checked, checkMember?: (member: MemberSymbol, node: MemberDeclaration) => void): void {
  out.node.types.forEach((node, typeIndex) => {
    const type = out.file.classes[typeIndex];
    if (!type) return;
    checkTypeHeading(out, type, node);
    node.members.forEach((declaration, index) => {
      const member = type.members[index];
      if (!member) return;
      checkMemberIsUnique(out, member, declaration);
      checkMember?.(member, declaration);
    });
  });
}

/** One member, with its signature. All that is found lies within it. */
export function checkItem(item: MemberItem, file: FileScope): Checked {
  const out = new Checked(item.file, file);
  const member = file.classes[item.typeIndex]?.members[item.index];
  if (member) checkMemberDeclaration(memberContext(out, member), item.node);
  out.checkClosures();
  reportUnusedLocals(out);
  return out;
}

/** Checks only the member that a cursor is in or after, which is all that typing needs. Its diagnostics are incomplete. */
export function checkAround(node: FileNode, file: FileScope, offset: number): Checked {
  const out = new Checked(node, file, false);
  const typeIndex = node.types.findLastIndex(({ start }) => start <= offset);
  const members = node.types[typeIndex]?.members ?? [];
  // The word at the cursor may have been read as the start of the next member.
  const last = members.findLastIndex(({ start }) => start <= offset);
  for (const index of [last - 1, last]) {
    const [member, declaration] = [file.classes[typeIndex]?.members[index], members[index]];
    if (member && declaration) checkMemberDeclaration(memberContext(out, member), declaration);
  }
  out.checkClosures();
  return out;
}

/** The type of a field with no annotation. What is wrong with its initialiser is reported with its own file. */
export function inferField(field: MemberSymbol): Type {
  const { node, owner } = field;
  if (node.kind !== "field") return UNKNOWN;
  const scratch = new Checked(owner.file.headings, owner.file, false);
  return checkInitializer(memberContext(scratch, field), node.name, undefined, node.value);
}

/** The diagnostics of what was checked all at once. */
export function diagnosticsOf({ node, diagnostics }: Checked): Diagnostic[] {
  return worthReporting(node, [...loweringDiagnosticsOf(node), ...diagnostics]);
}

/** A file's diagnostics, less those that only follow from a syntax error. */
export function worthReporting(node: FileNode, all: Diagnostic[]): Diagnostic[] {
  return withoutCascadingErrors(node, all, (found) => {
    if (found.code === "invalid-return") return "return";
    return isError(found) && found.code.startsWith("unknown-") ? node.source.slice(found.span) : undefined;
  });
}

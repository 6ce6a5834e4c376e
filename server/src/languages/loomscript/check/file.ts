import { type Diagnostic, isError } from "../../../api/diagnostic.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import type { Speller } from "../../../kit/near-words.ts";
import { type FileNode, loweringDiagnosticsOf, type MemberDeclaration, type MemberItem, typeIndexAt } from "../ast.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { NEEDS_FUNCTION } from "../words.ts";
import { Checked, memberContext } from "./context.ts";
import { checkMemberDeclaration, checkMemberIsUnique, checkTypeHeading } from "./declarations.ts";
import { reportUnusedLocals } from "./functions.ts";
import { checkImports } from "./imports.ts";
import { reportNullLocals } from "./nulls.ts";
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
    if (!node.isScript) checkTypeHeading(out, type, node);
    node.members.forEach((declaration, index) => {
      const member = type.members[index];
      if (!member) return;
      checkMemberIsUnique(out, member, declaration);
      checkMember?.(member, declaration);
    });
  });
  reportTopLevelStatements(out);
}

/** One for the file, on the first line of its first statement. After a syntax error they may be the rest of a function. */
function reportTopLevelStatements(out: Checked): void {
  const { source, statements, diagnostics, types } = out.node;
  const [first] = statements;
  if (!first || diagnostics.some(({ code }) => code === "syntax-error")) return;
  const end = Math.min(first.end, source.lineSpan(source.positionAt(first.start).line).end);
  const isLone = types[0]?.isScript === true && out.file.assembly.kind === "loose";
  out.report({ start: first.start, end }, "top-level-statement", NEEDS_FUNCTION, isLone ? "warning" : "error");
}

/** One member, with its signature. All that is found lies within it. */
export function checkItem(item: MemberItem, file: FileScope, speller?: Speller): Checked {
  const out = new Checked(item.file, file, true, speller);
  const member = file.classes[item.typeIndex]?.members[item.index];
  if (member) checkMemberDeclaration(memberContext(out, member), item.node);
  out.checkClosures();
  reportUnusedLocals(out);
  reportNullLocals(out);
  return out;
}

/** Checks only the member that a cursor is in or after, which is all that typing needs. Its diagnostics are incomplete. */
export function checkAround(node: FileNode, file: FileScope, offset: number): Checked {
  const out = new Checked(node, file, false);
  const typeIndex = typeIndexAt(node, offset);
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
  // What was lost to a syntax error may be the assignment or the `return` that these miss.
  const isBroken = all.some(({ code }) => code === "syntax-error");
  const certain = isBroken ? all.filter(({ code }) => code !== "null-access" && code !== "missing-return") : all;
  return withoutCascadingErrors(node, certain, (found) => {
    if (found.code === "invalid-return") return "return";
    return isError(found) && found.code.startsWith("unknown-") ? node.source.slice(found.span) : undefined;
  });
}

/** Checks a file member by member, and puts its diagnostics together. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Host } from "../../../api/language.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import type { CheckedBody, Items } from "../../../kit/items.ts";
import { Speller } from "../../../kit/near-words.ts";
import { memoized, untracked } from "../../../query/memo.ts";
import { bodyDiagnosticsOf, type FileNode, type MemberDeclaration, type MemberItem } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { Checked } from "../check/context.ts";
import { checkItem } from "../check/file.ts";
import { typesUsedIn, unusedImports } from "../check/imports.ts";
import { type FieldUse, fieldUsesIn, unsetFields } from "../check/unset-fields.ts";

export interface Facts {
  readonly usedTypes: readonly ClassSymbol[];
  readonly fieldUses: readonly FieldUse[];
}

export interface Checks {
  /** What outlives an edit of another member. */
  readonly bodies: (file: string, range?: Span) => CheckedBody<Facts>[];
  /** For the members of the file's present text: all that is known of one, with its positions. */
  readonly checkerOf: (file: string) => (item: MemberItem) => Checked;
  /** Cascading errors are among them. */
  readonly allDiagnostics: (members: readonly CheckedBody<Facts>[], headings: Checked) => Diagnostic[];
}

export function createChecks(
  host: Host,
  items: Items<FileNode, MemberItem>,
  scopeOf: (file: string) => FileScope,
): Checks {
  // Not a WeakMap, whose values would keep each version of the file alive into V8's old generation.
  const checkerOf = memoized("checkerOf", (file) => {
    items.current(file);
    const [scope, kept] = [scopeOf(file), new Map<MemberDeclaration, Checked>()];
    const speller = new Speller();
    return (item: MemberItem): Checked => getOrCreate(kept, item.node, () => checkItem(item, scope, speller));
  });

  const bodies = items.bodies<Facts>("checkMember", (file) => {
    const [scope, speller] = [scopeOf(file), new Speller()];
    // Of a closed file, seldom more is asked than its diagnostics.
    const check = host.isRequested(file)
      ? untracked(() => checkerOf(file))
      : (item: MemberItem) => checkItem(item, scope, speller);
    return (item) => {
      const out = check(item);
      // The message about a repeated local gives a line, which an edit above the member changes.
      if (out.diagnostics.some(({ code }) => code === "duplicate-name")) items.current(file);
      return {
        diagnostics: [...bodyDiagnosticsOf(item.node), ...out.diagnostics],
        facts: { usedTypes: typesUsedIn(out), fieldUses: fieldUsesIn(out, item) },
      };
    };
  });

  function allDiagnostics(members: readonly CheckedBody<Facts>[], headings: Checked): Diagnostic[] {
    return [
      ...headings.node.diagnostics,
      ...headings.diagnostics,
      ...members.flatMap(({ diagnostics }) => diagnostics),
      ...unsetFields(members),
      ...unusedImports(
        headings,
        members.flatMap(({ facts }) => facts.usedTypes),
      ),
    ];
  }

  return { bodies, checkerOf, allDiagnostics };
}

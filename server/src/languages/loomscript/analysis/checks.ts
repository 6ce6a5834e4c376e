/** Checks a file member by member, and puts its diagnostics together. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Host } from "../../../api/language.ts";
import type { Span } from "../../../base/source.ts";
import type { CheckedBody, Items } from "../../../kit/items.ts";
import { bodyDiagnosticsOf, type FileNode, type MemberItem } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { Checked } from "../check/context.ts";
import { checkItem } from "../check/file.ts";
import { typesUsedIn, unusedImports } from "../check/imports.ts";

export interface Facts {
  readonly usedTypes: readonly ClassSymbol[];
}

export interface Checks {
  /** What outlives an edit of another member. */
  readonly bodies: (file: string, range?: Span) => CheckedBody<Facts>[];
  /** All that is known of a member, with its positions. It lasts for one version of the text. */
  readonly checked: (item: MemberItem, scope: FileScope) => Checked;
  /** Cascading errors are among them. */
  readonly allDiagnostics: (headings: Checked) => Diagnostic[];
}

export function createChecks(
  host: Host,
  items: Items<FileNode, MemberItem>,
  scopeOf: (file: string) => FileScope,
): Checks {
  const kept = new WeakMap<MemberItem, Checked>();

  function checked(item: MemberItem, scope: FileScope): Checked {
    const old = kept.get(item);
    const result = old?.file === scope ? old : checkItem(item, scope);
    kept.set(item, result);
    return result;
  }

  const bodies = items.bodies<Facts>("checkMember", (file) => {
    const scope = scopeOf(file);
    // Of a closed file, seldom more is asked than its diagnostics.
    const check = host.isRequested(file) ? checked : checkItem;
    return (item) => {
      const out = check(item, scope);
      // The message about a repeated local gives a line, which an edit above the member changes.
      if (out.diagnostics.some(({ code }) => code === "duplicate-name")) items.current(file);
      return {
        diagnostics: [...bodyDiagnosticsOf(item.node), ...out.diagnostics],
        facts: { usedTypes: typesUsedIn(out) },
      };
    };
  });

  function allDiagnostics(headings: Checked): Diagnostic[] {
    const members = bodies(headings.file.path);
    return [
      ...headings.node.diagnostics,
      ...headings.diagnostics,
      ...members.flatMap(({ diagnostics }) => diagnostics),
      ...unusedImports(
        headings,
        members.flatMap(({ facts }) => facts.usedTypes),
      ),
    ];
  }

  return { bodies, checked, allDiagnostics };
}

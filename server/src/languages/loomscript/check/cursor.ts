import { touches } from "../../../base/source.ts";
import type { TypeDeclaration } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { type Code, codeOfMember, nodesAt } from "../walk.ts";
import type { Checked, Scope } from "./context.ts";

/** What surrounds an offset. */
export interface Cursor {
  readonly declaration: TypeDeclaration | undefined;
  readonly type: ClassSymbol | undefined;
  readonly member: MemberSymbol | undefined;
  readonly scope: Scope | undefined;
  /** Outermost first; empty outside bodies and initialisers. */
  readonly nodes: readonly Code[];
}

export function cursorAt({ node, file, scopes }: Checked, offset: number): Cursor {
  const typeIndex = node.types.findLastIndex(
    ({ start, end }) => start <= offset && (offset < end || end === node.source.text.length),
  );
  const declaration = node.types[typeIndex];
  const members = declaration?.members ?? [];
  const memberIndex = members.findLastIndex((candidate) => touches(candidate, offset));
  const member = members[memberIndex];
  // Only a script has a scope from the start of the file, and that leaves out the types among its statements.
  const around = [...scopes.values()].filter(
    ({ span }) => (span.start === 0 ? declaration?.isScript : span.start < offset) && offset <= span.end,
  );
  return {
    declaration,
    type: file.classes[typeIndex],
    member: file.classes[typeIndex]?.members[memberIndex],
    scope: around.sort((a, b) => a.span.start - b.span.start).at(-1),
    nodes: member ? nodesAt(codeOfMember(member), offset) : [],
  };
}

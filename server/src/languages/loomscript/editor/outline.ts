import type { OutlineItem } from "../../../api/symbol.ts";
import type { FileNode, MemberDeclaration } from "../ast.ts";
import { showAnnotated, showSignature } from "../bind/describe.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";

export function outlineOf(node: FileNode, file: FileScope): OutlineItem[] {
  return node.types.flatMap((declaration, index) => {
    const type = file.classes[index];
    if (!type) return [];
    const children = declaration.members.flatMap((member, position) => {
      const symbol = type.members[position];
      return symbol ? [memberItem(symbol, member)] : [];
    });
    const detail = type.signature ? showSignature("", type.signature).label : file.packageName;
    return [{ name: type.name, kind: type.kind, detail, span: declaration, nameSpan: declaration.name, children }];
  });
}

function memberItem(symbol: MemberSymbol, node: MemberDeclaration): OutlineItem {
  return {
    name: symbol.name,
    kind: symbol.kind,
    detail: detailOf(symbol),
    span: node,
    nameSpan: node.name,
    children: [],
  };
}

function detailOf({ node, signature, type, isAccessor, isConstructor, owner }: MemberSymbol): string {
  if (signature) return showSignature(isAccessor ? node.kind.slice(0, 3) : "", signature, !isConstructor).label;
  return node.kind === "field" ? showAnnotated(type, node.type, owner.file.headings.source) : "";
}

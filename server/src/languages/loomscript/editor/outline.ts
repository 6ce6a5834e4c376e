import type { OutlineItem } from "../../../api/symbol.ts";
import type { FileNode, MemberDeclaration } from "../ast.ts";
import { showAnnotated, showSignature } from "../bind/describe.ts";
import type { FileScope } from "../bind/file-scope.ts";
import { LOCAL_KINDS } from "../bind/local-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";

export function outlineOf(node: FileNode, file: FileScope): OutlineItem[] {
  return node.types.flatMap((declaration, index) => {
    const type = file.classes[index];
    if (!type) return [];
    if (declaration.isScript) return declaration.members.flatMap(scriptItems);
    const children = declaration.members.flatMap((member, position) => {
      const symbol = type.members[position];
      return symbol ? [memberItem(symbol, member)] : [];
    });
    const detail = type.signature ? showSignature("", type.signature).label : file.packageName;
    return [{ name: type.name, kind: type.kind, detail, span: declaration, nameSpan: declaration.name, children }];
  });
}

/** A script's functions and variables. */
function scriptItems(script: MemberDeclaration): OutlineItem[] {
  const statements = script.kind === "method" ? (script.function.body?.statements ?? []) : [];
  return statements
    .flatMap((statement) => (statement.kind === "variables" ? statement.variables : []))
    .map((variable) => ({
      name: variable.name.text,
      kind: LOCAL_KINDS[variable.kind],
      detail: "",
      span: variable,
      nameSpan: variable.name,
      children: [],
    }));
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

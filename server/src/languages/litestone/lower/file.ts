import type { SyntaxNode, SyntaxTree } from "../../../api/syntax.ts";
import type { Source } from "../../../base/source.ts";
import { child } from "../../../kit/lowering.ts";
import type { ClassDeclaration, Declaration, FileNode, PropertyDeclaration, Subroutine } from "../ast.ts";
import { type Lowering, nameIn, nameOf } from "./context.ts";
import { blockIn } from "./statements.ts";

export function lowerFile(source: Source, { root, comments, skipped, diagnostics }: SyntaxTree): FileNode {
  const cx: Lowering = { path: source.path, text: source.text, diagnostics: [...diagnostics] };
  const declarations = root.children.flatMap((node): Declaration[] => {
    if (node.type === "function_declaration") return [lowerSubroutine(cx, node, "function")];
    if (node.type === "global_declaration")
      return [{ kind: "global", start: node.start, end: node.end, name: nameIn(cx, node) }];
    if (node.type !== "class_declaration") return [];
    const lowered = lowerClass(cx, node);
    return [lowered, ...lowered.members];
  });
  return { source, declarations, comments, skipped, diagnostics: cx.diagnostics };
}

function lowerClass(cx: Lowering, node: SyntaxNode): ClassDeclaration {
  const { start, end, children } = child(node, "body") ?? { start: node.end, end: node.end, children: [] };
  return {
    kind: "class",
    start: node.start,
    end: node.end,
    name: nameIn(cx, node),
    parent: child(node, "parent") && nameIn(cx, node, "parent"),
    body: { start, end },
    members: children.map((member): Subroutine | PropertyDeclaration =>
      member.type === "method_declaration"
        ? lowerSubroutine(cx, member, "method")
        : { kind: "property", start: member.start, end: member.end, name: nameIn(cx, member) },
    ),
  };
}

function lowerSubroutine(cx: Lowering, node: SyntaxNode, kind: Subroutine["kind"]): Subroutine {
  return {
    kind,
    path: cx.path,
    start: node.start,
    end: node.end,
    name: nameIn(cx, node),
    parameters: (child(node, "parameters")?.children ?? []).map((parameter) => nameOf(cx, parameter)),
    body: blockIn(cx, node, "body"),
  };
}

import type * as api from "../../../api/syntax.ts";
import type { Source } from "../../../base/source.ts";
import { defer, type Deferred } from "../../../kit/items.ts";
import { child, type Lowering, spanOf } from "../../../kit/lowering.ts";
import type { Block, ClassDeclaration, Declaration, FileNode, PropertyDeclaration, Subroutine } from "../ast.ts";
import type { SyntaxNode, SyntaxTree } from "../nodes.generated.ts";
import { nameIn, nameOf } from "./names.ts";
import { isScriptOf, isStatement, lowerScript } from "./script.ts";
import { blockIn } from "./statements.ts";

interface FileLowering extends Lowering {
  readonly source: Source;
  readonly isLazy: boolean;
}

export function lowerFile(source: Source, tree: api.SyntaxTree, isLazy: boolean): FileNode {
  const { root, comments, skipped, diagnostics } = tree as SyntaxTree;
  const cx: FileLowering = { source, isLazy, text: source.text, diagnostics: [...diagnostics] };
  const declarations = root.children.flatMap((node): Declaration[] => {
    if (node.type === "function_declaration") return [lowerSubroutine(cx, node, "function")];
    if (node.type === "global_declaration")
      return [{ kind: "global", start: node.start, end: node.end, name: nameIn(cx, node) }];
    if (node.type !== "class_declaration") return [];
    const lowered = lowerClass(cx, node);
    return [lowered, ...lowered.members];
  });
  const statements = root.children.filter(isStatement);
  const isScript = isScriptOf(source, root.children, diagnostics.length > 0);
  if (isScript) declarations.unshift(lowerScript(source, statements));
  const strays = isScript ? [] : statements.map(spanOf);
  return { source, declarations, comments, skipped: [...skipped, ...strays], diagnostics: cx.diagnostics };
}

function lowerClass(cx: FileLowering, node: SyntaxNode): ClassDeclaration {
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

function lowerSubroutine(cx: FileLowering, node: SyntaxNode, kind: Subroutine["kind"]): Subroutine {
  const { source } = cx;
  const { start, end } = node;
  const name = nameIn(cx, node);
  const parameters = (child(node, "parameters")?.children ?? []).map((parameter) => nameOf(cx, parameter));
  const lowered = deferBody(cx, node);
  if (cx.isLazy) return Object.assign(new DeferredBody(lowered), { kind, start, end, source, name, parameters });
  const { value: body, diagnostics: bodyDiagnostics } = lowered();
  return { kind, start, end, source, name, parameters, body, bodyDiagnostics };
}

function deferBody({ text }: Lowering, node: SyntaxNode): Deferred<Block> {
  return defer((diagnostics) => blockIn({ text, diagnostics, id: 0 }, node, "body"));
}

/** A class for the reason in kit/analyzed-file.ts. */
class DeferredBody {
  constructor(private readonly lowered: Deferred<Block>) {}

  get body(): Block {
    return this.lowered().value;
  }

  get bodyDiagnostics(): Subroutine["bodyDiagnostics"] {
    return this.lowered().diagnostics;
  }
}

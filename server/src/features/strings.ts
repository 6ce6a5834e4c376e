import type { Project } from "../api/project.ts";
import type { SyntaxNode } from "../api/syntax.ts";
import type { Source, Span } from "../base/source.ts";

export function isInString(project: Project, source: Source, offset: number): boolean {
  const covers = ({ start, end }: Span): boolean => start < offset && offset < end;
  for (let node: SyntaxNode | undefined = project.syntaxOf(source).root; node; node = node.children.find(covers))
    if (project.lexicon.nodes.strings.includes(node.type)) return true;
  return false;
}

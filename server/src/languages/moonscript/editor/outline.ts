import type { OutlineItem, SymbolKind } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { type Expression, keyOf, leavesOf, type Node } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { oneLine } from "../infer/describe.ts";
import { childrenOf } from "../walk.ts";

export function outlineOf(file: BoundFile): OutlineItem[] {
  const { source, body } = file.node;
  const spanOf = ({ start, end }: Span): Span => ({ start, end });

  function item(name: string, at: Span, whole: Span, value: Expression | undefined, plain: SymbolKind): OutlineItem {
    const common = { name, span: spanOf(whole), nameSpan: spanOf(at), detail: "" };
    if (value?.kind === "class") {
      const detail = value.parent ? `extends ${oneLine(source.slice(value.parent))}` : "";
      return { ...common, kind: "class", detail, children: value.lines.flatMap((line) => itemsIn(line, true)) };
    }
    if (value?.kind !== "function") return { ...common, kind: plain, children: value ? itemsIn(value, true) : [] };
    const parameters = [
      ...value.parameters.map((each) => oneLine(source.slice(each))),
      ...(value.variadic ? ["..."] : []),
    ];
    const kind = !value.self ? "function" : name === "new" ? "constructor" : "method";
    return { ...common, kind, detail: `(${parameters.join(", ")})`, children: itemsIn(value.body, false) };
  }

  /** Inside functions, without `all`, only functions and classes are listed. */
  function itemsIn(node: Node, all: boolean): OutlineItem[] {
    const isListed = (value: Expression | undefined): boolean =>
      all || value?.kind === "function" || value?.kind === "class";
    if (node.kind === "class" && node.name) return [item(source.slice(node.name), node.name, node, node, "class")];
    if (node.kind === "pair" && isListed(node.value)) {
      const key = keyOf(node);
      if (key !== undefined)
        return [item(`${node.isStatic ? "@" : ""}${oneLine(key).trim()}`, node.key, node, node.value, "field")];
    }
    if (node.kind !== "assignment") {
      const staysOpen = !["function", "call", "loop", "comprehension"].includes(node.kind);
      return childrenOf(node).flatMap((part) => itemsIn(part, all && staysOpen));
    }
    return node.targets.flatMap((target, index) =>
      leavesOf(target).flatMap(({ leaf }) => {
        const value = leaf === target ? node.values[index] : undefined;
        const isFirst = leaf.kind !== "name" || file.variableOf.get(leaf)?.writes[0]?.target === leaf;
        if (isListed(value) && isFirst)
          return [item(oneLine(source.slice(leaf)), leaf, node, value, leaf.kind === "name" ? "variable" : "field")];
        return value ? itemsIn(value, false) : [];
      }),
    );
  }

  return itemsIn(body, true);
}

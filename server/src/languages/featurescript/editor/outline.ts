import type { OutlineItem } from "../../../api/symbol.ts";
import type { FileNode } from "../ast.ts";
import { showHeading } from "../bind/describe.ts";
import { KINDS } from "./symbols.ts";

export function outlineOf(node: FileNode): OutlineItem[] {
  return node.declarations
    .filter(({ name }) => name.text !== "")
    .map((declaration) => ({
      name: declaration.name.text,
      kind: KINDS[declaration.kind],
      detail: "parameters" in declaration ? showHeading("", declaration).label : "",
      span: declaration,
      nameSpan: declaration.name,
      children: (declaration.kind === "enum" ? declaration.members : [])
        .filter(({ name }) => name.text !== "")
        .map((member) => ({
          name: member.name.text,
          kind: "enumMember",
          detail: "",
          span: member,
          nameSpan: member.name,
          children: [],
        })),
    }));
}

import type { OutlineItem } from "../../../api/symbol.ts";
import { isScript } from "../ast.ts";
import { type Entity, isMember, isRoutine } from "../bind/module.ts";
import { kindOf } from "./symbols.ts";
import type { FileView } from "./view.ts";

export function outlineOf({ node: file, module: { entities } }: FileView): OutlineItem[] {
  const item = (entity: Entity): OutlineItem[] => {
    const node = file.declarations[entity.index];
    if (!node || isScript(node)) return [];
    const members =
      node.kind === "class" ? entities.slice(entity.index + 1, entity.index + 1 + node.members.length) : [];
    const parent = entity.kind === "class" && entity.parentName ? `: ${entity.parentName}` : "";
    const detail = isRoutine(entity) ? `(${entity.parameters.join(", ")})` : parent;
    const { name } = entity;
    return [{ name, kind: kindOf(entity), detail, span: node, nameSpan: node.name, children: members.flatMap(item) }];
  };
  return entities.filter((entity) => !isMember(entity)).flatMap(item);
}

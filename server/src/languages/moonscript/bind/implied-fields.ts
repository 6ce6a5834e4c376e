/** The members that a framework gives a class for what its body and its comment declare. */
import type { Word } from "../../../kit/lowering.ts";
import { type Class, type Expression, keyOf, pairsOf } from "../ast.ts";
import type { Family, Relations } from "../profiles/profile.ts";
import type { BoundFile } from "./bound.ts";
import { type Field, TypeReader } from "./type-syntax.ts";

function fieldOf({ start, end, text }: Word, type: string, description?: string): Field {
  const isStatic = text.startsWith("@");
  return {
    start,
    end,
    text: text.slice(Number(isStatic)),
    type: new TypeReader(type).type(),
    isOptional: false,
    isStatic,
    description,
  };
}

/** `{"user", belongs_to: "Users"}` */
function relationFields({ kinds, renaming }: Relations, relation: Expression): Field[] {
  const [name] = relation.kind === "table" ? relation.items : [];
  const options = new Map(pairsOf(relation).map((pair) => [keyOf(pair), pair.value]));
  const [kind, members] = Object.entries(kinds).find(([each]) => options.has(each)) ?? [];
  if (name?.kind !== "string" || !members) return [];
  const [target, renamed] = [options.get(kind), options.get(renaming.option)];
  const title = target?.kind === "string" && /^\w+$/.test(target.value) ? target.value : "any";
  return Object.entries(members).map(([pattern, type]) => {
    const text =
      pattern === renaming.of && renamed?.kind === "string" ? renamed.value : pattern.replace("NAME", () => name.value);
    return fieldOf(
      { start: name.start, end: name.end, text },
      type.replace("CLASS", title),
      `From a \`${kind}\` relation.`,
    );
  });
}

/** The lines of a `CREATE TABLE` in the comment above the class. */
function columnFields({ node: { source } }: BoundFile, node: Class, types: NonNullable<Family["columns"]>): Field[] {
  const above = (line: number): string => (line > 0 ? source.slice(source.lineSpan(line - 1)) : "");
  let { line } = source.positionAt(node.start);
  while (above(line).startsWith("--")) line--;
  const { start } = source.lineSpan(line);
  const table = /CREATE TABLE.*\(\r?\n((?:--\s+[^)\s].*\r?\n)+)/d.exec(source.text.slice(start, node.start));
  const from = start + (table?.indices?.[1]?.[0] ?? 0);
  return [...(table?.[1] ?? "").matchAll(/^(--\s+["`]?)([a-z_]\w*)["`]? +(.*?),?\r?$/gm)].map((match) => {
    const [, lead = "", text = "", written = ""] = match;
    const at = from + match.index + lead.length;
    const type = types.find(([pattern]) => pattern.test(written))?.[1] ?? "any";
    return fieldOf({ start: at, end: at + text.length, text }, type, `A column: \`${written.replaceAll("`", "")}\``);
  });
}

export function fieldsImpliedBy(file: BoundFile, node: Class, { relations, columns }: Family): Field[] {
  const list = pairsOf(node).find((pair) => pair.isStatic && keyOf(pair) === relations?.list)?.value;
  const items = list?.kind === "table" ? list.items.filter((item) => item.kind !== "pair") : [];
  return [
    ...(columns ? columnFields(file, node, columns) : []),
    ...(relations ? items.flatMap((item) => relationFields(relations, item)) : []),
  ];
}

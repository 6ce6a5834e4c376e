/** A file's items are the members of its types. */
import type { Source } from "../../../base/source.ts";
import type { ItemSyntax } from "../../../kit/items.ts";
import {
  dotted,
  type Expression,
  type FileNode,
  type FunctionNode,
  type MemberDeclaration,
  type MemberItem,
  packageNameOf,
  type TypeDeclaration,
  type TypeReference,
} from "../ast.ts";
import type { SyntaxTree } from "../nodes.generated.ts";
import { ownNodes } from "../walk.ts";
import { lowerFile } from "./file.ts";

export const ITEM_SYNTAX: ItemSyntax<FileNode, MemberItem> = {
  lower: (source, tree, isLazy) => lowerFile(source, tree as SyntaxTree, isLazy),
  itemsOf,
  headingOf: ({ file, node }) => memberHeading(file.source, node),
  surroundingsOf: (file) => [
    packageNameOf(file),
    file.imports.map(({ path, wildcard }) => [dotted(path), wildcard]),
    file.types.map((type) => typeHeading(file.source, type)),
  ],
};

export function itemsOf(file: FileNode): MemberItem[] {
  return file.types.flatMap(({ members }, typeIndex) =>
    members.map((node, index) => ({ start: node.start, end: node.end, file, node, typeIndex, index })),
  );
}

function typeHeading(source: Source, type: TypeDeclaration): unknown {
  return [
    [type.kind, type.name.text, type.modifiers, type.metadata, type.fileLocal, type.isScript],
    type.bases.map(annotation),
    type.interfaces.map(annotation),
    type.function && signature(source, type.function),
    type.members.length,
  ];
}

function memberHeading(source: Source, member: MemberDeclaration): unknown {
  const shared = [member.kind, member.name.text, member.modifiers, member.metadata];
  if (member.kind === "enumMember") return [shared, member.value];
  if (member.kind !== "field") return [shared, signature(source, member.function)];
  // An initialiser matters to others only where it gives the field its type.
  return [shared, member.constant, member.type ? annotation(member.type) : withoutBodies(source, member.value)];
}

function signature(source: Source, { parameters, result }: FunctionNode): unknown {
  return [
    parameters.map(({ kind, name, type, value }) => [kind, name.text, annotation(type), withoutBodies(source, value)]),
    annotation(result),
  ];
}

function annotation(type: TypeReference | undefined): unknown {
  return type && [dotted(type.path), type.args.map(annotation)];
}

/** The text of a value, less the bodies of its closures. */
function withoutBodies(source: Source, value: Expression | undefined): unknown {
  if (!value) return undefined;
  const bodies = ownNodes([value])
    .flatMap((node) => (node.kind === "closure" ? (node.function.body ?? []) : []))
    .sort((a, b) => a.start - b.start);
  const starts = [value.start, ...bodies.map(({ end }) => end)];
  return [value.kind, ...starts.map((start, index) => source.text.slice(start, bodies[index]?.start ?? value.end))];
}

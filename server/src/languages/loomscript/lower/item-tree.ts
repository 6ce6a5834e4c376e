import { type FileNode, type MemberDeclaration, packageNameOf, type TypeDeclaration } from "../ast.ts";

const IGNORED = new Set(["start", "end", "body", "locals"]);

/** Whether two versions of a file look the same from other files: they differ only in bodies, comments and layout. */
export function sameOutline(before: FileNode, after: FileNode): boolean {
  return before === after || isAlike(outlineOf(before), outlineOf(after));
}

function outlineOf(file: FileNode): unknown[] {
  return [packageNameOf(file), file.imports, file.types.map(exposedType)];
}

function isAlike(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isAlike(item, b[index]));
  // Nodes of one kind have the same keys.
  for (const key in a) if (!IGNORED.has(key) && !isAlike(a[key as never], b[key as never])) return false;
  return true;
}

function exposedType(type: TypeDeclaration): object {
  return { ...type, members: type.members.map(exposedMember) };
}

/** An initialiser matters to others only where it gives the field its type. */
function exposedMember(member: MemberDeclaration): object {
  return member.kind === "field" && member.type ? { ...member, value: undefined } : member;
}

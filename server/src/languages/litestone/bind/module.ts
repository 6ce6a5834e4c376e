/** What one file declares. It outlives edits to bodies, so it holds no positions. */
import { getOrCreate } from "../../../base/collections.ts";
import { type Declaration, type FileNode, isSubroutine } from "../ast.ts";

interface Declared<Kind extends Declaration["kind"]> {
  readonly kind: Kind;
  /** The same for as long as the file declares it, whatever else changes. */
  readonly id: string;
  readonly name: string;
  readonly path: string;
  /** Its place in the file's declarations. */
  readonly index: number;
}

export interface Class extends Declared<"class"> {
  readonly parentName: string | undefined;
  /** Its own. Of a repeated property the first counts, and of a repeated method the last. */
  readonly members: { readonly property: Map<string, Property>; readonly method: Map<string, Method> };
}

export type Property = Declared<"property"> & { readonly owner: Class };
export type Method = Declared<"method"> & {
  readonly owner: Class;
  readonly parameters: readonly string[];
  /** The method of the same name that comes before it in the class. */
  readonly repeats: Method | undefined;
};
export type Func = Declared<"function"> & { readonly owner?: undefined; readonly parameters: readonly string[] };
export type Global = Declared<"global">;

export type ClassMember = Property | Method;
export type MemberKind = ClassMember["kind"];
export type MemberOf<Kind extends MemberKind> = Extract<ClassMember, { kind: Kind }>;
export type Routine = Func | Method;
export type TopLevel = Class | Func | Global;
export type Entity = TopLevel | ClassMember;

export interface Module {
  readonly path: string;
  /** One for each of the file's declarations. */
  readonly entities: readonly Entity[];
}

export function bindModule({ source: { path }, declarations }: FileNode): Module {
  const seen = new Map<string, { count: number }>();
  let owner: Class | undefined;
  const entities = declarations.map((node, index): Entity => {
    const name = node.name.text;
    const container = node.kind === "method" || node.kind === "property" ? owner : undefined;
    const place = `${container?.id ?? path}\0${node.kind} ${name}`;
    const id = `${place} ${getOrCreate(seen, place, () => ({ count: 0 })).count++}`;
    if (node.kind === "class") {
      const members = { property: new Map(), method: new Map() };
      return (owner = { kind: "class", id, name, path, index, parentName: node.parent?.text, members });
    }
    const parameters = isSubroutine(node) ? node.parameters.map(({ text }) => text) : [];
    if (!container)
      return isSubroutine(node)
        ? { kind: "function", id, name, path, index, parameters }
        : { kind: "global", id, name, path, index };
    if (node.kind === "method") {
      const repeats = container.members.method.get(name);
      const method: Method = { kind: "method", id, name, path, index, owner: container, parameters, repeats };
      if (name !== "") container.members.method.set(name, method);
      return method;
    }
    const property: Property = { kind: "property", id, name, path, index, owner: container };
    if (name !== "") getOrCreate(container.members.property, name, () => property);
    return property;
  });
  return { path, entities };
}

export function isRoutine(entity: Entity): entity is Routine {
  return entity.kind === "function" || entity.kind === "method";
}

export function isMember(entity: Entity): entity is ClassMember {
  return entity.kind === "property" || entity.kind === "method";
}

export function ownMembers<Kind extends MemberKind>(owner: Class, kind: Kind): ReadonlyMap<string, MemberOf<Kind>> {
  return owner.members[kind] as ReadonlyMap<string, ClassMember> as ReadonlyMap<string, MemberOf<Kind>>;
}

export function fullName(entity: Entity): string {
  return isMember(entity) ? `${entity.owner.name}.${entity.name}` : entity.name;
}

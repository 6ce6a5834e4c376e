/** Writes each type's `TypeDescriptor`, which reflection and access by name read. */
import { literal } from "../../../kit/js/text.ts";
import type { Metadata } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, slotsOf, type Type } from "../bind/types.ts";
import type { FileEmitter } from "./emitter.ts";

export function emitDescriptor(file: FileEmitter, type: ClassSymbol): string {
  const { name, node, members } = type;
  const facts = literal({
    name,
    package: type.file.packageName,
    assembly: type.file.assembly.name,
    kind: node.kind,
    tags: tagsOf(node.metadata),
  });
  const interfaces = type.resolveAll(node.interfaces).map((other) => file.classOf(other));
  const described = members
    .filter((member) => member.node.kind !== "staticConstructor")
    .map((member) => `\n  ${describeMember(file, member)},`);
  return `${file.helper("define")}(${file.classOf(type)}, ${facts.slice(0, -1)}, interfaces: [${interfaces.join(", ")}], members: [${described.join("")}]});`;
}

function tagsOf(metadata: readonly Metadata[]): readonly Metadata[] | undefined {
  return metadata.length > 0 ? metadata : undefined;
}

function describeMember(file: FileEmitter, member: MemberSymbol): string {
  const { name, node, signature } = member;
  const reference = (type: Type): string => file.classOf(classOf(type) ?? file.checked.core("Object").class);
  // A native makes the items of the Vector that it returns, so their class must be in the program too.
  const item = node.modifiers.includes("native") && signature ? slotsOf(signature.result)?.item : undefined;
  if (item) reference(item);
  const modifiers = [...new Set([member.access, ...node.modifiers])];
  const facts = literal({
    name,
    kind: node.kind === "enumMember" ? "field" : node.kind,
    modifiers,
    tags: tagsOf(node.metadata),
  });
  const parameters = signature?.parameters.map(
    (parameter) =>
      `[${literal((parameter.node.kind === "rest" ? "..." : "") + parameter.node.name.text)}, ${reference(parameter.type)}]`,
  );
  const list = parameters ? `, parameters: [${parameters.join(", ")}]` : "";
  return `${facts.slice(0, -1)}, type: ${reference(signature?.result ?? member.type)}${list}}`;
}

/** The tests of a file, by the rules of the SDK's `unittest`. */
import type { TestItem } from "../../../api/testing.ts";
import type { Span } from "../../../base/source.ts";
import { spanOf } from "../../../kit/lowering.ts";
import type { FileNode } from "../ast.ts";
import type { ClassSymbol } from "./class-symbol.ts";
import type { FileScope } from "./file-scope.ts";

export interface TestClass {
  readonly type: ClassSymbol;
  readonly span: Span;
  /** One that is inherited has the span of the class. */
  readonly methods: readonly { readonly name: string; readonly span: Span; readonly isSkipped: boolean }[];
}

export function testClassesIn(node: FileNode, file: FileScope): TestClass[] {
  // Its LegacyTest is only a base for others.
  if (file.packageName === "unittest") return [];
  return node.types.flatMap((declaration, index) => {
    const type = file.classes[index];
    if (!type || declaration.kind === "interface") return [];
    const span = spanOf(declaration.name);
    const skipsAll = declaration.metadata.some(({ name }) => name === "SkipTests");
    const methods = type.allMembers().flatMap((member) => {
      const tag = member.node.metadata.find(({ name }) => name === "Test");
      if (!tag || member.kind !== "method" || type.findMember(member.name) !== member) return [];
      const own = member.owner === type ? declaration.members[member.index] : undefined;
      const isSkipped = skipsAll || tag.entries.some(([key]) => key === "skip");
      return { name: member.name, span: own ? spanOf(own.name) : span, isSkipped };
    });
    return methods.length > 0 ? { type, span, methods } : [];
  });
}

export function testsIn(node: FileNode, file: FileScope): TestItem[] {
  return testClassesIn(node, file).map(({ type, span, methods }) => ({
    name: type.name,
    span,
    children: methods.map(({ name, span: own }) => ({ name, span: own })),
  }));
}

import type { TestItem } from "../../../api/testing.ts";
import { testFunctions } from "../../../kit/test-functions.ts";
import type { FileNode } from "../ast.ts";

export function testsIn({ declarations }: FileNode): TestItem[] {
  return testFunctions(
    declarations.flatMap((node) => (node.kind === "function" && node.parameters.length === 0 ? node.name : [])),
  );
}

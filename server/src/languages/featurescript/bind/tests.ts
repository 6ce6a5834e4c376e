import type { TestItem } from "../../../api/testing.ts";
import { testFunctions } from "../../../kit/test-functions.ts";
import type { Declaration } from "../ast.ts";

export function testsAmong(declarations: readonly Declaration[]): TestItem[] {
  return testFunctions(
    declarations.flatMap((node) => (node.kind === "function" && node.parameters.length === 0 ? node.name : [])),
  );
}

/** What passes between the test runner and the thread of a program. */
import type { Frame } from "../../api/program.ts";
import type { Selection, TestId, Verdict } from "../../api/testing.ts";

export function selects({ filter = "", only }: Selection, id: TestId): boolean {
  const isIn = (group: TestId): boolean => group.every((name, index) => name === id[index]);
  return id.join(" ").includes(filter) && (only?.some(isIn) ?? true);
}

export type TestEvent =
  | { readonly kind: "start"; readonly id: TestId; readonly at?: Frame }
  | {
      readonly kind: "end";
      readonly id: TestId;
      readonly at?: Frame;
      readonly verdict: Verdict;
      readonly milliseconds: number;
    }
  /** A byte for each site, which is 1 if that was reached. */
  | { readonly kind: "coverage"; readonly reached: Uint8Array };

import { expect, test } from "vitest";
import { snapshot } from "../../server/src/execution/debug/snapshot.ts";

test("a snapshot restores any typed array, and no bytes around it", () => {
  const all = new Int8Array([1, -2, 3]);
  const restore = snapshot([{ data: all.subarray(1, 2) }]);
  all.fill(9);
  restore();
  expect([...all]).toEqual([9, -2, 9]);
});

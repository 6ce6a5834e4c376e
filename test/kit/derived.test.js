import { expect, test } from "vitest";
import { Derived } from "../../server/src/kit/derived.ts";

test("a derived value belongs to one table and one key, and no copy of the key has it", () => {
  const [first, second] = [new Derived(), new Derived()];
  const key = { name: "a" };
  first.set(key, 1);
  expect([first.get(key), second.get(key), first.get({ ...key })]).toEqual([1, undefined, undefined]);
  second.set(key, 2);
  expect([first.get(key), second.get(key)]).toEqual([1, 2]);
  expect(key).toStrictEqual({ name: "a" });
});

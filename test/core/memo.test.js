import v8 from "node:v8";
import vm from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { getOrCreate, Input, Memo, memoized, releaseMemos, untracked } from "../../server/src/model/memo.ts";

test("a memo runs again only after something that it read has changed", () => {
  const [read, ignored] = [new Input(1), new Input(1)];
  let runs = 0;
  const memo = new Memo(() => (runs++, read.get() + untracked(() => ignored.get())));
  expect([memo.get(), memo.get(), runs]).toEqual([2, 2, 1]);
  ignored.set(5);
  expect([memo.get(), runs]).toEqual([2, 1]);
  read.set(2);
  expect([memo.get(), runs]).toEqual([7, 2]);
});

test("an unchanged result stops a change from spreading", () => {
  const number = new Input(1);
  const parity = new Memo(() => number.get() % 2);
  const wrapped = new Memo(() => [parity.get()]);
  const before = wrapped.get();
  number.set(3);
  expect(wrapped.get()).toBe(before);
});

test("a released key is computed anew, and its readers with it, while other keys stay", () => {
  const listOf = memoized((key) => [key]);
  const reader = new Memo(() => listOf("gone"));
  const [gone, kept] = [reader.get(), listOf("kept")];
  releaseMemos("gone");
  expect(reader.get()).toEqual(["gone"]);
  expect([reader.get() === gone, listOf("kept") === kept]).toEqual([false, true]);
});

test("a memo that threw tries again", () => {
  const input = new Input("{");
  const parsed = new Memo(() => JSON.parse(input.get()));
  expect(() => parsed.get()).toThrow();
  input.set("1");
  expect(parsed.get()).toBe(1);
});

test("memos that read different things at different times equal a fresh computation", () => {
  const formula = (a, b, c) => (a() % 2 ? b() : c() + 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat(3), fc.boolean())), (steps) => {
      const inputs = [new Input(0), new Input(0), new Input(0)];
      const [a, b, c] = inputs.map((input) => () => input.get());
      const inner = new Memo(() => formula(a, b, c));
      const outer = new Memo(() => formula(() => inner.get(), c, a));
      for (const [index, value, ask] of steps) {
        inputs[index].set(value);
        if (ask) expect(outer.get()).toBe(formula(() => formula(a, b, c), c, a));
      }
    }),
    { seed: 1 },
  );
});

test.each([
  ["getOrCreate", (table) => (name) => getOrCreate(table, name, () => name.length)],
  ["memoized", () => memoized((name) => name.length)],
])("%s keeps a key, but not the text that it was cut from", (_, make) => {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc");
  const megabytes = () => (collect(), process.memoryUsage().heapUsed / 1e6);
  const lengthOf = make(new Map());
  const before = megabytes();
  for (let version = 0; version < 100; version++) lengthOf(`name${version}`.padEnd(1e6, "x").slice(0, 20));
  expect(megabytes() - before).toBeLessThan(10);
  expect(lengthOf("name7".padEnd(20, "x"))).toBe(20);
});

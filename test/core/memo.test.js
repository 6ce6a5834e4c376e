import v8 from "node:v8";
import vm from "node:vm";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { getOrCreate } from "../../server/src/base/collections.ts";
import {
  CycleError,
  Input,
  Memo,
  memoized,
  memoizedSteps,
  releaseMemos,
  untracked,
} from "../../server/src/query/memo.ts";
import { afterPendingEvents, Cancelled, checkpoint, inSlices, noteEvent } from "../../server/src/query/slices.ts";

test("a memo runs again only after something that it read has changed", () => {
  const [read, ignored] = [new Input(1), new Input(1)];
  let runs = 0;
  const memo = new Memo("memo", () => (runs++, read.get() + untracked(() => ignored.get())));
  expect([memo.get(), memo.get(), runs]).toEqual([2, 2, 1]);
  ignored.set(5);
  expect([memo.get(), runs]).toEqual([2, 1]);
  read.set(2);
  expect([memo.get(), runs]).toEqual([7, 2]);
});

test("an unchanged result stops a change from spreading", () => {
  const number = new Input(1);
  const parity = new Memo("parity", () => number.get() % 2);
  const wrapped = new Memo("wrapped", () => [parity.get()]);
  const before = wrapped.get();
  number.set(3);
  expect(wrapped.get()).toBe(before);
});

test("after a volatile input has changed, a memo that it does not reach holds without a look at what it read", () => {
  const [typed, onDisk] = [new Input(1, true), new Input(10)];
  const looks = vi.spyOn(onDisk, "refresh");
  const durable = new Memo("durable", () => onDisk.get());
  const sum = new Memo("sum", () => durable.get() + typed.get());
  sum.get();
  typed.set(2);
  expect([sum.get(), looks.mock.calls.length]).toEqual([12, 0]);
  onDisk.set(20);
  expect(sum.get()).toBe(22);
});

test("a memo whose result stayed the same when it came to read a volatile input passes on the next change", () => {
  const [typed, isTyped] = [new Input(1, true), new Input(false)];
  const inner = new Memo("inner", () => (isTyped.get() ? typed.get() : 1));
  const outer = new Memo("outer", () => inner.get());
  const results = [() => {}, () => isTyped.set(true), () => typed.set(2)].map((change) => (change(), outer.get()));
  expect(results).toEqual([1, 1, 2]);
});

test("a released key is computed anew, and its readers with it, while other keys stay", () => {
  const listOf = memoized("listOf", (key) => [key]);
  const reader = new Memo("reader", () => listOf("gone"));
  const [gone, kept] = [reader.get(), listOf("kept")];
  releaseMemos("gone");
  expect(reader.get()).toEqual(["gone"]);
  expect([reader.get() === gone, listOf("kept") === kept]).toEqual([false, true]);
});

test("a memo that threw tries again", () => {
  const input = new Input("{");
  const parsed = new Memo("parsed", () => JSON.parse(input.get()));
  expect(() => parsed.get()).toThrow();
  input.set("1");
  expect(parsed.get()).toBe(1);
});

test("a reader that catches an exception gets its fallback, fresh or not", () => {
  const input = new Input("1");
  const parsed = new Memo("parsed", () => JSON.parse(input.get()));
  const reader = new Memo("reader", () => {
    try {
      return parsed.get();
    } catch {
      return "fallback";
    }
  });
  const results = ["1", "{", "{{", "2"].map((text) => (input.set(text), reader.get()));
  expect(results).toEqual([1, "fallback", "fallback", 2]);
});

test("a cycle is reported by its names, and is gone once its cause is", () => {
  const next = new Input({ a: "b", b: undefined });
  const depth = memoized("depth", (key) => (next.get()[key] ? beyond(next.get()[key]) : 0));
  const beyond = memoized("beyond", (key) => depth(key) + 1);
  expect(depth("a")).toBe(1);
  next.set({ a: "b", b: "a" });
  expect(() => depth("a")).toThrow("depth(a) -> beyond(b) -> depth(b) -> beyond(a) -> depth(a)");
  expect(() => depth("b")).toThrow(CycleError);
  next.set({ a: undefined, b: "a" });
  expect([depth("b"), depth("a")]).toEqual([1, 0]);
});

describe("work in slices", () => {
  /** Each part takes a second by the clock. */
  function slowSum(input) {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const runs = [];
    const part = memoized("part", (key) => ((now += 1000), runs.push(key), Number(key) * input.get()));
    const sum = new Memo("sum", () => ["1", "2", "3"].reduce((all, key) => ((all += part(key)), checkpoint(), all), 0));
    return { sum, runs };
  }

  test("gives way to other events, and does nothing twice", async () => {
    const { sum, runs } = slowSum(new Input(1));
    setImmediate(() => runs.push("event"));
    expect(
      await inSlices(
        () => sum.get(),
        () => false,
      ),
    ).toBe(6);
    expect(runs).toEqual(["1", "event", "2", "3"]);
  });

  test("waits while messages keep coming, however many turns each takes", async () => {
    const { sum, runs } = slowSum(new Input(1));
    const work = inSlices(
      () => sum.get(),
      () => false,
    );
    for (const message of ["cancel", "change", "completion"]) {
      await afterPendingEvents();
      await afterPendingEvents();
      noteEvent();
      runs.push(message);
    }
    await work;
    expect(runs).toEqual(["1", "cancel", "change", "completion", "2", "3"]);
  });

  test("answers for the inputs as they are at its end", async () => {
    const input = new Input(1);
    const { sum } = slowSum(input);
    setImmediate(() => input.set(10));
    expect(
      await inSlices(
        () => sum.get(),
        () => false,
      ),
    ).toBe(60);
  });

  test("stops when it is cancelled, and leaves nothing half done", async () => {
    const { sum, runs } = slowSum(new Input(1));
    await expect(
      inSlices(
        () => sum.get(),
        () => true,
      ),
    ).rejects.toThrow(Cancelled);
    expect([runs.length, sum.get()]).toEqual([1, 6]);
  });
});

describe("work in steps", () => {
  /** Each step reads one input, and takes a second by the clock. */
  function stepwiseSum(inputs) {
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const runs = [];
    const sumOf = memoizedSteps("sum", function* () {
      let sum = 0;
      for (const input of inputs) {
        now += 1000;
        runs.push(input.get());
        sum += input.get();
        yield;
      }
      return sum;
    });
    const sum = () => sumOf("key");
    return { sum, runs, inSlices: () => inSlices(sum, () => false) };
  }

  test("goes on from where it stopped, and depends on what its earlier slices read", async () => {
    const inputs = [1, 2, 3].map((value) => new Input(value));
    const { sum, runs, inSlices } = stepwiseSum(inputs);
    setImmediate(() => runs.push("event"));
    expect([await inSlices(), runs]).toEqual([6, [1, "event", 2, 3]]);
    inputs[0].set(10);
    expect(sum()).toBe(15);
  });

  test("starts again if an input changes meanwhile", async () => {
    const inputs = [1, 2, 3].map((value) => new Input(value));
    const { runs, inSlices } = stepwiseSum(inputs);
    setImmediate(() => inputs[0].set(10));
    expect([await inSlices(), runs]).toEqual([15, [1, 10, 2, 3]]);
  });

  test("can be finished by another reader", async () => {
    const { sum, runs, inSlices } = stepwiseSum([1, 2, 3].map((value) => new Input(value)));
    const work = inSlices();
    expect([sum(), await work, runs]).toEqual([6, 6, [1, 2, 3]]);
  });
});

test("memos that read different things at different times equal a fresh computation", () => {
  const formula = (a, b, c) => (a() % 2 ? b() : c() + 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat(3), fc.boolean(), fc.boolean())), (steps) => {
      const inputs = [new Input(0), new Input(0), new Input(0)];
      const [a, b, c] = inputs.map((input) => () => input.get());
      const inner = new Memo("inner", () => formula(a, b, c));
      const outer = new Memo("outer", () => formula(() => inner.get(), c, a));
      for (const [index, value, ask, isVolatile] of steps) {
        inputs[index].set(value, isVolatile);
        if (ask) expect(outer.get()).toBe(formula(() => formula(a, b, c), c, a));
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["getOrCreate", (table) => (name) => getOrCreate(table, name, () => name.length)],
  ["memoized", () => memoized("length", (name) => name.length)],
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

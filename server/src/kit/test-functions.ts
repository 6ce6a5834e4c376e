/** The convention for a language that has none: a test is a function with no parameters whose name starts with `test`. */
import { frameOf, type Program } from "../api/program.ts";
import type { TestItem } from "../api/testing.ts";
import type { Source } from "../base/source.ts";
import { spanOf, type Word } from "./lowering.ts";

/** `testSum`, `TestSum` and `test_sum`, but not `testimony`. */
const TEST_NAME = /^[Tt]est[A-Z\d_]/;

/** `names` are those of a file's functions that have no parameters. */
export function testFunctions(names: readonly Word[]): TestItem[] {
  return names.filter(({ text }) => TEST_NAME.test(text)).map((name) => ({ name: name.text, span: spanOf(name) }));
}

export function programTests(source: Source, tests: readonly TestItem[]): Program["tests"] {
  return tests.map(({ name, span }) => ({ id: [name], at: frameOf(source, span.start, name) }));
}

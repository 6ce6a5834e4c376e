import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover.ts";
import { cursor, offered, problems } from "./support.js";

const spec = (body) => `describe "a", ->\n  it "b", ->\n    ${body.replaceAll("\n", "\n    ")}`;

test.for([
  ["assert.‸", "same equal truthy is_true is_not_nil are_same has_error has_no_errors is are has spy stub", "called"],
  ["assert.are.‸", "same equal near not", "register"],
  ["assert.has_no.‸", "error errors", "called"],
  ["assert.message('m').is.‸", "true nil string", "called"],
  ["assert.spy(print).‸", "was was_not was_called was_called_with was_not_called", "same"],
  ["assert.stub(print).was_not.‸", "called called_with returned_with called_at_least", "same"],
  ["assert.array({}).has.no.‸", "holes", "same"],
  ["assert\\‸", "register snapshot set_parameter add_formatter", "called"],
  ["spy.‸", "new on is_spy", "same"],
  ["s = spy.on _G, 'print'\ns\\‸", "clear revert", "returns"],
  ["s = stub.new _G, 'print'\ns.‸", "returns invokes on_call_with by_default calls", "same"],
  ["mock.‸", "new clear revert", "on"],
  ["match.is_not.‸", "string near any_of is_table", "called"],
])("completion in %j", async ([body, wanted, unwanted]) => {
  const labels = await offered(spec(body));
  expect(labels).toEqual(expect.arrayContaining(wanted.split(" ")));
  expect(labels).not.toContain(unwanted);
});

test("an assertion has its parameters and its meaning under each spelling", async () => {
  const shown = async (body) => hover(...(await cursor(spec(body))), "moonscript").markdown;
  expect(await shown("assert.‸are_same 1, 1")).toMatch(/\(expected.*actual.*two values are equal/s);
  expect(await shown("assert.‸is_not_nil 1")).toContain("a value is not nil");
});

test("any spelling, and an assertion that a spec registers, is left alone", async () => {
  const body = `assert\\register "assertion", "one_of", -> true
assert.one_of 1, {1}
assert.is.between 1, 2, 3
assert.Not.Same 1, 2
assert.spy(spy print).was_called_at_some_time!
stub(_G, "print").returns 1
assert match.is_even!, "no matcher"`;
  expect(await problems(spec(body))).toEqual([]);
});

test("outside a spec, assert is Lua's", async () => {
  expect(await offered("assert.‸")).not.toContain("is_true");
});

// busted specs on the built-in Lua. The expected results are those that busted 2.1 gives.
import { expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { at, project } from "../support/project.js";

const SPEC = "a_spec.moon";
const run = (text, selection) => project({ [SPEC]: text }).test(SPEC, selection);

const HOLDING = [
  "assert.same {1, a: {2}}, {1, a: {2}}",
  "assert.are_not.equal {}, {}",
  "assert.Not.same 1, 2",
  "assert.is_nil nil",
  "assert.is.near 1, 1.05, 0.1",
  'assert.equal "b", assert.matches "a(.)", "ab"',
  "assert.is_not_unique {1, 1}",
  'assert.has_error (-> error "x"), "x"',
  "assert.has_error (-> error {a: 1}), {a: 1}",
  'assert.error_matches (-> error "no way"), "^no"',
  "assert.has_no.errors ->",
  "assert.array({1, nil, 3}).has.holes!",
  "s = spy.new (n) -> n + 1\n  t = {}\n  s 1, t\n  t.x = 1\n  assert.spy(s).was_called_with match.is_number!, {}\n  assert.spy(s).was.called_with match._, match.is_ref t\n  assert.spy(s).returned_with 2",
  "t = f: -> 1\n  s = stub(t, 'f').returns 2\n  s.on_call_with(5).returns 6\n  assert.same {2, 6}, {t.f!, t.f 5}\n  s\\revert!\n  assert.equal 1, t.f!",
  "t = mock {inner: {f: -> 1}}, true\n  assert.is_nil t.inner.f!\n  assert.stub(t.inner.f).called 1\n  assert.equal 1, mock.revert(t).inner.f!",
  "t = f: -> 1\n  shot = assert\\snapshot!\n  stub t, 'f'\n  shot\\revert!\n  assert.equal 1, t.f!",
  'assert.same {1, 2}, require("pl.List")({2})\\put 1',
  'assert.equal 6, #require("pl.permute").order_table require("pl.tablex").keys a: 1, b: 2, c: 3',
];
const FAILING = [
  "assert.same {1}, {1, 2}",
  "assert.equal {}, {}",
  "assert.is_true 1",
  "assert.is_not_nil nil",
  "assert.has_error ->",
  'assert.has_error (-> error "x"), "y"',
  "assert.spy(spy.new ->).was_called!",
  "s = spy.new ->\n  s 1\n  assert.spy(s).called_with match.is_not_number!",
  "assert.is_sane 1",
  'assert nil, "plain"',
];

test("luassert's assertions, spies, stubs, mocks and matchers", async () => {
  const all = [...HOLDING, ...FAILING];
  const { results } = await run(all.map((code, index) => `it "${index}", ->\n  ${code}`).join("\n"));
  expect(all.filter((_, index) => results[index] !== "passed")).toEqual(FAILING);
  expect(results[HOLDING.length]).toMatchObject({
    error: "Expected objects to be the same.",
    comparison: { expected: "{1}", actual: "{1, 2}" },
    stack: [{ path: at(SPEC) }],
  });
});

test("hooks run in busted's order, and a block's failure costs only that block", async () => {
  const { results, output } = await run(`
say = (word) -> -> io.write word, " "
describe "a", ->
  setup say "setup"
  teardown say "teardown"
  before_each say "before"
  after_each say "after"
  describe "b", ->
    before_each say "inner"
    it "c", ->
      finally say "finally"
      error "bad"
  pending "d", -> error "never"
  it "e", -> pending "later"
  describe "f", ->
    setup -> error "no"
    it "g", ->
insulate "h", ->
  it "i", -> _G.leak = 1
it "j", -> assert.is_nil leak
`);
  expect(output).toBe("setup before inner finally after before after teardown ");
  expect(results).toEqual({
    "a b c": expect.objectContaining({ error: expect.stringMatching(/:12: bad$/) }),
    "a d": "skipped",
    "a e": "skipped",
    "a f": expect.objectContaining({ error: expect.stringMatching(/no$/) }),
    "h i": "passed",
    j: "passed",
  });
});

test("a custom assertion words its failure with say", async () => {
  const { results } = await run(`
require("say")\\set "even", "Expected %s to be even"
assert\\register "assertion", "even", ((_, args) -> args[1] % 2 == 0), "even", "odd"
it "a", -> assert.is_not_even 3
it "b", -> assert.is_even 3
`);
  expect(results).toMatchObject({ a: "passed", b: { error: "Expected 3 to be even" } });
});

test("the source shows the tests whose titles are written out, and a group runs its others too", async () => {
  const text = 'describe "a", ->\n  it "b", ->\n  for n = 1, 2\n    it "c#{n}", ->\nit "d", ->\n';
  const file = await project({ [SPEC]: text }).workspace.analyze(at(SPEC));
  expect(file.tests()).toMatchObject([{ name: "a", children: [{ name: "b" }] }, { name: "d" }]);
  expect(Object.keys((await run(text, { only: [["a"]] })).results)).toEqual(["a b", "a c1", "a c2"]);
});

test(".busted gives tags and a helper, modules count from the root, and coverage sees them", () => {
  const root = folderWith({
    ".busted": 'return {default = {["exclude-tags"] = "slow", helper = "spec/helper.moon"}}',
    "spec/helper.moon": "_G.limit = 3",
    "spec/sign_spec.moon": 'it "a", -> assert.equal 1, require("sign") limit\nit "b #slow", -> error "slow"',
    "sign.moon": "(n) ->\n  if n < 0\n    return -1\n  1\n",
  });
  expect(pentaglot(["test", "--coverage", "lcov.info", "spec"], root).stdout).toMatch(
    /^sign\.moon +3\/4 +75%\n[^]*\n1 passed, 0 failed\n$/m,
  );
});

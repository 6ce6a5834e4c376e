import { expect, test } from "vitest";
import { MAIN, moonProject, printed, problems } from "./support.js";

test.for([
  ["print {size: 1, size: 2}", "repeated-key size"],
  ["size = 1\nprint {:size, 'size': 2}", "repeated-key 'size'"],
  ["print {[1]: 1, [1.0]: 2}", "repeated-key 1.0"],
  ["print a: 1, b: 2, a: 3", "repeated-key a"],
  ["class A\n  m: => 1\n  n: => 2\n  m: => 3", "repeated-key m"],
  ["class A\n  @m: => 1\n  @m: => 3", "repeated-key m"],
  ["print (a, b) -> a ~ b", "not-xor ~"],
  ["print (a, b) -> a.x~b + 1", "not-xor ~"],
  ["x = do\n  local x\n  x = 1\n  x\nprint x", "hidden-target x"],
  ["t = {}\nt.x = if t\n  local t\n  t = 1\n  t", "hidden-target t"],
  ["t = {}\nwith t\n  t = {}\n  .x = 1", "reassigned-subject t"],
  ["t = {}\nfor x in *t\n  t = {x} if x", "reassigned-subject t"],
  ['print "#{(%w+)}"', "not-interpolation #{"],
])("%j is warned of", async ([code, expected]) => {
  expect((await problems(code)).filter((found) => !found.startsWith("hint"))).toEqual([`warning ${expected}`]);
});

test.for([
  "print {[1]: 1, ['1']: 2, [print!]: 3, [print!]: 4}",
  "print a: 1, 2, a: 3",
  "{size: a, size: b} = ...\nprint a, b",
  "print ({size: {x: a, x: b}}) -> a + b",
  "class A\n  m: => 1\n  @m: => 2\nprint A",
  "print (f, b) -> f ~b",
  "print (f, b) -> f(~ b)",
  "x = do\n  if print\n    local x\n    print x\n  1\nprint x",
  "x = for x in *{1} do x\nprint x",
  "t = {}\nwith t\n  .x = 1\n  t = .next",
  "t = {}\nfor x in *t\n  if x\n    t = x\n    break",
])("%j is left alone", async (code) => {
  expect(await problems(code)).toEqual([]);
});

test("a block's value reaches a target that a local of the block hides", async () => {
  expect(await printed("x = do\n  local x\n  x = 20\n  x + 1\nprint x")).toBe("21");
  expect(await printed("t = {}\nt.x = switch 1\n  when 1\n    local t\n    t = 2\n    t\nprint t.x")).toBe("2");
});

test.for(["#{(%w+)}", "#{([^}]+)}", "a #{.-} b", "#{([a-z_]+)}", "#{%s}", "#{key=(%d)}"])(
  "%j is plain text",
  async (text) => {
    expect(await printed(`print "${text}", "#{1}${text}"`)).toBe(`${text} 1${text}`);
  },
);

test("'#{' at the end of a string is plain text", async () => {
  expect(await printed('print "#{", string.find("a#{", "#{", 1, true)')).toBe("#{ 2 3");
});

test("an interpolation may look much like a pattern", async () => {
  const code = `n = 7\nprint "#{n %4}", "#{(n)^0 == 1}", "#{"(%"}", "#{" "}", "#{[[%]]}", "#{#[x for x in *{n}]}"`;
  expect(await printed(code)).toBe("3 true (%   % 1");
});

test("the fix for plain text keeps the text", async () => {
  const [{ fixes }] = await moonProject('print "#{%s}"').diagnostics(MAIN);
  expect(fixes[0].edits).toEqual([{ span: { start: 7, end: 8 }, text: "\\035" }]);
  expect(await printed('print "\\035{%s}"')).toBe("#{%s}");
});

test.for([
  "(f and t.f or nil) ->",
  "(t.f) ->",
  "(t['f']) ->",
  "(pick!) =>",
  "(t\\m) ->",
  "(if f then f else nil) ->",
  "(f == f and f) ->",
  "(\n  t.f\n) ->",
  "((g) -> f g) ->",
])("%j is a call", async (call) => {
  const code = `f = (g) -> print g!\npick = -> f\nt = {:f, m: (g) => f g}\n${call}\n  "called"`;
  expect(await printed(code)).toBe("called");
});

test("an assignment or a vararg needs no space before it", async () => {
  const code = 'n, t = 5, s: "a"\nn-=1\nt.s..="b"\nt.m==>@s\nf = (g==>1) -> g!\np = (...) -> print...\np n, t\\m!, f!';
  expect(await printed(code)).toBe("4 ab 1");
});

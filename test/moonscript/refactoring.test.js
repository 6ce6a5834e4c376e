// Extracting and inlining a variable. ‹› marks the selection, and ‸ the cursor.
import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { MAIN } from "./support.js";

const extracted = async (code) => (await editing({ [MAIN]: code })).extracted();
const inlined = async (code) => (await editing({ [MAIN]: code })).inlined();

const ONE = "one = (n) -> n + 1\n";
const TWO = "two = -> 1, 2\n";

describe("extracting", () => {
  test.for([
    ["an operand", "print 1 + ‹2 * 3›", "value = 2 * 3\nprint 1 + value"],
    ["a call that gives one value", `${ONE}print ‹one 2›`, `${ONE}value = one 2\nprint value`],
    ["a call of Lua's", "print ‹math.floor 2.5›", "value = math.floor 2.5\nprint value"],
    ["a call that is not last", `${TWO}print ‹two(3)›, 1`, `${TWO}two2 = two(3)\nprint two2, 1`],
    ["a call whose other values are dropped", `${ONE}${TWO}one ‹two!›`, `${ONE}${TWO}two2 = two!\none two2`],
    ["an implicit result", "(a) ->\n  ‹a * 2›", "(a) ->\n  value = a * 2\n  value"],
    ["the result of a branch", "x = if a\n  ‹a * 2›", "x = if a\n  value = a * 2\n  value"],
    ["a function with a branch", "print ‹(a) ->\n  if a\n    1›", "value = (a) ->\n  if a\n    1\nprint value"],
    ["a condition", "if ‹a > 1›\n  print 1", "value = a > 1\nif value\n  print 1"],
    ["a decorator's condition", "print 1 unless ‹a > 1›", "value = a > 1\nprint 1 unless value"],
    ["a loop's list", "print x for x in *‹t.items›", "items = t.items\nprint x for x in *items"],
    ["a receiver", "=>\n  ‹@door›\\open!", "=>\n  door = @door\n  door\\open!"],
    [
      "a method's result",
      "class A\n  f: => 1\n  g: =>\n    ‹@f!›",
      "class A\n  f: => 1\n  g: =>\n    f2 = @f!\n    f2",
    ],
    ["a field of a subject", "with t\n  print(‹.size›)", "with t\n  value = .size\n  print(value)"],
    ["what is interpolated", 'print "a#{‹1 + 2›}"', 'value = 1 + 2\nprint "a#{value}"'],
    ["what is added", `${ONE}n = 0\nn += ‹one 1›`, `${ONE}n = 0\nvalue = one 1\nn += value`],
  ])("%s", async ([, before, after]) => {
    expect(await extracted(before)).toBe(after);
  });

  test.for([
    ["a call that gives two values", `${TWO}print ‹two!›`],
    ["a call that may give none", "f = (a) -> 1 if a\nprint ‹f!›"],
    ["the values of a destructuring", `${TWO}a, b = ‹two!›`],
    ["a tail call", "f = (n) ->\n  return 0 if n == 0\n  ‹f n - 1›"],
    [
      "a method that a subclass gives two values",
      "class A\n  f: => 1\n  g: =>\n    ‹@f!›\nclass B extends A\n  f: => 1, 2",
    ],
    ["all the arguments", "(...) ->\n  print ‹...›"],
    ["what a decorator guards", "print ‹a.b› if a"],
    ["a loop's condition", "while ‹a.b›\n  f!"],
    ["the value of a comprehension", "t = [‹a.b› for a in *list]"],
    ["the right side of or=", "a = 1\na or= ‹b.c›"],
    ["a body on the line of its heading", "f = (a) -> ‹a * 2›"],
    ["a default", "->\n  (a = ‹{}›) -> a"],
    ["a statement of a class", "class A\n  x = ‹1 + 2›"],
    ["a value below export *", "export *\nprint ‹1 + 2›"],
    ["a recursive function", "f = ‹(n) -> f n›"],
    ["a method ahead of its arguments", "‹a\\b› 1"],
    ["the name of a module", 'require ‹"a"›'],
    ["what loads a module", '‹require› "a"'],
    ["a key", "=>\n  {‹@a›: 1}"],
    ["a loop that is a value", "x = ‹for i = 1, 2 do i›"],
    ["a call after a field", "print a.b, ‹f!›, 1"],
    ["a call after a local that a closure assigns", "n = 0\nf = -> n += 1\nprint n, ‹f!›, 1"],
    ["a local that Lua reads late", "n = 0\nf = -> n += 1\nprint ‹n› + f!"],
    ["a call that may replace the callee", "t = f: ->\ng = -> t.f = print\nt.f ‹g!›, 1"],
    ["a field after an operator of the user's", "mt = __add: (a) -> a.n += 1\n(a) ->\n  print a + 1, ‹a.n›"],
    ["an operator after a getter", "t = setmetatable {}, __index: -> print 1\nprint t.a, ‹t.b›"],
    ["a function's 171st local", `${Array.from({ length: 171 }, (_, n) => `v${n} = 1\n`).join("")}print ‹1 + 2›`],
  ])("leaves %s", async ([, code]) => {
    expect(await extracted(code)).toBeUndefined();
  });
});

describe("inlining", () => {
  test.for([
    ["a constant", "‸a = 2\nf = -> a * a", "f = -> 2 * 2"],
    ["a sum, in brackets", "‸a = b + 1\nprint 2 * a", "print 2 * (b + 1)"],
    ["a call that gives one value", `${ONE}‸a = one 1\nprint a`, `${ONE}print one 1`],
    ["a call that gives two, in brackets", `${TWO}‸a = two!\nprint a`, `${TWO}print (two!)`],
    ["an open call ahead of an argument", `${ONE}‸a = one 1\nprint a, 2`, `${ONE}print (one 1), 2`],
    ["the first of the arguments", "(...) ->\n  ‸a = ...\n  print a", "(...) ->\n  print (...)"],
    ["a field that is called with no self", "=>\n  ‸f = @g\n  f 1", "=>\n  (@g) 1"],
    ["a negative number after a minus", "‸a = -1\nprint -a", "print -(-1)"],
    ["a key beside other keys", "‸t = a: 1\nprint t, b: 2", "print (a: 1), b: 2"],
  ])("%s", async ([, before, after]) => {
    expect(await inlined(before)).toBe(after);
  });

  test.for([
    ["a shorthand", "b = 1\n‸a = b\nprint {:a}"],
    ["self, in another method", "=>\n  ‸me = @\n  => me"],
    ["a subject's field, in another block", "with t\n  ‸a = .x\n  with u\n    print a"],
    ["a table with two uses", "‸t = {}\nprint t == t"],
    ["a loop", "->\n  ‸t = for i = 1, 2 do i\n  t"],
    ["a branch that may give nothing", "‸a = if b then 1\nprint a"],
    ["a local that a pattern assigns", "b = 1\n‸a = b\n{:b} = t\nprint a"],
    ["a local that is assigned after `local`", "local b\n‸a = b\nb = 1\nprint a"],
    ["a local that a function may assign", "‸a = 1\nf = (using a) -> a"],
    ["a global, after a local of its name", "‸a = unheard\nunheard = 1\nprint a"],
    ["a closure that would assign a later local", "‸f = -> b = 1\nb = 2\nf!"],
    ["a value with a decorator", "‸a = 1 if b\nprint a"],
  ])("leaves %s", async ([, code]) => {
    expect(await inlined(code)).toBeUndefined();
  });
});

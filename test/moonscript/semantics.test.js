import { expect, test } from "vitest";
import { compiled, printed } from "./support.js";

test.for([
  [
    "a decorator, and an if that is an argument",
    `print "a" if true
print if false then 1 else 2
print (-> return if true)!`,
    "a / 2",
  ],
  [
    "arguments on further lines go to the innermost call of that depth",
    `count = (...) -> select "#", ...
print 1, count 2,
    3,
  4`,
    "1 2 4",
  ],
  [
    "a table block follows the arguments",
    `show = (n, t) -> print n, t.a, t.b
show 1,
  a: 2
  b: 3`,
    "1 2 3",
  ],
  [
    "a one-line function takes the commas after it",
    `count = (...) -> select "#", ...
print count -> 1, 2
print count (-> 1), 2`,
    "1 / 2",
  ],
  [
    "nested comprehensions are no long string",
    'print #[[x for x in *r] for r in *{{1}, {2}}], [[a for b]], #"#{1}#{"#{23}"}"',
    "2 a for b 3",
  ],
  ["a comma on a line of its own", "t = {\n  a: ->\n    1\n  ,\n  b: 2\n}\nprint t.b", "2"],
  ["an arrow with no body, before an operator", "print type(-> and 1)", "number"],
  ["numbers", "print 1e+2, 1., .5, 0XFF, 1..2", "100.0 1.0 0.5 255 12"],
  [
    "escapes and line breaks in strings",
    `print "\\x41\\u{e9}\\65\\z
   b", 'q"\\'', #"a
 b", [==[]]"\\n]==]`,
    'AéAb q"\' 4 ]]"\\n',
  ],
  ["operators", "print 7 // 2, 6 & 3, 1 << 4, ~0, not 1 == 2, -2 ^ 2, 1 - -1", "3 2 16 -1 false -4.0 2"],
  [
    "an update groups its right side and runs an index once",
    `t, calls = {2}, 0
key = ->
  calls += 1
  1
t[key!] *= 1 + 2
t.name or= "n"
t.name ..= "!"
print t[1], calls, t.name`,
    "6 1 n!",
  ],
  [
    "continue and break in one loop",
    `kept = for n = 1, 9
  continue if n % 2 == 0
  break if n > 5
  n
print unpack kept`,
    "1 3 5",
  ],
  [
    "comma slices with a negative end",
    `t = {1, 2, 3, 4}
print unpack [n for n in *t[2, -1]]
print unpack [n for n in *t[4, 1, -2]]`,
    "2 3 / 4 2",
  ],
  [
    "table comprehensions",
    'flip = (k, v) -> v, k\nprint ({k, v * 2 for k, v in pairs {a: 1}}).a, ({flip k, v for k, v in pairs {a: "b"}}).b',
    "2 a",
  ],
  [
    "switch",
    `name = (n) ->
  switch n
    when 1, 2 then "few"
    when 3
      "some"
    else "many"
print name(2), name(3), name 4`,
    "few some many",
  ],
  [
    "the else of an if is not taken by a switch inside it",
    `if false
  switch 1
    when 2 then print "no"
else
  print "outer"`,
    "outer",
  ],
  [
    "a condition that assigns",
    `if x = nil
  print "no"
elseif y = 2
  print x, y
print y`,
    "nil 2 / nil",
  ],
  [
    "a pattern in a condition waits for the test",
    `if {:a} = nil
  print a
elseif {:b} = {b: 1}
  print b`,
    "1",
  ],
  ["a default sees the names of an earlier pattern", "f = ({:w}, h=w * 2) -> w + h\nprint f w: 1", "3"],
  [
    "a new name's value reads the global of that name",
    `t = {}
type, t.x = type(1), 2
{:tostring, :other} = {tostring: tostring(3)}
print type, tostring`,
    "number 3",
  ],
  [
    "local * lets functions call each other",
    `local *
even = (n) -> n == 0 or odd n - 1
odd = (n) -> n != 0 and even n - 1
print even 4`,
    "true",
  ],
  [
    "export ^",
    `export ^
Big, small = 1, 2
print _G.Big, _G.small`,
    "1 nil",
  ],
  [
    "a construct among other values passes on the varargs",
    "f = (...) -> 0, unpack [n for n in *{...}]\nprint f 1, 2",
    "0 1 2",
  ],
  [
    "Lua's keywords as members",
    `o = {end: (n) => n}
f = (@repeat) => @repeat
print o\\end(1), ({:o}).o\\end(2), f {}, 3`,
    "1 2 3",
  ],
  [
    "a line that starts with a parenthesis",
    `f = print
("x")\\rep 2
(f) "ok"`,
    "ok",
  ],
  [
    "code after a return",
    `f = ->
  return 1
  2
print f!`,
    "1",
  ],
  [
    "a bound method",
    `o = {n: 1, get: => @n}
get = o\\get
o = nil
print get!`,
    "1",
  ],
  [
    "class statements run after the class is whole, in order",
    `class A
  log = {@name!}
  @first: #log
  name: => "a"
  table.insert log, @first
  logged: => unpack log
print A!\\logged!`,
    "a 1",
  ],
  [
    "class members, __inherited and the forms of super",
    `class A
  @made: 0
  @__inherited: (child) => print "child", child.__name
  @kind: => "A"
  new: (@n) => @@made += 1
  get: => @n
B = class extends A
  @kind: => super! .. "B"
  new: => super 4
  get: => super! + super\\get! + super.get @
print B!\\get!, B\\kind!, A.made, B.made, B!.made`,
    "child B / 12 AB 0 1 nil",
  ],
  [
    "setfenv affects one function",
    `f = -> x
g = -> x
print setfenv(f, x: 1)!, g!, getfenv(f).x`,
    "1 nil 1",
  ],
  [
    "generated names avoid the user's",
    "_items, _count, _index = 1, 2, 3\nprint unpack [_items + _count + _index for _ in *{0}]",
    "6",
  ],
  [
    "the moon library",
    `import fold, is_instance_of, type, extend, bind_methods, defaultbl, dump from require "moon"
class A
  one: => 1
squares = defaultbl (n) => n * n
print fold({1, 2, 3}, (a, b) -> a - b), is_instance_of(A!, A), type(A), type(A!) == A
print extend({}, {x: 5}).x, bind_methods(A!).one!, squares[4], #dump {1}`,
    "-4 true class true / 5 1 16 16",
  ],
  [
    "compiling at run time",
    `import loadstring, to_lua from require "moonscript"
print loadstring("[n * 2 for n in *{...}]")(4)[1]
print to_lua "x = "`,
    "8 / nil line 1: Expected a value after '='.",
  ],
])("%s", async ([, code, expected]) => {
  expect(await printed(code)).toBe(expected);
});

test("a user's text stays text", async () => {
  const text = 'a\u0000\u2028]]"\\é\u00001\u0000';
  expect(await printed(`io.write [=[${text}]=]`)).toBe(text);
});

test("a long chain of operators compiles", async () => {
  expect(await printed(`print ${Array(4000).fill(1).join(" + ")}`)).toBe("4000");
});

test("compiled code is plain Lua, with a map to its source lines", async () => {
  const { code, mappings } = await compiled("-- sum\nadd = (a, b=1) ->\n\n  a + b\nprint add 2");
  expect(code).toBe(
    "local function add(a, b)\n  if b == nil then b = 1 end\n  return a + b\nend\nreturn print(add(2))",
  );
  expect(mappings.find(({ line }) => line === 3).frame).toMatchObject({ function: "add", line: 4, column: 3 });
});

test("compiled code has none of the syntax that Lua 5.1 lacks, and still runs", async () => {
  const { code } = await compiled('for n = 1, 2\n  continue if n == 1\n  print 7 // n, n | 4, "\\x41"');
  expect(code.replace(/".*?"/g, "")).not.toMatch(/goto|\/\/|\|/);
  expect(code).not.toContain("\\x");
  expect(await printed(`load([==[${code}]==])!`)).toBe("3 6 A");
});

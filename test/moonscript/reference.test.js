// The language reference's examples, section by section. Each tests what the example shows, in code of our own.
import { expect, test } from "vitest";
import { moonProject, MAIN, printed } from "./support.js";

test.for([
  [
    "assignment makes locals",
    `city = "Oslo"
x, y, z = 4, 5, 6
print city, x + y + z, rawget _G, "city"`,
    "Oslo 15 nil",
  ],
  [
    "updates",
    `n = 2
n += 8
n -= 1
n *= 4
n %= 10
n /= 4
print n`,
    "1.5",
  ],
  ["comments", "-- print 1\nprint 2 -- print 3", "2"],
  ["!= is ~=", "print 1 != 2, 1 ~= 1, nil, not true", "true false nil false"],
  ["an empty function", 'idle = ->\nprint select "#", idle()', "0"],
  [
    "bodies on one line and on several, called with !",
    `short = -> print "one"
long = ->
  word = "two"
  print word
short!
long!`,
    "one / two",
  ],
  [
    "arguments go to the closest function",
    `add = (a, b) -> a + b
twice = (n) -> n * 2
print twice add 3, 4`,
    "14",
  ],
  ["parentheses part the arguments", 'add = (a, b) -> a + b\nprint "x", add(1, 2), "y", add(3, 4)', "x 3 y 7"],
  [
    "implicit, explicit and multiple returns",
    `product = (a, b) -> return a * b
both = (a, b) -> a * b, a % b
p, r = both 7, 4
print product(2, 3), p, r`,
    "6 28 3",
  ],
  ["a fat arrow adds self", "plus = (n) => self.base + n\nprint plus {base: 1}, 2", "3"],
  [
    "defaults replace nil only",
    `show = (kind="tea", cups=2) -> print kind, cups
show!
show false, 5`,
    "tea 2 / false 5",
  ],
  [
    "a default sees earlier parameters",
    `span = (low=10, high=low+5) -> print low, high
span!
span 1`,
    "10 15 / 1 6",
  ],
  [
    "spaces around a minus",
    `n, m = 9, 2
id = (v) -> v
print n - 4, n-4, id -m`,
    "5 5 -2",
  ],
  [
    "a string with no space before it is the only argument",
    `size = (s) -> #s
print size"abc" .. "de"
print size "abc" .. "de"`,
    "3de / 5",
  ],
  [
    "tables with items, keys and computed keys",
    `primes = { 2, 3, 5 }
pet = {
  name: "Rex",
  legs: 4,
  ["best toy"]: "rope"
}
print #primes, pet.name, pet.legs, pet["best toy"]`,
    "3 Rex 4 rope",
  ],
  [
    "a table without braces",
    `ship =
  flag: "none",
  masts: 3,
  cargo: {"salt", "silk"}
print ship.flag, ship.masts, ship.cargo[2]`,
    "none 3 silk",
  ],
  [
    "line breaks part items",
    `grid = {
  1,2
  3,4
  rows: 2
  unit: "m"
}
print #grid, grid.rows, grid.unit`,
    "4 2 m",
  ],
  [
    "pairs on one line form one table",
    `show = (t, more) -> print t.hue, t.size, more
show hue: "red", size: 2
bird = kind: "owl", wings: 2
print bird.kind, bird.wings`,
    "red 2 nil / owl 2",
  ],
  [
    "comprehensions, with when and *",
    `ns = {3, 4, 5, 6}
print unpack [n + 1 for _, n in ipairs ns]
print unpack [n for i, n in ipairs ns when i > 1 and i < 4]
print unpack [n * n for n in *ns]`,
    "4 5 6 7 / 4 5 / 9 16 25 36",
  ],
  ["several for clauses nest", 'print unpack [f .. r for f in *{"a", "b"} for r in *{1, 2}]', "a1 a2 b1 b2"],
  [
    "colon slices",
    `ns = {1, 2, 3, 4, 5, 6}
print unpack [n for n in *ns[2:4]]
print #[n for n in *ns[1:]]
print unpack [n for n in *ns[::2]]`,
    "2 3 4 / 6 / 1 3 5",
  ],
  [
    "numeric and generic loops",
    `for n = 7, 8
  print n
for n = 1,6,4 -- with a step
  print n
for k, v in pairs {only: 1}
  print k, v`,
    "7 / 8 / 1 / 5 / only 1",
  ],
  [
    "loops over a slice, and on one line",
    `ns = {5, 6, 7, 8}
for n in *ns[3:4]
  print n
for n in *{0} do print n
for n = 1,4,3 do print n`,
    "7 / 8 / 0 / 1 / 4",
  ],
  [
    "a loop as an expression",
    `signs = for n=1,4
  if n % 2 == 0
    -n
  else
    n
print unpack signs`,
    "1 -2 3 -4",
  ],
  [
    "a loop that ends in an if filters",
    `big = for n in *{1, 9, 2, 8}
  if n > 5 then n
print #big, unpack big`,
    "2 9 8",
  ],
  [
    "a last loop is collected only if returned",
    `quiet = -> for n=1,3 do n
loud = -> return for n=1,3 do n
print quiet!, #loud!`,
    "nil 3",
  ],
  [
    "while, in both forms and as an expression",
    `fuel = 2
while fuel > 0
  print fuel
  fuel -= 1
while fuel < 3 do fuel += 1
left = while fuel > 0
  fuel -= 1
  fuel
print unpack left`,
    "2 / 1 / 2 1 0",
  ],
  [
    "if, on several lines, on one, and as an argument",
    `wet = false
if wet
	print "coat"
else
    print "hat"
if wet then print "boots" else print "shoes"
print if wet then "in" else "out"`,
    "hat / shoes / out",
  ],
  [
    "if, returned and assigned",
    `is_warm = (t) ->
  if t > 20
    true
  else
    false
plan = if is_warm 25
  "swim"
else
  "read"
print plan`,
    "swim",
  ],
  [
    "line decorators",
    `print "yes" if 1 < 2
print "no" if 1 > 2
print "n", n for n in *{1, 2}`,
    "yes / n 1 / n 2",
  ],
  [
    "a class with a constructor and a method",
    `class Tally
  new: =>
    @seen = {}

  note: (word) =>
    if @seen[word]
      @seen[word] += 1
    else
      @seen[word] = 1
t = Tally!
t\\note "a"
t\\note "a"
print t.seen.a`,
    "2",
  ],
  [
    "instances share the class's properties",
    `class Club
  members: {}
  join: (who) =>
    table.insert @members, who
one, two = Club!, Club!
one\\join "Ann"
two\\join "Bo"
print who for who in *one.members`,
    "Ann / Bo",
  ],
  [
    "extends, super and __class",
    `class Shelf
  put: (book) => "shelved " .. book
class Short extends Shelf
  room: 3
  put: (book) =>
    if #book > @room then return "too long"
    super book
s = Short!
print s\\put("Emma"), s\\put("It"), s.__class == Short, Short.room`,
    "too long shelved It true 3",
  ],
  [
    "export",
    `export first, second
first, third = 1, 3
print _G.first, _G.second, _G.third`,
    "1 nil nil",
  ],
  [
    "import",
    `import concat from table
import floor, max, min from math
print concat {floor(1.5), max(2, 3), min(4, 5)}`,
    "134",
  ],
  [
    "import of a bound method",
    `meter =
    total: 40
    plus: (n) =>
        self.total + n
import \\plus from meter
print plus(2)`,
    "42",
  ],
  [
    "with, as a statement, assigned and returned",
    `class Note
  tag: (word) => @tags = (@tags or "") .. word
with Note!
  .title = "milk"
  \\tag "shop"
  print .title, .tags
draft = with Note!
  \\tag "x"
make = (words) ->
  with Note!
    \\tag word for word in *words
print draft.tags, make({"a", "b"}).tags`,
    "milk shop / x ab",
  ],
  [
    "a function assigns an outer local",
    `level = 5
drain = ->
    level = 2
    while level > 0
        level -= 1
drain()
print level`,
    "0",
  ],
  [
    "using nil",
    `level = 5
reset = (using nil) ->
    level = "new"
reset()
print level`,
    "5",
  ],
  [
    "using names",
    `bonus = 100
a, b = 1, 2
raise = (by using b,a) ->
    bonus = bonus + by
    a += bonus
    b += bonus
raise(5)
print a, b, bonus`,
    "106 107 100",
  ],
])("%s", async ([, code, expected]) => {
  expect(await printed(code)).toBe(expected);
});

test("a module shows only what it exports", async () => {
  const files = {
    "shapes.moon": 'module "shapes", package.seeall\nexport area\nsquare = (n) -> n * n\narea = (n) -> print square n',
    [MAIN]: 'require "shapes"\nshapes.area 3\nshapes.square 3',
  };
  expect(await moonProject(files).run(MAIN)).toMatchObject({
    output: "9\n",
    error: expect.stringContaining("field 'square'"),
  });
});

test.for([
  ["a minus with no spaces", "f = setmetatable {}, __call: ((n) => n), __sub: (n) => 10\nprint f-1 + 3", "2", "13"],
  ["interpolation", 'print "#{1}"', "#{1}", "1"],
  ["nil from a loop", "t = for n in *{1, 2} do n == 2 and n or nil\nprint t[1]", "2", "nil"],
  ["a loop that ends in an if", "t = for n = 1, 2 do n if n == 2\nprint t[1]", "2", "nil"],
  ["an import over a local", "a = 1\ndo\n  import a from {a: 2}\nprint a", "1", "2"],
])("the editions differ on %s", async ([, code, reference, upstream]) => {
  expect(await printed(code, { edition: "reference" })).toBe(reference);
  expect(await printed(code, { edition: "upstream" })).toBe(upstream);
});

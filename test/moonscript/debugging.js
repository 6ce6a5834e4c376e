// The programs for test/integration/debugging.test.js.
export const programs = {
  sum: {
    "main.moon": `total = 0 -- @first
grow = (count) ->
  doubled = count * 2 -- @double
  doubled + 1 -- @result
for i = 0, 4
  part = grow i -- @call
  total += part -- @add
-- @comment
print total -- @print
`,
  },
  data: {
    "main.moon": `word = 'say "é"'
squares = [i * i for i = 0, 999]
node = {}
node.next = node
print squares[101] -- @full
`,
  },
  scopes: {
    "main.moon": `export made = 1
limit = 4
class Box
  new: => @size = 10
  work: (times) =>
    inner = (step) ->
      {sum} = [item + times for item in *{step}]
      print sum -- @inner
    inner 3
Box!\\work 2
`,
  },
  crash: {
    "main.moon": `deep = require "deep"\nkept = 42\nprint "before"\ndeep.dive 7 -- @call\n`,
    "deep.moon": `dive = (depth) ->\n  print ({1})[depth].name -- @fault\n{:dive}\n`,
  },
  spin: { "main.moon": `print "go"\nwhile true do continue -- @loop\n` },
  recursion: { "main.moon": "dive = -> 1 + dive!\ndive!\n" },
  flood: { "main.moon": `while true do print "a line of the flood"\n` },
  hog: { "main.moon": "all = {}\nwhile true do all[#all + 1] = {1, 2, 3}\n" },
};

export const words = {
  failing: "count.size == 1",
  assignsThenFails: "doubled = 100\ncount.size",
  callsGrow: "grow 10",
  endless: "while true do continue",
  crash: "attempt to index a nil value",
  scopes: {
    Locals: ["step = 3", "sum = 5"],
    self: ["size = 10"],
    Closure: ["self = Box {size: 10}", "times = 2", "inner = function"],
    Module: ["limit = 4", "Box = class Box"],
    Globals: ["made = 1"],
  },
};

export const prompt = {
  input: `base = 2
scale = (n) ->
  n * base
scale 21
class Box
  new: =>
    @items = {1, "é"}

box = Box!
box
print math.max 1, 5
if base > 5
  "large"
else
  "small"
do
  base = 9
  table.insert box.items, 3
  box.lid.open
base, #box.items
f (1, 2)
import concat from table
concat {
  "a", "b"
}, "-"
base = 3
scale 2
`,
  stdout: '42\nBox {items: {1, "é"}}\n5\n"small"\n2, 2\n"a-b"\n6\n',
  stderr:
    "error: attempt to index a nil value (field 'lid')\nerror: A list in parentheses needs an arrow after it, or a function directly before it.\n",
};

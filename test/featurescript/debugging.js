// The programs for test/integration/debugging.test.js.
import { COMMON, importOf, program } from "./support.js";

export const programs = {
  sum: {
    "main.fs": program(
      `var total = 0; // @first
      for (var i = 0; i < 5; i += 1) {
        const part = grow(i); // @call
        total += part; // @add
      }
      // @comment
      println(total); // @print`,
      `function grow(count is number) returns number {
        var doubled = count * 2; // @double
        return doubled + 1; // @result
      }`,
    ),
  },
  // Only a box can close a circle, and debugger.test.js has one.
  data: {
    "main.fs": program(
      `var word = "say \\"é\\"";
      var squares = [];
      for (var i = 0; i < 1000; i += 1) squares = append(squares, i * i);
      var node = {};
      for (var i = 0; i < 1000; i += 1) node = { "next" : node };
      println(squares[100]); // @full`,
    ),
  },
  scopes: {
    "main.fs": program(
      "work(2);",
      `const WIDTH = 2 * meter;
      function work(times) {
        const inner = function(step) {
          var sum = switch (step) { 3 : step + times };
          println(sum); // @inner
        };
        inner(3);
      }`,
    ),
  },
  crash: {
    "main.fs": program(`var kept = 42;\nprintln("before");\ndive(7); // @call`, importOf("deep.fs")),
    "deep.fs": `${COMMON}export function dive(depth) {\n  println([1][depth]); // @fault\n}\n`,
  },
  spin: { "main.fs": program(`println("go");\nwhile (true) {} // @loop`) },
  recursion: { "main.fs": program("main();") },
  flood: { "main.fs": program(`while (true) println("a line of the flood");`) },
  hog: { "main.fs": program("var all = [];\nwhile (true) all = append(all, [1, 2, 3]);") },
};

export const words = {
  failing: "[1][5] == 1",
  assignsThenFails: "doubled = 100; [1][5]",
  callsGrow: "grow(10)",
  endless: "while (true) try { while (true) {} }",
  crash: "An array of size 1 has no index 7",
  scopes: { Locals: ["step = 3", "sum = 5"], Closure: ["times = 2"], Globals: ["WIDTH = 2 meter"] },
};

export const prompt = {
  input: `var base = 2
function scale(n is number) returns number
precondition n > 0;
{
  return n * base;
}
scale(21)
var items = { "list" : [1, "é"], "width" : 2 * meter }
items
println(max(1, 5))
bsae
base = 9; items.list = append(items.list, 3); items.list[7]
[base, size(items.list)]
if (base > 2)
  println("more");
else
  println("less");
var base = base + 1
scale(1)
`,
  stdout: '42\n{ "list" : [1, "é"], "width" : 2 meter }\n5\n[2, 2]\nless\n3\n',
  stderr: "error: Unknown name 'bsae'. Did you mean 'base'?\nerror: An array of size 3 has no index 7.\n",
};

// The programs for test/integration/debugging.test.js.
const main = (body, declarations = "") => `${declarations}\nfunction main() {\n${body}\n}\n`;

export const programs = {
  sum: {
    "main.lss": main(
      `var total = 0; // @first
      var i = 0;
      while (i < 5) {
        var part = grow(i); // @call
        total = total + part; // @add
        i = i + 1;
      }
      // @comment
      console::println(total); // @print`,
      `function grow(count) {
        var doubled = count * 2; // @double
        return doubled + 1; // @result
      }`,
    ),
  },
  data: {
    "main.lss": main(
      `var word = "say \\"é\\"";
      var squares = [];
      while (squares.__length < 1000) squares.__append(squares.__length ^ 2);
      var node = new Node();
      console::println(squares[100]); // @full`,
      "class Node { property next; method Node() { this.next = this; } }",
    ),
  },
  scopes: {
    "main.lss": main(
      "made = 1; hud::tint = rgba(1, 2, 3, 4); new Worker().work(2);",
      `global made;
      class Base { property size; }
      class Worker : Base {
        method Worker() { this.size = 0.5; }
        method work(times) {
          { var gone = 1; }
          foreach (var step : [3]) {
            var sum;
            sum = [step][0] + times;
            console::println(sum); // @inner
          }
        }
      }`,
    ),
  },
  crash: {
    "main.lss": main(`var kept = 42;\nconsole::println("before");\ndive(7); // @call`),
    "deep.lss": "function dive(depth) {\n  console::println([1][depth]); // @fault\n}\n",
  },
  spin: { "main.lss": main(`console::println("go");\nwhile (true) {} // @loop`) },
  recursion: { "main.lss": main("main();") },
  flood: { "main.lss": main(`while (true) console::println("a line of the flood");`) },
  hog: { "main.lss": main("var all = [];\nwhile (true) all.__append([1, 2, 3]);") },
};

export const words = {
  failing: "[1][5] == 1",
  assignsThenFails: "doubled = 100; [1][5]",
  callsGrow: "grow(10)",
  endless: "while (true) {}",
  crash: "Index 7 is outside the Array",
  scopes: {
    Locals: ["times = 2", "step = 3", "sum = 5"],
    this: ["size = 0.500000"],
    Globals: ["made = 1"],
    "Game variables": ["hud::tint = rgba(1, 2, 3, 4)"],
  },
};

export const prompt = {
  input: `var base = 2
function scale(n) {
  return n * base;
}
scale(21)
class Box { property items; method Box() { this.items = [1, "é"]; } }
var box = new Box();
box
console::println(scslosimath::abs(-5))
bsae
base = 9; box.items.__append(3); box.items[7]
[base, box.items.__length]
var base = base + 1
scale(1)
`,
  stdout: '42\nBox {items: [1, "é"]}\n5.000000\n[2, 2]\n3\n',
  stderr:
    "error: There is no variable 'bsae'. Did you mean 'base'?\nerror: Index 7 is outside the Array, whose length is 3.\n",
};

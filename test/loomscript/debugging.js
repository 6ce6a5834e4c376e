// The programs for test/integration/debugging.test.js.
const main = (body, members = "") =>
  `package {\n  public class Main {\n${members}\n    public static function main() {\n${body}\n    }\n  }\n}\n`;

export const programs = {
  // Prints the sum of grow(0) to grow(4). A language whose call takes two statements marks the second `received`.
  sum: {
    "Main.ls": main(
      `var total = 0; // @first
      for (var i = 0; i < 5; i++) {
        var part = grow(i); // @call
        total += part; // @add
      }
      // @comment
      trace(total); // @print`,
      `static function grow(count:Number):Number {
        var doubled = count * 2; // @double
        return doubled + 1; // @result
      }`,
    ),
  },
  // `node.next` leads on at least five times: in a circle, if the language can make one. Prints the 101st square.
  data: {
    "Main.ls": main(
      `var word = "say \\"é\\"";
      var squares:Vector.<Number> = [];
      for (var i = 0; i < 1000; i++) squares.push(i * i);
      var node:Object = new Main();
      node.next = node;
      trace(squares[100]); // @full`,
      "public var next:Main;",
    ),
  },
  // Shows every kind of scope at once.
  scopes: {
    "Main.ls": main(
      "new Main().work(2);",
      `static var made = 1;
      var size = 10;
      function work(times:Number) {
        var inner = function(step:Number) {
          var sum = [step][0] + times;
          trace(sum); // @inner
        };
        inner(3);
      }`,
    ),
  },
  // Fails in another file, where `depth` is 7.
  crash: {
    "Main.ls": main(`var kept = 42;\ntrace("before");\nDeep.dive(7); // @call`),
    "Deep.ls": `package {\n  public class Deep {\n    public static function dive(depth:Number) {\n      trace([1][depth]); // @fault\n    }\n  }\n}`,
  },
  // The loop's other lines, if it has any, have marks that start with `loop` too.
  spin: { "Main.ls": main(`trace("go");\nwhile (true) {} // @loop`) },
  recursion: { "Main.ls": main("main();") },
  flood: { "Main.ls": main(`while (true) trace("a line of the flood");`) },
  hog: { "Main.ls": main("var all = [];\nwhile (true) all.push([1, 2, 3]);") },
};

export const words = {
  // In `sum`: an expression that compiles but fails, and an entry that sets `doubled` before it fails.
  failing: "[1][5] == 1",
  assignsThenFails: "doubled = 100; [1][5]",
  // In `sum`'s caller.
  callsGrow: "grow(10)",
  endless: "while (true) {}",
  crash: "Index 7 is outside the Vector",
  scopes: {
    Locals: ["step = 3", "sum = 5"],
    this: ["size = 10"],
    Closure: ["times = 2", "inner = system.Function"],
    Statics: ["Main.made = 1"],
  },
};

export const prompt = {
  input: `var base = 2
function scale(n:Number):Number {
  return n * base;
}
scale(21)
/* Holds two. */ class Box { public var items:Vector.<Object> = [1, "é"]; }
var box = new Box()
box
trace(Math.max(1, 5))
bsae
base = 9; box.items.push(3); box.items[7]
[base, box.items.length]
import system.platform.Platform
var counter = Coroutine.create(function() { yield(1); yield(2); })
counter.resume() + counter.resume()
`,
  stdout: '42\nBox {items: [1, "é"]}\n5\n[2, 2]\n3\n',
  stderr:
    "error: Unknown name 'bsae'. Did you mean 'base'?\nerror: Index 7 is outside the Vector, whose length is 3.\n",
};

// A corpus for each language: modules that each use an earlier one, the first of them ten times as long as the rest.
const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");

/** `own` is a module's number, and `used` that of the one it uses. */
const MODULES = {
  loomscript: (own, used, size) => [
    `Part${own}.ls`,
    `package parts {
    public class Part${own} {
        public var other:Part${used};
        public var sizes:Vector.<Number> = [];
${repeat(
  size,
  (n) => `        public function step${n}(count:Number):Number {
            var total = 0;
            for (var i = 0; i < count; i++) {
                if (i % 2 == 0) total += other.step0(i);
                else sizes.push(total * ${n});
            }
            return total;
        }`,
)}
    }
}
`,
  ],
  moonscript: (own, used, size) => [
    `part${own}.moon`,
    `${own === used ? "" : `Other = require "part${used}"\n`}class Part${own}
  new: =>
    @other = ${own === used ? "@" : "Other!"}
    @sizes = {}
${repeat(
  size,
  (n) => `  step${n}: (count) =>
    total = 0
    for i = 1, count
      if i % 2 == 0
        total += @other\\step0(i)
      else
        table.insert @sizes, total * ${n}
    total`,
)}
`,
  ],
  featurescript: (own, used, size) => [
    `part${own}.fs`,
    `FeatureScript 2909;
import(path : "onshape/std/common.fs", version : "2909.0");
${own === used ? "" : `import(path : "part${used}.fs", version : "");`}
${repeat(
  size,
  (n) => `export function part${own}Step${n}(count is number) returns map
{
    var total = { "size" : 0 * meter, "sizes" : [] };
    for (var i = 0; i < count; i += 1)
        total.sizes = append(total.sizes, part${used}Step0(i).size * ${n});
    return total;
}`,
)}
`,
  ],
  litestone: (own, used, size) => [
    `Part${own}.lss`,
    `class Part${own} {
    property other;
    method Part${own}() { this.other = new Part${used}(); }
${repeat(
  size,
  (n) => `    method step${n}(count) {
        var total = 0;
        while (count > ${n}) {
            total = total + this.other.step0(count);
            count = count - 1;
        }
        return total;
    }`,
)}
}
`,
  ],
  loof: (own, used, size) => [
    own === 0 ? "Main.LOOF" : `Part${own}.LOOF`,
    `${own === 0 ? 'callOutside "interpreter", "stop"\n' : ""}${repeat(
      size,
      (n) => `$function Step${n}
\tpop ARGS, count
\ttotal = 0
\twhile count > ${n}
\t\tcall $Step0, count - 1
\t\tpop part
\t\ttotal = total + part
\trepeat
\treturn total`,
    )}
`,
  ],
};

export function generate(id, modules) {
  return Object.fromEntries(
    Array.from({ length: modules }, (_, own) => MODULES[id](own, own >> 1, own === 0 ? 300 : 30)),
  );
}

export const HELLO = {
  loomscript: ["Main.ls", 'package { class Main { static function main() { trace("hello"); } } }'],
  moonscript: ["main.moon", 'print "hello"'],
  featurescript: [
    "main.fs",
    'FeatureScript 2909;\nimport(path : "onshape/std/common.fs", version : "2909.0");\nfunction main() { println("hello"); }',
  ],
  litestone: ["main.lss", 'function main() { console::println("hello"); }'],
  loof: ["Main.LOOF", 'callOutside "console", "println", "hello"\ncallOutside "interpreter", "stop"'],
};

// Inputs that grow in one direction each.
const lines = (n, line, separator = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(separator);
const many = (n, file) => Object.fromEntries(Array.from({ length: n }, (_, i) => file(i)));
const main = (size, text) => ({ size, files: (n) => ({ "main.moon": `${text(n)}\n` }) });

/** A name of letters only, which is no slip of any other. */
function word(i) {
  const letters = [...i.toString(20).padStart(4, "0")].map((digit) => "bcdfghjklmnpqrstvwxz"[parseInt(digit, 20)]);
  return letters.map((letter) => `${letter}${letter}a`).join("");
}
const typo = (i) => `${word(i).slice(0, 5)}y${word(i).slice(5)}`;

export const SHAPES = {
  statements: main(4000, (n) => `total = 0\n${lines(n, (i) => `total += ${i}`)}\nprint total`),
  locals: main(3000, (n) => `v0 = 1\n${lines(n, (i) => `v${i + 1} = v${i} + 1`)}\nprint v${n}`),
  forwardLocals: main(2000, (n) => `local *\n${lines(n, (i) => `f${i} = -> f${i + 1}!`)}\nf${n} = -> 1\nprint f0!`),
  reassignments: main(3000, (n) => `item = {}\n${lines(n, (i) => `item = {size: ${i}}\nprint item.size`)}`),
  parameters: main(2000, (n) => `f = (${lines(n, (i) => `p${i}`, ", ")}) ->\n${lines(n, (i) => `  print p${i}`)}\nf 1`),
  callers: main(3000, (n) => `f = (box) -> box.size\n${lines(n, (i) => `print f {size: ${i}}`)}`),
  lackingArguments: main(2000, (n) => `f = (box) -> box.size\n${lines(n, () => "f!")}`),
  fields: main(3000, (n) => `t = {\n${lines(n, (i) => `  k${i}: ${i}`)}\n}\n${lines(n, (i) => `print t.k${i}`)}`),
  assignedFields: main(3000, (n) => `t = {}\n${lines(n, (i) => `t.k${i} = ${i}\nprint t.k${i} + 1`)}`),
  oneField: main(2000, (n) => lines(n, (i) => `do\n  t = {}\n  t.size = ${i}\n  print t.size + 1`)),
  tableOperands: main(2000, (n) => lines(n, () => "do\n  t = {}\n  print t + 1")),
  methods: main(2000, (n) => `class A\n${lines(n, (i) => `  m${i}: (x) => @m${(i + 1) % n} x`)}\nprint A`),
  excessArguments: main(2000, (n) => `class A\n${lines(n, (i) => `  m${i}: => @m${(i + 1) % n} 1`)}\nprint A`),
  classes: main(1000, (n) =>
    lines(n, (i) => `class C${i}\n  new: (@size) =>\n  area: => @size * 2\nprint C${i}(1)\\area!`),
  ),
  subclasses: main(1000, (n) => {
    const subclass = (i) => `class C${i} extends Base\n  area: => @size + super!\n  m${i}: => @area!`;
    return `class Base\n  new: => @size = 1\n  area: => 0\n${lines(n, subclass)}\nprint C0!\\m0!`;
  }),
  inheritance: main(1000, (n) => {
    const subclass = (i) => `class C${i + 1} extends C${i}\n  m${i + 1}: => @m0!`;
    return `export *\nclass C0\n  m0: => 1\n${lines(n, subclass)}\nprint C${n}!\\m0!`;
  }),
  inheritedFields: main(1000, (n) => {
    const subclass = (i) => `class C${i + 1} extends C${i}\n  new: => @f${i + 1} = @f${i}\n  area: => super! + @gone!`;
    return `class C0\n  area: => 1\n${lines(n, subclass)}`;
  }),
  metatables: main(1000, (n) => {
    const link = (i) => `t${i + 1} = setmetatable {}, __index: t${i}\nprint t${i + 1}.size`;
    return `t0 = {size: 1}\n${lines(n, link)}`;
  }),
  ladder: main(2000, (n) => `x = ...\nif x == 0\n  print 0\n${lines(n, (i) => `elseif x == ${i}\n  print x.size`)}`),
  typeTests: main(2000, (n) => lines(n, (i) => `f${i} = (x) ->\n  return 0 unless type(x) == "string"\n  x\\upper!`)),
  cases: main(3000, (n) => `print switch ...\n${lines(n, (i) => `  when ${i} then "c${i}"`)}`),
  sums: main(300, (n) => `x = 1\n${lines(30, () => `print ${lines(n, () => "x", " + ")}`)}`),
  list: main(10_000, (n) => `rows = {\n${lines(n, (i) => `  {${i}, "row"}`)}\n}\nprint #rows`),
  inserts: main(2000, (n) => lines(n, (i) => `do\n  t = {}\n  table.insert t, {size: ${i}}\n  print t[1].size`)),
  withBlocks: main(2000, (n) => `t = {}\n${lines(n, (i) => `with t\n  .size = ${i}\n  print .size`)}`),
  loops: main(2000, (n) => `t = {}\n${lines(n, () => "for x in *t\n  print x\nt = {}")}`),
  globals: main(3000, (n) => lines(n, (i) => `export g${i} = ${i}\nprint g${i}`)),
  tags: main(3000, (n) => `->\n${lines(n, () => '  div "a"\n  print span\n  p "b"')}`),
  tests: main(2000, (n) => `describe "all", ->\n${lines(n, (i) => `  it "t${i}", ->\n    assert.same ${i}, ${i}`)}`),
  misspeltLocals: main(1000, (n) => `${lines(n, (i) => `${word(i)} = 1`)}\n${lines(n, (i) => `print ${typo(i)}`)}`),
  misspeltMethods: main(
    1000,
    (n) => `class A\n${lines(n, (i) => `  ${word(i)}: => 1`)}\na = A!\n${lines(n, (i) => `a\\${typo(i)}!`)}`,
  ),
  misspeltFields: main(1000, (n) => `(x) ->\n${lines(n, (i) => `  x.${word(i)} = x.${typo(i)}`)}`),
  loneWords: main(2000, (n) => lines(n, (i) => `${word(i)}\nprint 1`)),
  unfinishedLines: main(1000, (n) => lines(n, (i) => `a${i} = 1 +\nif gone${i}\n  print 1`)),
  annotations: main(1000, (n) =>
    lines(n, (i) => `---@class T${i}\n---@field size number\n\n---@param x T${i}\nf${i} = (x) -> x.size + 1`),
  ),
  annotatedInheritance: main(1000, (n) => {
    const heir = (i) => `---@class T${i + 1}: T${i}\n\n---@param x T${i + 1}\nf${i} = (x) -> x.size + 1`;
    return `---@class T0\n---@field size number\n\n${lines(n, heir)}`;
  }),
  annotatedFields: main(2000, (n) => {
    const fields = lines(n, (i) => `---@field k${i} number`);
    return `---@class T\n${fields}\n\n---@param x T\n(x) ->\n${lines(n, (i) => `  print x.k${i}`)}`;
  }),
  aliases: main(3000, (n) => {
    const chain = lines(n, (i) => `---@alias A${i + 1} A${i}`);
    return `---@alias A0 string\n${chain}\n\n---@param x A${n}\n(x) -> x\\upper!`;
  }),
  overloads: main(1000, (n) => {
    const forms = lines(n, (i) => `---@overload fun(a: T${i}): number`);
    return `${forms}\nf = (a, b) -> a\n${lines(n, () => "print f(1) + 1")}`;
  }),
  luaLibrary: {
    size: 2000,
    files: (n) => ({
      "lib.lua": `local M = {}\n${lines(n, (i) => `---@param x number\nfunction M.f${i}(x) return x end`)}\nreturn M\n`,
      "main.moon": `lib = require "lib"\n${lines(n, (i) => `print lib.f${i} 1`)}\n`,
    }),
  },
  luaClasses: {
    size: 1000,
    files(n) {
      const heir = (i) => `M.C${i + 1} = setmetatable({}, {__index = M.C${i}})\nfunction M.C${i + 1}:m() end`;
      return {
        "lib.lua": `local M = {}\nM.C0 = {size = 1}\n${lines(n, heir)}\nreturn M\n`,
        "main.moon": `lib = require "lib"\n${lines(n, (i) => `print lib.C${i}.size, lib.C${i + 1}\\m!`)}\n`,
      };
    },
  },
  importChain: {
    size: 300,
    files: (n) => ({
      ...many(n, (i) => [`m${i}.moon`, `import f from require "m${(i + 1) % n}"\n{:f, g: -> f!}\n`]),
      "main.moon": 'print require("m0").g\n',
    }),
  },
  classFiles: {
    size: 300,
    files: (n) => ({
      ...many(n, (i) => [
        `c${i + 1}.moon`,
        `class C${i + 1} extends require "c${i}"\n  new: => @size = ${i}\n  area: => @size + @base!\n`,
      ]),
      "c0.moon": "class C0\n  base: => 1\n",
      "main.moon": `print require("c${n}")!\\area!\n`,
    }),
  },
  hub: {
    size: 300,
    files: (n) => ({
      ...many(n, (i) => [`m${i}.moon`, `import f${i} from require "hub"\n(x) -> x.${typo(i)} + f${i} x\n`]),
      "hub.moon": `{\n${lines(n, (i) => `  f${i}: (x) -> x.${word(i)} + x.${word(i)}`)}\n}\n`,
      "main.moon": `${lines(n, (i) => `require "m${i}"`)}\n`,
    }),
  },
};

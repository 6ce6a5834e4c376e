// LooF programs that are large in one way each.

const lines = (n, line, separator = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(separator);
const program = (body) => ({ "Main.LOOF": `#include Basics.LOOF\n${body}\n:exit\n` });
const files = (n, file) => Object.fromEntries(Array.from({ length: n }, (_, i) => file(i)));
const shape = (size, make) => ({ size, files: make });
const functions = (n, body) => lines(n, (i) => `function F${i}  -> A\n\t${body(i)}\nend`);

export const SHAPES = {
  statements: shape(5000, (n) => program(`A = 0\n${lines(n, (i) => `A = A + ${i}`)}\n:print A`)),
  variables: shape(4000, (n) => program(`V0 = 0\n${lines(n, (i) => `V${i + 1} = V${i} + 1`)}\n:print V${n}`)),
  "guarded-variables": shape(2000, (n) =>
    program(`V0 = 0\n${lines(n, (i) => `if V${i} < 0\n\t:exit\nV${i + 1} = 1`)}`),
  ),
  "variables-backwards": shape(1000, (n) =>
    program(
      `${lines(n + 1, (i) => `V${i} = 0`)}\nloop i, 2\n${lines(n, (i) => `V${i} = V${i + 1}`)}\nV${n} = "a"\nrepeat`,
    ),
  ),
  blocks: shape(2000, (n) => program(`A = 0\n${lines(n, (i) => `if_ A == ${i} then\n\tA = A + 1\nend`)}`)),
  loops: shape(1500, (n) => program(`A = 0\n${lines(n, (i) => `loop I${i}, 0, 2\n\tA = A + I${i}\nrepeat`)}`)),
  "nested-blocks": shape(1000, (n) =>
    program(`A = 1\n${lines(n, () => "if_ A then")}\n:print A\n${lines(n, () => "end")}`),
  ),
  "nested-loops": shape(300, (n) =>
    program(`${lines(n, (i) => `loop I${i}, 0, 1`)}\n:print 1\n${lines(n, () => "repeat")}`),
  ),
  labels: shape(2000, (n) => program(`A = 0\n${lines(n, (i) => `skipToIf A, "L${i}"\nA = 1\nlabel "L${i}"`)}`)),
  "one-label-name": shape(2000, (n) => program(`A = 0\n${lines(n, () => 'skipToIf A, "L"\nA = 1\nlabel "L"')}`)),
  parameters: shape(3000, (n) =>
    program(`call F, ${lines(n, String, ", ")}\nfunction F  -> ${lines(n, (i) => `P${i}`, ", ")}\n\treturn\nend`),
  ),
  table: shape(3000, (n) => program(`T = {\n${lines(n, (i) => `{${i}, "n${i}"},`)}\n{}}\n:print T[1][0]`)),
  "read-table": shape(2000, (n) => program(`T = {${lines(n, String, ", ")}}\nI = 0\n${lines(n, () => "I = T[I]")}`)),
  keys: shape(3000, (n) => program(`T = {}\n${lines(n, (i) => `T["K${i}"] = T["K${i - 1}"]`)}`)),
  functions: shape(1500, (n) =>
    program(`${lines(n, (i) => `call F${i}, 1  -> R`)}\n${functions(n, () => "return {A}")}`),
  ),
  calls: shape(1500, (n) =>
    program(
      `call F0, 1  -> R\n${functions(n, (i) => (i + 1 < n ? `call F${i + 1}, A  -> R\n\treturn {R}` : "return {A}"))}`,
    ),
  ),
  "linked-functions": shape(1500, (n) => ({
    ...program(`$link Part as P\n${lines(n, (i) => `call P.F${i}, 1  -> R`)}`),
    "Part.LOOF": `#include Basics.LOOF\n${functions(n, () => "return {A}")}\n`,
  })),
  links: shape(300, (n) => ({
    ...program(lines(n, (i) => `$link Part${i}x as P${i}\ncall P${i}.F0, 1`)),
    ...files(n, (i) => [`Part${i}x.LOOF`, `#include Basics.LOOF\n${functions(1, () => "return")}\n`]),
  })),
  "link-cycle": shape(300, (n) => ({
    ...program("$link Part0x as P"),
    ...files(n, (i) => [
      `Part${i}x.LOOF`,
      `#include Basics.LOOF\n$link Part${(i + 1) % n}x as P\n${functions(1, () => "call P.F0, A\n\treturn")}\n`,
    ]),
  })),
  includes: shape(400, (n) => ({
    ...program(lines(n, (i) => `#include Part${i}x`)),
    ...files(n, (i) => [`Part${i}x.LOOF`, `V${i} = ${i}\n:print V${i}\n`]),
  })),
  header: shape(300, (n) => ({
    ...program(""),
    "Header.LOOF": '#include Basics.LOOF\n#replace "TWO" "2"\n',
    ...files(n, (i) => [`Part${i}x.LOOF`, `${functions(1, () => "return A + TWO")}\n`]),
  })),
  macros: shape(300, (n) =>
    program(`${lines(n, (i) => `#replace "M${i}X" "${i}"`)}\n${lines(n, (i) => `:print M${i}X`)}`),
  ),
  "macro-uses": shape(3000, (n) => program(`#replace "TWO" "2"\n${lines(n, () => ":print TWO")}`)),
  conditions: shape(3000, (n) => program(lines(n, (i) => `#if_equal a ${i % 2 ? "a" : "b"}\n:print ${i}\n#end_if`))),
  sum: shape(500, (n) => program(`A = 1\n${lines(10, () => `A = ${lines(n, () => "A", " + ")}`)}`)),
  "one-line": shape(3000, (n) => program(`A = 0; ${lines(n, () => "A = A + 1", "; ")}`)),
  "name-typos": shape(2000, (n) => program(lines(n, (i) => `Value${i} = Valeu${i}`))),
  "function-typos": shape(1000, (n) =>
    program(`${lines(n, (i) => `call Fx${i}, 1`)}\n${functions(n, () => "return")}`),
  ),
  "file-typos": shape(300, (n) => ({
    ...program(lines(n, (i) => `$link Prat${i}x as P${i}\ncall Q${i}.F`)),
    ...files(n, (i) => [`Part${i}x.LOOF`, ""]),
  })),
  "unknown-statements": shape(2000, (n) => program(lines(n, (i) => `wrod${i}\n:print V${i}`))),
  "unclosed-blocks": shape(2000, (n) => program(lines(n, (i) => `if_ ${i} then\nrepeat\nloop`))),
  tests: shape(1000, (n) => program(lines(n, (i) => `function test${i}\n\tassert ${i} == ${i}\n\treturn\nend`))),
};

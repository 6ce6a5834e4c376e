// FeatureScript inputs that grow in one direction each. Each is a program that runs, unless its faults are what grows.

const lines = (n, line, separator = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(separator);
const many = (n, file) => Object.fromEntries(Array.from({ length: n }, (_, i) => file(i)));

const HEADER = "FeatureScript 2909;\n";
const importOf = (path) => `import(path : "${path}", version : "");`;
const main = (body, declarations = "") => ({
  "main.fs": `${HEADER}${importOf("onshape/std/common.fs")}\n${declarations}\nfunction main()\n{\n${body}\n}\n`,
});
const feature = (name, precondition, body) => `annotation { "Feature Type Name" : "Peg" }
export const ${name} = defineFeature(function(context is Context, id is Id, definition is map)
precondition {\n${precondition}\n} {\n${body}\n});`;
const peg = (precondition, body, declarations = "") =>
  main("", `${declarations}\n${feature("peg", precondition, body)}`);
const flags = (n, name = "flag") =>
  lines(n, (i) => `annotation { "Name" : "Flag" } definition.${name}${i} is boolean;`);
/** Each of the modules imports the next, and calls its function. */
const chain = (n, keyword, last = "") => ({
  ...main("println(f0());", importOf("m0.fs")),
  ...many(n, (i) => [
    `m${i}.fs`,
    `${HEADER}${keyword}${importOf(`m${i + 1}.fs`)}\nexport function f${i}() { return f${i + 1}() + 1; }\n`,
  ]),
  [`m${n}.fs`]: `${HEADER}${last}\nexport function f${n}() { return 1; }\n`,
});
const shape = (size, files) => ({ size, files });

export const SHAPES = {
  statements: shape(8000, (n) => main(`var sum = 0;\n${lines(n, (i) => `sum += ${i};`)}\nprintln(sum);`)),
  locals: shape(3000, (n) => main(lines(n, (i) => `var v${i} = ${i}; if (v${i} > 0) println(v${i});`))),
  loops: shape(1500, (n) => main(lines(n, (i) => `var v${i} = 0; for (var i = 0; i < 2; i += 1) v${i} = [v${i}];`))),
  lambdas: shape(2000, (n) => main(lines(n, (i) => `const f${i} = x => x + ${i}; println(f${i}(1));`))),
  parameters: shape(5000, (n) =>
    main(`f(${lines(n, (i) => i, ", ")});`, `function f(${lines(n, (i) => `p${i} is number`, ", ")}) { return p0; }`),
  ),
  sums: shape(10, (n) => main(`var a = 1;\n${lines(n, () => `println(${lines(2000, () => "a", " + ")});`)}`)),
  ladders: shape(30, (n) =>
    main(
      "",
      lines(n, (f) => `export function f${f}(n) {\n${lines(200, (i) => `if (n == ${i}) return ${i};`, "\nelse ")}\n}`),
    ),
  ),
  fields: shape(4000, (n) => main(`var m = {};\n${lines(n, (i) => `m.k${i} = ${i};`)}\nprintln(m.k1);`)),
  "branching-fields": shape(2000, (n) =>
    main(`var m = { "a" : {} };\n${lines(n, (i) => `if (size(m) > 0) m.a.k${i} = ${i};`)}`),
  ),
  "computed-keys": shape(3000, (n) =>
    main(`var m = {${lines(n, (i) => `"k${i}" : ${i}`, ",\n")}};\n${lines(n, (i) => `m[${i}] = m[${i + 1}];`)}`),
  ),
  rows: shape(4000, (n) =>
    main("println(size(ROWS));", `const ROWS = [${lines(n, (i) => `{ "k${i}" : ${i} }`, ",\n")}];`),
  ),
  table: shape(3000, (n) =>
    main(
      lines(n, (i) => `println(TABLE.k${i}.size);`),
      `const TABLE = {${lines(n, (i) => `"k${i}" : { "size" : ${i} }`, ",\n")}};`,
    ),
  ),
  returns: shape(2000, (n) =>
    main("println(f(1));", `function f(n) {\n${lines(n, (i) => `if (n == ${i}) return { "k${i}" : 1 };`)}\n}`),
  ),
  enum: shape(4000, (n) =>
    main(
      lines(n, (i) => `println(E.V${i});`),
      `enum E { ${lines(n, (i) => `V${i}`, ",\n")} }`,
    ),
  ),
  calls: shape(1500, (n) => main("", `${lines(n, (i) => `export function f${i}(a) { return f${(i + 1) % n}(a); }`)}`)),
  constants: shape(3000, (n) =>
    main("println(c0);", `${lines(n, (i) => `const c${i} = c${i + 1} + 1;`)}\nconst c${n} = 1;`),
  ),
  overloads: shape(1500, (n) =>
    main(
      lines(n, (i) => `f${i >> 7}(E${i}.A);`),
      lines(n, (i) => `enum E${i} { A } function f${i >> 7}(e is E${i}) { return ${i}; }`),
    ),
  ),
  types: shape(1000, (n) =>
    main(
      "",
      lines(
        n,
        (i) =>
          `export type T${i} typecheck is${i}; export predicate is${i}(v) { v is map; v.next is T${(i + 1) % n}; }`,
      ),
    ),
  ),
  imports: shape(300, (n) => chain(n, "")),
  exports: shape(300, (n) => chain(n, "export ")),
  "import-cycle": shape(300, (n) => chain(n, "", importOf("m0.fs"))),
  files: shape(300, (n) => ({
    ...main(
      lines(n, (i) => `f${i}({});`),
      lines(n, (i) => importOf(`m${i}.fs`)),
    ),
    ...many(n, (i) => [`m${i}.fs`, `${HEADER}export function f${i}(m) { return m.field${i}; }\n`]),
  })),
  dialog: shape(2000, (n) =>
    peg(
      flags(n),
      lines(n, (i) => `println(definition.flag${i});`),
    ),
  ),
  "dialog-branches": shape(1000, (n) =>
    peg(
      lines(n, (i) => `definition.a${i} is boolean; if (definition.a${i}) definition.b${i} is string;`),
      "",
    ),
  ),
  features: shape(500, (n) =>
    main(
      "",
      lines(n, (i) => feature(`peg${i}`, flags(1), "println(definition.flag0);")),
    ),
  ),
  helpers: shape(1000, (n) =>
    peg(
      flags(1),
      lines(n, (i) => `f${i}(definition);`),
      lines(n, (i) => `function f${i}(d) { return d.other${i}; }`),
    ),
  ),
  operations: shape(1500, (n) =>
    peg(
      "",
      lines(n, (i) => `opExtrude(context, id + "op${i + 1}", { "entities" : qCreatedBy(id + "op${i || 1}") });`),
    ),
  ),
  sketches: shape(1000, (n) =>
    peg(
      "",
      lines(
        n,
        (i) =>
          `const s${i} = newSketch(context, id + "s${i}", {}); skPoint(s${i}, "p", {}); skSolve(s${i}); println(qCreatedBy(id + "s${i}"));`,
      ),
    ),
  ),
  aliases: shape(2000, (n) =>
    peg(
      "",
      `const id0 = id;\n${lines(n, (i) => `const id${i + 1} = id${i}; opPoint(context, id${i + 1} + "p${i}", {});`)}`,
    ),
  ),
  arguments: shape(1500, (n) =>
    peg(
      flags(n),
      "",
      `export function use(context, id) {\n${lines(n, (i) => `peg(context, id + "p${i}", { "flag${i}" : true });`)}\n}`,
    ),
  ),
  tests: shape(2000, (n) =>
    main(
      "",
      lines(n, (i) => `export function test${i}() { if (${i} < 0) throw "no"; }`),
    ),
  ),
  typos: shape(1000, (n) => main(lines(n, (i) => `var value${i} = 1; println(valeu${i}x + value${i});`))),
  "global-typos": shape(1000, (n) =>
    main(
      "",
      lines(n, (i) => `export function method${i}(a is Thnig${i}) { mehtod${i}(); } enum Thing${i} { A }`),
    ),
  ),
  "unseen-names": shape(1000, (n) =>
    main(
      lines(n, (i) => `var value${i} = 1; println(vaxlue${i} + value${i});`),
      importOf("0123456789abcdef01234567"),
    ),
  ),
  "member-typos": shape(1000, (n) =>
    main(
      lines(n, (i) => `println(E.VAULE${i});`),
      `enum E { ${lines(n, (i) => `VALUE${i}`, ",\n")} }`,
    ),
  ),
  "field-typos": shape(1000, (n) =>
    main(`const m = {${lines(n, (i) => `"field${i}" : 1`, ",\n")}};\n${lines(n, (i) => `println(m.feild${i});`)}`),
  ),
  "key-typos": shape(1000, (n) =>
    main(
      "",
      lines(n, (i) => `export function f${i}(m) { m.field${i} = m.fieqld${i}; }`),
    ),
  ),
  "parameter-typos": shape(1000, (n) =>
    peg(
      flags(n),
      lines(n, (i) => `println(definition.falg${i});`),
    ),
  ),
  "id-typos": shape(1000, (n) =>
    peg(
      "",
      lines(n, (i) => `opPoint(context, id + "point${i}", { "a" : qCreatedBy(id + "piont${i}") });`),
    ),
  ),
  "repeated-ids": shape(1500, (n) =>
    peg(
      "",
      lines(n, () => `if (id == []) opPoint(context, id + "p", {});`),
    ),
  ),
  duplicates: shape(2000, (n) =>
    main(
      lines(n, () => "var v = 1;"),
      lines(n, () => "const c = 1; function f() {}"),
    ),
  ),
};

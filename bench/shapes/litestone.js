// Litestone Script programs that are large in one way each.

const lines = (n, line, separator = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(separator);
const program = (body, declarations = "") => ({ "main.lss": `${declarations}\nfunction main() {\n${body}\n}\n` });
const files = (n, file) => Object.fromEntries(Array.from({ length: n }, (_, i) => file(i)));
const shape = (size, make) => ({ size, files: make });
const classes = (n, members, parent = "") =>
  lines(n, (i) => `class C${i}${parent} { method C${i}() {} ${members(i)} }`);

export const SHAPES = {
  statements: shape(8000, (n) => program(`var a = 0;\n${lines(n, (i) => `a = a + ${i};`)}\nconsole::println(a);`)),
  locals: shape(5000, (n) => program(`var v0 = 0;\n${lines(n, (i) => `var v${i + 1} = v${i} + 1;`)}`)),
  "locals-backwards": shape(4000, (n) =>
    program(`${lines(n + 1, (i) => `var v${i};`)}\n${lines(n, (i) => `v${i} = v${i + 1};`)}\nv${n} = 1;`),
  ),
  blocks: shape(4000, (n) => program(lines(n, (i) => `if (1 < ${i}) { var a = ${i}; a = a + 1; }`))),
  parameters: shape(3000, (n) =>
    program(`f(${lines(n, String, ", ")});`, `function f(${lines(n, (i) => `p${i}`, ", ")}) { return p0; }`),
  ),
  table: shape(5000, (n) =>
    program(`var t = [${lines(n, (i) => `[${i}, "n${i}"],`)} []];\nconsole::println(t[1][0]);`),
  ),
  "appended-rows": shape(3000, (n) =>
    program(`var t = [];\nvar a;\n${lines(n, (i) => `t.__append([${i}]); a = t[${i}][0];`)}`),
  ),
  "passed-rows": shape(2000, (n) =>
    program("", `function add(row) { return row[0]; }\n${lines(n, (i) => `function f${i}() { return add([${i}]); }`)}`),
  ),
  classes: shape(1000, (n) =>
    program(
      `all = [];\n${lines(n, (i) => `all.__append(new C${i}());`)}\nforeach (var o : all) { o.meet(o); }`,
      `global all;\n${classes(n, () => "property p; method meet(o) { this.p = o; return o.p; }")}`,
    ),
  ),
  "unknown-receivers": shape(1000, (n) =>
    program(
      "",
      classes(n, () => "property p; method meet(o, key) { o.p = 1; o.$key = 2; return o.meet(this); }"),
    ),
  ),
  overrides: shape(1500, (n) =>
    program(
      "",
      `class Base { method m() {} ${lines(n, (i) => `method use${i}() { this.m(); }`)} }\n${classes(n, () => "method m() {}", " : Base")}`,
    ),
  ),
  members: shape(3000, (n) =>
    program(
      "new C0();",
      classes(1, () => lines(n, (i) => `property p${i}; method m${i}() { this.p${i} = this.m0(); }`)),
    ),
  ),
  inheritance: shape(100, (n) =>
    program(
      `new C${n - 1}().m();`,
      lines(
        n,
        (i) =>
          `class C${i}${i > 0 ? ` : C${i - 1}` : ""} { property p${i}; method C${i}() { this.p${i} = this.p0; } method m() { return this.C0(); } method use() { this.m(); } }`,
      ),
    ),
  ),
  "inheritance-cycle": shape(3000, (n) =>
    program(
      "",
      lines(n, (i) => `class C${i} : C${(i + 1) % n} {}`),
    ),
  ),
  calls: shape(2500, (n) =>
    program(
      lines(n, (i) => `if (0 > 1) f${i}(1);`),
      `${lines(n, (i) => `function f${i}(a) { return f${i + 1}(a); }`)}\nfunction f${n}(a) { return a; }`,
    ),
  ),
  globals: shape(3000, (n) =>
    program(
      `${lines(n, (i) => `g${i} = g${i + 1};`)}\ng${n} = 1;`,
      lines(n + 1, (i) => `global g${i};`),
    ),
  ),
  ladder: shape(100, (n) => program(`var a = 1;\n${lines(n, (i) => `if (a == ${i}) a = 0;`, "\nelse ")}`)),
  sum: shape(500, (n) => program(`var a = 1;\n${lines(10, () => `a = ${lines(n, () => "a", " + ")};`)}`)),
  guards: shape(250, (n) =>
    program(
      "",
      `function f(a) { return (${lines(n, (i) => `a[${i}] != null`, " && ")}) && ${lines(n, (i) => `a[${i}] != null`, " && ")}; }`,
    ),
  ),
  "name-typos": shape(1000, (n) =>
    program(
      lines(n, (i) => `var value${i} = functoin${i}(valeu${i});`),
      lines(n, (i) => `function function${i}(a) {}`),
    ),
  ),
  "class-typos": shape(1500, (n) =>
    program(
      lines(n, (i) => `new Wigdet${i}();`),
      lines(n, (i) => `class Widget${i} {}`),
    ),
  ),
  "member-typos": shape(1500, (n) =>
    program(
      `var o = new C0();\n${lines(n, (i) => `o.valeu${i} = o.$"VALUE${i}";`)}`,
      classes(1, () => lines(n, (i) => `property value${i};`)),
    ),
  ),
  duplicates: shape(2000, (n) =>
    program(
      lines(n, () => "var a;"),
      lines(n, () => "global g; function f() {} class C { property p; property p; }"),
    ),
  ),
  "host-calls": shape(3000, (n) => program(lines(n, (i) => `1 + "a"; space${i}::name${i}(${i});`))),
  tests: shape(3000, (n) =>
    program(
      "",
      lines(n, (i) => `function test${i}() { debug::assertequal(${i}, ${i}); }`),
    ),
  ),
  files: shape(500, (n) => ({
    ...program("f0();"),
    ...files(n, (i) => [`part${i}.lss`, `function f${i}() { return ${i + 1 < n ? `f${i + 1}()` : 1}; }\n`]),
  })),
  programs: shape(300, (n) => files(n, (i) => [`p${i}/main.lss`, `function main() { console::println(${i}); }\n`])),
  "lone-scripts": shape(200, (n) => ({
    ...files(n, (i) => [`script${i}.lss`, `function f${i}() { return 1; }\nconsole::println(f${i}());\n`]),
    ...program(""),
  })),
};

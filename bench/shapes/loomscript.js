// LoomScript inputs that grow in one direction each. Each is a program that runs, unless its faults are what grows.

const lines = (n, line, separator = "\n") => Array.from({ length: n }, (_, i) => line(i)).join(separator);
const many = (n, file) => Object.fromEntries(Array.from({ length: n }, (_, i) => file(i)));

const main = (body, types = "") => ({
  "Main.ls": `package {\n${types}\nclass Main {\nstatic function main():void {\n${body}\n}\n}\n}\n`,
});
const withMembers = (members, body = "trace(new C());") => main(body, `class C {\n${members}\n}`);
const inheriting = (n, members) =>
  `class C0 { public function m0():Number { return 1; } }\n${lines(n, (i) => `class C${i + 1} extends C${i} { ${members(i + 1)} }`)}`;
const shape = (size, files) => ({ size, files });

export const SHAPES = {
  statements: shape(8000, (n) => main(`var sum = 0;\n${lines(n, (i) => `sum += ${i};`)}\ntrace(sum);`)),
  locals: shape(4000, (n) => main(lines(n, (i) => `var v${i} = ${i}; trace(v${i});`))),
  "null-locals": shape(2000, (n) =>
    main(
      `var on = true;\n${lines(n, (i) => `var s${i}:String = null;`)}\n${lines(n, (i) => `if (on) s${i} = "a";\ntrace(s${i}.length);`)}`,
    ),
  ),
  "null-loops": shape(2000, (n) =>
    main(
      `var i = 0;\n${lines(n, (i) => `var s${i}:String;`)}\n${lines(n, (i) => `while (i < 0 && s${i}) trace(s${i}.length);`)}`,
    ),
  ),
  closures: shape(2000, (n) => main(lines(n, (i) => `var f${i} = function():Number { return ${i}; }; f${i}();`))),
  parameters: shape(6000, (n) =>
    withMembers(
      `public static function f(${lines(n, (i) => `p${i}:Number = 0`, ",\n")}):void {}`,
      lines(n, () => "C.f(1);"),
    ),
  ),
  cases: shape(4000, (n) =>
    withMembers(
      `function f(n:Number):Number { switch (n) {\n${lines(n, (i) => `case ${i}: return ${i};`)}\ndefault: return 0; } }`,
    ),
  ),
  ladders: shape(30, (n) =>
    withMembers(
      lines(
        n,
        (m) =>
          `function f${m}(n:Number):Number {\n${lines(200, (i) => `if (n == ${i}) return ${i};`, "\nelse ")}\nelse return 0; }`,
      ),
    ),
  ),
  sums: shape(10, (n) => main(`var a = 1;\n${lines(n, () => `trace(${lines(2000, () => "a", " + ")});`)}`)),
  conditions: shape(10, (n) =>
    main(`var s:String = null;\n${lines(n, () => `if (${lines(1000, () => "s != null", " && ")}) trace(s.length);`)}`),
  ),
  vector: shape(10000, (n) =>
    main(`var v:Vector.<Vector.<Number>> = [${lines(n, (i) => `[${i}]`, ",\n")}];\ntrace(v.length);`),
  ),
  dictionary: shape(10000, (n) =>
    main(`var d:Dictionary.<String, Number> = {${lines(n, (i) => `k${i}: ${i}`, ",\n")}};\ntrace(d.length);`),
  ),
  fields: shape(3000, (n) =>
    withMembers(lines(n, (i) => `private var f${i}:String; function g${i}() { f${i} = "a"; }`)),
  ),
  methods: shape(2000, (n) =>
    withMembers(lines(n, (i) => `public function m${i}():Number { return m${(i + 1) % n}(); }`)),
  ),
  properties: shape(1500, (n) =>
    withMembers(
      lines(
        n,
        (i) => `function get p${i}():Number { return 1; } function set p${i}(v:Number) { p${(i + 1) % n} = v; }`,
      ),
    ),
  ),
  instances: shape(3000, (n) =>
    withMembers(
      lines(n, (i) => `var f${i}:Number;`),
      lines(n, () => "trace(new C());"),
    ),
  ),
  statics: shape(3000, (n) =>
    withMembers(
      `${lines(n, (i) => `public static var v${i} = v${i + 1} + 1;`)}\npublic static var v${n} = 1;`,
      "trace(C.v0);",
    ),
  ),
  "static-cycle": shape(3000, (n) => withMembers(lines(n, (i) => `public static var v${i} = v${(i + 1) % n};`))),
  enum: shape(4000, (n) =>
    main(
      lines(n, (i) => `trace(E.V${i});`),
      `enum E { ${lines(n, (i) => `V${i}`, ",\n")} }`,
    ),
  ),
  classes: shape(2000, (n) =>
    main(
      lines(n, (i) => `trace(new C${i}());`),
      lines(n, (i) => `class C${i} { var next:C${(i + 1) % n}; }`),
    ),
  ),
  inheritance: shape(1500, (n) =>
    main(
      `trace(new C${n}().m0());`,
      inheriting(n, (i) => `public function m${i}():Number { return m0(); }`),
    ),
  ),
  overrides: shape(1500, (n) =>
    main(
      `var c:C0 = new C${n}(); trace(c.m0());`,
      inheriting(n, () => "override public function m0():Number { return 2; }"),
    ),
  ),
  interfaces: shape(2000, (n) =>
    main(
      "trace(new C());",
      `${lines(n, (i) => `interface I${i} { function m${i}():void; }`)}
class C implements ${lines(n, (i) => `I${i}`, ", ")} {\n${lines(n, (i) => `public function m${i}():void {}`)}\n}`,
    ),
  ),
  files: shape(300, (n) => ({
    ...main("trace(new p0.C0());"),
    ...many(n, (i) => {
      const next = (i + 1) % n;
      return [`C${i}.ls`, `package p${i} {\nimport p${next}.C${next};\npublic class C${i} { var next:C${next}; }\n}\n`];
    }),
  })),
  imports: shape(300, (n) => ({
    ...main(
      lines(n, (i) => `trace(new C${i}());`),
      lines(n, (i) => `import p${i}.${i % 2 ? "*" : `C${i}`};`),
    ),
    ...many(n, (i) => [`C${i}.ls`, `package p${i} { public class C${i} {} }\n`]),
  })),
  programs: shape(300, (n) => many(n, (i) => [`p${i}/Main.ls`, main("trace(new C());", "class C {}")["Main.ls"]])),
  tests: shape(2000, (n) =>
    withMembers(lines(n, (i) => `[Test] function t${i}() { unittest.Assert.compare(${i}, ${i}); }`)),
  ),
  yields: shape(2000, (n) =>
    withMembers(
      `${lines(n, (i) => `public function m${i}():void { m${i + 1}(); }`)}\nfunction m${n}():void { yield(); }`,
    ),
  ),
  typos: shape(1000, (n) => main(lines(n, (i) => `var value${i} = 1; trace(valeu${i}x, value${i});`))),
  "member-typos": shape(1000, (n) =>
    withMembers(lines(n, (i) => `var value${i} = 1; function m${i}() { trace(valeu${i}, this.vlaue${i}); }`)),
  ),
  "type-typos": shape(1000, (n) =>
    main(
      "",
      lines(n, (i) => `class Thing${i} { var next:Thnig${i}; }`),
    ),
  ),
  "override-typos": shape(1000, (n) =>
    main(
      "",
      `class A {\n${lines(n, (i) => `function method${i}() {}`)}\n}\nclass B extends A {\n${lines(n, (i) => `override function mehtod${i}() {}`)}\n}`,
    ),
  ),
  "import-typos": shape(1000, (n) => ({
    ...main(
      "",
      lines(n, (i) => `import p.Thnig${i};`),
    ),
    "Things.ls": `package p {\n${lines(n, (i) => `public class Thing${i} {}`)}\n}\n`,
  })),
  duplicates: shape(2000, (n) =>
    withMembers(
      lines(n, () => "var f = 1; function C() {}"),
      lines(n, () => "var v = 1;"),
    ),
  ),
  mismatches: shape(4000, (n) => main(lines(n, (i) => `var v${i}:String = ${i}`))),
};

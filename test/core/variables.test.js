// Extracting and inlining, as far as they are the same in every language.
import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";

const program = (body) =>
  `FeatureScript 1;\nfunction f(x) { x[] = 1; return x; }\nfunction g(a, b)\n{\n${body.replace(/^/gm, "    ")}\n}\n`;
const extracted = async (body) => (await editing({ "a.fs": program(body) })).extracted();
const inlined = async (body) => (await editing({ "a.fs": program(body) })).inlined();

describe("extracting", () => {
  test.for([
    ["return ‹a + b›;", "const value = a + b;\nreturn value;"],
    ["return (‹a + b›) * 2;", "const value = a + b;\nreturn value * 2;"],
    ["return a.x + ‹ b.speed ›;", "const speed = b.speed;\nreturn a.x +  speed ;"],
    ["return f(‹f(a)›) + f(b);", "const f2 = f(a);\nreturn f(f2) + f(b);"],
    ["var value; if (‹a > b›) return value;", "var value; const value2 = a > b; if (value2) return value;"],
    ["f(f([1,\n    ‹[\n        2\n    ]›]));", "const value = [\n    2\n];\nf(f([1,\n    value]));"],
    ["return f(‹true›);", "const value = true;\nreturn f(value);"],
    ["return a.sp‸eed;", "const speed = a.speed;\nreturn speed;"],
  ])("changes %j", async ([before, after]) => expect(await extracted(before)).toBe(program(after)));

  test.for([
    "return f(a) + ‹f(b)›;",
    "return a.x + ‹f(b)›;",
    "return a && ‹f(b)›;",
    "while (‹f(a)›) {}",
    "if (a) return ‹f(b)›;",
    "return a * ‹b + 1›;",
    "‹a.x› = 1;",
    "return ‹a + b›; return (;",
  ])("is not offered in %j", async (body) => expect(await extracted(body)).toBeUndefined());

  test("keeps the file's line breaks", async () => {
    const crlf = (text) => text.replaceAll("\n", "\r\n");
    const editor = await editing({ "a.fs": crlf(program("return ‹[a,\n    b]›;")) });
    expect(editor.extracted()).toBe(crlf(program("const value = [a,\n    b];\nreturn value;")));
  });
});

describe("inlining", () => {
  test.for([
    ["const ‸c = a + b;\nreturn c * 2;", "return (a + b) * 2;"],
    ["const c = a + b;\nreturn ‸c - 2;", "return a + b - 2;"],
    ["const ‸c = a - b;\nreturn 2 - c;", "return 2 - (a - b);"],
    ["const ‸c = f(a);\nconst d = b;\nreturn [d, c];", "const d = b;\nreturn [d, f(a)];"],
    ["const ‸c = 2;\nwhile (f(c))\n    f(c);", "while (f(2))\n    f(2);"],
  ])("changes %j", async ([before, after]) => expect(await inlined(before)).toBe(program(after)));

  test.for([
    "const ‸c = f(a);\nreturn c + c;",
    "const ‸c = f(a);\nf(b);\nreturn c;",
    "const ‸c = f(a);\nreturn f(b) + c;",
    "const ‸c = f(a);\nif (b) { return c; }",
    "const ‸c = f(a);",
    "const ‸c = a;\na = 1;\nreturn c;",
    "var ‸c = 1;\nc = 2;\nreturn c;",
    "const ‸c = a;\nreturn function(a) { return c; };",
    "const ‸c = /* why */ 1;\nreturn c;",
  ])("is not offered in %j", async (body) => expect(await inlined(body)).toBeUndefined());
});

describe("organising imports", () => {
  const file = (...imports) =>
    `// The licence.\npackage {\n${imports.map((line) => `    ${line}\n`).join("")}    class Main { var a:A; var c:C; }\n}\n`;
  const LIBRARY = { "p.ls": "package p { class A {} class B {} class C {} }" };
  const organized = async (...imports) =>
    (await editing({ "Main.ls": file(...imports), ...LIBRARY })).fixed("Organise");

  test("moves and removes each comment with its import", async () => {
    expect(
      await organized(
        "// About C,",
        "// at length.",
        "import p.C;",
        "/* About B. */",
        "import p.B; // More on B.",
        "import p.A; // On A.",
      ),
    ).toBe(file("import p.A; // On A.", "// About C,", "// at length.", "import p.C;"));
  });

  test("leaves a comment that is about no import", async () => {
    for (const comment of ["//import p.D;", "// pentaglot-ignore-file missing-semicolon"])
      expect(await organized(comment, "import p.B;", "import p.C;", "import p.A;")).toBe(
        file(comment, "import p.A;", "import p.C;"),
      );
  });
});

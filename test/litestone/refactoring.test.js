import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { MAIN } from "./support.js";

const inMethod = (body) =>
  `global g; function f(x) { g = x; return x; }\nclass A { property p; method m(a, o) { ${body} } }\n`;
const opened = (body) => editing({ [MAIN]: inMethod(body) });

describe("extracting a variable", () => {
  test.for([
    ["f(‹a + 1›);", "var value = a + 1; f(value);"],
    ["return ‹a * 2› + 1;", "var value = a * 2; return value + 1;"],
    ["if (‹a > 1›) g = 1;", "var value = a > 1; if (value) g = 1;"],
    ["‹o.p›.m(1, 2);", "var value = o.p; value.m(1, 2);"],
    ["a = a + ‹f(1)›;", "var value = f(1); a = a + value;"],
    // Both sides are always evaluated, and a property's value comes before its receiver.
    ["return a && ‹f(1)›;", "var value = f(1); return a && value;"],
    ["o.p.p = ‹f(1)›;", "var value = f(1); o.p.p = value;"],
    ["while (a) { f(‹[1]›); }", "while (a) { var value = [1]; f(value); }"],
  ])("%s", async ([before, after]) => {
    const extracted = await opened(before).then((editor) => editor.extracted());
    const name = /var (\w+)/.exec(extracted)[1];
    expect(extracted).toBe(inMethod(after.replaceAll("value", name)));
  });

  test.for([
    "return g + ‹f(1)›;",
    "‹o.p›.p = f(1);",
    "o.p[0] = ‹f(1)›;",
    "o.$(‹o.p›)(f(1));",
    "while (‹o.p›) f(1);",
    "if (a) f(1); else if (‹f(2)›) f(3);",
    "if (a) g = ‹f(1)›;",
    "foreach (var x : ‹f(a)›) g = x;",
    "foreach (var x : f(a)) { g = x + ‹o.p›; }",
    "while (a) { var x = ‹x + 1›; }",
    'ns::$‹"name"›();',
    "‹o.p› = 1;",
  ])("is not offered in %s", async (body) => {
    expect((await opened(body)).extracted()).toBeUndefined();
  });
});

describe("inlining a variable", () => {
  test.for([
    ["var ‸x = a + 1; return x * 2;", "return (a + 1) * 2;"],
    ["var ‸x = f(1); var y = 2; return x + y;", "var y = 2; return f(1) + y;"],
    ["var ‸x = 2; while (a) { g = x + x; }", "while (a) { g = 2 + 2; }"],
    ["var ‸x = 300; return rgba(x, 0, 0, 0);", "return rgba((300), 0, 0, 0);"],
    ["var ‸x = 2; return -x ^ 2;", "return -(2) ^ 2;"],
  ])("%s", async ([before, after]) => {
    expect((await opened(before)).inlined()).toBe(inMethod(after));
  });

  test.for([
    "var ‸x = g; f(1); return x;",
    "var ‸x = []; return x == x;",
    "var ‸x = a; a = 1; return x;",
    "var ‸x = [1]; foreach (var y : x) g = y;",
    "foreach (var y : a) { var ‸x = y; a[0] = 1; g = x; }",
    "if (a) var ‸x = 1; return x;",
    "while (a) { var ‸x = x; g = x; }",
  ])("is not offered in %s", async (body) => {
    expect((await opened(body)).inlined()).toBeUndefined();
  });
});

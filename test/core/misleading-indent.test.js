// One rule for the languages in which a body need have no braces.
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";

async function flagged(name, text) {
  const found = await project({ [name]: text }).diagnostics(name);
  return found
    .filter(({ code }) => code === "misleading-indent")
    .map((diagnostic) => diagnostic.text.replace(/;$/, ""));
}

describe.for([
  ["main.ls", (body) => `package { class A { function f(x:Boolean) {\n${body}\n} function a() {} function b() {} } }`],
  ["main.lss", (body) => `function f(x) {\n${body}\n} function a() {} function b() {}`],
])("%s", ([name, wrap]) => {
  test.for([
    ["if (x)\n  a();\n  b();", ["b()"]],
    ["if (x) a();\nelse\n  a();\n  b();", ["b()"]],
    ["while (x)\n  if (x)\n    a();\n    b();", ["b()"]],
    ["if (x)\n  a();\nb();", []],
    ["if (x)\na();\nb();", []],
    ["if (x)\n  { a(); }\n  b();", []],
    ["if (x) a();\n  b();", []],
  ])("%j", async ([body, expected]) => {
    expect(await flagged(name, wrap(body))).toEqual(expected);
  });
});

test.for([
  ["if N > 1\n\tN = 0\n\tN = 2", ["N = 2"]],
  ["if N > 1\n\tN = 0\nN = 2", []],
  ["if N > 1; skip\n\tN = 0\n\tN = 2\nend", []],
  ["if N > 1\n\tN = 0; N = 3\nN = 2", []],
])("LooF: %j", async ([body, expected]) => {
  expect(await flagged("Main.LOOF", `N = 1\n${body}\n`)).toEqual(expected);
});

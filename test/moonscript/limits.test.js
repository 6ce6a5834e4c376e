// Code that is far longer than anyone writes, and names and strings that mean something to the machinery.
import { expect, test } from "vitest";
import { MAIN, moonProject, printed, problems } from "./support.js";

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index));
const chain = (test) =>
  `f = (n) -> n == 999 and n\nif f -1\n  print -1\n${times(1000, test).join("")}else\n  print "none"`;

test.for([
  ["a sum", `x = 1\nprint ${times(3000, () => "x").join(" + ")}`, "3000"],
  ["a concatenation", `x = "a"\nprint 1 + 1 .. ${times(3000, () => "x").join(" .. ")} == 2 .. x\\rep 3000`, "true"],
  ["a string of interpolations", `x = 1\nprint "${"#{x}a".repeat(300)}" == "1a"\\rep 300`, "true"],
  ["a chain of tests", chain((index) => `elseif f ${index}\n  print ${index}\n`), "999"],
  ["a chain of tests that assign", chain((index) => `elseif found = f ${index}\n  print found\n`), "999"],
])("%s of great length is clean, runs, and can be debugged", async ([, code, expected]) => {
  expect([await problems(code), await printed(code)]).toEqual([[], expected]);
});

test("nesting that Lua cannot load names the limit", async () => {
  const { error } = await moonProject(`print ${times(220, () => "1").join(" ^ ")}`).run(MAIN);
  expect(error).toMatch(/main\.moon: the code is nested more than Lua's limit of 200 levels$/);
});

test("names and strings stay data", async () => {
  const code = `__proto__ = "\`]]\u2028\${x}"
constructor = {__proto__: 1, toString: [=[]]]=]}
class hasOwnProperty
  constructor: => __proto__
print hasOwnProperty!\\constructor!, constructor.__proto__, constructor.toString`;
  expect([await problems(code), await printed(code)]).toEqual([[], "`]]\u2028${x} 1 ]]"]);
});

// Code that is far longer than anyone writes, and names and strings that mean something to the machinery.
import { expect, test } from "vitest";
import { SHAPES } from "../../bench/shapes/moonscript.js";
import { at, ROOT } from "../support/project.js";
import { declared, leadsTo, MAIN, moonProject, printed, problems } from "./support.js";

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

test("a member is found among 50 ancestors, and beyond them nothing is reported", async () => {
  const classes = times(3000, (index) => `class C${index + 1} extends C${index}\n  m${index + 1}: => @m0!\n`).join("");
  const code = `class C0\n  m0: => 1\n${classes}`;
  expect(await problems(`${code}C50!\\gone!\nC3000!\\m0!\nC3000!\\gone!`)).toEqual(["warning unknown-member gone"]);
  expect(await leadsTo(`${code}C50!\\m‸0!`)).toEqual(["main.moon:2"]);
});

test.for([
  ["misspeltLocals", "unknown-name"],
  ["misspeltMethods", "unknown-member"],
  ["misspeltFields", "unknown-member"],
])("each of many %s gets its own suggestion", async ([shape, code]) => {
  const found = await moonProject(SHAPES[shape].files(900)).diagnostics(MAIN);
  expect(found.map((each) => [each.code, each.suggestion])).toEqual(
    found.map(({ text }) => [code, text.replace("y", "")]),
  );
  expect(found).toHaveLength(900);
});

test("each of many tables has its own fields, and each of many methods its own callers", async () => {
  const tables = times(100, (index) => `t${index} = {}\nt${index}.size = ${index === 70 ? '""' : index}\n`).join("");
  expect(await declared(`${tables}t70.si‸ze`)).toBe("(field) size: string");
  const sized = (index) =>
    `class C${index}\n  grow: (${index === 70 ? "‸" : ""}by) =>\nC${index}!\\grow ${index === 70 ? '""' : 1}\n`;
  expect(await declared(times(100, sized).join(""))).toBe("(parameter) by: string");
});

test("a call is not counted against a function with more overloads than are read", async () => {
  const overloads = (count) => `${"---@overload fun()\n".repeat(count)}---@overload fun(a, b)\nf = (a) -> a\nf 1, 2, 3`;
  expect(await problems(overloads(2))).toEqual(["warning argument-count 3"]);
  expect(await problems(overloads(40))).toEqual([]);
});

test("a spec for an outside Lua carries the project's modules, and other specs only if it may load them", async () => {
  const carried = async (spec) => {
    const files = { "a_spec.moon": spec, "b_spec.moon": "1", "lib.moon": "1" };
    const { program } = await moonProject(files, { lua: "luajit" }).workspace.compile(at("a_spec.moon"), "tests");
    return Object.keys(program.payload.chunks).filter((file) => file.startsWith(ROOT));
  };
  expect(await carried("require name")).toEqual(["a_spec.moon", "lib.moon"].map(at));
  expect(await carried('require name .. "_spec"')).toContain(at("b_spec.moon"));
});

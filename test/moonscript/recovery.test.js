import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { REPOSITORY } from "../support/command.js";
import { at } from "../support/project.js";
import { cursor, MAIN, moonProject } from "./support.js";

test.for([
  ["x =", "Expected a value after '='."],
  ["t.", "Expected a name after '.'."],
  ["print t\\", "Expected a name after '\\'."],
  ["print t,", "Expected a value after ','."],
  ["print(t, 1", "This '(' is not closed."],
  ["x = {1, 2", "This '{' is not closed."],
  ["x = [n for n in *t", "This '[' is not closed."],
  ['print "abc', "This string is not closed."],
  [`print "${"#{t} ".repeat(40)}`.trimEnd(), "This string is not closed."],
  ['print "a#{t"', "This '#{' is not closed."],
  ['print "a#{}"', "Expected a value inside '#{}'."],
  ["if t", "This 'if' lacks a body."],
  ["for n", "This 'for' lacks the values to loop over."],
  ["switch t", "This 'switch' lacks a 'when'."],
  ["import a", "This 'import' lacks 'from' and a table."],
  ["x = {a = 1}", "A key takes a colon, as in 'key: value'."],
  ["local x = 1", "'local' takes no value. Assigning a new name makes it local."],
  ["print (t, t)", "A list in parentheses needs an arrow after it, or a function directly before it."],
  ["  print t", "This line's indentation matches no block around it."],
  ["print t)", "Unexpected ')'."],
  ["print t $", "Unexpected '$'."],
])("%j is one error, and the rest is understood", async ([line, message]) => {
  const code = `f = (t) ->\n  y = 1\n  ${line}\n  print "y", y\ng = -> f "s"\nprint g, unheard`;
  const found = await moonProject(code).diagnostics(MAIN);
  expect(found.map((each) => [each.line, each.message])).toEqual([
    [3, message],
    [6, "Nothing defines the global 'unheard'."],
  ]);
});

test.for([
  ['"one #{a +} two"', "+", "Expected a value after '+'."],
  ['"#{a} and #{a.}"', ".", "Expected a name after '.'."],
  ['"one #{a ..} two"', "..", "Expected a value after '..'."],
  ['"one #{type(a} two"', "(", "This '(' is not closed."],
  ['"one #{a, a} two"', ",", "Unexpected ','. '#{}' holds one expression."],
  ['"one #{a $ a} two"', "$", "Unexpected '$'. '#{}' holds one expression."],
  ['"one #{{k = a}} two"', "=", "A key takes a colon, as in 'key: value'."],
  ['"one #{type "x #{a *} y"} two"', "*", "Expected a value after '*'."],
  ['"one\ntwo #{a +} three"', "+", "Expected a value after '+'."],
  ['"one #{if a} two"', "if a", "This expression is not finished."],
  ['"one #{a"', "#{", "This '#{' is not closed."],
])("the fault in %j is shown where it is", async ([string, blamed, message]) => {
  const made = moonProject(`f = (a) ->\n  print ${string}\n  a\nprint f`);
  expect(await made.problems(MAIN)).toEqual([`error syntax-error ${blamed}`]);
  expect(await made.diagnostics(MAIN)).toMatchObject([{ message }]);
});

test.for([
  ["if ok\n  status: 200", "if", "status: 200"],
  ["if ok\n  status: 200\n  json: 1\nelse\n  status: 400", "if", "status: 200"],
  ["print 1\nprint unless ok!\n  print 1\nelseif ok.x\n  :ok", "elseif", ":ok"],
  ['for x in *ok\n  "a b": x', "for", '"a b": x'],
  ["switch ok\n  when ok\n    status: 200\n  else\n    1", "when", "status: 200"],
])("the table in %j is said to need braces", async ([code, keyword, blamed]) => {
  const made = moonProject(`ok = ...\n${code}\nprint ok`);
  expect(await made.problems(MAIN)).toEqual([`error syntax-error ${blamed}`]);
  expect((await made.diagnostics(MAIN))[0].message).toContain(`under '${keyword}' needs braces`);
});

const DOOR = "door = {open: true, keys: {1}}\n";
const BODY = "\n  print door\n  print door";

test.for([
  ...["if", "unless", "while", "with", "for key in *", "class Gate extends", "print", "if f(1) and"].map(
    (head) => `${head} door.‸${BODY}`,
  ),
  `if door\n  print 1\nelseif door.‸${BODY}`,
  "switch door.‸\n  when 1\n    print 1",
  "switch door\n  when door.‸\n    print 1",
  `if type(door.‸${BODY}`,
  `if type(door.‸)${BODY}`,
  "door.‸\n  size: 1",
  "door.‸\n  print argument, @size, ...",
  "print door.‸\n  1,\n  2",
  "print [door.‸",
  "print [door.‸]",
  "print [k for k in *door.‸",
  "print (a, b = door.‸)\n  print a, b, c",
  'print "a #{door.‸',
  'print "a #{type door.‸}"',
  `if "#{door.‸}"${BODY}`,
  "print {\n  {1, door.‸\n  {2, 3}\n}",
  `print {\n  {1, door.‸\n  {2, 3}\n}${'\nprint "two\nlines"'.repeat(5)}`,
  "print\n  a: door.‸\n  b: 2",
  "door = door.‸",
])("%j offers members, and harms no other line", async (typed) => {
  const code = `${DOOR}f = print\n${typed}\nprint "end", f, unheard`;
  const [file, offset] = await cursor(code);
  expect(file.completionsAt(offset).symbols.map(({ name }) => name)).toEqual(["open", "keys"]);
  const found = await moonProject(code.replace("‸", "")).diagnostics(MAIN);
  expect(found.map(({ line }) => line)).toEqual([code.split("‸")[0].split("\n").length, code.split("\n").length]);
});

test.for([
  ["class A\n  add: (a, b,\n    print a, b, c, @size\n  get: => 1", 2, "Expected a value after ','."],
  ["class A\n  add: (a, b)\n    print a, b, @size", 2, "Expected '->' or '=>' after ')'."],
  ["class A\n  @\n    print a\n  get: => 1", 2, "This line is not finished."],
  ['print "a", ->\n  print 1\nprint "b"\n  print 2', 3, "This line is not finished."],
  ["f = (a) -\n  print a\n  print a\nprint f", 1, "Expected '->'."],
  ["t =\n  si\n  b: 2\nprint t", 2, "Expected ':' and a value after 'si'."],
  ["if print\n  print 1 +\nelse\n  print 2", 2, "Expected a value after '+'."],
  ["class A\n  name:\nclass B\nprint A, B", 2, "Expected a value after ':'."],
  ['print "a", ->\n  print 1,\n  print 2\n  print 3', 2, "Expected a value after ','."],
  ['print "a", ->\n  n = 1\n  print 1,\n  print n', 3, "Expected a value after ','."],
  ["class A\n  add:\n    print 1\n    print @size\n  get: => 1", 2, "Expected a value after ':'."],
  ['print "a", ->\n  n = 1\n  print "b", ->\n    print 1,\n  print n', 4, "Expected a value after ','."],
  ["wid\nprint width", 1, "Nothing defines the global 'wid'."],
  ["import wid\nprint width", 1, "This 'import' lacks 'from' and a table."],
  ["f = (t) ->\n  return t.\n  print t\nf {}", 2, "Expected a name after '.'."],
])("the half-typed line of %j takes the blame alone", async ([code, line, message]) => {
  expect(await moonProject(code).diagnostics(MAIN)).toMatchObject([
    { line, message: expect.stringContaining(message) },
  ]);
});

test.for([
  ["if print.\n  print unheard", ["error syntax-error .", "warning unknown-name unheard"]],
  ["print {\n  wid\n  width\n}", ["warning unknown-name wid", "warning unknown-name width"]],
  ["print 1 +\n  unheard", ["warning unknown-name unheard"]],
])("the finished lines of %j are still checked", async ([code, expected]) => {
  expect(await moonProject(code).problems(MAIN)).toEqual(expected);
});

test("several half-typed lines are each mended", async () => {
  const code = "class A\n  m: =\n    @n(\n  n: =>\n    @x\\\nt = A!\nprint t[\nprint 'a";
  const found = await moonProject(code).diagnostics(MAIN);
  expect(found.map(({ line }) => line)).toEqual([2, 3, 5, 7, 8]);
});

test("after any edit, analysis answers, and agrees with a fresh parse", async () => {
  const original = fs.readFileSync(path.join(REPOSITORY, "examples", "routes.moon"), "utf8");
  const [edited, fresh] = [moonProject(original), moonProject(original)];
  const inserted = fc.constantFrom(
    "",
    "\n",
    " ",
    "  ",
    "(",
    "}",
    '"',
    "[[",
    ".",
    "\\",
    "@",
    ":",
    ",",
    "->",
    " if ",
    "#{",
    "é",
  );
  const edit = fc.asyncProperty(fc.nat(original.length), fc.nat(12), inserted, async (offset, length, text) => {
    const changed = original.slice(0, offset) + text + original.slice(offset + length);
    edited.workspace.open(at(MAIN), changed);
    fresh.write(MAIN, changed);
    expect(await edited.diagnostics(MAIN)).toEqual(await fresh.diagnostics(MAIN));
    const file = await edited.workspace.analyze(at(MAIN));
    for (const symbol of [...file.completionsAt(offset).symbols, file.referenceAt(offset)?.symbol]) symbol?.describe();
    file.callAt(offset);
    file.outline();
    for (const { symbol, rewrite } of file.references().filter(({ span }) => Math.abs(span.start - offset) < 60)) {
      for (const question of ["typeDeclarations", "bases", "relatedDeclarations", "renameBlocker"])
        symbol[question]?.();
      file.possibleReferences(symbol);
      rewrite?.("other");
    }
    for (const found of file.diagnostics) file.fixesFor(found);
    file.inlayHints({ start: 0, end: changed.length });
    file.links();
    file.entryPoints();
  });
  await fc.assert(edit, { seed: 3, numRuns: 80 });
});

test.for(["(", "{", "-> ", "f ", '"#{'])("%j nested very deeply is an error, not a crash", async (opener) => {
  const closer = { "(": ")", "{": "}", '"#{': '}"' }[opener] ?? "";
  const found = await moonProject(`f = print\nx = ${opener.repeat(1500)}1${closer.repeat(1500)}`).diagnostics(MAIN);
  expect(found.map(({ code }) => code)).toContain("too-deep");
});

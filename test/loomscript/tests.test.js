import { expect, test } from "vitest";
import { at, MAIN, project } from "../support/project.js";

const SUITE = `package {
import unittest.*;
class Base { [Test] function inherited() { Assert.isTrue(this is Base); } }
class Sums extends Base {
    var count = 0;
    [Test] function adds() { Assert.compare(1, ++count); Assert.compareNumber(0.3, 0.1 + 0.2); Assert.contains(2, [2]); }
    [Test] function startsAfresh() { Assert.compare(1, ++count); }
    [Test] static function differs() { Assert.compare("a", "b", "letters"); }
    [Test] function crashes() { [].pop().size(); }
    [Test(skip)] function later() { Assert.fail(); }
    [Test] function ends(end:TestComplete) { end.done(); }
    [Test] function hangs(end:TestComplete) {}
    function helper() {}
}
[SkipTests] class Unready { [Test] function any() {} }
class Old extends LegacyTest { override protected function test():void { assertEqual(1 + 1, 3); } }
}`;

test("[Test] methods run on the built-in unittest", async () => {
  const opened = project(SUITE);
  expect(await opened.problems()).toEqual([]);
  expect((await opened.test()).results).toMatchObject({
    "Base inherited": "passed",
    "Sums inherited": "passed",
    "Sums adds": "passed",
    "Sums startsAfresh": "passed",
    "Sums differs": {
      error: "Assert.compare: the values differ: letters",
      comparison: { expected: '"a"', actual: '"b"' },
      stack: [{ line: 8 }],
    },
    "Sums crashes": { stack: expect.arrayContaining([expect.objectContaining({ line: 9 })]) },
    "Sums later": "skipped",
    "Sums ends": "passed",
    "Sums hangs": { error: expect.stringContaining("without calling done()") },
    "Unready any": "skipped",
    "Old run": { comparison: { expected: "3", actual: "2" } },
  });
});

test("they are found without running", async () => {
  const found = (await project(SUITE).workspace.analyze(at(MAIN))).tests();
  expect(found.map(({ name, children }) => `${name} ${children.length}`)).toEqual([
    "Base 1",
    "Sums 8",
    "Unready 1",
    "Old 1",
  ]);
});

test("a unittest among the sources is the one that runs", async () => {
  const own = `package unittest {
    class Result { public var info = "compare own words"; public var message:String; }
    class Assert {
      public static const RESULT_SUCCESS = new Result();
      static var failed = false;
      public static function popResults():Vector { return [failed ? new Result() : RESULT_SUCCESS]; }
      public static function compare(a:Object, b:Object) { failed = a != b; }
    } }`;
  const main =
    "package { import unittest.Assert; class T { [Test] function f() { Assert.compare(1, 1); Assert.compare(1, 2); } } }";
  expect((await project({ "unittest/Assert.ls": own, [MAIN]: main }).test()).results).toMatchObject({
    "T f": { error: "Assert.compare: own words", comparison: { expected: "1", actual: "2" } },
  });
});

test("a test may take its failures back", async () => {
  const text = `package { import unittest.Assert; class T {
    [Test] function drops() { Assert.fail(); Assert.compare(1, Assert.popResults().length); }
    [Test] function keeps() { Assert.compare(1, 2); Assert.compare(3, 4); } } }`;
  expect((await project(text).test()).results).toMatchObject({
    "T drops": "passed",
    "T keeps": { comparison: { expected: "1" }, stack: [{ line: 3 }] },
  });
});

import { expect, test } from "vitest";
import { mayRunOn } from "../../server/src/kit/c-like/repair/typed-line.ts";

test.for([
  ["this.‸", true],
  ["this.‸ // a comment", true],
  ["if (a‸)", true],
  ["/* one‸ two", true],
  ["this.‸size = 1;", false],
  ["this.size = 1;‸", false],
])("whether %j may run on into the next line: %s", ([line, expected]) => {
  const marked = `function f() {\n  ${line}\n  var b;\n  /* later */\n}`;
  expect(mayRunOn(marked.replace("‸", ""), marked.indexOf("‸"))).toBe(expected);
});

// What the dialog's panel shows for the values in it, and what it starts a program with.
import { expect, test } from "vitest";
import { argumentsOf, formOf } from "../../client/vscode/src/dialog-form.ts";

const field = (name, input, value, more) => ({ kind: "field", input, name, label: name, value, ...more });
const when = (condition, consequence, alternative = []) => ({ kind: "branch", condition, consequence, alternative });
const equals = (name, value) => ({ kind: "equals", name, value });
const choices = ["ROUND", "SQUARE"].map((value) => ({ value, label: value.toLowerCase() }));

const DIALOG = {
  name: "peg",
  title: "Peg",
  isComplete: true,
  controls: [
    field("shape", "choice", "ROUND", { choices }),
    when(equals("shape", "ROUND"), [field("radius", "quantity", "5 mm")], [field("side", "quantity", "1 inch")]),
    field("holes", "list", "", {
      items: [
        field("deep", "checkbox", "false"),
        when({ kind: "all", operands: [equals("deep", "true"), equals("shape", "SQUARE")] }, [
          field("depth", "text", ""),
        ]),
      ],
    }),
    when({ kind: "not", operand: { kind: "unknown" } }, [field("a", "text", "")], [field("b", "text", "")]),
  ],
};
const valuesOf = (entered) => new Map(Object.entries(entered));
const shown = (entered) =>
  Array.from(formOf(DIALOG, valuesOf(entered)).matchAll(/<(?:input|select)[^>]* name="([^"]*)"/g), ([, name]) => name);

test("conditions follow the values, and one that is not known shows both sides", () => {
  expect(shown({})).toEqual(["shape", "radius", "a", "b"]);
  expect(shown({ shape: "SQUARE", holes: "2", "holes.1.deep": "true" })).toEqual([
    ...["shape", "side", "holes.0.deep", "holes.1.deep", "holes.1.depth", "a", "b"],
  ]);
});

test("the arguments are the values that were changed, of the parameters and choices that still exist", () => {
  expect(argumentsOf(DIALOG, valuesOf({ radius: "5 mm", gone: "1", shape: "OVAL" }))).toEqual(["peg"]);
  expect(argumentsOf(DIALOG, valuesOf({ radius: "7 mm", holes: "1", "holes.1.deep": "true" }))).toEqual([
    ...["peg", "radius=7 mm", "holes.0.deep=false"],
  ]);
});

test("the code's texts and the user's stay text", () => {
  const odd = '"><i>&';
  const texts = { label: odd, description: odd, hint: odd };
  const controls = [
    field(odd, "text", odd, texts),
    ...[true, false].map((isInRow) => field(odd, "choice", odd, { choices: [{ value: odd, label: odd }], isInRow })),
    { kind: "group", label: odd, isCollapsed: true, controls: [field(odd, "selection", "", texts)] },
  ];
  const html = formOf({ name: odd, title: odd, isComplete: true, controls }, new Map([[odd, odd]]));
  expect(html).toContain("<h1>&#34;&#62;&#60;i&#62;&#38;</h1>");
  expect(html).not.toContain("<i>");
});

import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { BASICS, MAIN, OWN_BASICS, program } from "./support.js";

const SHAPES = `${BASICS}function Square  args: Width
\treturn {Width: Width}
end
function Cover  args: Shape, Layers
\treturn Shape["Width"] ^ 2 * Layers
end
`;
const LINK = "$link Shapes.LOOF";
const main = (body) => program(`${LINK}\n${body}`);
const inMain = (body, more) => editing({ [MAIN]: main(body), "Shapes.LOOF": SHAPES, ...more });
/** With the cursor at the start of `text` in Shapes.LOOF. */
const inShapes = (text, body, more) =>
  editing({ [MAIN]: main(body), "Shapes.LOOF": SHAPES.replace(text, `‸${text}`), ...more });

describe("navigation", () => {
  test("a function's references cross pages, and leave a variable of its name alone", async () => {
    expect((await inMain("call Shapes.‸Square, 1  -> Square\npush $Shapes.Square")).references()).toEqual([
      "Main.LOOF: call Shapes.«Square», 1  -> Square",
      "Main.LOOF: push $Shapes.«Square»",
      "Shapes.LOOF: function «Square»  args: Width",
    ]);
  });

  test("a key's references follow its table", async () => {
    const body = 'call Shapes.Square, 1  -> S\ncall Shapes.Cover, S, S["‸Width"]\nOther = {Width: 1}';
    expect((await inMain(body)).references()).toEqual([
      'Main.LOOF: call Shapes.Cover, S, S["«Width»"]',
      'Shapes.LOOF: return Shape["«Width»"] ^ 2 * Layers',
      "Shapes.LOOF: return {«Width»: Width}",
    ]);
  });

  test("highlights tell reads from writes, in one function", async () => {
    const body = "‸N = 1\nN += 1\n:print N\nfunction F; N = 2; return N; end\npush 1; pop N";
    expect((await inMain(body)).highlights()).toEqual(["declaration 3", "write 4", "read 5", "write 7"]);
  });

  test("a type's definition is where the table is made, or the function is", async () => {
    expect((await inMain("call Shapes.Square, 1  -> ‸S")).typeDefinition()).toEqual([
      "Shapes.LOOF: return {«Width»: Width}",
    ]);
    expect((await inMain("‸F = $Shapes.Cover")).typeDefinition()).toEqual([expect.stringContaining("«Cover»")]);
  });

  test("the call hierarchy counts calls and tries, but not pointers", async () => {
    const body =
      'function Go\ncall Shapes.Square, 1\ntry Shapes.Square, {"all"}\nreturn $Shapes.Square\nend\ncall Shapes.Square';
    expect((await inShapes("Square", body)).callers()).toEqual(["Go × 2", "Main.LOOF × 1"]);
    expect((await inMain(body.replace("Go", "‸Go"))).callees()).toEqual(["Square × 2"]);
  });

  test("includes and links are links, programs have entry points, and symbols can be searched", async () => {
    const open = await inMain("$link Gone");
    expect([open.links(), open.entryPoints(), open.search("cvr")]).toEqual([
      ["Basics.LOOF → Basics.LOOF", "Shapes.LOOF → Shapes.LOOF"],
      ["Main.LOOF: «#include Basics.LOOF»"],
      ["Cover"],
    ]);
    expect((await inShapes("Cover", "")).entryPoints()).toEqual([]);
    expect((await editing({ "Script.LOOF": program(":print 1") })).entryPoints()).toHaveLength(1);
  });

  test("folds follow blocks, tables and conditions, and selections the syntax", async () => {
    const open = await inMain(
      "if 1 then\n\tloop\n\t\tT = {\n\t\t\t1 + ‸2 * 3,\n\t\t}\n\trepeat\nend\n#if_equal a b\nno (\n#end_if",
    );
    expect(open.folds()).toEqual(["3-8", "4-7", "5-6", "10-11"]);
    expect(open.selections().slice(0, 3)).toEqual(["2", "2 * 3", "1 + 2 * 3"]);
  });
});

describe("seeing", () => {
  test("semantic tokens", async () => {
    expect(
      (
        await inMain("#replace TEN 10\nfunction F  args: A; A += TEN; return; end\ncall Shapes.Square, MATH_E; :print")
      ).tokens(),
    ).toEqual([
      "TEN variable declaration readonly",
      "F function declaration",
      "A parameter declaration",
      "A parameter modification",
      "TEN variable readonly",
      "Shapes namespace",
      "Square function",
      "print function defaultLibrary",
      "exit function defaultLibrary",
    ]);
  });

  test("a value that says its type gets no hint", async () => {
    const body = 'A = 1\nB = A == 2\nC = toString A\nD = "n" .. A';
    expect((await inMain(body)).hinted()).toBe(main(body));
  });

  test("inlay hints give types that are not plain to see, and parameters' names", async () => {
    const body =
      "Width = 2\ncall Shapes.Square, Width  -> S\ncall Shapes.Cover, S, 1.5  -> Area\nHalf = Area / 2; Half = 1";
    expect((await inMain(body)).hinted()).toBe(
      main(
        "Width = 2\ncall Shapes.Square, Width  -> S«: table»\ncall Shapes.Cover, «Shape:»S, «Layers:»1.5  -> Area«: float»\nHalf«: float» = Area / 2; Half = 1",
      ),
    );
  });
});

describe("completion", () => {
  const labels = (open) => open.completions().map(({ label }) => label);

  test.for(["pop _, Story‸", "forEach Item, Stories, St‸\nrepeat"])(
    "offers nothing for the new name in %j",
    async (line) => {
      expect(labels(await inMain(`Stories = {}\n${line}`))).toEqual([]);
    },
  );

  test("puts first what has the type that is expected", async () => {
    expect(labels(await inMain('Name = "a"; Size = 1; List = {}\nforEach X, ‸\nrepeat'))[0]).toBe("List");
    expect(labels(await inMain('Name = "a"; Size = 1\npush 2 * ‸'))[0]).toBe("Size");
  });

  test("offers closers and jumps only where they are legal, and snippets with their keywords", async () => {
    const special = (open) => labels(open).filter((label) => /^(end|repeat|break|return)$/.test(label));
    expect(special(await inMain("‸"))).toEqual([]);
    expect(special(await inMain("function F\nloop\n‸\nrepeat\nend"))).toEqual(["return", "end", "repeat", "break"]);
    expect(
      (await inMain("‸"))
        .completions()
        .filter(({ snippet }) => snippet)
        .map(({ label }) => label),
    ).toContain("forEach");
  });

  test("offers files after a link, and functions of pages that are not linked yet", async () => {
    const more = { "Lib/Text.LOOF": `${BASICS}function Pad\nreturn\nend` };
    expect(labels(await inMain("$link Lib.T‸", more))).toEqual([
      "Shapes.LOOF",
      "Text.LOOF",
      "Lib.Text.LOOF",
      "Basics.LOOF",
    ]);
    expect((await inMain("call ‸", more)).imported("Text.Pad")).toBe(main("$link Text.LOOF\ncall "));
  });
});

describe("rename", () => {
  test.for([
    [
      'function F  args: mut ‸Old\nOld[0] = "Old {`Old`}"\nreturn\nend\nOld = 1',
      'function F  args: mut New\nNew[0] = "Old {`New`}"\nreturn\nend\nOld = 1',
    ],
    ["function F  args: mut_Old\nreturn ‸Old\nend", "function F  args: mut_New\nreturn New\nend"],
    ["forEach ‸Old, {1}; :print Old; repeat", "forEach New, {1}; :print New; repeat"],
    ["$link Shapes as ‸Old\ncall Old.Square", "$link Shapes as New\ncall New.Square"],
    ['skipTo "‸Old"\nlabel "Old"\nlabel "Old"', 'skipTo "New"\nlabel "New"\nlabel "Old"'],
    ['#replace "OLD" "1"\n:print ‸OLD + OLD', '#replace "New" "1"\n:print New + New'],
  ])("%j", async ([before, after]) => {
    expect((await inMain(before)).renamed("New")).toEqual({ [MAIN]: main(after) });
  });

  test("changes a function in all pages, and a variable in the files that its page includes", async () => {
    expect((await inShapes("Square", "call Shapes.Square, 1")).renamed("Box")).toEqual({
      [MAIN]: main("call Shapes.Box, 1"),
      "Shapes.LOOF": SHAPES.replace("Square", "Box"),
    });
    expect((await inMain("‸A = 1\n#include Part", { "Part.LOOF": "push A" })).renamed("B")).toEqual({
      [MAIN]: main("B = 1\n#include Part"),
      "Part.LOOF": "push B",
    });
  });

  test.for([
    ["‸Old = 1\n#if_equal a b\npush Old\n#end_if", "New = 1\n#if_equal a b\npush ¿New?\n#end_if"],
    ['#replace "GO" "call Old"\nfunction ‸Old; return; end', '#replace "GO" "call ¿New?"\nfunction New; return; end'],
    ['#replace "TWO" "OLD + OLDER"\n#replace "‸OLD" "1"', '#replace "TWO" "¿New? + ¿New?ER"\n#replace "New" "1"'],
  ])("asks about the uncertain places in %j", async ([before, after]) => {
    expect((await inMain(before)).renamed("New", { canConfirm: true })).toEqual({ [MAIN]: main(after) });
  });

  test("asks about a variable that is in included text which a condition leaves out", async () => {
    const editor = await inMain("‸A = 1\n#include Part", { "Part.LOOF": "#if_equal a b\npush A\n#end_if" });
    expect(editor.renamed("B")).toContain("included text that a condition leaves out");
    expect(editor.renamed("B", { canConfirm: true })).toEqual({ [MAIN]: main("¿B? = 1\n#include Part") });
  });

  test.for([
    ["‸A = 1", "loop", "is a keyword"],
    ["‸A = 1", "0xFF", "is not a name"],
    ["‸A = 1; B = A", "B", "clash"],
    ["#replace ZZ 1\n‸A = 1; push A", "BUZZ", "cannot be renamed to"],
    ['#replace "BUMP" "A += 1"\n‸A = 1; BUMP', "B", "a macro"],
    ["function F  args: A; return ‸ARGS; end", "All", "a form of Basics"],
    ["forEach ‸X, {1}; push X_INDEX; repeat", "Y", "'X_INDEX'"],
    ["‸A = 1\n#if_equal a b\npush A\n#end_if", "B", "may also be meant"],
    ['#replace "GO" "call F"\nfunction ‸F; return; end\nGO', "G", "may also be meant at Main.LOOF:3"],
    ["function ‸F; return; end\n#if_equal a b\ncall F\n#end_if", "G", "may also be meant"],
    ['#replace "TWO" "ONE + ONE"\n#replace "‸ONE" "1"', "UNO", "may also be meant"],
    ['#replace "‸ONE" "1"\nSum = ONE', "um", "cannot be renamed to"],
    ['T = {‸K: 1}; push T["K"]', "J", "keys are data"],
    ["call ‸Shapes.Square", "S", "name of a file"],
    [":‸print", "say", "comes from a library"],
  ])("%j to %s is refused", async ([body, name, reason]) => {
    expect((await inMain(body)).renamed(name)).toContain(reason);
  });

  test("a variable that two pages declare for one included file is refused", async () => {
    const more = { "Part.LOOF": "push A", "Other.LOOF": "A = 2\n#include Part" };
    expect((await inMain("‸A = 1\n#include Part", more)).renamed("B")).toContain("cannot be renamed");
  });
});

describe("fixes", () => {
  test.for([
    ["Total = 1; push ‸Totl", "Change to 'Total'", "Total = 1; push Total"],
    ['callOutside "Console", ‸"printn", 1', "Change to", 'callOutside "Console", "println", 1'],
    ["call ‸Square, 1", "Change to 'Shapes.Square'", "call Shapes.Square, 1"],
    ["‸print 1", "Change to ':print'", ":print 1"],
    ["function F  args: T\n‸T[0] = 1\nreturn\nend", "mut", "function F  args: mut T\nT[0] = 1\nreturn\nend"],
    ["function F\n\tpush 1\n‸end", "Add 'return'", "function F\n\tpush 1\n\treturn\nend"],
    [
      "loop\n\tloop ‸J, 3\n\t\tbreak\n\trepeat\nrepeat",
      "null",
      "loop\n\tJ = null\n\tloop J, 3\n\t\tbreak\n\trepeat\nrepeat",
    ],
    ['‸Spare = "a {`1`}"\npush 1', "Remove", "push 1"],
    ["if 1\n‸Spare = 1", "Discard", "if 1\n_ = 1"],
    ["call Shapes.Square  -> ‸Spare", "Discard", "call Shapes.Square  -> _"],
    ["push ‸Unset", "Ignore", "// pentaglot-ignore unknown-name\npush Unset"],
  ])("%j", async ([before, title, after]) => {
    expect(await (await inMain(before)).fixed(title)).toBe(main(after));
  });

  test("add what is missing at the top and at the end", async () => {
    const fixed = async (text, title) => (await editing({ [MAIN]: text, "Shapes.LOOF": SHAPES })).fixed(title);
    expect(await fixed("#ignore_header\n‸:exit", "Include")).toBe(`#ignore_header\n${BASICS}:exit`);
    expect(await fixed(program("call ‸Shapes.Square"), "Link")).toBe(main("call Shapes.Square"));
    expect(await fixed(`${BASICS}‸:print 1 // last\n`, "Add")).toBe(program(":print 1 // last"));
  });

  test("a comment turns a diagnostic off", async () => {
    expect(await (await inMain("push ‸Unset // pentaglot-ignore unknown-name")).actions()).toEqual([
      "Organise imports",
    ]);
  });

  test("links are sorted, and dropped if unused", async () => {
    const open = await inMain("$link Main as Unused\n$link Lib\ncall Shapes.Square; call Lib.Cover", {
      "Lib.LOOF": SHAPES,
    });
    expect(await open.fixed("Organise")).toBe(program(`$link Lib\n${LINK}\ncall Shapes.Square; call Lib.Cover`));
  });
});

describe("formatting", () => {
  const formatted = async (text, more) => (await editing({ [MAIN]: text, ...more })).formatted();

  test.for([
    [
      "function F args: A,mut B\nif A>1 then\n// why\nreturn -A,B[ 0 ]-1\n// last\nend\nend",
      "function F  args: A, mut B\n\tif A > 1 then\n\t\t// why\n\t\treturn -A, B[0] - 1\n\t\t// last\n\tend\nend",
    ],
    ['call F,{K:1,"a  ,b"}->A;:print   -1,None ( )   // c', 'call F, {K: 1, "a  ,b"}  -> A; :print -1, None()   // c'],
    [
      "  if A\nA ..=1..2\nif not(A)\nskip\n  $function G\nA<<addItem A<<B\n  end",
      "if A\n\tA ..= 1 .. 2\nif not (A)\nskip\n$function G\n\tA <<addItem A << B\nend",
    ],
    [
      "loop\nT = {\n1,{\n2\n},\n}\nU = {\n  ` K: 1,\n`}\nrepeatIf T",
      "loop\n\tT = {\n\t\t1, {\n\t\t\t2\n\t\t},\n\t}\n\tU = {\n`\t\tK: 1,\n`\t}\nrepeatIf T",
    ],
    [
      '#replace  "FOREVER"  "loop"\nFOREVER\nlabel=1\nrepeat',
      '#replace  "FOREVER"  "loop"\nFOREVER\n\tlabel = 1\nrepeat',
    ],
    [
      "#if_equal a a\nA=1\n#if_equal a b\n  not  code (\n#end_if\n#end_if",
      "#if_equal a a\n\tA = 1\n\t#if_equal a b\n  not  code (\n\t#end_if\n#end_if",
    ],
    ['#replace "A+B" "C"\npush A+B\npush 1+2', '#replace "A+B" "C"\npush A+B\npush 1 + 2'],
    ['#replace "A + B" "C"\n push A+B\npush 1+2', '#replace "A + B" "C"\npush A+B\npush 1 + 2'],
  ])("%j", async ([before, after]) => {
    expect(await formatted(program(before))).toBe(program(after));
    expect(await formatted(program(after))).toBe(program(after));
  });

  test("keeps what a project's own Basics matches", async () => {
    const text = program("function F    args: mut A\nif A then\n:say  1+2\nend\nend");
    expect(await formatted(text, OWN_BASICS.upstream)).toBe(
      program("function F  args: mut A\n\tif A then\n\t\t:say 1 + 2\n\tend\nend"),
    );
  });

  test("leaves a file with a syntax error alone", async () => {
    expect(await formatted("A = (")).toBe("it has a syntax error on line 1");
  });
});

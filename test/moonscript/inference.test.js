import { describe, expect, test, vi } from "vitest";
import { completion } from "../../server/src/features/completion.ts";
import { hover } from "../../server/src/features/hover.ts";
import { editing } from "../support/features.js";
import { at } from "../support/project.js";
import { declared, leadsTo, MAIN, moonProject, offered, problems, shown } from "./support.js";

const BOX = "class Box\n  open: => true\n  seal: => 1\n";

test.for([
  ["f = (‸n) -> n - 1", "(parameter) n: number"],
  ["f = (‸s) -> s\\upper!", "(parameter) s: string"],
  ["f = (‸v) -> v * 2", "(parameter) v: any"],
  ["f = (‸v) -> v\\find 1", "(parameter) v: any"],
  ["each = (action) -> action 'a'\neach (‸item) ->", "(parameter) item: string"],
  ["check = (v) -> assert v\ncheck 1\n‸x = check 'a'", "x: string"],
  ["class A\n  size: 1\n  m: unheard => ‸x = @size", "x: number"],
  ["class A\n  @make: => @!\nclass B extends A\n‸x = B\\make!", "x: B"],
  ["class A\n  for n in *{'get', 'put'}\n    @__base[n] = -> 1\n‸x = A!.put!", "x: number"],
  ["t = {k, v for k, v in pairs {size: 1}}\n‸x = t.size", "x: number"],
  ["real = size: 1\nt = setmetatable {}, __index: (key) => real[key]\n‸x = t.size", "x: number"],
  ["describe 'a', -> it 'b', -> ‸x = assert io.open 'a'", "x: File"],
])("hover in %j", async ([code, expected]) => {
  expect(await declared(code)).toBe(expected);
});

test.for([
  ["if type(v) == 'string' then ‸x = v", "string"],
  ["if type(v) == 'string' then 1 else\n  ‸x = v", "number | Box"],
  ["unless 'number' != type v\n  ‸x = v", "number"],
  ["‸x = type(v) == 'table' and v", "Box"],
  ["switch type v\n  when 'number', 'boolean' then ‸x = v", "number | boolean"],
  ["kind = type v\nreturn if kind != 'string'\n‸x = v", "string"],
  ["assert type(v) == 'number'\n‸x = v", "number"],
  ["if type(v) == 'string'\n  v = 1\n  ‸x = v", "string | number | Box"],
  ["if type(v) == 'string' or unheard then ‸x = v", "string | number | Box"],
])("a test of its type narrows a variable in %j", async ([code, expected]) => {
  expect(await declared(`${BOX}v = 'a' or 1 or Box!\n${code}`)).toBe(`x: ${expected}`);
});

describe("across files", () => {
  const CALLER = { "caller.moon": `${BOX}require("main").ship Box!` };

  test("a parameter has the type that another file passes", async () => {
    expect(await offered({ [MAIN]: "{ship: (thing) -> thing\\‸}", ...CALLER })).toEqual(["open", "seal"]);
  });

  test("a class has the fields of its subclasses as guesses, and knows their types", async () => {
    const sub = { "sub.moon": 'class Sub extends require "main"\n  new: => @size = 1\n  grow: =>' };
    expect(await offered({ [MAIN]: "class Base\n  run: => @‸", ...sub })).toEqual(["run", "__class", "size?", "grow?"]);
    expect(await declared({ [MAIN]: "class Base\n  run: => ‸x = @size", ...sub })).toBe("x: number");
  });

  test("a parent may be one of several", async () => {
    const files = {
      "store.moon": 'if unheard then require "disk" else require "memory"',
      "disk.moon": "class Disk\n  save: =>\n  sync: =>",
      "memory.moon": "class Memory\n  save: =>",
    };
    const notes = (code) => ({ [MAIN]: `class Notes extends require "store"\n${code}`, ...files });
    expect(await offered(notes("Notes!\\‸"))).toEqual(["save", "sync"]);
    expect(await problems(notes("Notes!\\sync!\nNotes!\\drop!"))).toEqual(["warning unknown-member drop"]);
  });

  test("a loop publishes the members of modules as globals", async () => {
    const files = {
      "all.moon":
        'kit = {}\nfor name in *{"box"}\n  kit[k] = v for k, v in pairs require "kit.#{name}"\nfor k, v in pairs kit\n  _G[k] = v',
      "kit/box.moon": `${BOX}{:Box}`,
    };
    expect(await problems({ [MAIN]: "print Box, Bag", ...files })).toEqual(["warning unknown-name Bag"]);
    expect(await leadsTo({ [MAIN]: "Box!\\‸seal!", ...files })).toEqual(["box.moon:3"]);
    expect(await offered({ [MAIN]: "Bo‸", ...files })).toContain("Box");
    expect(
      await problems({ [MAIN]: "print Bag", "all.moon": '_G[k] = v for k, v in pairs require "unheard"' }),
    ).toEqual([]);
  });

  test("what is kept between keystrokes follows each file's edits", async () => {
    const { workspace, write } = moonProject({
      [MAIN]: "",
      "lib.moon": "keep = (v) -> {:v}\nbox = keep unheard\n{:keep, :box}",
    });
    async function typeOf(code) {
      const text = `lib = require "lib"\n${code}\nx = lib.box.v`;
      workspace.open(at(MAIN), text);
      return hover(await workspace.analyze(at(MAIN)), text.lastIndexOf("x ="), "moonscript").markdown.split("\n")[1];
    }
    expect(await typeOf("")).toBe("x: any");
    expect(await typeOf("lib.keep 1")).toBe("x: number");
    expect(await typeOf("lib.keep 'a'")).toBe("x: string");
    expect(await typeOf("")).toBe("x: any");
    write("other.moon", 'require("lib").keep true');
    expect(await typeOf("")).toBe("x: boolean");
    write("lib.moon", "{box: {v: 1}}");
    expect(await typeOf("")).toBe("x: number");
    expect(await typeOf("lib.box.v = 'a'")).toBe("x: number | string");
    expect(completion(await workspace.analyze(at(MAIN)), 'lib = require "lib"\nlib.'.length)[0].label).toBe("box");
  });

  test("a member that only a far caller ties to its class is not renamed", async () => {
    const editor = await editing({
      [MAIN]: `${BOX.replace("seal", "‸seal")}require("lib") Box!`,
      "lib.moon": "(thing) -> thing\\seal!",
    });
    expect(editor.renamed("close")).toContain("lib.moon:1");
  });
});

describe("guesses", () => {
  const USES = {
    "a.moon": "print user.name, user.mail, file.mode",
    "b.moon": "print user.mail, file.mode\nuser\\greet!",
  };

  test("come by use, first on receivers of the same name", async () => {
    expect(await offered({ [MAIN]: "user.‸", ...USES })).toEqual(["mail?", "name?", "greet?", "mode?"]);
    expect(await offered({ [MAIN]: "file.m‸", ...USES })).toEqual(["mode?", "mail?"]);
    expect(await offered({ [MAIN]: "user\\gr‸", ...USES })).toEqual(["greet?", "gfind?", "gmatch?", "gsub?"]);
  });

  test("come after what is certain, and not for a value that is known in full", async () => {
    expect(await offered({ [MAIN]: "user = id: 1\nuser.‸", ...USES })).toEqual(["id", "mail?", "name?", "greet?"]);
    expect((await offered({ [MAIN]: "user = 'a'\nuser.‸", ...USES })).filter((label) => label.endsWith("?"))).toEqual(
      [],
    );
  });

  test("have the members of the class that a value is used like, or named after", async () => {
    expect(await offered(`${BOX}f = (thing) ->\n  thing\\open!\n  thing\\se‸`)).toContain("seal?");
    expect((await offered(`${BOX}f = (old_box) -> old_box\\‸`)).slice(0, 2)).toEqual(["open?", "seal?"]);
  });

  test("are shown as guesses, and a class is not taken for a string", async () => {
    expect(await shown("unheard\\‸gsub 'a', 'b'")).toMatch(/guess.*function gsub/s);
    expect(await shown("Users\\‸find 'a'")).toBeUndefined();
    expect(await shown("users\\‸find id")).toBeUndefined();
  });
});

test("the check of a long open file gives way to other work, and finds the same", async () => {
  const text = `f = (a) -> a\n${"print f(1) + math.pi\n".repeat(3000)}f 1, 2`;
  const { workspace } = moonProject(text);
  await workspace.analyze(at(MAIN));
  workspace.open(at(MAIN), text);
  let [time, turns] = [0, 0];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (time += 1000));
  const found = await workspace.diagnostics(at(MAIN), () => ++turns < 0).finally(() => clock.mockRestore());
  expect(found.map(({ code }) => code)).toEqual(["argument-count"]);
  expect(turns).toBeGreaterThan(3);
});

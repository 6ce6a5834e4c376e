import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { downloadFolder } from "../../server/src/workspace/installation.ts";
import { MAIN, problems, problemsIn, program, projectOf } from "./support.js";

describe("host calls", () => {
  const LIST = { GcLamp: { functions: { SetColour: { versions: { a: [{ argc: [1, 2], argt: [] }] } } } } };
  const withList = (body) => problemsIn({ [MAIN]: program(body), "gamefunctions.json": LIST }, { hints: true });

  test.for([
    ["gclamp::setcolor(1); gclamp::setcolor(1);", Array(2).fill("warning unknown-host-function setcolor")],
    ["gclamp::setcolr(1);", ["warning unknown-host-function setcolr"]],
    ["gclamp::setcolr(1); gclamp::setcolr(1);", Array(2).fill("hint unknown-host-function setcolr")],
    ["gclamp::explode();", ["hint unknown-host-function explode"]],
    ["gclamps::setcolour(1);", ["warning unknown-host-function gclamps"]],
    ["gcramp::tilt(1);", ["hint unknown-host-function gcramp"]],
    ["gclamp::setcolour(1); gclamp::setcolour();", ["warning host-argument-count setcolour"]],
    ["gclamp::setcolour(); gclamp::setcolour();", Array(2).fill("hint host-argument-count setcolour")],
  ])("%s", async ([body, expected]) => {
    expect(await withList(body)).toEqual(expected);
  });

  test("a call in another file bears a count out, for as long as it is there", async () => {
    const files = projectOf({ [MAIN]: program("gclamp::setcolour();"), "gamefunctions.json": LIST });
    files.write("other.lss", "function f() { gclamp::setcolour(); }");
    expect(await files.problems(MAIN)).toEqual([]);
    files.write("other.lss", "function f() { gclamp::setcolour(1); }");
    expect(await files.problems(MAIN)).toEqual(["warning host-argument-count setcolour"]);
  });

  test("one notice offers the list, and the downloaded one is used", async () => {
    const cache = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-cache-"));
    vi.stubEnv("XDG_CACHE_HOME", cache);
    onTestFinished(() => {
      vi.unstubAllEnvs();
      fs.rmSync(cache, { recursive: true });
    });
    const files = projectOf(program("gclamp::setcolor(1); gcdoor::open();", "function f() { gcdoor::shut(); }"));
    expect(await files.diagnostics(MAIN)).toMatchObject([{ code: "missing-library", download: "gamefunctions" }]);
    const folder = downloadFolder("litestone");
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, "gamefunctions.json"), JSON.stringify(LIST));
    files.workspace.store.refresh([folder]);
    expect(await files.problems(MAIN)).toEqual(["warning unknown-host-function setcolor"]);
  });
});

describe("values that are always null", () => {
  const DECLARATIONS = `global never; global cleared; global set;
    function nothing() { cleared = null; set = 1; }
    class Box { property empty; property full; method Box(x) { this.full = x; } method shut() {} method size() {} }
    class Crate : Box { method Crate() {} method size() { return 1; } }`;

  test.for([
    ["var x = nothing(); return x;", "nothing"],
    ["return new Box(1).shut().x();", "shut"],
    ["return console::println(1) + 1;", "println"],
    ["if (never) return 1;", "never"],
    ["new Box(1).empty.__append(1);", "empty"],
    ["foreach (var x : never) console::print(x);", "never"],
  ])("%s", async ([body, name]) => {
    expect((await problems(body, DECLARATIONS)).filter((one) => one.includes("null"))).toEqual([
      `warning always-null ${name}`,
    ]);
  });

  test.for([
    "nothing(); return nothing();",
    "return never == null;",
    "console::print(cleared);",
    "return set + new Box(1).full;",
    "var box = new Box(1); box = new Crate(); return box.size() + 1;",
    'var box = new Box(1); box.$("em" + "pty") = 1; return box.empty + 1;',
  ])("%s is quiet", async (body) => {
    expect(await problems(body, DECLARATIONS)).toEqual([]);
  });

  test("a file that two programs share may be assigned to by either", async () => {
    const files = {
      "shared.lss": "global n; function next() { return n + 1; }",
      "a.lss": program("next();"),
      "b.lss": program("n = 1; next();"),
    };
    expect(await projectOf(files).problems("shared.lss")).toEqual([]);
  });
});

// MoonScript on a Lua that the settings name.
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";

describe.for(["lua5.1", "luajit"])("%s", (lua) => {
  const settings = { "pentaglot.json": JSON.stringify({ moonscript: { lua } }) };
  const withLibrary = (files) => ({ env: { ...process.env, LUA_PATH: `${folderWith(files)}/?.lua;;` } });

  test("runs specs", () => {
    const spec = [
      'describe "a host", ->',
      '  it "is 5.1", -> assert.equal "Lua 5.1", _VERSION',
      '  it "fails", -> assert.same {1}, {2}',
      '  pending "later"',
    ].join("\n");
    const { status, stdout } = pentaglot(["test", "."], folderWith({ ...settings, "a_spec.moon": spec }));
    expect(stdout).toMatch(/^a_spec\.moon:3: failed: a host fails$/m);
    expect(stdout).toMatch(/^1 passed, 1 failed, 1 skipped\n$/m);
    expect(status).toBe(1);
  });

  test("loads a library's Lua when its source lies beside it", () => {
    const root = folderWith({ ...settings, "main.moon": 'print require "shape"' });
    const library = withLibrary({ "shape.moon": '"source"', "shape.lua": 'return "built"' });
    expect(pentaglot(["run", "main.moon"], root, library).stdout).toBe("built\n");
  });

  test("says why a library that has only a source does not load", () => {
    const root = folderWith({ ...settings, "main.moon": 'print require "shape"' });
    const { stderr } = pentaglot(["run", "main.moon"], root, withLibrary({ "shape.moon": '"source"' }));
    expect(stderr).toContain("shape.moon: only the project's modules can be loaded");
  });
});

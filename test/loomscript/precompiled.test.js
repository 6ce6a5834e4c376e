// The built command starts from classes that the build compiled. The source alone compiles them with the program.
import { describe, expect, test } from "vitest";
import { folderWith, pentaglot } from "../support/command.js";
import { MAIN, project } from "../support/project.js";

describe.for(["reference", "upstream"])("built and unbuilt agree in the %s edition", (edition) => {
  const filesOf = (body) => ({
    [MAIN]: `package { class Main { static function main() {\n${body}\n} } }`,
    "pentaglot.json": { loomscript: { edition } },
  });

  test.for([
    [
      "library calls",
      `var v:Vector.<Number> = [3, 1, 2]; v.sort(Vector.NUMERIC); var d = {"k": 1.5};
       trace(v.join("-"), "a,b".split(",").length, d["k"].toFixed(2), v.getTypeName());`,
      "1-2-3 2 1.50 Vector\n",
    ],
    [
      "a yield",
      "var c = Coroutine.create(function() { trace(1); yield(); trace(3); }); c.resume(); trace(2); c.resume();",
      "1\n2\n3\n",
    ],
  ])("on %s", async ([, body, output]) => {
    const files = filesOf(body);
    expect(await project(files).run()).toEqual({ output, exitCode: 0 });
    expect(pentaglot(["run", MAIN], folderWith(files))).toEqual({ status: 0, stdout: output, stderr: "" });
  });

  test("on the stack of an error below a library call", async () => {
    const files = filesOf(
      'var v:Vector.<Object> = [null];\nv.forEach(function(item:Object) {\nDebug.assert(false, "no");\n});',
    );
    expect(await project(files).run()).toMatchObject({
      error: "Assertion failed: no",
      stack: [
        { function: "Main.main.<closure>", line: 4 },
        { function: "Main.main", line: 3 },
      ],
    });
    expect(pentaglot(["run", MAIN], folderWith(files)).stderr).toBe(
      "error: Assertion failed: no\n    at Main.main.<closure> (main.ls:4:7)\n    at Main.main (main.ls:3:3)\n",
    );
  });
});

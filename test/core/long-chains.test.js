// Long, flat code is deep in a syntax tree. It must check, run and be debugged all the same.
import { describe, expect, test } from "vitest";
import * as featurescript from "../featurescript/support.js";
import * as litestone from "../litestone/support.js";
import * as loof from "../loof/support.js";
import { checkJson, folderWith, pentaglot } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";

const SUM = Array(3000).fill("x").join(" + ");
const branches = (branch, separator) => Array.from({ length: 1000 }, (_, n) => branch(n)).join(separator);

function withBraces(print) {
  const chain = branches((n) => `if (x == ${n}) { ${print}(${n}); }`, "\nelse ");
  return `var x = 1;\n${print}(${SUM});\nx = 999;\n${chain}\n${print}(x + 1); // @last`;
}

const FILES = {
  "Main.ls": `package { class Main { static function main() {\n${withBraces("trace")}\n} } }`,
  "main.moon": `x = 1\nprint ${SUM}\nx = 999\n${branches((n) => `if x == ${n}\n  print ${n}`, "\nelse")}\nprint x + 1 -- @last\n`,
  "main.fs": featurescript.program(withBraces("println")),
  "main.lss": litestone.program(withBraces("console::println")),
  "Main.LOOF": loof.program(
    `x = 1\n:print ${SUM}\nx = 999\n${branches((n) => `if x == ${n} then\n:print ${n}\nend`, "\n")}\n:print x + 1 // @last`,
  ),
};

describe.for(Object.keys(FILES))("a sum of 3,000 terms and 1,000 branches in %s", (name) => {
  const files = { [name]: FILES[name] };
  const stdout = "3000\n999\n1000\n";

  test("check and run", () => {
    const root = folderWith(files);
    expect(checkJson(root, ".")).toEqual([]);
    expect(pentaglot(["run", name], root)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("stop at a breakpoint after them", async () => {
    const session = await startDebugger(folderWith(files), files);
    await session.launch(name, { configure: () => session.breakAt("last") });
    expect(await session.next()).toMatchObject({ at: "last" });
    expect(await session.evaluate(SUM)).toBe("2997000");
    expect(await session.step("continue")).toEqual({ exitCode: 0 });
    expect(session.output.stdout).toBe(stdout);
  });
});

// One build on several versions of Node, as after the user has changed theirs.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { COMMAND, folderWith, REPOSITORY } from "../support/command.js";
import { startDebugger } from "../support/debugger.js";
import { eventually, startEditor } from "../support/editor.js";
import { run, SHELL_ENV, tool } from "./tools.js";

const FILES = { "sum.moon": "amount = 40\nprint amount + 2 -- @print\n", "typo.moon": "print amuont\n" };
const nodeOf = (major) => tool(`node-${major}`, "bin", "node");

test("the oldest of them is the oldest that the package allows", async () => {
  const { engines } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
  expect(await run(nodeOf(20), ["--version"])).toBe(`${engines.node.replace(">=", "v")}.0\n`);
});

describe.for([20, 22, 24])("Node %i", (major) => {
  const pentaglot = (args, options) => run(nodeOf(major), [COMMAND, ...args], options);

  test.for(languages)("checks and runs $name", async ({ id, extension }) => {
    const cwd = path.join(REPOSITORY, "test", "cases", id, "run");
    const program = fs.readdirSync(cwd).find((name) => name.toLowerCase().endsWith(extension));
    const expected = fs.readFileSync(path.join(cwd, `${path.parse(program).name}.out`), "utf8");
    expect(await pentaglot(["check", program], { cwd })).toMatch(/^0 errors, \d+ warnings? in 1 file$/m);
    expect(await pentaglot(["run", program], { cwd })).toBe(expected);
  });

  test("serves an editor, and runs its program", async () => {
    const editor = await startEditor(folderWith(FILES), { node: nodeOf(major) });
    await eventually(() => expect(editor.diagnostics("typo.moon")?.[0].message).toContain("amuont"));
    expect(await editor.execute("pentaglot.run", editor.uri("sum.moon"))).toEqual({ exitCode: 0 });
    const output = editor.messages("pentaglot/output").map(({ text }) => text);
    expect(output.join("")).toBe("42\n");
  });

  test("debugs", async () => {
    const session = await startDebugger(folderWith(FILES), FILES, {}, nodeOf(major));
    await session.launch("sum.moon", { configure: () => session.breakAt("print") });
    expect((await session.next()).at).toBe("print");
    expect(await session.evaluate("amount")).toBe("40");
    expect(await session.step("continue")).toEqual({ exitCode: 0 });
  });
});

describe("Node's compile cache", () => {
  const runWith = (major, cwd, temporary) =>
    run(nodeOf(major), [COMMAND, "run", "sum.moon"], { cwd, env: { ...SHELL_ENV, TMPDIR: temporary } });

  test("is filled, and versions that take turns do not trip over it", async () => {
    const [cwd, temporary] = [folderWith(FILES), folderWith()];
    for (const major of [22, 24, 20, 22, 24]) expect(await runWith(major, cwd, temporary)).toBe("42\n");
    const cache = path.join(temporary, "node-compile-cache");
    const isFilled = (name) => fs.readdirSync(path.join(cache, name)).length > 0;
    const versions = fs.readdirSync(cache).flatMap((name) => (isFilled(name) ? name.split(".")[0] : []));
    expect(new Set(versions)).toEqual(new Set(["v22", "v24"]));
  });

  test("is done without where it cannot be written", async () => {
    const cwd = folderWith(FILES);
    expect(await runWith(24, cwd, path.join(cwd, "sum.moon"))).toBe("42\n");
  });
});

test("files of bytecode that an older build left in dist/ are not read", async () => {
  const root = folderWith({ ...FILES, "server/empty": "" });
  const dist = path.join(root, "dist");
  fs.cpSync(path.dirname(COMMAND), dist, { recursive: true });
  fs.symlinkSync(path.join(REPOSITORY, "tree-sitter-grammars"), path.join(root, "tree-sitter-grammars"));
  fs.symlinkSync(path.join(REPOSITORY, "server", "src"), path.join(root, "server", "src"));
  // To read a folder fails, whereas V8 would pass over junk.
  for (const name of fs.readdirSync(dist)) fs.mkdirSync(path.join(dist, `${name}.bin`));
  expect(await run(nodeOf(20), [path.join(dist, "pentaglot.js"), "run", "sum.moon"], { cwd: root })).toBe("42\n");
});

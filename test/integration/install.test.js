// The package as a user gets it: installed outside the checkout, on a machine with no compiler.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { REPOSITORY } from "../support/command.js";
import { bareEnvironment, copyOfRepository } from "./bare-machine.js";
import { run } from "./tools.js";

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-install-")));
const clone = path.join(scratch, "clone");
const GIT = ["git", "basename", "sed", "uname"];
const env = bareEnvironment(path.join(scratch, "bin"), ["node", "npm", "sh", ...GIT]);

beforeAll(() => copyOfRepository(clone));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  async "npm pack"() {
    const packed = await run("npm", ["pack", "--json", "--pack-destination", scratch], { cwd: clone, env });
    return path.join(scratch, JSON.parse(packed)[0].filename);
  },
  "a git URL": () => `git+${pathToFileURL(clone).href}`,
};

describe.for(Object.keys(SOURCES))("installed from %s", (source) => {
  const prefix = path.join(scratch, `é ${source}`);
  const pentaglot = (args, cwd) => run(path.join(prefix, "bin", "pentaglot"), args, { cwd, env });

  beforeAll(async () => {
    const args = ["install", "--global", "--prefix", prefix, await SOURCES[source]()];
    await run("npm", args, { cwd: scratch, env });
    // Nothing may lean on the clone's build or packages.
    for (const name of ["dist", "node_modules"]) fs.rmSync(path.join(clone, name), { recursive: true, force: true });
  });

  test.for(languages)("checks and runs $name", async ({ id, extension }) => {
    const folder = path.join(prefix, "programs", id);
    fs.cpSync(path.join(REPOSITORY, "test", "cases", id, "run"), folder, { recursive: true });
    const program = fs.readdirSync(folder).find((name) => name.toLowerCase().endsWith(extension));
    const expected = fs.readFileSync(path.join(folder, `${path.parse(program).name}.out`), "utf8");
    expect(await pentaglot(["check", program], folder)).toMatch(/^0 errors, \d+ warnings? in 1 file$/m);
    expect(await pentaglot(["run", program], folder)).toBe(expected);

    fs.appendFileSync(path.join(folder, program), "\n) = (\n");
    await expect(pentaglot(["check", program], folder)).rejects.toThrow(/: error: /);
  });
});

test("no package compiles or downloads when it is installed, since a git install builds with all of them", () => {
  const { packages } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package-lock.json"), "utf8"));
  const scripted = Object.keys(packages).filter((name) => name !== "" && packages[name].hasInstallScript);
  // Their scripts only check a binary that comes from the registry.
  const lua = "node_modules/@tree-sitter-grammars/tree-sitter-lua";
  expect(scripted).toEqual([lua, "node_modules/esbuild"]);
  const machines = ["darwin", "linux", "win32"].flatMap((system) => [`${system}-arm64`, `${system}-x64`]);
  expect(fs.readdirSync(path.join(REPOSITORY, lua, "prebuilds")).sort()).toEqual(machines);
});

test("the package depends on nothing, since the build bundles it all and a global git install would lose it", () => {
  expect(JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8")).dependencies).toBeUndefined();
});

import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { program } from "../loomscript/support.js";
import { folderWith, pentaglot } from "../support/command.js";

const WARNING = program("trace(1)");
const FILES = { "a.ls": WARNING, "b.ls": WARNING };

/** Runs `check` with only these variables, and with the named streams posing as terminals. */
function check(args, { env = {}, terminals = [], files = FILES } = {}) {
  const pose = encodeURIComponent(terminals.map((name) => `process.${name}.isTTY = true;`).join(""));
  const NODE_OPTIONS = `--import=data:text/javascript,${pose}`;
  return pentaglot(["check", ...args, "."], folderWith(files), { env: { ...env, NODE_OPTIONS } });
}

describe("--max-warnings", () => {
  test("fails above the number, and leaves the report whole", () => {
    expect(check(["--max-warnings", "2"])).toMatchObject({ status: 0, stderr: "" });
    const { status, stdout, stderr } = check(["--max-warnings=1", "--format=json"]);
    expect([status, stderr]).toEqual([1, "pentaglot: found 2 warnings, and --max-warnings allows 1.\n"]);
    expect(JSON.parse(stdout)).toHaveLength(2);
  });

  test("does not excuse an error", () => {
    expect(check(["--max-warnings=9"], { files: { "a.ls": program("trace(totl);") } }).status).toBe(1);
  });

  test.for(["", "-1", "1.5", "many"])("rejects %j", (given) => {
    expect(check([`--max-warnings=${given}`])).toEqual({
      status: 2,
      stdout: "",
      stderr: `pentaglot: --max-warnings needs a whole number, 0 or more, not '${given}'.\n`,
    });
  });
});

test.for([
  [["stdout"], {}, true],
  [["stdout"], { NO_COLOR: "" }, true],
  [["stdout"], { NO_COLOR: "1" }, false],
  [["stdout"], { TERM: "dumb" }, false],
  [["stdout"], { FORCE_COLOR: "0" }, false],
  [["stderr"], { CI: "true" }, false],
  [[], { FORCE_COLOR: "1" }, true],
  [[], { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
])("colour, with the terminals %j and %j: %s", ([terminals, env, isColoured]) => {
  expect(check([], { env, terminals }).stdout.includes("\x1b[")).toBe(isColoured);
});

test("colour changes no text, and stays out of the other formats", () => {
  const env = { FORCE_COLOR: "1" };
  const { stdout } = check([], { env });
  expect(stdout).toContain("\x1b[1;33mwarning:\x1b[0m");
  expect(stripVTControlCharacters(stdout)).toBe(check([]).stdout);
  for (const format of ["json", "github"]) expect(check(["--format", format], { env }).stdout).not.toContain("\x1b");
});

test("progress shows only on a terminal, and is wiped at the end", () => {
  const drawn = check([], { terminals: ["stderr"] }).stderr.split("\r\x1b[K");
  expect([drawn[1], drawn.at(-1)]).toEqual(["Checking file 1 of 2", ""]);
  expect(check([], { terminals: ["stdout"] }).stderr).toBe("");
});

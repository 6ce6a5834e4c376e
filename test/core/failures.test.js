// What the command does when its surroundings fail it, or its input is out to harm.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { COMMAND, folderWith, pentaglot } from "../support/command.js";
import { eventually } from "../support/editor.js";

const ESCAPE = "\x1b]0;title\x07";

test("escape codes in names and sources do not reach the terminal", () => {
  const root = folderWith({
    [`code/${ESCAPE}\n::error.moon`]: `x=1 -- ${ESCAPE}\n`,
    [`code/${ESCAPE}.lss`]: `function main() { ${ESCAPE} }`,
    [`fails/${ESCAPE}.moon`]: 'error "no"',
    "set/pentaglot.json": { [`${ESCAPE}\n::error`]: 1 },
  });
  for (const args of [
    ["fmt", "--check", "code"],
    ["fmt", "--diff", "code"],
    ["check", "code"],
    ["check", "--format", "github", "code"],
    ["check", "set"],
    ["check", ESCAPE],
    ["run", `fails/${ESCAPE}.moon`],
  ]) {
    const { stdout, stderr } = pentaglot(args, root);
    expect(stdout + stderr, args.join(" ")).toContain("\ufffd]0;title\ufffd");
    expect(stdout + stderr, args.join(" ")).not.toMatch(/[^\P{Cc}\n]|^::error(?! file)/mu);
  }
});

test("GitHub's annotations name a file from the top of its repository", () => {
  const root = folderWith({ ".git/HEAD": "", "app/src/a.moon": "x = (" });
  expect(pentaglot(["check", "--format", "github", "."], path.join(root, "app")).stdout).toMatch(
    /^::error file=app\/src\/a.moon,/,
  );
});

test("no setting hides that an analysis has failed", async () => {
  const crashing = {
    ...languages.find(({ id }) => id === "litestone"),
    loadAnalysis: () => Promise.reject(new Error("A bug.")),
  };
  const root = folderWith({
    "a.lss": "// pentaglot-ignore",
    "pentaglot.json": { diagnostics: { "analysis-failed": "off" } },
  });
  expect(await new Workspace([crashing]).diagnostics(path.join(root, "a.lss"))).toMatchObject([
    { code: "analysis-failed", severity: "error" },
  ]);
});

test("a file shows its first 1,000 diagnostics, errors ahead of the rest, and all count", () => {
  const body = Array.from({ length: 1200 }, (_, index) => `var v${index} = missing${index};`).join("\n");
  const root = folderWith({ "a.fs": `FeatureScript 1;\nexport function f()\n{\n${body}\n}\n` });
  const found = JSON.parse(pentaglot(["check", "--format", "json", "."], root).stdout);
  expect(found.map(({ severity }) => severity)).toEqual([...Array(1000).fill("error"), "information"]);
  expect(found.at(-1)).toMatchObject({
    code: "too-many-diagnostics",
    line: 1004,
    message: expect.stringContaining("1,400 more"),
  });
  expect(pentaglot(["check", "."], root).stdout).toMatch(/\n1200 errors, /);
});

describe.runIf(process.platform === "linux")("on Linux", () => {
  test("a full disk is named, and is a failure", () => {
    const root = folderWith({ "a.moon": "print 1", "a.lss": "function main() { console::println(1); }" });
    const full = fs.openSync("/dev/full", "w");
    for (const args of [
      ["check", "."],
      ["compile", "a.moon"],
      ["run", "a.moon"],
      ["run", "a.lss"],
    ])
      expect(pentaglot(args, root, { stdio: ["ignore", full, "pipe"] }), args.join(" ")).toMatchObject({
        status: 2,
        stderr: "pentaglot: cannot write the output: the disk is full.\n",
      });
    fs.closeSync(full);
  });

  test("a named pipe is not waited for", () => {
    const root = folderWith({ "a.fs": 'FeatureScript 1;\nimport(path : "pipe.fs", version : "");\n' });
    execFileSync("mkfifo", [path.join(root, "pipe.fs")]);
    expect(pentaglot(["check", "a.fs"], root).stdout).toContain("pipe.fs");
    expect(pentaglot(["check", "pipe.fs"], root)).toMatchObject({
      status: 2,
      stderr: "pentaglot: cannot read 'pipe.fs': it is not a regular file.\n",
    });
  });

  test("Ctrl+C while a file is being written ends fmt once that is done", async () => {
    const interrupt = `const fs = require("fs"), rename = fs.renameSync;
      fs.renameSync = (...args) => { process.kill(process.pid, "SIGINT"); rename(...args); };`;
    const preload = path.join(folderWith({ "interrupt.cjs": interrupt }), "interrupt.cjs");
    const root = folderWith({ "a.moon": "x=1\n", "b.moon": "x=1\n" });
    const [, signal] = await once(spawn(process.execPath, ["-r", preload, COMMAND, "fmt", "."], { cwd: root }), "exit");
    const texts = fs.readdirSync(root).map((name) => fs.readFileSync(path.join(root, name), "utf8"));
    expect([signal, texts]).toEqual(["SIGINT", ["x = 1\n", "x=1\n"]]);
  });

  test.for(["SIGTERM", "SIGKILL"])("%s to run ends what the program has started", async (signal) => {
    const root = folderWith({ "a.moon": `os.execute "sh -c 'echo $$; exec sleep 300'; sleep 300"` });
    const run = spawn(process.execPath, [COMMAND, "run", "a.moon"], { cwd: root });
    const pid = Number(await once(run.stdout, "data"));
    run.kill(signal);
    // Its output closes only once nothing holds it.
    expect(await once(run, "close")).toEqual([null, signal]);
    const stateOf = () => (fs.existsSync(`/proc/${pid}`) ? fs.readFileSync(`/proc/${pid}/status`, "utf8") : "zombie");
    await eventually(() => expect(stateOf()).toContain("zombie"));
  });
});

test("a program that exhausts the memory is told so", () => {
  const root = folderWith({ "a.lss": "function main() { var a = []; while (1) { a.__append(0.5); } }" });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=100" };
  expect(pentaglot(["run", "a.lss"], root, { env })).toEqual({
    status: 1,
    stdout: "",
    stderr: "error: Out of memory.\n",
  });
});

describe("standard input", () => {
  const FILES = { "src/.editorconfig": "[*]\nindent_size = 3", "src/lib.moon": "{ speed: 1 }" };
  const piped = (input, ...args) =>
    pentaglot([...args, "-", "--stdin-filename", "src/new.moon"], folderWith(FILES), { input });

  test("is formatted by the settings of its name, and comes back whole if it cannot be", () => {
    expect(piped("if a\r\n b=1", "fmt")).toEqual({ status: 0, stdout: "if a\r\n   b = 1\r\n", stderr: "" });
    expect(piped("x=(", "fmt")).toMatchObject({
      status: 1,
      stdout: "x=(",
      stderr: expect.stringContaining("syntax error"),
    });
    expect(piped("x=1", "fmt", "--check")).toMatchObject({
      status: 1,
      stdout: "src/new.moon\n1 of 1 file would change\n",
    });
  });

  test("is checked among the files around its name", () => {
    expect(piped('lib = require "lib"\nprint lib.sped', "check").stdout).toMatch(/^src\/new.moon:2:11: .*'speed'/);
    expect(pentaglot(["check", "-"], folderWith())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--stdin-filename"),
    });
  });
});

test("fmt --diff changes nothing, and prints a patch that does", () => {
  const text = `x=1\n${"print x\n".repeat(9)}y=2\nz=3`;
  const root = folderWith({ "a.moon": text, "b.moon": "x = 1\n" });
  const { status, stdout, stderr } = pentaglot(["fmt", "--diff", "."], root);
  const read = () => fs.readFileSync(path.join(root, "a.moon"), "utf8");
  expect([status, stderr, read()]).toEqual([1, "1 of 2 files would change\n", text]);
  expect(stdout.split("\n").slice(0, 6)).toEqual([
    "--- a.moon",
    "+++ a.moon",
    "@@ -1,4 +1,4 @@",
    "-x=1",
    "+x = 1",
    " print x",
  ]);
  execFileSync("git", ["apply", "-p0"], { cwd: root, input: stdout });
  expect(read()).toBe(`${text.replaceAll("=", " = ")}\n`);
});

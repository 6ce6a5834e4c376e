import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { program } from "../loomscript/support.js";
import { checkJson, COMMAND, folderWith, pentaglot, REPOSITORY } from "../support/command.js";

const TYPO = program('var total = 1;\n\ttrace("😀", totl, total);');

test("--version and --help", () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
  expect(pentaglot(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  for (const args of [["--help"], ["check", "-h"], ["run", "--help"]]) {
    expect(pentaglot(args)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: pentaglot/) });
  }
});

test.for([
  [[], "Usage: pentaglot"],
  [["chek"], "unknown command 'chek'. Did you mean 'check'?"],
  [["check"], "check needs a file or a folder"],
  [["check", "--fast", "."], "Unknown option '--fast'"],
  [["check", "--format", "xml", "."], "unknown format 'xml'"],
  [["check", "gone.ls"], "cannot read 'gone.ls': there is no such file or folder."],
  [["check", "notes.txt"], "'notes.txt' has an unknown file type. The known ones are: .ls (LoomScript)"],
  [["run"], "run needs a file."],
  [["run", "."], "'.' is a folder with no Main.LOOF."],
  [["compile", "a.ls", "b.ls"], "compile needs exactly one file."],
])("a wrong call exits with 2: %j", ([args, message]) => {
  expect(pentaglot(args, folderWith({ "notes.txt": "" }))).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("an unreadable file is named with the cause", () => {
  const root = folderWith({ "locked.ls": TYPO });
  fs.chmodSync(path.join(root, "locked.ls"), 0);
  // Root can read anything, so the command gives that up once it has loaded.
  const dropRoot =
    'import fs from "node:fs"; const list = fs.readdirSync; fs.readdirSync = (...a) => (process.getuid() || process.setuid(65534), list(...a));';
  fs.chmodSync(root, 0o755);
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", `data:text/javascript,${dropRoot}`, COMMAND, "check", "."],
    { cwd: root, encoding: "utf8" },
  );
  expect([status, stderr]).toEqual([2, "pentaglot: cannot read 'locked.ls': permission denied.\n"]);
});

describe("check", () => {
  test("shows the line with carets, and ends with a count", () => {
    expect(pentaglot(["check", "."], folderWith({ "a.ls": TYPO, "b.ls": program("") }))).toEqual({
      status: 1,
      stderr: "",
      stdout: [
        "a.ls:7:14: error: Unknown name 'totl'. Did you mean 'total'? [unknown-name]",
        '    7 |     trace("😀", totl, total);',
        "      |                 ^^^^",
        "",
        "1 error, 0 warnings in 2 files",
        "",
      ].join("\n"),
    });
  });

  test("exits with 0 for warnings", () => {
    expect(pentaglot(["check", "a.ls"], folderWith({ "a.ls": program("trace(1)") }))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/0 errors, 1 warning in 1 file\n$/),
    });
  });

  test("writes JSON and GitHub's annotations", () => {
    const root = folderWith({ "a,b.ls": TYPO });
    const message = "Unknown name 'totl'. Did you mean 'total'?";
    expect(checkJson(root, ".")).toEqual([
      {
        file: "a,b.ls",
        line: 7,
        column: 14,
        endLine: 7,
        endColumn: 18,
        severity: "error",
        code: "unknown-name",
        message,
      },
    ]);
    expect(pentaglot(["check", "--format=github", "."], root).stdout).toBe(
      `::error file=a%2Cb.ls,line=7,col=14,endLine=7,endColumn=18,title=unknown-name::${message}\n`,
    );
  });

  test("reads every common encoding, line end and letter case alike", () => {
    const text = TYPO.replace("😀", "é€");
    const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
    const root = folderWith({
      "bom/a.ls": `\ufeff${text}`,
      "crlf é/a.LS": text.replaceAll("\n", "\r\n").trimEnd(),
      "cr/a.ls": text.replaceAll("\n", "\r"),
      "le/a.ls": utf16,
      "be/a.ls": Buffer.from(utf16).swap16(),
      "bare/a.ls": utf16.subarray(2),
      "ansi/a.ls": Buffer.from(text.replace("€", "\x80"), "latin1"),
    });
    expect(checkJson(root, ".").map(({ line, column, code }) => [line, column, code])).toEqual(
      Array(7).fill([7, 14, "unknown-name"]),
    );
  });

  test("skips other languages' files, tools' folders and link loops", () => {
    const root = folderWith({
      "live.ls": "square = (x) -> x * x\nclass Cat extends Pet\n  meow: ->",
      ".git/a.ls": TYPO,
      "node_modules/a.ls": TYPO,
      "lua_modules/a.ls": TYPO,
      ".meta/a.ls": TYPO,
      "src/a.ls": TYPO,
    });
    fs.symlinkSync(root, path.join(root, "src", "loop"), "junction");
    fs.symlinkSync(path.join(root, "src"), path.join(root, "alias"), "junction");
    expect(checkJson(root, ".").map(({ file }) => file)).toEqual([
      path.join(".meta", "a.ls"),
      path.join("src", "a.ls"),
    ]);
  });
});

describe("pentaglot.json", () => {
  test("excludes files and changes severities, and the nearest one holds", () => {
    const root = folderWith({
      "pentaglot.json":
        '{ /* comments are fine */ "exclude": ["old", "gen/*.ls"], "diagnostics": { "unknown-name": "warning" } }',
      "near/pentaglot.json": { diagnostics: { "unknown-name": "off" } },
      ...Object.fromEntries(["a.ls", "deep/old/a.ls", "gen/a.ls", "near/a.ls"].map((name) => [name, TYPO])),
    });
    expect(checkJson(root, ".").map(({ file, severity }) => [file, severity])).toEqual([["a.ls", "warning"]]);
    expect(checkJson(root, "gen/a.ls")).toHaveLength(1);
  });

  test.for([
    ['{\n  "exclude": [] "x"', "pentaglot.json:2:17: This is not valid JSON: comma expected."],
    ["[]", "pentaglot.json:1:1: The settings must be an object, not []."],
    ['{"exlude": []}', "pentaglot.json:1:2: Unknown setting 'exlude'. Did you mean 'exclude'?"],
    ['{"exclude": [1]}', "pentaglot.json:1:14: Each item of 'exclude' must be a string, not 1."],
    [
      '{"diagnostics": {"unusd": "off"}}',
      "pentaglot.json:1:18: Unknown setting 'diagnostics.unusd'. Did you mean 'unused'?",
    ],
    [
      '{"loomscript": {"edition": "new"}}',
      `pentaglot.json:1:17: 'loomscript.edition' must be one of "reference", "upstream", not "new".`,
    ],
    [
      '{"loomscript": {"libraryPaths": ["sdk"]}}',
      "pentaglot.json:1:34: 'loomscript.libraryPaths' names 'sdk', but there is no such folder.",
    ],
  ])("is rejected with the cause: %j", ([settings, message]) => {
    expect(pentaglot(["check", "a.ls"], folderWith({ "pentaglot.json": settings, "a.ls": TYPO }))).toEqual({
      status: 2,
      stdout: "",
      stderr: `pentaglot: ${message}\n`,
    });
  });
});

describe("run", () => {
  test("passes on arguments, input and the exit code", () => {
    const root = folderWith({
      "a.ls": program('trace(CommandLine.getArg(0), CommandLine.getArg(1), IO.read("*l")); Process.exit(4);'),
    });
    expect(pentaglot(["run", "a.ls", "--help", "é"], root, { input: "line\n" })).toEqual({
      status: 4,
      stdout: "--help é line\n",
      stderr: "",
    });
  });

  test("reports a failure in source terms, after the output so far", () => {
    const root = folderWith({
      "a.ls": program('trace("before");\nfail();', { members: "static function fail() { [][3]; }" }),
    });
    expect(pentaglot(["run", "a.ls"], root)).toEqual({
      status: 1,
      stdout: "before\n",
      stderr:
        "error: Index 3 is outside the Vector, whose length is 0.\n    at Main.fail (a.ls:4:29)\n    at Main.main (a.ls:7:1)\n",
    });
  });

  test("does not start a program that has errors", () => {
    expect(pentaglot(["run", "a.ls"], folderWith({ "a.ls": TYPO }))).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^a\.ls:7:14: error[^]*\n1 error\n$/),
    });
  });

  test("has room for deep recursion and long sums, and folds a runaway's trace", () => {
    const members = "static function depth(n:int):int { return n == 0 ? 0 : 1 + depth(n - 1); }";
    const root = folderWith({
      "a.ls": program(`trace(depth(50000), ${Array(3000).fill("depth(1)").join("+")}); depth(-1);`, { members }),
    });
    const { stdout, stderr } = pentaglot(["run", "a.ls"], root);
    expect(stdout).toBe("50000 3000\n");
    expect(stderr).toMatch(
      /^error: Stack overflow.*\n( {4}at Main.depth .*\n){1,2} {4}\.\.\. the same call, repeated\n$/,
    );
  });
});

test("compile prints JavaScript", () => {
  const { status, stdout } = pentaglot(["compile", "a.ls"], folderWith({ "a.ls": program('trace("marker");') }));
  expect([status, stdout]).toEqual([0, expect.stringContaining('.$trace("marker");')]);
  expect(() => new Function("runtime", stdout)).not.toThrow();
});

test("the LoomScript example runs", () => {
  expect(pentaglot(["run", "examples/orbits.ls"], REPOSITORY).stdout).toMatch(
    /^day {2}88 {2}Mercury finishes lap 1\n(.*\n){4}day 366 {2}Earth {3}finishes lap 1\n$/,
  );
  expect(checkJson(REPOSITORY, "examples/orbits.ls")).toEqual([]);
});

test("run starts a folder's Main.LOOF", () => {
  const root = folderWith({
    "game/Main.LOOF": 'callOutside "console", "println", 7\ncallOutside "interpreter", "stop"\n',
  });
  expect(pentaglot(["run", "game"], root)).toMatchObject({ status: 0, stdout: "7\n" });
});

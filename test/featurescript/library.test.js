// Finding and downloading Onshape's standard library, for which a few made-up files stand in.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ownerOf } from "../../client/vscode/src/ownership.ts";
import { checkJson, folderWith, pentaglot, REPOSITORY, repositoryOf } from "../support/command.js";
import { COMMON, HEADER, importOf, MAIN, outputOf, problemsIn, program } from "./support.js";

const STD = {
  "common.fs": `FeatureScript ✨;\nexport ${importOf("onshape/std/units.fs")}`,
  "geometry.fs": HEADER,
  "units.fs": `${HEADER}export function println(v) { @print("real " ~ v); }\nexport function newContext() { return @newContext(); }`,
};
const under = (folder) => Object.fromEntries(Object.entries(STD).map(([name, text]) => [`${folder}/${name}`, text]));
const configured = (main, folder = "std") => ({
  ...under("std"),
  [MAIN]: main,
  "pentaglot.json": { featurescript: { libraryPaths: [folder] } },
});

describe("a copy of the library", () => {
  test("replaces the prelude if the settings name it, or if it is in onshape/std", async () => {
    expect(await outputOf(configured(program("println(1);")))).toBe("real 1");
    expect(await outputOf({ ...under("onshape/std"), [MAIN]: program("println(1);") })).toBe("real 1");
    expect(await outputOf(configured(program("println(1);"), "."))).toBe("1");
  });

  test("makes an unknown name an error, and a module that it lacks a warning", async () => {
    expect(await problemsIn(configured(program("opExtrude();")))).toEqual(["error unknown-name opExtrude"]);
    expect(await problemsIn(configured(COMMON + importOf("onshape/std/newer.fs")))).toEqual([
      'warning unknown-import "onshape/std/newer.fs"',
    ]);
  });

  test("serves its own files with no settings", () => {
    const root = folderWith({ ...STD, "extra.fs": program("newContext(1);") });
    expect(checkJson(root, ".").map(({ code }) => code)).toEqual(["argument-count"]);
  });
});

describe("pentaglot library", () => {
  const repository = (files) => repositoryOf(folderWith(files));

  function user() {
    const [cache, root] = [folderWith(), folderWith({ [MAIN]: program("println(1); newContext();") })];
    const run = (...args) => pentaglot(args, root, { env: { ...process.env, XDG_CACHE_HOME: cache } });
    return { cache, run };
  }

  test("downloads only when asked, and the copy is then found", () => {
    const { cache, run } = user();
    expect(run("check", ".").stdout).toContain("pentaglot library featurescript");
    expect(fs.readdirSync(cache)).toEqual([]);
    expect(run("library", "featurescript", "--from", repository(STD))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(cache),
    });
    expect(run("check", ".").stdout).not.toContain("missing-library");
    expect(run("run", MAIN)).toMatchObject({
      status: 1,
      stdout: "real 1",
      stderr: expect.stringContaining("needs Onshape"),
    });
  });

  test("replaces an earlier copy, but only with a good one", () => {
    const { cache, run } = user();
    const download = (url) => run("library", "featurescript", `--from=${url}`);
    download(repository(STD));
    expect(download(repository({ "other.txt": "" }))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("has no common.fs"),
    });
    expect(download(path.join(cache, "absent"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("git cannot clone"),
    });
    expect(download("--version")).toMatchObject({ status: 2, stderr: expect.stringContaining("git cannot clone") });
    expect(run("run", MAIN).stdout).toBe("real 1");
    download(repository({ ...STD, "units.fs": STD["units.fs"].replace("real", "newer") }));
    expect(run("run", MAIN).stdout).toBe("newer 1");
    expect(fs.readdirSync(path.join(cache, "pentaglot", "libraries"))).toEqual(["featurescript"]);
  });

  test.for([
    [[], "needs exactly one language"],
    [["loof"], "no library to download for 'loof'"],
  ])("refuses %j", ([args, message]) => {
    expect(user().run("library", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe("other languages' .fs files", () => {
  const FILES = {
    "Program.fs": "// Writes FeatureScript 2909;\nmodule Program\nlet square x = x * x\n",
    "light.fs": "#version 330 core\nvoid main() { gl_FragColor = vec4(1.0); }\n",
    "ours.fs": `/* A licence. */\n// More.\n${program("break;")}`,
  };

  test("are skipped by a scan", () => {
    expect(checkJson(folderWith(FILES), ".").map(({ file }) => file)).toEqual(["ours.fs"]);
  });

  test("are not claimed in VS Code", () => {
    const { languages } = JSON.parse(
      fs.readFileSync(path.join(REPOSITORY, "client", "vscode", "package.json"), "utf8"),
    ).contributes;
    expect(languages.flatMap(({ extensions = [] }) => extensions)).not.toContain(".fs");
    expect(Object.entries(FILES).map(([name, text]) => ownerOf(languages, name, () => text))).toEqual([
      undefined,
      undefined,
      "featurescript",
    ]);
    expect(ownerOf(languages, "notes.txt", () => HEADER)).toBeUndefined();
  });
});

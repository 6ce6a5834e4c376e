// Imports by the id of a tab.
import { describe, expect, test } from "vitest";
import { editing } from "../support/features.js";
import { COMMON, MAIN, outputOf, problemsIn, program, projectOf } from "./support.js";

const [ID, VERSION] = ["a".repeat(24), "b".repeat(24)];
const tab = (path = ID) => `import(path : "${path}", version : "${VERSION}");`;
const SIZES = `${COMMON}export function wallFor(size) { return size / 10; }`;
const BODY = "println(wallFor(20));";

describe("a tab's local file", () => {
  test.for([
    ["a comment after the import", `${tab()} // sizes.fs`, {}],
    ["a name without its extension", `${tab()} // sizes`, {}],
    ["a comment above the import", `// import lib/sizes (for the walls)\n${tab()}`, {}],
    ["another file's comment", tab(), { "other.fs": `${COMMON}${tab(`${VERSION}/${VERSION}/${ID}`)}//see sizes.fs` }],
    [
      "the settings",
      tab(`${VERSION}/${VERSION}/${ID}`),
      { "pentaglot.json": { featurescript: { tabs: { [ID]: "featurescripts/lib/sizes.fs" } } } },
    ],
    ["fs-studios.json", tab(), { "fs-studios.json": { version: 1, studios: { [ID]: "lib/sizes.fs" } } }],
    [
      "fs-studios.json, from the folder in pyproject.toml",
      tab(),
      {
        "fs-studios.json": { studios: { [ID]: "sizes.fs" } },
        "pyproject.toml": '[tool.fs]\npath = "featurescripts/lib"\n',
      },
    ],
  ])("is found by %s", async ([, imports, more]) => {
    const files = { [MAIN]: program(BODY, imports), "featurescripts/lib/sizes.fs": SIZES, ...more };
    expect(await problemsIn(files)).toEqual([]);
    expect(await outputOf(files)).toBe("2");
  });

  test("is not guessed between two, nor from a remark above", async () => {
    const twice = { [MAIN]: program(BODY, `${tab()} // sizes.fs`), "a/sizes.fs": SIZES, "b/sizes.fs": SIZES };
    const remarked = { [MAIN]: program(BODY, `// The same version as in sizes.fs\n${tab()}`), "sizes.fs": SIZES };
    for (const files of [twice, remarked])
      expect(await problemsIn(files)).toEqual([`information missing-library "${ID}"`]);
  });

  test("may be of another version, so a name that it lacks is only a warning", async () => {
    const files = { [MAIN]: program("roofFor(1);", `${tab()} // sizes.fs`), "sizes.fs": SIZES };
    expect(await problemsIn(files)).toEqual(["warning unknown-name roofFor"]);
  });

  test("follows an edit of the comment", async () => {
    const workspace = projectOf({ [MAIN]: program("wallFor();", tab()), "sizes.fs": SIZES });
    expect(await workspace.problems(MAIN)).toEqual([`information missing-library "${ID}"`]);
    workspace.write(MAIN, program("wallFor();", `${tab()} // sizes.fs`));
    expect(await workspace.problems(MAIN)).toEqual(["warning argument-count wallFor"]);
  });

  test.for([
    [{ "fs-studios.json": { studios: { [ID]: "gone.fs" } } }, "gone.fs, does not exist"],
    [{ "fs-studios.json": "{ nonsense" }, "fs-studios.json is not used"],
  ])("says why it is not found", async ([more, words]) => {
    const [{ message }] = await projectOf({ [MAIN]: program("", tab()), ...more }).diagnostics(MAIN);
    expect(message).toContain(words);
  });

  test("is offered by a fix, if it exports the missing names", async () => {
    const open = await editing({ [MAIN]: program(BODY, tab(`‸${ID}`)), "lib/sizes.fs": SIZES, "other.fs": COMMON });
    expect((await open.actions()).filter((title) => title.startsWith("Read"))).toEqual([
      "Read this tab from lib/sizes.fs",
    ]);
    expect(await open.fixed("Read")).toBe(program(BODY, `${tab()} // lib/sizes.fs`));
  });

  test("is imported by its id", async () => {
    const open = await editing({
      [MAIN]: program("wall‸"),
      "sizes.fs": SIZES,
      "other.fs": `${COMMON}${tab()} // sizes.fs`,
    });
    expect(open.imported("wallFor")).toContain(`${tab()} // sizes.fs\n`);
  });
});

describe("behind a tab that cannot be read", () => {
  const warnings = async (body, more) =>
    (await problemsIn({ [MAIN]: program(body, tab()), ...more })).filter((found) => found.startsWith("warning"));

  test.for([
    ["const width = 1; println(widht);", "widht"],
    ["opExtrdue();", "opExtrdue"],
  ])("%s is a slip", async ([body, name]) => {
    expect(await warnings(body)).toEqual([`warning unknown-name ${name}`]);
  });

  test.for(["unheardOf();", "opExtrude2();", "opExtrdue(); opExtrdue();", "vector(1, 2) % vector(1, 2);"])(
    "%s is fine",
    async (body) => expect(await warnings(body)).toEqual([]),
  );

  test("a name that some file exports is no slip", async () => {
    expect(await warnings("squareNorm();", { "a.fs": `${COMMON}export function squareNorm() {}` })).toEqual([]);
  });

  test("an icon gets no notice", async () => {
    expect(await problemsIn(program("println(icon::BLOB_DATA);", `icon::${tab()}`))).toEqual([]);
  });
});

import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { inListingOrder } from "../../server/src/cli/listing-order.ts";
import { REPOSITORY } from "../support/command.js";
import { at } from "../support/project.js";
import { MAIN, problemsIn, projectOf } from "./support.js";

// The SHA-256 of what `lssc Compile FILES -o FILE` writes, with a folder's files named in sorted order.
const HASHES = JSON.parse(fs.readFileSync(new URL("bytecode/hashes.json", import.meta.url), "utf8"));

async function build(files, names = typeof files === "string" ? [MAIN] : Object.keys(files)) {
  const { content, findings } = await projectOf(files).workspace.build(names.map(at), { keepsLines: false });
  const problems = findings.map(({ diagnostic: { severity, code } }) => `${severity} ${code}`);
  return { bytes: content && Buffer.from(content), problems };
}
const inFunction = (body) => `function f(a) { ${body} }`;
const bytesOf = async (body) => (await build(inFunction(body))).bytes.toString("hex");
const repeated = (count, write) => Array.from({ length: count }, (_, index) => write(index));

test.for(Object.entries(HASHES))("%s has the bytes that lssc gives", async ([name, hash]) => {
  const full = path.join(REPOSITORY, name);
  const below = name.endsWith(".lss") ? [""] : fs.readdirSync(full, { recursive: true }).sort();
  const files = below.map((file) => path.join(full, file)).filter((file) => file.endsWith(".lss"));
  const { bytes } = await build(
    Object.fromEntries(files.map((file) => [path.relative(REPOSITORY, file), fs.readFileSync(file, "utf8")])),
  );
  expect(createHash("sha256").update(bytes).digest("hex")).toBe(hash);
});

describe("what lssc cannot compile", () => {
  test.for([
    ["return; a;", "return null; a;"],
    ["if (a) return;", "if (a) return null; return null;"],
    ["a.$a(1);", "a.$(a)(1);"],
    ["do a; while (a);", "do a; while (a)"],
    ["[1, 2][0];", "([1, 2])[0];"],
    ['door::$"open"(1);', "door::open(1);"],
  ])("%s is built as %s", async ([written, meant]) => {
    expect(await bytesOf(written)).toBe(await bytesOf(meant));
  });

  test("the least Integer is one constant", async () => {
    expect(await bytesOf("return -2147483648;")).toMatch(/400000008052$/);
  });

  test("a class that comes before its parent has its grandparent's methods", async () => {
    const { bytes } = await build("class C : B {} class B : A {} class A { method m() {} }");
    const entry = Buffer.from([0, 1, 0, 0, bytes.length - 4, 0, 0, 0]);
    expect(bytes.subarray(16, 40)).toEqual(Buffer.concat([entry, entry, entry]));
  });

  test.for([
    ["a computed host name", inFunction("door::$a();"), "not-compilable"],
    ["an unknown name", inFunction("b;"), "unknown-name"],
    ["a long String", inFunction(`"${"x".repeat(256)}";`), "out-of-range"],
    ["too many arguments", inFunction(`f(${repeated(128, String)});`), "out-of-range"],
    ["too many variables", inFunction(repeated(128, (n) => `var v${n};`).join("")), "out-of-range"],
    ["a long branch", inFunction(`if (a) { ${"a;".repeat(8192)} }`), "out-of-range"],
    ["too many properties", `class A { ${repeated(256, (n) => `property p${n};`).join("")} }`, "out-of-range"],
  ])("%s is an error", async ([, text, code]) => {
    expect(await build(text)).toEqual({ bytes: undefined, problems: [`error ${code}`] });
  });
});

test("a mod is built with the scripts of libraryPaths, less what it replaces", async () => {
  const files = {
    "game/a.lss": "function setup() { greet(); } function greet() { return 1; }",
    "mod/b.lss": "function greet() { return 2; }",
    "mod/pentaglot.json": { litestone: { libraryPaths: ["../game"] } },
  };
  const { content } = await projectOf(files, { roots: [at("mod")] }).workspace.build([at("mod/b.lss")], {});
  const { bytes } = await build("function setup() { greet(); } function greet() { return 2; }");
  expect(Buffer.from(content)).toEqual(bytes);
});

test("a folder's own files come first, and all in the system's order", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pentaglot-order-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, "a"));
  const [inner, ...own] = ["a/a.lss", "b.lss", "c.lss", "d.lss", "e.lss"].map((name) => path.join(folder, name));
  for (const file of [inner, ...own]) fs.writeFileSync(file, "");
  const listing = fs.opendirSync(folder);
  const listed = repeated(5, () => path.join(folder, listing.readSync().name)).filter((file) => own.includes(file));
  listing.closeSync();
  expect(inListingOrder(folder, [inner, ...own])).toEqual([...listed, inner]);
});

describe("warnings about the game's compiler", () => {
  test.for([
    ["return;", "not-compilable return;", "return null;"],
    ["a.$a();", "not-compilable a", "a.$(a)();"],
    ["do {} while (a);", "not-compilable ;", "do {} while (a)"],
    ["a = [1][0];", "not-compilable [1]", "a = ([1])[0];"],
    ["a = [1].__length;", "not-compilable [1]", "a = ([1]).__length;"],
    ["a = -2147483648;", "not-compilable -2147483648", "a = (-2147483647 - 1);"],
    ["door::$a();", "not-compilable a"],
    ["if (a) return 1;", "miscompiled return 1;"],
    ["if (a) a = 1; else return 1; var b;", "miscompiled return 1;"],
    ['a = "é";', 'miscompiled "é"'],
    ["/*/ a */", "miscompiled /*/"],
  ])("%s", async ([body, problem, fixed]) => {
    const text = `function setup(a) { ${body} }`;
    const found = await projectOf(text).diagnostics(MAIN);
    expect(found.map(({ severity, code, text: at }) => `${severity} ${code} ${at}`)).toEqual([`warning ${problem}`]);
    const edits = found[0].fixes?.[0].edits.toReversed();
    const apply = (old, { span, text: put }) => old.slice(0, span.start) + put + old.slice(span.end);
    expect(edits?.reduce(apply, text)).toBe(fixed && `function setup(a) { ${fixed} }`);
    expect(await problemsIn(inFunction(body))).toEqual([]);
    const upstream = { [MAIN]: inFunction(body), "pentaglot.json": { litestone: { edition: "upstream" } } };
    expect(await problemsIn(upstream)).toEqual([`warning ${problem}`]);
  });

  test("a subroutine that returns on each path is sound", async () => {
    expect(await problemsIn("function setup(a) { if (a) return 1; else { return 2; } }")).toEqual([]);
  });

  test("build tells of what it compiles as wrongly as lssc does", async () => {
    expect((await build(inFunction("if (a) return 1;"))).problems).toEqual(["warning miscompiled"]);
  });
});

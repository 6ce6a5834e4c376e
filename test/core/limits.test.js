import { expect, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { MAX_CHARACTERS } from "../../server/src/syntax/limits.ts";
import { Workspace } from "../../server/src/workspace/workspace.ts";
import { checkJson, folderWith, pentaglot } from "../support/command.js";
import { project } from "../support/project.js";

const main = (body) => `package { class Main { static function main() {\n${body}\n} } }`;

test.for(languages)("a $name file past the size limit gets one diagnostic, and does not run", ({ extension }) => {
  const name = `main${extension}`;
  const root = folderWith({ [name]: "x = 1\n".repeat(MAX_CHARACTERS / 6 + 1) });
  expect(checkJson(root, name)).toMatchObject([{ code: "too-large", message: expect.stringContaining("8,000,000") }]);
  expect(pentaglot(["run", name], root)).toMatchObject({ status: 1, stderr: expect.stringContaining("[too-large]") });
});

test("500 chained assignments run", () => {
  const root = folderWith({ "Main.ls": main(`var a = 1;\n${"a = ".repeat(500)}2;\ntrace(a);`) });
  expect(pentaglot(["run", "Main.ls"], root)).toEqual({ status: 0, stdout: "2\n", stderr: "" });
});

test.for([
  ["assignments", `var a = 1;\n${"a = ".repeat(1080)}2;`],
  ["brackets", `trace(${"[".repeat(50_000)}${"]".repeat(50_000)});`],
  ["calls", `trace(${"Math.abs(".repeat(2000)}1${")".repeat(2000)});`],
])("too many nested %s give one diagnostic that names the limit", ([, body]) => {
  const found = checkJson(folderWith({ "Main.ls": main(body) }), ".").filter(({ severity }) => severity === "error");
  expect(found).toMatchObject([{ code: "too-deep", message: expect.stringContaining("1100") }]);
});

test("names that mean something to JavaScript stay data", async () => {
  const body =
    'var __proto__ = 1, constructor = {"__proto__": "`${x}]]\u2028"};\ntrace(__proto__, constructor["__proto__"], constructor["constructor"]);';
  expect(await project(main(body)).run()).toEqual({ output: "1 `${x}]]\u2028 null\n", exitCode: 0 });
});

test("a project that two threads parse gives the diagnostics of each file", () => {
  const padding = "function f# () { trace(1 + 2 * 3); }\n";
  const members = Array.from({ length: 700 }, (_, n) => padding.replace("#", n)).join("");
  const fault = (n) => (n % 10 === 0 ? "trace(1 +);" : `trace(lost${n});`);
  const files = Array.from({ length: 60 }, (_, n) => [
    `C${n + 10}.ls`,
    `package { class C${n} { function g() { ${fault(n)} }\n${members}} }`,
  ]);
  expect(checkJson(folderWith(Object.fromEntries(files)), ".").map(({ file, message }) => [file, message])).toEqual(
    files.map(([name], n) => [
      name,
      n % 10 === 0 ? "Expected a name or a value after '+'." : `Unknown name 'lost${n}'.`,
    ]),
  );
});

test("a failure in one file's analysis is logged, and costs that file only", async () => {
  const [language] = languages;
  const faulty = {
    ...language,
    async loadAnalysis() {
      const analysis = await language.loadAnalysis();
      const createAnalyzer = (host) => {
        const { analyze } = analysis.createAnalyzer(host);
        const failing = {
          get diagnostics() {
            throw new Error("a bug");
          },
        };
        return { analyze: (file) => (file.endsWith("Bad") ? failing : analyze(file)) };
      };
      return { ...analysis, createAnalyzer };
    },
  };
  const logged = [];
  const workspace = new Workspace([faulty], { onFailure: (file, { message }) => logged.push(`${file} ${message}`) });
  for (const name of ["untitled:Bad", "untitled:Good"]) workspace.open(name, main("trace(lost);"), language.id);
  expect(await workspace.diagnostics("untitled:Bad")).toMatchObject([{ code: "analysis-failed" }]);
  expect(await workspace.diagnostics("untitled:Good")).toMatchObject([{ code: "unknown-name" }]);
  expect(logged).toEqual(["untitled:Bad a bug"]);
});

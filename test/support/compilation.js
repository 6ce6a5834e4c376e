import { expect } from "vitest";

/**
 * For a project whose other files have no error: the file compiles to a program exactly when `check` finds no error in it,
 * and else to those errors. The exception is a sound file that has nothing to run.
 */
export async function expectCompilationToAgreeWithCheck(workspace, file) {
  const codesOf = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
  const checked = codesOf(await workspace.diagnostics(file));
  const { program, compileErrors = [] } = await workspace.compile(file);
  const refused = compileErrors.map(({ diagnostic }) => diagnostic.code);
  expect([...checked, ...refused]).not.toContain("analysis-failed");
  expect(refused.filter((code) => code !== "cannot-run").sort()).toEqual(checked.sort());
  if (refused.length === 0) expect(program.code).toMatch(/\S/);
  else expect(program).toBeUndefined();
}

import { applyEdits } from "../../server/src/base/edit.ts";
import { at, MAIN, output, project } from "../support/project.js";

/** A file whose `Main.main` has this body, beside these other types and members. */
export function program(body, { types = "", members = "" } = {}) {
  return `package {\n${types}\nclass Main {\n${members}\nstatic function main() {\n${body}\n}\n}\n}\n`;
}

export const printed = (body, parts) => output(program(body, parts));
export const printedUpstream = (body, parts) =>
  output({ "main.ls": program(body, parts), "pentaglot.json": { loomscript: { edition: "upstream" } } });
export const failure = async (body, parts) => (await project(program(body, parts)).run()).error;
export const problems = (body, parts) => project(program(body, parts)).problems();

/** The text after the first fix of its first problem. */
export async function fixed(text) {
  const opened = project(text);
  const [found] = await opened.diagnostics();
  const file = await opened.workspace.analyze(at(MAIN));
  return applyEdits(file.source, [...(found.fixes ?? []), ...file.fixesFor(found)][0].edits);
}

import { at, cursor as cursorIn, project } from "../support/project.js";

export const MAIN = "main.moon";

/** `files` is the main file's text, or texts by name. `settings` is MoonScript's section of pentaglot.json. */
export function moonProject(files, settings) {
  const named = typeof files === "string" ? { [MAIN]: files } : files;
  return project(settings ? { ...named, "pentaglot.json": { moonscript: settings } } : named);
}

export const problems = (files, settings) => moonProject(files, settings).problems(MAIN);
export const messages = async (files) => (await moonProject(files).diagnostics(MAIN)).map(({ message }) => message);

/** What a program prints, with a space for each tab and ` / ` between lines. It must end well. */
export async function printed(files, settings) {
  const { output, error } = await moonProject(files, settings).run(MAIN);
  if (error !== undefined) throw new Error(`The program failed: ${error}`);
  return output.trimEnd().replaceAll("\t", " ").replaceAll("\n", " / ");
}

export async function compiled(text) {
  return (await moonProject(text).workspace.compile(at(MAIN))).program;
}

export async function cursor(files) {
  const { file, offset } = await cursorIn(files, MAIN);
  return [file, offset];
}

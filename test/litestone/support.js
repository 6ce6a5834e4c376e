import { cursor, project } from "../support/project.js";

export const MAIN = "main.lss";

/** A file whose `main` has this body, from line 3 on if the declarations take one line. */
export const program = (body, declarations = "") => `${declarations}\nfunction main() {\n${body}\n}\n`;

export const projectOf = (files, options) => project(typeof files === "string" ? { [MAIN]: files } : files, options);
export const cursorIn = (files) => cursor(files, MAIN);
export const problemsIn = (files, options) => projectOf(files).problems(MAIN, options);
/** With a list of the game's functions, so that a host call brings no notice. */
export const withList = (text) => ({ [MAIN]: text, "gamefunctions.json": { Game: { functions: { Quit: {} } } } });
export const problems = (body, declarations, options) => problemsIn(withList(program(body, declarations)), options);
export const failure = async (body, declarations) => (await projectOf(program(body, declarations)).run(MAIN)).error;

/** What a program prints, less the last line break. It must end well. */
export async function outputOf(files, options) {
  const { output, error } = await projectOf(files).run(MAIN, options);
  if (error !== undefined) throw new Error(`The program failed: ${error}`);
  return output.replace(/\n$/, "");
}

export const printed = (body, declarations) => outputOf(program(body, declarations));
export const value = (expression, declarations) => printed(`console::println(${expression});`, declarations);

export const SHAPES = `
class Shape {
  property name;
  /**
   * Names it.
   * @param name What to call it.
   */
  method Shape(name) { this.name = name; }
  /** How much it covers. */
  method area() { return 0.0; }
}
class Square : Shape {
  property width;
  method Square(width) { this.Shape("square"); this.width = width; }
  method area() { return this.width * this.width * 1.0; }
  method grow(by) { this.width = this.width + by; return this; }
}
class Clock {
  property hour;
  method Clock() { this.hour = 0; }
  method wind(turns, speed) {}
}
`;

import { startProgramThread } from "../execution/thread.ts";
import { displayPath } from "./display-path.ts";

export async function run(file: string, args: readonly string[]): Promise<number> {
  const execute = startProgramThread(displayPath);
  const program = await (await import("./compile.ts")).compile(file);
  return program ? execute({ program, args }) : 1;
}

/** What a command itself writes, as against a program that it runs. */
import fs from "node:fs";
import { printable } from "../base/printable.ts";

/** Node's own stream would not notice that a file has taken only a part. */
export function print(content: string | Buffer): void {
  if (fs.fstatSync(1).isFile()) fs.writeFileSync(1, content);
  else process.stdout.write(content);
}

/** One line, which may have names and text from anywhere. */
export function printLine(line: string): void {
  print(`${printable(line)}\n`);
}

export function complain(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

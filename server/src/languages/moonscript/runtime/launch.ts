/** What library/prelude.lua is told, and what it tells back, on whichever Lua it runs. */
import path from "node:path";
import type { Failure, Terminal } from "../../../api/program.ts";
import { absolutePath, isOnDisk, isWithin } from "../../../base/paths.ts";
import { quote, quoteLong } from "../lua-strings.ts";
import type { Payload } from "./payload.ts";

/** Lua cuts long names short in its messages, so paths below the working folder are relative. */
export function shown(file: string): string {
  return isOnDisk(file) && isWithin(absolutePath(), file) ? path.relative(process.cwd(), file) || "." : file;
}

const LONG = 200;

function literal(value: unknown): string {
  if (typeof value === "string") return value.length > LONG ? quoteLong(value) : quote(value);
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `{${value.map(literal).join(", ")}}`;
  return `{${Object.entries(value ?? {})
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `[${quote(key)}] = ${literal(item)}`)
    .join(", ")}}`;
}

/** A Lua chunk that runs the program. `host` is a Lua expression for a table with `fail`, and maybe more. */
export function launcher(payload: Payload, { args, tests }: Terminal, host: string): string {
  const { entryPoint, chunks, roots, prelude } = payload;
  const job = {
    entry: shown(entryPoint),
    chunks: Object.fromEntries(Object.entries(chunks).map(([file, chunk]) => [shown(file), chunk])),
    roots: roots.map(shown).map((root) => (root === "." ? "" : root + path.sep)),
    args,
    built_in: payload.builtIn,
    ...(payload.debugger && { debugger: payload.debugger }),
    ...(payload.testing && { testing: { parts: payload.testing, selection: tests?.selection ?? {} } }),
  };
  return `assert((loadstring or load)(${literal(prelude)}, "=[prelude]"))(${literal(job)}, ${host})`;
}

/** `report` is the message and then a name, a path and a line for each frame, all parted by U+001F. */
export function failure(report: string): Failure {
  const [error = "", ...fields] = report.split("\x1f");
  const stack = Array.from({ length: Math.floor(fields.length / 3) }, (_, index) => {
    const [name = "", file = "", line] = fields.slice(index * 3, index * 3 + 3);
    return { function: name, path: absolutePath(file), line: Number(line) };
  });
  return { error, stack };
}

import type { Terminal } from "../../../../api/program.ts";
import { text } from "../text.ts";
import type { Code } from "../values.ts";
import { containers } from "./containers.ts";
import { math } from "./math.ts";
import { matrices } from "./matrices.ts";
import { splines } from "./splines.ts";
import { strings } from "./strings.ts";

/** Those that need no context, by their names without the `@`. */
export function builtinsFor(terminal: Terminal): ReadonlyMap<string, Code> {
  const print: Code = (value) => void terminal.write(Buffer.from(text(value)));
  return new Map(Object.entries({ ...math, ...containers, ...strings, ...matrices, ...splines, print }));
}

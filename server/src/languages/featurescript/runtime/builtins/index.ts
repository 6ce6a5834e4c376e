import type { Terminal } from "../../../../api/program.ts";
import { text } from "../text.ts";
import { type Code, fail } from "../values.ts";
import { containers } from "./containers.ts";
import { math } from "./math.ts";
import { matrices } from "./matrices.ts";
import { strings } from "./strings.ts";

/** Finds a builtin by its name without the `@`. One that we lack fails when it is called, not before. */
export function builtinsFor(terminal: Terminal): (name: string) => Code {
  const print: Code = (value) => void terminal.write(Buffer.from(text(value)));
  const all = new Map(Object.entries({ ...math, ...containers, ...strings, ...matrices, print }));
  return (name) =>
    all.get(name) ?? (() => fail(`'@${name}' is not supported here: it needs Onshape, which has the geometry kernel.`));
}

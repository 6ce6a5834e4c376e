/** Lua for another host to load, in place of moonc's. */
import type { Build, BuildOptions } from "../../../api/build.ts";
import type { BoundFile } from "../bind/bound.ts";
import { differencesIn } from "../check/differences.ts";
import type { Code } from "../codes.ts";
import { allNodes } from "../walk.ts";
import { compileChunk } from "./chunk.ts";
import { keepingLines, withComments } from "./comments.ts";
import { Emitter } from "./emitter.ts";
import { compileErrorsIn } from "./program.ts";

/** The differences from moonc that lowering finds. */
const IN_STRINGS: ReadonlySet<string> = new Set<Code>(["invalid-escape", "not-interpolation"]);

export function buildFile(file: BoundFile, { keepsLines }: BuildOptions): Build {
  const errors = compileErrorsIn(file);
  if (errors.length > 0) return { findings: errors };
  const { node } = file;
  const lua = (keepsLines ? keepingLines : withComments)(node, compileChunk(new Emitter(file, "file")));
  const warnings = [
    ...node.diagnostics.filter(({ code }) => IN_STRINGS.has(code)),
    ...differencesIn(file, allNodes([node.body])),
  ].sort((a, b) => a.span.start - b.span.start);
  return {
    content: `${lua.trimEnd()}\n`,
    findings: warnings.map((diagnostic) => ({ source: node.source, diagnostic })),
  };
}

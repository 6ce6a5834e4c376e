/** Lua for another host to load, in place of moonc's. */
import type { Build, BuildOptions } from "../../../api/build.ts";
import type { BoundFile } from "../bind/bound.ts";
import { compileChunk, onSourceLines } from "./chunk.ts";
import { Emitter } from "./emitter.ts";
import { compileErrorsIn } from "./program.ts";

export function buildFile(file: BoundFile, { keepsLines }: BuildOptions): Build {
  const findings = compileErrorsIn(file);
  if (findings.length > 0) return { findings };
  const chunk = compileChunk(new Emitter(file, "file"));
  return { content: keepsLines ? `${onSourceLines(chunk).trimEnd()}\n` : chunk.code, findings };
}

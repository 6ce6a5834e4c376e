import type { Mapping } from "../../../api/program.ts";
import { type Code, type Emitter, join, RETURN } from "./emitter.ts";
import { helperDefinitions } from "./operators.ts";
import { statements } from "./statements.ts";

export interface Chunk {
  readonly code: string;
  readonly mappings: readonly Mapping[];
}

/** The emitter's file must have no errors. */
export function compileChunk(em: Emitter): Chunk {
  const emit = (): Code => statements(em, em.file.node.body.statements, RETURN);
  const body = em.hooks?.chunk(em, emit) ?? emit();
  return em.marks.finish(join([...helperDefinitions(em), ...body]));
}

/** The longest run of mappings, not necessarily adjacent, whose source lines never go back. */
function inSourceOrder(mappings: readonly Mapping[]): Mapping[] {
  interface Run {
    readonly mapping: Mapping;
    readonly line: number;
    readonly before: Run | undefined;
  }
  const runs: Run[] = [];
  for (const mapping of mappings) {
    const line = mapping.frame?.line ?? 0;
    const length = runs.findLastIndex((run) => run.line <= line) + 1;
    runs[length] = { mapping, line, before: runs[length - 1] };
  }
  const chosen: Mapping[] = [];
  for (let run = runs.at(-1); run; run = run.before) chosen.push(run.mapping);
  return chosen.reverse();
}

/**
 * The same code, with its line breaks moved so that each part stands on the line that it came from. Lua's own
 * messages and tracebacks then name source lines, also where the program catches them.
 */
export function onSourceLines({ code, mappings }: Chunk): string {
  const starts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)];
  const flat = (from: number, to?: number): string => code.slice(from, to).replace(/\n */g, " ");
  let text = "";
  let [done, line] = [0, 1];
  for (const { line: row, column, frame } of inSourceOrder(mappings)) {
    if (!frame || frame.line === line) continue;
    const offset = (starts[row - 1] ?? 0) + column - 1;
    text += flat(done, offset) + "\n".repeat(frame.line - line);
    [done, line] = [offset, frame.line];
  }
  return text + flat(done);
}

/**
 * Lets a compiler build its output from plain strings and still know where each piece came from: it embeds
 * marks, which `finish` takes out again. A mark is delimited by NUL, which generated code otherwise has only
 * as an escape.
 */
import type { Frame, Mapping } from "../../api/program.ts";
import type { Source } from "../../base/source.ts";

export interface MappedCode {
  readonly code: string;
  readonly mappings: readonly Mapping[];
}

export class SourceMarks {
  readonly #frames: (Frame | undefined)[] = [];

  /** The code after this mark comes from `frame`; with none, stack traces leave it out. */
  mark(frame?: Frame): string {
    return `\0${this.#frames.push(frame) - 1}\0`;
  }

  /** The mark of a place in a source, inside the function that stack traces call `name`. */
  markAt(source: Source, offset: number, name: string): string {
    const { line, character } = source.positionAt(offset);
    return this.mark({ function: name, path: source.path, line: line + 1, column: character + 1 });
  }

  finish(marked: string): MappedCode {
    const mappings: Mapping[] = [];
    const lines = marked.split("\n").map((text, index) => {
      let removed = 0;
      return text.replace(/\0(\d+)\0/g, (mark: string, id: string, offset: number) => {
        mappings.push({ line: index + 1, column: offset - removed + 1, frame: this.#frames[Number(id)] });
        removed += mark.length;
        return "";
      });
    });
    return { code: lines.join("\n"), mappings };
  }
}

/** `first` ends with a line break. */
export function concatenate(first: MappedCode, second: MappedCode): MappedCode {
  const lines = first.code.split("\n").length - 1;
  const moved = second.mappings.map(({ line, column, frame }) => ({ line: line + lines, column, frame }));
  return { code: first.code + second.code, mappings: [...first.mappings, ...moved] };
}

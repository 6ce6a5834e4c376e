/** Carries a file's comments into its Lua, where documentation tools and Lua's language server read them. */
import type { Mapping } from "../../../api/program.ts";
import { getOrCreate } from "../../../base/collections.ts";
import { indentationAt, startsLine } from "../../../base/edit.ts";
import type { FileNode } from "../ast.ts";
import { type Chunk, onSourceLines } from "./chunk.ts";

interface Comment {
  readonly text: string;
  /** From 1, as in a mapping. */
  readonly line: number;
  readonly indentation: string;
  readonly followsCode: boolean;
}

function commentsOf({ source, comments }: FileNode): Comment[] {
  return comments.map((span) => ({
    // In Lua, `--[[` would go on past the end of the line.
    text: source.slice(span).replace(/^--(?=\[=*\[)/, "-- "),
    line: source.positionAt(span.start).line + 1,
    indentation: indentationAt(source, span.start),
    followsCode: !startsLine(source, span),
  }));
}

function indentationOf({ source }: FileNode, line: number): string {
  return indentationAt(source, source.lineSpan(line - 1).start);
}

/** Each statement and each comment on the line of its source, and indented as there. */
export function keepingLines(file: FileNode, chunk: Chunk): string {
  const lines = onSourceLines(chunk)
    .split("\n")
    .map((code, row) => (code === "" ? "" : indentationOf(file, row + 1) + code.trim()));
  for (const { text, line, indentation } of commentsOf(file)) {
    const code = lines[line - 1];
    lines[line - 1] = code ? `${code} ${text}` : indentation + text;
  }
  return lines.join("\n");
}

/** For each source line that gives code, the place in the Lua of what comes first on it. In source order. */
function anchorsOf({ mappings }: Chunk): [line: number, Mapping][] {
  const anchors = new Map<number, Mapping>();
  for (const mapping of mappings) {
    const { frame } = mapping;
    if (frame && (frame.column ?? 0) < (anchors.get(frame.line)?.frame?.column ?? Infinity))
      anchors.set(frame.line, mapping);
  }
  return [...anchors].sort(([a], [b]) => a - b);
}

/** The lines that go above each anchor, or with none at the end. An empty one keeps a comment off what it is not about. */
function placed(file: FileNode, chunk: Chunk): Map<Mapping | undefined, string[]> {
  const anchors = anchorsOf(chunk);
  const comments = commentsOf(file).filter(({ text, followsCode }) => !followsCode || text.startsWith("---"));
  const above = new Map<Mapping | undefined, string[]>();
  let next = 0;
  for (const [index, { text, line, indentation, followsCode }] of comments.entries()) {
    while ((anchors[next]?.[0] ?? Infinity) < line) next++;
    const [anchorLine, anchor] = anchors[next] ?? [];
    const isAttached = followsCode
      ? anchorLine === line
      : (anchorLine === line + 1 || comments[index + 1]?.line === line + 1) &&
        indentation.length <= indentationOf(file, line + 1).length;
    getOrCreate(above, anchor, () => []).push(text, ...(isAttached ? [] : [""]));
  }
  return above;
}

/** Each comment above the code that it stood above. Of those that follow code, only `---` ones are kept. */
export function withComments(file: FileNode, chunk: Chunk): string {
  const above = placed(file, chunk);
  const lines = chunk.code === "" ? [] : chunk.code.split("\n");
  const margins = lines.map((code) => code.slice(0, code.search(/\S|$/)));
  // From the end, so that the columns of the others stay right.
  for (const mapping of chunk.mappings.toReversed()) {
    const [comments, code, margin] = [above.get(mapping), lines[mapping.line - 1], margins[mapping.line - 1]];
    if (!comments || code === undefined) continue;
    const [before, after] = [code.slice(0, mapping.column - 1).trimEnd(), code.slice(mapping.column - 1)];
    const indentation = before === "" ? margin : `${margin}  `;
    const moved = [...comments, after].map((text) => text && indentation + text);
    lines[mapping.line - 1] = [...(before === "" ? [] : [before]), ...moved].join("\n");
  }
  return [...lines, ...(above.get(undefined) ?? [])].join("\n");
}

/** Pairs each statement that opens a block with the one that closes it. */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import type { Statement } from "../ast.ts";
import { diagnostic } from "../codes.ts";
import type { Page } from "../lower/page.ts";
import { locate } from "../preprocess/expand.ts";

type BlockKind = "skip" | "loop";

export interface Blocks {
  /** By index, both ways. */
  readonly partners: ReadonlyMap<number, number>;
  readonly unclosed: ReadonlySet<number>;
  readonly diagnostics: readonly Diagnostic[];
}

export function opens({ kind }: Statement): BlockKind | undefined {
  return kind === "skip" ? "skip" : kind === "loop" || kind === "forEach" || kind === "while" ? "loop" : undefined;
}

export function closes({ kind }: Statement): BlockKind | undefined {
  return kind === "end" ? "skip" : kind === "repeat" || kind === "repeatIf" ? "loop" : undefined;
}

export function matchBlocks(page: Page): Blocks {
  const plain = match(page, () => 0);
  // Indentation means nothing to LooF, but when blocks do not pair up it tells which one is at fault.
  return plain.diagnostics.length === 0 ? plain : match(page, (statement) => indentationOf(page, statement));
}

function indentationOf({ expansion }: Page, statement: Statement): number {
  const { source, span } = locate(expansion, statement.keyword);
  const line = source.slice(source.lineSpan(source.positionAt(span.start).line));
  return line.replaceAll("\t", "    ").search(/\S|$/);
}

interface Open {
  readonly index: number;
  readonly statement: Statement;
  readonly kind: BlockKind;
  readonly indentation: number;
}

const CLOSER = { skip: "end", loop: "repeat" } as const;
const other = (kind: BlockKind): BlockKind => (kind === "skip" ? "loop" : "skip");

function match({ statements }: Page, indentation: (statement: Statement) => number): Blocks {
  const partners = new Map<number, number>();
  const unclosed = new Set<number>();
  const diagnostics: Diagnostic[] = [];
  const open: Open[] = [];
  /** How many more openers than closers are not yet accounted for. */
  const excess = { skip: 0, loop: 0 };
  for (const statement of statements) {
    const [opened, closed] = [opens(statement), closes(statement)];
    if (opened) excess[opened]++;
    if (closed) excess[closed]--;
  }
  const abandon = ({ index, statement, kind }: Open): void => {
    const what = statement.keyword.text === "function" ? "function" : kind === "skip" ? "block" : "loop";
    diagnostics.push(diagnostic(statement.keyword, "unclosed-block", `This ${what} has no '${CLOSER[kind]}'.`));
    unclosed.add(index);
    excess[kind]--;
  };

  for (const [index, statement] of statements.entries()) {
    const [opened, kind] = [opens(statement), closes(statement)];
    if (opened) open.push({ index, statement, kind: opened, indentation: indentation(statement) });
    if (!kind) continue;
    const depth = indentation(statement);
    const isInner = (block: Open): boolean => block.indentation > depth || (block.kind !== kind && excess[kind] >= 0);
    let top = open.at(-1);
    for (; top && excess[top.kind] > 0 && isInner(top); top = open.at(-1)) abandon(open.pop() ?? top);

    const isStray = excess[kind] < 0 && (top?.kind === kind ? top.indentation < depth : excess[other(kind)] <= 0);
    if (!top || isStray) {
      const what = kind === "skip" ? "'skip', function or 'if ... then'" : "loop";
      diagnostics.push(diagnostic(statement.keyword, "misplaced", `This '${statement.kind}' has no ${what} to close.`));
      excess[kind]++;
      continue;
    }
    open.pop();
    if (top.kind === kind) {
      partners.set(top.index, index).set(index, top.index);
    } else {
      const message = `The block that is open here closes with '${CLOSER[top.kind]}', not '${statement.kind}'.`;
      diagnostics.push(diagnostic(statement.keyword, "misplaced", message));
      excess[kind]++;
      excess[top.kind]--;
      unclosed.add(top.index);
    }
  }
  open.forEach(abandon);
  return { partners, unclosed, diagnostics };
}

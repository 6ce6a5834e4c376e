import type { Build } from "../../../api/build.ts";
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source, Span } from "../../../base/source.ts";
import type { Expression, Name, Subroutine } from "../ast.ts";
import { type Local, type Locals, localsOf } from "../bind/locals.ts";
import { diagnostic } from "../codes.ts";
import { Bytes } from "./bytes.ts";
import { GLOBAL_BIT, MAX, OP } from "./opcodes.ts";

/** Texts, each with the number of its first use. */
export type Table = Map<string, number>;

/** What all the subroutines of one output share. */
export interface Tables {
  readonly strings: Table;
  /** The names of properties and methods. */
  readonly symbols: Table;
  readonly globals: Table;
  readonly classes: Table;
  readonly findings: Build["findings"][number][];
}

/** Reports to the tables' findings, at places in one file. */
export class Reporter {
  #reported: Set<string> | undefined;

  constructor(
    readonly tables: Tables,
    readonly source: Source,
  ) {}

  report(found: Diagnostic): void {
    const key = `${found.span.start} ${found.message}`;
    // A loop's collection is compiled once for each read of its variable.
    if ((this.#reported ??= new Set()).has(key)) return;
    this.#reported.add(key);
    this.tables.findings.push({ source: this.source, diagnostic: found });
  }

  /** Gives the count, and reports it if its field cannot hold it. */
  limited(at: Span, count: number, most: number, what: string): number {
    if (count > most)
      this.report(diagnostic(at, "out-of-range", `The game's bytecode has room for ${most} ${what}, not ${count}.`));
    return count;
  }

  numberOf(table: Exclude<keyof Tables, "findings">, name: Name): number {
    const entries = this.tables[table];
    return getOrCreate(entries, name.text, () => {
      const most = table === "globals" ? MAX.globals : MAX.table;
      this.limited(name, name.text.length, MAX.text, "characters in a String or a name");
      if (entries.size === most) this.limited(name, most + 1, most, table === "symbols" ? "member names" : table);
      return entries.size;
    });
  }
}

/** Collects the code of one subroutine. */
export class Assembler extends Reporter {
  readonly code = new Bytes();
  /** Where the address of a function goes, once that is known. */
  readonly calls: { readonly offset: number; readonly name: string }[] = [];
  /** For each loop's variable, what it is an element of. Its own slot holds the index. */
  readonly collections = new Map<Local | undefined, Expression>();
  readonly locals: Locals;

  constructor(
    tables: Tables,
    readonly node: Subroutine,
  ) {
    super(tables, node.source);
    this.locals = localsOf(node);
  }

  /** In a method, `this` has the first. */
  slotOf(name: Name): number {
    const local = this.locals.of.get(name);
    if (!local) return GLOBAL_BIT | this.numberOf("globals", name);
    return local.index + (this.node.kind === "method" ? 1 : 0);
  }

  /** Gives what `land` takes. */
  branchAhead(opcode: typeof OP.branch | typeof OP.branchIfFalse): number {
    return this.code.byte(opcode).short(0).length;
  }

  /** Makes a branch lead to the next instruction. */
  land(branch: number, at: Span): void {
    this.code.patch(branch - 2, 2, this.#distance(this.code.length - branch, at));
  }

  branchBack(opcode: typeof OP.branch | typeof OP.branchIfFalse, target: number, at: Span): void {
    const distance = this.#distance(this.code.length + 3 - target, at);
    this.code.byte(opcode).short(-distance);
  }

  #distance(bytes: number, at: Span): number {
    return this.limited(at, bytes, MAX.branch, "bytes of code under one condition or loop");
  }
}

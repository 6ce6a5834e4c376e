/** Lays out a file of the OSI format, version 4.1: its tables, then the code of the functions and of the methods. */
import type { Assembler, Table, Tables } from "./assembler.ts";
import { Bytes } from "./bytes.ts";

const HEADER = [0x4f, 0x53, 0x49, 0, 4, 0, 1, 0];

export interface MethodEntry {
  readonly symbol: number;
  readonly code: Code;
}

export interface ClassEntry {
  readonly properties: readonly number[];
  readonly methods: readonly MethodEntry[];
}

export type Code = Pick<Assembler, "code" | "calls">;

export interface Contents {
  readonly tables: Tables;
  readonly functions: ReadonlyMap<string, Assembler>;
  /** In the order of the table of their names. */
  readonly classes: readonly ClassEntry[];
  readonly methods: readonly Code[];
}

export function writeImage({ tables, functions, classes, methods }: Contents): Uint8Array {
  const out = new Bytes().byte(...HEADER);
  const references: { offset: number; target: Code | undefined }[] = [];
  const refer = (target: Code | undefined): Bytes => {
    references.push({ offset: out.length, target });
    return out.long(0);
  };
  const writeTexts = (table: Table): void => {
    for (const text of table.keys()) out.text(text).byte(0);
  };
  const writeTable = (table: Table): void => {
    out.short(table.size);
    writeTexts(table);
  };

  writeTable(tables.strings);
  writeTable(tables.globals);
  out.short(functions.size);
  for (const [name, compiled] of functions) {
    out.text(name);
    refer(compiled).short(compiled.node.parameters.length);
  }
  out.short(classes.length);
  for (const entry of classes) {
    out.byte(entry.properties.length);
    for (const symbol of entry.properties) out.short(symbol);
    out.byte(entry.methods.length);
    for (const { symbol, code } of entry.methods) {
      out.short(symbol);
      refer(code);
    }
  }
  writeTexts(tables.classes);
  writeTable(tables.symbols);
  // The names of the sources, which only line numbers refer to.
  writeTable(new Map());

  const addresses = new Map<Code | undefined, number>();
  for (const compiled of [...functions.values(), ...methods]) {
    const start = out.length;
    addresses.set(compiled, start);
    for (const { offset, name } of compiled.calls)
      references.push({ offset: start + offset, target: functions.get(name) });
    out.append(compiled.code);
  }
  for (const { offset, target } of references) out.patch(offset, 4, addresses.get(target) ?? 0);
  return out.finish();
}

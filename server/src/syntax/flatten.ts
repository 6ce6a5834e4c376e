/**
 * Reads a tree straight from WebAssembly's memory. A cursor makes six calls into WebAssembly for each node, which
 * costs more than parsing. The offsets are those of tree-sitter's subtree.h and parser.h, so package.json names one
 * exact version, and a test compares the result with a cursor's.
 */
import type { Language, Tree } from "web-tree-sitter";

/** Emscripten replaces these views when the memory grows. */
export interface Memory {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU16: Uint16Array;
  readonly HEAPU32: Uint32Array;
}

/**
 * The visible nodes in source order, `ROW` numbers for each: its type, with `MISSING` added for a token that the
 * parser made up; its field; how many visible nodes are around it; its start; and its end.
 */
export type FlatTree = Int32Array;
export const ROW = 5;
export const MISSING = 0x10000;
export const ERROR_ID = 0xffff;

const LANGUAGE = { maxAliases: 36, fieldSlices: 64, fieldEntries: 68, publicSymbols: 76, aliases: 84 };
/** A subtree that is not packed into the eight bytes of its handle. Its children's handles lie just ahead of it. */
const HEAP = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, descendants: 56, production: 66 };
const HEAP_FLAGS = { visible: 1, extra: 4, missing: 0x200 };
const PACKED = { padding: 6, size: 7, symbol: 1 };
const PACKED_FLAGS = { isPacked: 1, visible: 2, extra: 8, missing: 0x20 };
const HANDLE_SIZE = 8;

/** A subtree whose children are being read. */
interface Level {
  handle: number;
  end: number;
  production: number;
  /** Counts the children so far, less comments and the like. */
  index: number;
  /** What a child with no field of its own gets from a hidden parent. */
  field: number;
  depth: number;
}

function word(u32: Uint32Array, address: number): number {
  return (u32[address >>> 2] as number) | 0;
}

function half(u16: Uint16Array, address: number): number {
  return u16[address >>> 1] as number;
}

/** An entry has a field's number, then a byte for the child's index and one that is set if the field is inherited. */
function fieldAt(u16: Uint16Array, slice: number, entries: number, index: number): number {
  const first = entries + half(u16, slice) * 4;
  const end = first + half(u16, slice + 2) * 4;
  for (let entry = first; entry < end; entry += 4) if (half(u16, entry + 2) === index) return half(u16, entry);
  return 0;
}

export function flatten({ HEAPU8: u8, HEAPU16: u16, HEAPU32: u32 }: Memory, language: Language, tree: Tree): FlatTree {
  const tables = (language as unknown as readonly [number])[0];
  const maxAliases = half(u16, tables + LANGUAGE.maxAliases);
  const fieldSlices = word(u32, tables + LANGUAGE.fieldSlices);
  const fieldEntries = word(u32, tables + LANGUAGE.fieldEntries);
  const publicSymbols = word(u32, tables + LANGUAGE.publicSymbols);
  const aliases = word(u32, tables + LANGUAGE.aliases);

  const root = tree.rootNode.id;
  const hasChildren =
    (word(u32, root) & PACKED_FLAGS.isPacked) === 0 && word(u32, word(u32, root) + HEAP.childCount) > 0;
  const rows = new Int32Array(((hasChildren ? word(u32, word(u32, root) + HEAP.descendants) : 0) + 1) * ROW);
  const outer: Level[] = [];
  let level: Level | undefined = { handle: root, end: root + HANDLE_SIZE, production: 0, index: 0, field: 0, depth: 0 };
  // In bytes of UTF-16. A subtree's padding is that of its first token, so only tokens move it on.
  let position = 0;
  let length = 0;
  while (level) {
    if (level.handle === level.end) {
      level = outer.pop();
      continue;
    }
    const { handle, production, depth }: Level = level;
    level.handle += HANDLE_SIZE;
    const at = word(u32, handle);
    const isPacked = (at & PACKED_FLAGS.isPacked) !== 0;
    const bits = isPacked ? PACKED_FLAGS : HEAP_FLAGS;
    const flags = isPacked ? at : half(u16, at + HEAP.flags);
    const start = position + (isPacked ? (u8[handle + PACKED.padding] as number) : word(u32, at + HEAP.padding));
    const end = start + (isPacked ? (u8[handle + PACKED.size] as number) : word(u32, at + HEAP.size));
    const isExtra = (flags & bits.extra) !== 0;
    const alias = isExtra || production === 0 ? 0 : half(u16, aliases + (production * maxAliases + level.index) * 2);
    const field: number = isExtra
      ? 0
      : fieldAt(u16, fieldSlices + production * 4, fieldEntries, level.index++) || level.field;
    const isVisible = alias !== 0 || (flags & bits.visible) !== 0 || handle === root;
    if (isVisible) {
      const symbol = alias || (isPacked ? (u8[handle + PACKED.symbol] as number) : half(u16, at + HEAP.symbol));
      rows[length++] =
        (symbol === ERROR_ID ? symbol : half(u16, publicSymbols + symbol * 2)) + (flags & bits.missing ? MISSING : 0);
      rows[length++] = field;
      rows[length++] = depth;
      rows[length++] = start >> 1;
      rows[length++] = end >> 1;
    }
    const childCount = isPacked ? 0 : word(u32, at + HEAP.childCount);
    if (childCount === 0) {
      position = end;
      continue;
    }
    outer.push(level);
    level = {
      handle: at - childCount * HANDLE_SIZE,
      end: at,
      production: half(u16, at + HEAP.production),
      index: 0,
      field: isVisible ? 0 : field,
      depth: isVisible ? depth + 1 : depth,
    };
  }
  return rows.subarray(0, length);
}

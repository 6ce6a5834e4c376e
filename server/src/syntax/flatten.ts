/**
 * Reads a tree straight from WebAssembly's memory. A cursor makes six calls into WebAssembly for each node, which
 * costs more than parsing. The offsets are those of tree-sitter's subtree.h and parser.h, so package.json names one
 * exact version, and self-check.ts compares the result with a cursor's before it is relied on.
 */
import type { Language, Tree } from "web-tree-sitter";

/** Emscripten replaces these views when the memory grows. */
export interface Memory {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU16: Uint16Array;
  readonly HEAP32: Int32Array;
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
// A subtree that is not packed into the eight bytes of its handle. Its children's handles lie just ahead of it.
const PADDING = 4;
const SIZE = 16;
const CHILD_COUNT = 36;
const SYMBOL = 40;
const FLAGS = 44;
const DESCENDANTS = 56;
const PRODUCTION = 66;
const VISIBLE = 1;
const EXTRA = 4;
const IS_MISSING = 0x200;
// A packed one. Its flags for the same are 2, 8 and 0x20.
const IS_PACKED = 1;
const PACKED_SYMBOL = 1;
const PACKED_PADDING = 6;
const PACKED_SIZE = 7;
const HANDLE_SIZE = 8;

/** Subtrees with this many nodes are pieces, but not a file's declarations, whose headings are always read. */
const PIECE = { min: 24, max: 1500, depth: 2 };

/**
 * For each subtree whose children are being read, six numbers: the next child's handle; the handle after the last;
 * its production; how many children came so far, less comments and the like; the field that a child with none of its
 * own gets from a hidden parent; and the depth.
 */
let levels = new Int32Array(6 * 256);
/** Rows are gathered here, since their number is not known ahead. */
let gathered = new Int32Array(ROW * 4096);

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}

/** A part of a tree, which an edit elsewhere leaves as it is. Its rows count from its own start and its children's depth. */
export interface Piece {
  readonly rows: FlatTree;
}

/** A tree, which may be in pieces. */
export type Rows = Pick<PiecedTree, "rows"> & Partial<Pick<PiecedTree, "pieces">>;

export interface PiecedTree {
  /** Without the rows of what is inside a piece. */
  readonly rows: FlatTree;
  /** By where their own rows start. */
  readonly pieces: ReadonlyMap<number, Piece>;
  readonly byAddress: ReadonlyMap<number, Piece>;
}

/** Of a tree whose root has children. */
export function extentOf({ HEAP32: i32 }: Memory, tree: Tree): { end: number; descendants: number } {
  const word = (offset: number): number => i32[((i32[tree.rootNode.id >>> 2] as number) + offset) >>> 2] as number;
  return { end: (word(PADDING) + word(SIZE)) >> 1, descendants: word(DESCENDANTS) };
}

export function flatten(memory: Memory, language: Language, tree: Tree): FlatTree {
  return rowsOf(memory, language, tree.rootNode.id, undefined);
}

/**
 * `uncut` are the types of node that are never pieces. `earlier` is of a tree that is still there, so that a subtree at the
 * same address is the same one.
 */
export function flattenInPieces(
  memory: Memory,
  language: Language,
  tree: Tree,
  uncut: readonly boolean[],
  earlier?: PiecedTree,
): PiecedTree {
  const cuts: Cut[] = [];
  const rows = rowsOf(memory, language, tree.rootNode.id, cuts, uncut);
  const [pieces, byAddress] = [new Map<number, Piece>(), new Map<number, Piece>()];
  for (const { row, handle } of cuts) {
    const address = memory.HEAP32[handle >>> 2] as number;
    const piece = earlier?.byAddress.get(address) ?? { rows: rowsWithin(memory, language, handle) };
    pieces.set(row, piece);
    byAddress.set(address, piece);
  }
  return { rows, pieces, byAddress };
}

function rowsWithin(memory: Memory, language: Language, handle: number): FlatTree {
  const all = rowsOf(memory, language, handle, undefined);
  const [start, rows] = [all[3] as number, all.subarray(ROW)];
  for (let row = 0; row < rows.length; row += ROW) {
    (rows[row + 2] as number)--;
    (rows[row + 3] as number) -= start;
    (rows[row + 4] as number) -= start;
  }
  return rows;
}

interface Cut {
  readonly row: number;
  readonly handle: number;
}

/** One loop with no calls, since most of a short run is spent before V8 would inline any. */
function rowsOf(
  memory: Memory,
  language: Language,
  root: number,
  cuts: Cut[] | undefined,
  uncut: readonly boolean[] = [],
): FlatTree {
  const { HEAPU8: u8, HEAPU16: u16, HEAP32: i32 } = memory;
  const tables = (language as unknown as readonly [number])[0];
  const maxAliases = u16[(tables + LANGUAGE.maxAliases) >>> 1] as number;
  const fieldSlices = (i32[(tables + LANGUAGE.fieldSlices) >>> 2] as number) >>> 1;
  const fieldEntries = (i32[(tables + LANGUAGE.fieldEntries) >>> 2] as number) >>> 1;
  const publicSymbols = (i32[(tables + LANGUAGE.publicSymbols) >>> 2] as number) >>> 1;
  const aliases = (i32[(tables + LANGUAGE.aliases) >>> 2] as number) >>> 1;

  let rows = gathered;
  let length = 0;
  let outer = levels;
  let top = 0;
  let next = root;
  let last = root + HANDLE_SIZE;
  let production = 0;
  let index = 0;
  let inherited = 0;
  let depth = 0;
  // In bytes of UTF-16. A subtree's padding is that of its first token, so only tokens move it on.
  let position = 0;
  for (;;) {
    if (next === last) {
      if (top === 0) return rows.slice(0, length);
      depth = outer[--top] as number;
      inherited = outer[--top] as number;
      index = outer[--top] as number;
      production = outer[--top] as number;
      last = outer[--top] as number;
      next = outer[--top] as number;
      continue;
    }
    const handle = next;
    next += HANDLE_SIZE;
    const at = i32[handle >>> 2] as number;
    let flags: number, symbol: number, start: number, end: number;
    let childCount = 0;
    if ((at & IS_PACKED) !== 0) {
      flags = ((at >> 1) & (VISIBLE | EXTRA)) | ((at << 4) & IS_MISSING);
      symbol = u8[handle + PACKED_SYMBOL] as number;
      start = position + (u8[handle + PACKED_PADDING] as number);
      end = start + (u8[handle + PACKED_SIZE] as number);
    } else {
      flags = u16[(at + FLAGS) >>> 1] as number;
      symbol = u16[(at + SYMBOL) >>> 1] as number;
      start = position + (i32[(at + PADDING) >>> 2] as number);
      end = start + (i32[(at + SIZE) >>> 2] as number);
      childCount = i32[(at + CHILD_COUNT) >>> 2] as number;
    }
    let alias = 0;
    let field = 0;
    if ((flags & EXTRA) === 0) {
      field = inherited;
      if (production !== 0) {
        alias = u16[aliases + production * maxAliases + index] as number;
        // An entry has a field's number, then a byte for the child's index and one that is set if it is inherited.
        const first = fieldEntries + (u16[fieldSlices + production * 2] as number) * 2;
        let entry = first + (u16[fieldSlices + production * 2 + 1] as number) * 2;
        while ((entry -= 2) >= first) if (u16[entry + 1] === index) field = u16[entry] as number;
      }
      index++;
    }
    const isVisible = alias !== 0 || (flags & VISIBLE) !== 0 || handle === root;
    if (isVisible) {
      if (length === rows.length) rows = gathered = doubled(rows);
      if (alias !== 0) symbol = alias;
      if (symbol !== ERROR_ID) symbol = u16[publicSymbols + symbol] as number;
      rows[length++] = (flags & IS_MISSING) === 0 ? symbol : symbol + MISSING;
      rows[length++] = field;
      rows[length++] = depth;
      rows[length++] = start >> 1;
      rows[length++] = end >> 1;
      if (cuts !== undefined && childCount !== 0 && depth >= PIECE.depth && uncut[symbol] !== true) {
        const count = i32[(at + DESCENDANTS) >>> 2] as number;
        if (count >= PIECE.min && count <= PIECE.max) {
          cuts.push({ row: length - ROW, handle });
          childCount = 0;
        }
      }
    }
    if (childCount === 0) {
      position = end;
      continue;
    }
    if (top === outer.length) outer = levels = doubled(outer);
    outer[top++] = next;
    outer[top++] = last;
    outer[top++] = production;
    outer[top++] = index;
    outer[top++] = inherited;
    outer[top++] = depth;
    next = at - childCount * HANDLE_SIZE;
    last = at;
    production = u16[(at + PRODUCTION) >>> 1] as number;
    index = 0;
    inherited = isVisible ? 0 : field;
    if (isVisible) depth++;
  }
}

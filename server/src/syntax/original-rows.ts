import { type FlatTree, type Piece, ROW, type Rows } from "./flatten.ts";

const [START, END] = [3, 4];

/** A repaired text's tree with the offsets of the user's text. A piece that no repair has touched stays as it is. */
export function originalRows({ rows, pieces }: Rows, originalOffset: (offset: number) => number): Rows {
  const mapped = mapOffsets(rows, originalOffset);
  const lengthIn = (tree: FlatTree, row: number): number => (tree[row + END] as number) - (tree[row + START] as number);
  const mapPiece = (row: number, piece: Piece): Piece => {
    if (lengthIn(mapped, row) === lengthIn(rows, row)) return piece;
    const [before, after] = [rows[row + START] as number, mapped[row + START] as number];
    return { rows: mapOffsets(piece.rows, (offset) => originalOffset(before + offset) - after) };
  };
  return { rows: mapped, pieces: pieces && new Map(Array.from(pieces, ([row, piece]) => [row, mapPiece(row, piece)])) };
}

function mapOffsets(rows: FlatTree, map: (offset: number) => number): FlatTree {
  const mapped = rows.slice();
  for (let row = 0; row < rows.length; row += ROW) {
    mapped[row + START] = map(rows[row + START] as number);
    mapped[row + END] = map(rows[row + END] as number);
  }
  return mapped;
}

/** A sketch as a picture, fitted to the frame, over its axes. */
import type { Picture } from "../../../../execution/png.ts";
import type { Point } from "../builtins/splines.ts";

export interface Stroke {
  /** A single one is drawn as a dot. */
  readonly points: readonly Point[];
  readonly isConstruction: boolean;
}

export interface Extent {
  readonly center: readonly [x: number, y: number];
  readonly size: readonly [width: number, height: number];
}

interface Pen {
  readonly color: readonly number[];
  readonly radius: number;
  readonly isDashed?: boolean;
}

const [WIDTH, HEIGHT, MARGIN, DASH] = [640, 480, 32, 6];
const AXIS: Pen = { color: [215, 215, 215], radius: 0.5 };
const CURVE: Pen = { color: [20, 70, 190], radius: 1.1 };
const CONSTRUCTION: Pen = { color: [120, 120, 120], radius: 0.7, isDashed: true };
const DOT_RADIUS = 3.5;

export function extentOf(strokes: readonly Stroke[]): Extent {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x = 0, y = 0] of strokes.flatMap(({ points }) => points))
    [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
  if (left > right) return { center: [0, 0], size: [0, 0] };
  return { center: [(left + right) / 2, (bottom + top) / 2], size: [right - left, top - bottom] };
}

export function draw(strokes: readonly Stroke[]): Picture {
  const data = new Uint8Array(WIDTH * HEIGHT * 4).fill(255);
  const { center, size } = extentOf(strokes);
  const fit = Math.min((WIDTH - 2 * MARGIN) / size[0], (HEIGHT - 2 * MARGIN) / size[1]);
  const scale = Number.isFinite(fit) ? fit : 1;
  const placed = ([x = 0, y = 0]: Point): [number, number] => [
    WIDTH / 2 + (x - center[0]) * scale,
    HEIGHT / 2 - (y - center[1]) * scale,
  ];
  const [x, y] = placed([0, 0]).map(Math.round) as [number, number];
  // prettier-ignore
  for (const axis of [[[0, y], [WIDTH, y]], [[x, 0], [x, HEIGHT]]]) paint(data, axis, AXIS);
  for (const { points, isConstruction } of strokes) {
    const pen = isConstruction ? CONSTRUCTION : CURVE;
    paint(data, points.map(placed), points.length === 1 ? { color: pen.color, radius: DOT_RADIUS } : pen);
  }
  return { width: WIDTH, height: HEIGHT, data };
}

/** Stamps a disc with a soft edge at every half pixel of the way. */
function paint(data: Uint8Array, points: readonly Point[], { color, radius, isDashed }: Pen): void {
  const cover = new Map<number, number>();
  const stamp = (x: number, y: number): void => {
    for (let row = Math.max(0, Math.floor(y - radius)); row <= Math.min(HEIGHT - 1, y + radius + 1); row++)
      for (let column = Math.max(0, Math.floor(x - radius)); column <= Math.min(WIDTH - 1, x + radius + 1); column++) {
        const [pixel, share] = [row * WIDTH + column, Math.min(1, radius + 0.5 - Math.hypot(column - x, row - y))];
        if (share > (cover.get(pixel) ?? 0)) cover.set(pixel, share);
      }
  };
  let travelled = 0;
  for (const [index, [x = 0, y = 0]] of points.entries()) {
    const [toX = x, toY = y] = points[index + 1] ?? [];
    const length = Math.hypot(toX - x, toY - y);
    for (let along = 0; along <= length; along += 0.5)
      if (!isDashed || (travelled + along) % (2 * DASH) < DASH)
        stamp(x + ((toX - x) * along) / (length || 1), y + ((toY - y) * along) / (length || 1));
    travelled += length;
  }
  for (const [pixel, share] of cover)
    for (const [channel, level] of color.entries())
      data[pixel * 4 + channel] = (data[pixel * 4 + channel] ?? 0) * (1 - share) + level * share;
}

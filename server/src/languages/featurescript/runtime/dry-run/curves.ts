/** A sketch's entities as points along them, in metres. */
import { array, magnitude } from "../builtins/arguments.ts";
import { coordinates, distance, mixed, type Point, pointAt } from "../builtins/splines.ts";
import type { FsMap } from "../maps.ts";

const TURN = 2 * Math.PI;
const STEPS = 96;
const STEPS_PER_PIECE = 16;
const SAME_POINT = 1e-8;

/** For each builtin: the keys without which only a solver could place its entity, and the points. */
const SHAPES: Readonly<Record<string, readonly [keys: readonly string[], trace: (value: FsMap) => Point[]]>> = {
  skPoint: [["position"], (value) => pointsAt(value, "position")],
  skLineSegment: [["start", "end"], (value) => pointsAt(value, "start", "end")],
  skCircle: [
    ["center", "radius"],
    (value) => circle(coordinates(value.get("center")), magnitude(value.get("radius")), 0, TURN),
  ],
  skArc: [["start", "mid", "end"], (value) => arc(pointsAt(value, "start", "mid", "end"))],
  skEllipse: [["center", "majorRadius", "minorRadius"], ellipse],
  skEllipticalArc: [["center", "majorRadius", "minorRadius", "startParameter", "endParameter"], ellipse],
  skConicSegment: [["start", "controlPoint", "end", "rho"], conic],
  skBezier: [["points"], (value) => bezier(listedPoints(value))],
  skFitSpline: [["points"], fitted],
};

/** Undefined for one that cannot be drawn from its arguments, such as text. */
export function trace(builtin: string, value: FsMap): Point[] | undefined {
  const [keys, shape] = SHAPES[builtin] ?? [];
  const points = keys?.every((key) => value.get(key) !== undefined) ? shape?.(value) : undefined;
  return points?.every((point) => point.every(Number.isFinite)) ? points : undefined;
}

function pointsAt(value: FsMap, ...keys: string[]): Point[] {
  return keys.map((key) => coordinates(value.get(key)));
}

function listedPoints(value: FsMap): Point[] {
  return array(value.get("points")).slice().map(coordinates);
}

function sampled(at: (share: number) => Point, steps = STEPS): Point[] {
  return Array.from({ length: steps + 1 }, (_, step) => at(step / steps));
}

function circle(center: Point, radius: number, from: number, sweep: number): Point[] {
  return sampled((share) => mixed(1, center, radius, [Math.cos(from + share * sweep), Math.sin(from + share * sweep)]));
}

function arc(points: Point[]): Point[] {
  const [start = [], mid = [], end = []] = points;
  const [[bx = 0, by = 0], [cx = 0, cy = 0]] = [mixed(1, mid, -1, start), mixed(1, end, -1, start)];
  const [cross, b, c] = [bx * cy - by * cx, bx * bx + by * by, cx * cx + cy * cy];
  if (Math.abs(cross) <= (b + c) * 1e-12) return points;
  const [x, y] = [(cy * b - by * c) / (2 * cross), (bx * c - cx * b) / (2 * cross)];
  const from = Math.atan2(-y, -x);
  const sweep = (Math.atan2(cy - y, cx - x) - from + TURN) % TURN;
  return circle(mixed(1, start, 1, [x, y]), Math.hypot(x, y), from, cross > 0 ? sweep : sweep - TURN);
}

function ellipse(value: FsMap): Point[] {
  const amount = (key: string): number => magnitude(value.get(key) ?? 0);
  const [x = 1, y = 0] = value.get("majorAxis") === undefined ? [] : coordinates(value.get("majorAxis"));
  const [major, minor] = [amount("majorRadius") / Math.hypot(x, y), amount("minorRadius") / Math.hypot(x, y)];
  const turns = amount("endParameter") - amount("startParameter");
  const center = coordinates(value.get("center"));
  return circle([0, 0], 1, amount("startParameter") * TURN, (turns - Math.floor(turns) || 1) * TURN).map(
    ([along = 0, across = 0]) => mixed(1, center, 1, mixed(along * major, [x, y], across * minor, [-y, x])),
  );
}

function bezier(points: readonly Point[]): Point[] {
  const knots = [...points.map(() => 0), ...points.map(() => 1)];
  return sampled((share) => pointAt({ degree: points.length - 1, knots, points }, share));
}

function conic(value: FsMap): Point[] {
  const rho = magnitude(value.get("rho"));
  const weighted = pointsAt(value, "start", "controlPoint", "end").map((point, index) =>
    [...point, 1].map((part) => part * (index === 1 ? rho / (1 - rho) : 1)),
  );
  return bezier(weighted).map(([x = 0, y = 0, weight = 1]) => [x / weight, y / weight]);
}

/** A natural cubic spline with centripetal parameters. Between its points it may differ a little from Onshape's. */
function fitted(value: FsMap): Point[] {
  const points = listedPoints(value);
  const last = points.length - 1;
  const point = (index: number): Point => points[index] ?? [];
  const given = value.get("parameters") === undefined ? undefined : coordinates(value.get("parameters"));
  const gaps = points
    .slice(1)
    .map((next, at) => (given ? (given[at + 1] ?? 0) - (given[at] ?? 0) : Math.sqrt(distance(next, point(at)))));
  const total = given ? 1 : gaps.reduce((sum, gap) => sum + gap, 0);
  const width = (piece: number): number => (gaps[piece] ?? 0) / total || SAME_POINT;
  const isClosed = last > 1 && distance(point(0), point(last)) < SAME_POINT;
  const slopes = points.map((): Point => [0, 0]);
  const slope = (index: number): Point => slopes[index] ?? [];

  const balanced = (index: number): Point => {
    const fixed = isClosed ? undefined : value.get(index === 0 ? "startDerivative" : index === last && "endDerivative");
    if (fixed !== undefined) return coordinates(fixed);
    const pieces = [index - 1, index].map((piece) => (isClosed ? (piece + last) % last : piece));
    let [sum, weight]: [Point, number] = [[0, 0], 0];
    for (const [side, piece] of pieces.entries()) {
      if (piece < 0 || piece >= last) continue;
      const chord = mixed(3 / width(piece), point(piece + 1), -3 / width(piece), point(piece));
      sum = mixed(1, sum, 1 / width(piece), mixed(1, chord, -1, slope(piece + side)));
      weight += 2 / width(piece);
    }
    return sum.map((part) => part / weight);
  };
  // Each round at least halves the error.
  for (let round = 0; round < 16; round++) for (const index of points.keys()) slopes[index] = balanced(index);

  return gaps.flatMap((_, piece) => {
    const [from, to, third] = [point(piece), point(piece + 1), width(piece) / 3];
    const controls = [from, mixed(1, from, third, slope(piece)), mixed(1, to, -third, slope(piece + 1)), to];
    const spline = { degree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], points: controls };
    return sampled((share) => pointAt(spline, share), STEPS_PER_PIECE);
  });
}

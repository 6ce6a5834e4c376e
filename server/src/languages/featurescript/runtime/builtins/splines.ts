/** The library's geometry that is plain arithmetic. */
import { fail, FsArray, type Value } from "../values.ts";
import { array, type Builtins, integer, magnitude, map, number } from "./arguments.ts";

export type Point = readonly number[];

export interface Spline {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly Point[];
}

const MAX_DERIVATIVES = 100;

/** In SI units. */
export function coordinates(value: Value): number[] {
  return array(value).slice().map(magnitude);
}

/** `a * p + b * q`. */
export function mixed(a: number, p: Point, b: number, q: Point): Point {
  return p.map((part, axis) => a * part + b * (q[axis] ?? 0));
}

export function distance(p: Point, q: Point): number {
  return Math.hypot(...mixed(1, p, -1, q));
}

/** By de Boor's algorithm. */
export function pointAt({ degree, knots, points }: Spline, at: number): Point {
  const knot = (index: number): number => knots[index] ?? 0;
  let span = degree;
  while (span < points.length - 1 && knot(span + 1) <= at) span++;
  let level = points.slice(span - degree, span + 1);
  for (let round = 1; round <= degree; round++) {
    const previous = level;
    level = previous.slice(1).map((point, index) => {
      const [from, to] = [knot(span - degree + round + index), knot(span + 1 + index)];
      const share = to === from ? 0 : (at - from) / (to - from);
      return mixed(1 - share, previous[index] ?? [], share, point);
    });
  }
  return level[0] ?? [];
}

function derivativeOf({ degree, knots, points }: Spline): Spline {
  if (degree === 0) return { degree, knots, points: points.map((point) => point.map(() => 0)) };
  const slopes = points.slice(1).map((point, index) => {
    const width = (knots[index + degree + 1] ?? 0) - (knots[index + 1] ?? 0);
    const scale = width === 0 ? 0 : degree / width;
    return mixed(scale, point, -scale, points[index] ?? []);
  });
  return { degree: degree - 1, knots: knots.slice(1, -1), points: slopes };
}

/** From the derivatives of a curve whose last coordinate is the weight, by Leibniz's rule. */
function unweighted(derivatives: readonly Point[]): Point[] {
  const weight = (order: number): number => derivatives[order]?.at(-1) ?? 1;
  const found: Point[] = [];
  for (const [order, derivative] of derivatives.entries()) {
    let rest: Point = derivative.slice(0, -1);
    for (let lower = 1, choices = order; lower <= order; choices *= (order - lower) / ++lower)
      rest = mixed(1, rest, -choices * weight(lower), found[order - lower] ?? []);
    found.push(rest.map((part) => part / weight(0)));
  }
  return found;
}

export const splines: Builtins = {
  evaluateSpline(definition) {
    const curve = map(map(definition).get("spline"));
    const weights = curve.get("isRational") === true ? coordinates(curve.get("weights")) : [];
    const points = array(curve.get("controlPoints"))
      .slice()
      .map((point, index) => [...coordinates(point), 1].map((part) => part * (weights[index] ?? 1)));
    const [degree, knots] = [integer(curve.get("degree"), 1), coordinates(curve.get("knots"))];
    if (points.length <= degree || knots.length !== points.length + degree + 1)
      fail("A spline needs more control points than its degree, and as many knots as both together and one more.");
    const curves: Spline[] = [{ degree, knots, points }];
    const count = integer(map(definition).get("nDerivatives") ?? 0, 0, MAX_DERIVATIVES);
    for (const last of curves) if (curves.length <= count) curves.push(derivativeOf(last));
    const [first = 0, last = 1] = [knots[degree], knots[points.length]];
    const wrapped = (at: number): number =>
      curve.get("isPeriodic") === true ? at - Math.floor((at - first) / (last - first)) * (last - first) : at;
    const results = coordinates(map(definition).get("parameters")).map((at) =>
      unweighted(curves.map((each) => pointAt(each, wrapped(at)))),
    );
    return new FsArray(
      curves.map((_, order) => new FsArray(results.map((result) => new FsArray([...(result[order] ?? [])])))),
    );
  },

  // Gives indices. No two points of a cluster are further apart than the tolerance.
  clusterPoints(given, tolerance) {
    const points = array(given).slice().map(coordinates);
    const clusters: number[][] = [];
    for (const [index, point] of points.entries()) {
      const isNear = (other: number): boolean => distance(point, points[other] ?? []) <= number(tolerance);
      const cluster = clusters.find((members) => members.every(isNear));
      if (cluster) cluster.push(index);
      else clusters.push([index]);
    }
    return new FsArray(clusters.map((members) => new FsArray(members)));
  },
};

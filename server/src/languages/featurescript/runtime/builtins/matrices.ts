import { determinant, LuDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { FsMap } from "../maps.ts";
import { fail, FsArray, unwrapped, type Value } from "../values.ts";
import { array, type Builtins, integer, magnitude, number, real } from "./arguments.ts";

const MAX_IDENTITY = 8192;

function isMatrix(value: Value): boolean {
  const rows = value instanceof FsArray ? value.slice() : [];
  const width = rows[0] instanceof FsArray ? rows[0].size : 0;
  return (
    width > 0 &&
    rows.every(
      (row) => row instanceof FsArray && row.size === width && row.slice().every((item) => typeof item === "number"),
    )
  );
}

const numbersIn = (value: Value): number[] => array(value).slice().map(magnitude);
const fromNumbers = (numbers: readonly number[]): FsArray => new FsArray(numbers.map(real));
const fromMatrix = (result: Matrix): FsArray => new FsArray(result.to2DArray().map(fromNumbers));

function matrix(value: Value): Matrix {
  return isMatrix(value)
    ? new Matrix(array(value).slice().map(numbersIn))
    : fail("A matrix is needed: rows of numbers, all of one size.");
}

function square(value: Value): Matrix {
  const given = matrix(value);
  return given.isSquare() ? given : fail("The matrix must be square.");
}

function sameSize(a: Value, b: Value): [Matrix, Matrix] {
  const [left, right] = [matrix(a), matrix(b)];
  return left.rows === right.rows && left.columns === right.columns
    ? [left, right]
    : fail("The matrices differ in size.");
}

function times(left: Matrix, right: Matrix): Matrix {
  return left.columns === right.rows
    ? left.mmul(right)
    : fail(`Cannot multiply ${left.columns} columns by ${right.rows} rows.`);
}

function direction(vector: Value): number[] {
  const numbers = numbersIn(vector);
  const norm = Math.sqrt(numbers.reduce((sum, x) => sum + x * x, 0));
  return norm > 0 ? numbers.map((x) => x / norm) : fail("A vector of length zero has no direction.");
}

/** Adds orthonormal columns until the matrix is square. */
function completed(columns: Matrix): Matrix {
  while (columns.columns < columns.rows) {
    // Each column of this projection is orthogonal to those so far; the longest is the most exact.
    const rest = Matrix.eye(columns.rows).sub(columns.mmul(columns.transpose()));
    const lengths = rest.diag();
    columns.addColumn(direction(fromNumbers(rest.getColumn(lengths.indexOf(Math.max(...lengths))))));
  }
  return columns;
}

export const matrices: Builtins = {
  isMatrix,
  matrixIdentity: (size) => fromMatrix(Matrix.eye(integer(size, 1, MAX_IDENTITY))),
  matrixSum: (a, b) => fromMatrix(Matrix.add(...sameSize(a, b))),
  matrixDifference: (a, b) => fromMatrix(Matrix.sub(...sameSize(a, b))),
  matrixCwiseProduct: (a, b) => fromMatrix(Matrix.mul(...sameSize(a, b))),
  matrixNegate: (a) => fromMatrix(matrix(a).mul(-1)),
  matrixTranspose: (a) => fromMatrix(matrix(a).transpose()),
  matrixDeterminant: (a) => real(determinant(square(a)) + 0),
  matrixSquaredNorm: (a) =>
    matrix(a)
      .to1DArray()
      .reduce((sum, x) => sum + x * x, 0),
  normalize: (vector) => fromNumbers(direction(vector)),

  matrixInverse(a) {
    const given = square(a);
    const factors = new LuDecomposition(given);
    // Adding 0 turns the -0 that elimination leaves into 0.
    return factors.isSingular()
      ? fail("The matrix has no inverse.")
      : fromMatrix(factors.solve(Matrix.eye(given.rows)).add(0));
  },

  matrixMultiply(a, b) {
    if (typeof unwrapped(a) === "number") return fromMatrix(matrix(b).mul(number(a)));
    if (typeof unwrapped(b) === "number") return fromMatrix(matrix(a).mul(number(b)));
    if (isMatrix(b)) return fromMatrix(times(matrix(a), matrix(b)));
    return fromNumbers(times(matrix(a), Matrix.columnVector(array(b).slice().map(number))).to1DArray());
  },

  matrixSvd(a) {
    const given = matrix(a);
    const { leftSingularVectors, diagonal, rightSingularVectors } = new SingularValueDecomposition(given, {
      autoTranspose: true,
    });
    const factors = {
      u: completed(leftSingularVectors),
      s: Matrix.diag(diagonal, given.rows, given.columns),
      v: completed(rightSingularVectors),
    };
    return FsMap.of(Object.entries(factors).map(([name, factor]) => [name, fromMatrix(factor)]));
  },

  // Rodrigues' formula.
  matrixRotation3d(axis, radians) {
    const [x = 0, y = 0, z = 0] = array(axis).size === 3 ? direction(axis) : fail("An axis has three components.");
    const [cos, sin] = [Math.cos(number(radians)), Math.sin(number(radians))];
    const along = Matrix.columnVector([x, y, z]).mmul(Matrix.rowVector([x, y, z]));
    const around = new Matrix([
      [0, -z, y],
      [z, 0, -x],
      [-y, x, 0],
    ]);
    return fromMatrix(
      Matrix.eye(3)
        .mul(cos)
        .add(around.mul(sin))
        .add(along.mul(1 - cos)),
    );
  },

  // Gives the indices of the points that are chained within the tolerance.
  clusterPoints(values, tolerance) {
    const points = array(values).slice().map(numbersIn);
    const isNear = (a: number, b: number): boolean =>
      Math.hypot(...(points[a] ?? []).map((x, axis) => x - (points[b]?.[axis] ?? 0))) <= number(tolerance);
    const free = new Set(points.keys());
    const clusters: FsArray[] = [];
    for (const first of free) {
      const cluster = [first];
      free.delete(first);
      for (const inside of cluster)
        for (const other of free) if (isNear(inside, other) && free.delete(other)) cluster.push(other);
      clusters.push(new FsArray(cluster.sort((a, b) => a - b)));
    }
    return new FsArray(clusters);
  },
};

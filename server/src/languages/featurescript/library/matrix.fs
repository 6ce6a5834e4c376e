FeatureScript 2909;
import(path : "containers.fs", version : "");
import(path : "math.fs", version : "");
import(path : "string.fs", version : "");

/** An array of rows, which are plain arrays of numbers. */
export type Matrix typecheck canBeMatrix;

/** Whether a value may be tagged `Matrix`. */
export predicate canBeMatrix(value)
{
    value is array && @isMatrix(value);
}

/** A matrix with these rows, which must all have one size. */
export function matrix(rows is array) returns Matrix
precondition canBeMatrix(rows);
{
    return rows as Matrix;
}

/** `[rows, columns]`. */
export function matrixSize(m is Matrix) returns array
{
    return [size(m), size(m[0])];
}

/** Whether it has as many rows as columns. */
export predicate isSquare(m is Matrix)
{
    size(m) == size(m[0]);
}

/** A square matrix with 1 on its diagonal. */
export function identityMatrix(count is number) returns Matrix
{
    return matrix(@matrixIdentity(count));
}

/** A matrix of zeros. */
export function zeroMatrix(rows is number, columns is number) returns Matrix
{
    return matrix(makeArray(rows, makeArray(columns, 0)));
}

/** A square matrix with these numbers on its diagonal. */
export function diagonalMatrix(diagonal is array) returns Matrix
{
    const zeros = makeArray(size(diagonal), 0);
    return matrix(mapArrayIndices(diagonal, index => zeros->subArray(1)->insertElementAt(index, diagonal[index])));
}

/** Adds matrices of one size. */
export operator+(a is Matrix, b is Matrix) returns Matrix
{
    return @matrixSum(a, b) as Matrix;
}

/** Subtracts matrices of one size. */
export operator-(a is Matrix, b is Matrix) returns Matrix
{
    return @matrixDifference(a, b) as Matrix;
}

/** Negates each entry. */
export operator-(m is Matrix) returns Matrix
{
    return @matrixNegate(m) as Matrix;
}

/** The matrix product. */
export operator*(a is Matrix, b is Matrix) returns Matrix
{
    return @matrixMultiply(a, b) as Matrix;
}

/** Scales each entry. */
export operator*(m is Matrix, factor is number) returns Matrix
{
    return @matrixMultiply(m, factor) as Matrix;
}

/** Scales each entry. */
export operator*(factor is number, m is Matrix) returns Matrix
{
    return m * factor;
}

/** Scales each entry by the reciprocal. */
export operator/(m is Matrix, divisor is number) returns Matrix
{
    return m * (1 / divisor);
}

/** Multiplies entry by entry. */
export function cwiseProduct(a is Matrix, b is Matrix) returns Matrix
{
    return @matrixCwiseProduct(a, b) as Matrix;
}

/** Swaps rows and columns. */
export function transpose(m is Matrix) returns Matrix
{
    return @matrixTranspose(m) as Matrix;
}

/** The inverse of a square matrix. Raises if it has none. */
export function inverse(m is Matrix) returns Matrix
{
    return @matrixInverse(m) as Matrix;
}

/** The determinant of a square matrix. */
export function determinant(m is Matrix) returns number
{
    return @matrixDeterminant(m);
}

/** The sum of the squares of the entries. */
export function squaredNorm(m is Matrix) returns number
{
    return @matrixSquaredNorm(m);
}

/** The Frobenius norm. */
export function norm(m is Matrix) returns number
{
    return m->squaredNorm()->sqrt();
}

/** The singular value decomposition: `m` is `u * s * transpose(v)`. */
export function svd(m is Matrix) returns map
{
    var factors = @matrixSvd(m);
    for (var name, factor in factors)
        factors[name] = factor as Matrix;
    return factors;
}

/** One row to a line, with a line break at the end. */
export function toString(m is Matrix) returns string
{
    return "[" ~ join(mapArray(m, row => "[" ~ join(row, ", ") ~ "]"), "\n") ~ "]\n";
}

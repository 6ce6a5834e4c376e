FeatureScript 2909;
import(path : "containers.fs", version : "");
import(path : "math.fs", version : "");
import(path : "string.fs", version : "");
import(path : "units.fs", version : "");
import(path : "unitConstants.fs", version : "");
import(path : "matrix.fs", version : "");

/** A non-empty array of numbers, or of values with the same units. */
export type Vector typecheck canBeVector;

/** Whether a value may be tagged `Vector`. */
export predicate canBeVector(value)
{
    value is array && size(value) > 0;
}

/** A vector with these components. */
export function vector(components is array) returns Vector
precondition canBeVector(components);
{
    return components as Vector;
}

/** A vector in the plane. */
export function vector(x, y) returns Vector
{
    return [x, y] as Vector;
}

/** A vector in space. */
export function vector(x, y, z) returns Vector
{
    return [x, y, z] as Vector;
}

/** A vector of `count` plain zeros. */
export function zeroVector(count is number) returns Vector
{
    return vector(makeArray(count, 0));
}

/** Whether the value is a vector of lengths. */
export predicate isLengthVector(value)
{
    value is Vector && all(value, component => isLength(component));
}

/** Whether the value is a vector of plain numbers. */
export predicate isUnitlessVector(value)
{
    value is Vector && all(value, component => component is number);
}

/** Whether the value is a vector of two lengths. */
export predicate is2dPoint(value)
{
    isLengthVector(value) && size(value) == 2;
}

/** Whether the value is an array of vectors of two lengths. */
export predicate is2dPointVector(value)
{
    value is array && all(value, point => is2dPoint(point));
}

/** Whether the value is a vector of three lengths. */
export predicate is3dLengthVector(value)
{
    isLengthVector(value) && size(value) == 3;
}

predicate isDirection(value, count is number)
{
    isUnitlessVector(value) && size(value) == count;
    abs(squaredNorm(value) - 1) < TOLERANCE.zeroAngle;
}

/** Whether the value is a unit vector of two plain numbers. */
export predicate is2dDirection(value)
{
    isDirection(value, 2);
}

/** Whether the value is a unit vector of three plain numbers. */
export predicate is3dDirection(value)
{
    isDirection(value, 3);
}

/** Adds vectors of one size. */
export operator+(a is Vector, b is Vector) returns Vector
precondition size(a) == size(b);
{
    for (var axis = 0; axis < size(a); axis += 1)
        a[axis] += b[axis];
    return a;
}

/** Subtracts vectors of one size. */
export operator-(a is Vector, b is Vector) returns Vector
precondition size(a) == size(b);
{
    for (var axis = 0; axis < size(a); axis += 1)
        a[axis] -= b[axis];
    return a;
}

/** The opposite vector. */
export operator-(v is Vector) returns Vector
{
    return mapArray(v, component => -component);
}

/** Scales by a number or a value with units. */
export operator*(v is Vector, factor) returns Vector
{
    return mapArray(v, component => component * factor);
}

/** Scales by a number or a value with units. */
export operator*(factor, v is Vector) returns Vector
{
    return mapArray(v, component => factor * component);
}

/** Divides by a number or a value with units. */
export operator/(v is Vector, divisor) returns Vector
{
    return mapArray(v, component => component / divisor);
}

/** Always throws: use `dot` or `cross`. */
export operator*(a is Vector, b is Vector) returns Vector
{
    throw "Cannot multiply two vectors. Did you mean to use dot() or cross()?";
}

/** Always throws: the matrix goes on the left. */
export operator*(v is Vector, m is Matrix) returns Vector
{
    throw "Cannot right-multiply vector by matrix. Matrices must be multiplied on the left.";
}

/** Applies a matrix to a vector, which may have units. */
export operator*(m is Matrix, v is Vector) returns Vector
{
    const product = vector(@matrixMultiply(m, stripUnits(v)));
    return v[0] is ValueWithUnits ? product * getUnitOfValue(v[0]) : product;
}

/** The dot product. */
export function dot(a is Vector, b is Vector)
precondition size(a) == size(b);
{
    var total = a[0] * b[0];
    for (var axis = 1; axis < size(a); axis += 1)
        total += a[axis] * b[axis];
    return total;
}

/** The cross product of vectors in space. */
export function cross(a is Vector, b is Vector) returns Vector
precondition size(a) == 3 && size(b) == 3;
{
    return vector(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

/** `dot(a, cross(b, c))`. */
export function scalarTripleProduct(a is Vector, b is Vector, c is Vector)
{
    return a->dot(b->cross(c));
}

/** The square of the length. */
export function squaredNorm(v is Vector)
{
    return v->dot(v);
}

/** The length, in the vector's units. */
export function norm(v is Vector)
{
    return v->squaredNorm()->sqrt();
}

/** The unit vector in the same direction, without units. */
export function normalize(v is Vector) returns Vector
{
    return vector(@normalize(v));
}

/** The angle between vectors in space, from 0 to 180 degrees. */
export function angleBetween(a is Vector, b is Vector) returns ValueWithUnits
{
    return atan2(a->cross(b)->norm(), a->dot(b));
}

/** The angle from `a` to `b`, counterclockwise as seen from the tip of `axis`. */
export function angleBetween(a is Vector, b is Vector, axis is Vector) returns ValueWithUnits
{
    return atan2(a->cross(b)->dot(normalize(axis)), a->dot(b));
}

/** The part of `v` that lies along `onto`. */
export function project(onto is Vector, v is Vector) returns Vector
{
    return onto * (v->dot(onto) / squaredNorm(onto));
}

/** Some unit vector at a right angle to a vector in space: the one that Onshape picks. */
export function perpendicularVector(v is Vector) returns Vector
precondition size(v) == 3;
{
    const plain = vector(stripUnits(v));
    if (norm(plain) < TOLERANCE.zeroLength)
        return vector(1, 0, 0);
    const x = abs(plain[0]);
    const y = abs(plain[1]);
    const z = abs(plain[2]);
    // The odd factors keep ordinary directions away from the places where the choice changes.
    const axis = x > 1.0366636528619326 * y ? (x > 0.9517029893922335 * z ? 2 : 1) : (y > 0.9204199474553859 * z ? 0 : 1);
    return vector(identityMatrix(3)[axis])->cross(plain)->normalize();
}

function isNegligible(squared, a is Vector, b is Vector) returns boolean
{
    return squared < squaredNorm(a) * squaredNorm(b) * TOLERANCE.zeroAngle * TOLERANCE.zeroAngle;
}

/** Whether two vectors in space point the same way or opposite ways. */
export function parallelVectors(a is Vector, b is Vector) returns boolean
{
    return isNegligible(squaredNorm(cross(a, b)), a, b);
}

/** Whether two vectors are at a right angle. */
export function perpendicularVectors(a is Vector, b is Vector) returns boolean
{
    return isNegligible(dot(a, b) * dot(a, b), a, b);
}

/** Whether two vectors are less than 1e-8 apart if they have units, or else 1e-11. */
export predicate tolerantEquals(a is Vector, b is Vector)
{
    stripUnits(norm(a - b)) < (a[0] is number ? TOLERANCE.zeroAngle : TOLERANCE.zeroLength);
}

/** The rotation about `axis`, counterclockwise as seen from its tip. */
export function rotationMatrix3d(axis is Vector, angle is ValueWithUnits) returns Matrix
{
    return matrix(@matrixRotation3d(axis, angle.value));
}

/** The least rotation that turns the direction `from` into `to`. */
export function rotationMatrix3d(from is Vector, to is Vector) returns Matrix
{
    if (norm(cross(from, to)) >= TOLERANCE.zeroLength)
        return rotationMatrix3d(cross(from, to), angleBetween(from, to));
    return dot(from, to) > 0 ? identityMatrix(3) : rotationMatrix3d(perpendicularVector(from), PI * radian);
}

/** Groups the indices of points that are chained within `tolerance`. */
export function clusterPoints(points is array, tolerance is ValueWithUnits) returns array
precondition isLength(tolerance) && all(points, point => is3dLengthVector(point));
{
    return @clusterPoints(points, tolerance.value);
}

/** A vector as `(1, 2, 3)`. */
export function toString(v is Vector) returns string
{
    return "(" ~ join(mapArray(v, component => toString(component)), ", ") ~ ")";
}

FeatureScript 2909;

/** The ratio of a circle's circumference to its diameter. */
export const PI = 3.141592653589793;

/** How small a difference counts as none: `zeroLength` in meters, `zeroAngle` in radians, `computational` for numbers. */
export const TOLERANCE = {
        "booleanDefaultTolerance" : 1e-5,
        "computational" : 1e-13,
        "g1Angle" : PI / 180 * 0.1,
        "zeroAngle" : 1e-11,
        "zeroLength" : 1e-8
    };

/** Whether `x` is a finite whole number. */
export predicate isInteger(x)
{
    x is number;
    abs(x) != inf && x % 1 == 0;
}

/** Whether `x` is one of 0, 1, 2 and so on. */
export predicate isNonNegativeInteger(x)
{
    isInteger(x) && x >= 0;
}

/** Whether `x` is one of 1, 2, 3 and so on. */
export predicate isPositiveInteger(x)
{
    isInteger(x) && x >= 1;
}

/** Whether two numbers differ by at most `tolerance`. */
export predicate tolerantEquals(a is number, b is number, tolerance is number)
{
    abs(a - b) <= tolerance;
}

/** Whether two numbers differ by at most 1e-13. */
export predicate tolerantEquals(a is number, b is number)
{
    tolerantEquals(a, b, TOLERANCE.computational);
}

/** The magnitude of a number or of a value with units. */
export function abs(x)
{
    if (x < 0)
        return -x;
    return x;
}

/** The square root. Raises for a negative number. */
export function sqrt(x is number) returns number
{
    return @sqrt(x);
}

/** The natural logarithm. */
export function log(x is number) returns number
{
    return @log(x);
}

/** The logarithm to base 10. */
export function log10(x is number) returns number
{
    return @log10(x);
}

/** `e` to the power `x`. */
export function exp(x is number) returns number
{
    return @exp(x);
}

/** 2 to the power `x`. */
export function exp2(x is number) returns number
{
    return @exp2(x);
}

/** The hyperbolic sine. */
export function sinh(x is number) returns number
{
    return @sinh(x);
}

/** The hyperbolic cosine. */
export function cosh(x is number) returns number
{
    return @cosh(x);
}

/** The hyperbolic tangent. */
export function tanh(x is number) returns number
{
    return @tanh(x);
}

/** The inverse hyperbolic sine. */
export function asinh(x is number) returns number
{
    return @asinh(x);
}

/** The inverse hyperbolic cosine. */
export function acosh(x is number) returns number
{
    return @acosh(x);
}

/** The inverse hyperbolic tangent. */
export function atanh(x is number) returns number
{
    return @atanh(x);
}

/** The greatest whole number that is not above `x`. */
export function floor(x is number) returns number
{
    return @floor(x);
}

/** The least whole number that is not below `x`. */
export function ceil(x is number) returns number
{
    return @ceil(x);
}

/** The hypotenuse of a right triangle with these legs. */
export function hypot(a is number, b is number) returns number
{
    return @hypot(a, b);
}

/** The nearest whole number. Halves go up: `round(-2.5)` is -2. */
export function round(x is number) returns number
{
    return floor(x + 0.5);
}

/** Rounds to a count of decimal places, which may be negative. */
export function roundToPrecision(x is number, places is number) returns number
precondition isInteger(places);
{
    const scale = 10 ^ abs(places);
    return places < 0 ? round(x / scale) * scale : round(x * scale) / scale;
}

/** The nearest whole number if it is within 1e-8, and else `x` itself. */
export function roundWithinTolerance(x is number) returns number
{
    return tolerantEquals(x, round(x), TOLERANCE.zeroLength) ? round(x) : x;
}

/** The lesser of two values, by `<`. */
export function min(a, b)
{
    return a < b ? a : b;
}

/** The greater of two values, by `<`. */
export function max(a, b)
{
    return b > a ? b : a;
}

/** The least item, or `undefined` if there is none. */
export function min(items is array)
{
    return items == [] ? undefined : items[argMin(items)];
}

/** The greatest item, or `undefined` if there is none. */
export function max(items is array)
{
    return items == [] ? undefined : items[argMax(items)];
}

/** The index of the first least item, or `undefined` if there is none. */
export function argMin(items is array)
{
    return indexOfBest(items, (item, best) => item < best);
}

/** The index of the first greatest item, or `undefined` if there is none. */
export function argMax(items is array)
{
    return indexOfBest(items, (item, best) => item > best);
}

function indexOfBest(items is array, beats is function)
{
    var best;
    for (var index, item in items)
    {
        if (best == undefined || items[best] == undefined || beats(item, items[best]))
            best = index;
    }
    return best;
}

/** `x`, or the nearer bound if it lies outside them. */
export function clamp(x, low, high)
precondition low <= high;
{
    return x < low ? low : min(high, x);
}

/** The whole numbers from `from` to `to`, both included. It counts down if `to` is less. */
export function range(from is number, to is number) returns array
precondition isInteger(from) && isInteger(to);
{
    return @range(from, to, abs(to - from) + 1);
}

/** `count` evenly spaced values, with `from` first and `to` last. They may have units. */
export function range(from, to, count) returns array
{
    return @range(from, to, count);
}

FeatureScript 2909;
import(path : "math.fs", version : "");
import(path : "string.fs", version : "");

/** The exponent of each base unit, such as `{ "meter" : 1, "second" : -2 }`. */
export type UnitSpec typecheck canBeUnitSpec;

/** Whether a value may be tagged `UnitSpec`. */
export predicate canBeUnitSpec(value)
{
    value is map && @size(value) > 0;
    for (var base, exponent in value)
        base is string && exponent is number && exponent != 0;
}

/** A number in SI units with those units. Make one by multiplying, as in `3 * inch`. */
export type ValueWithUnits typecheck canBeValueWithUnits;

/** Whether a value may be tagged `ValueWithUnits`. */
export predicate canBeValueWithUnits(value)
{
    value is map && value.value is number && value.unit is UnitSpec;
}

/** The units of a length. */
export const LENGTH_UNITS = { "meter" : 1 } as UnitSpec;

/** The units of an angle. */
export const ANGLE_UNITS = { "radian" : 1 } as UnitSpec;

/** The units of a mass. */
export const MASS_UNITS = { "kilogram" : 1 } as UnitSpec;

/** The units of a time. */
export const TIME_UNITS = { "second" : 1 } as UnitSpec;

/** The units of a temperature. */
export const TEMPERATURE_UNITS = { "kelvin" : 1 } as UnitSpec;

/** The units of an electric current. */
export const CURRENT_UNITS = { "ampere" : 1 } as UnitSpec;

/** The units of an area. */
export const AREA_UNITS = { "meter" : 2 } as UnitSpec;

/** The units of a volume. */
export const VOLUME_UNITS = { "meter" : 3 } as UnitSpec;

/** The units of a density. */
export const DENSITY_UNITS = { "kilogram" : 1, "meter" : -3 } as UnitSpec;

/** The units of a moment of inertia. */
export const INERTIA_UNITS = { "kilogram" : 1, "meter" : 2 } as UnitSpec;

/** The units of a force. */
export const FORCE_UNITS = { "kilogram" : 1, "meter" : 1, "second" : -2 } as UnitSpec;

/** The units of a pressure. */
export const PRESSURE_UNITS = { "kilogram" : 1, "meter" : -1, "second" : -2 } as UnitSpec;

/** The units of a moment. */
export const MOMENT_UNITS = { "kilogram" : 1, "meter" : 2, "second" : -2 } as UnitSpec;

/** The units of an energy. */
export const ENERGY_UNITS = { "kilogram" : 1, "meter" : 2, "second" : -2 } as UnitSpec;

/** The units of an acceleration. */
export const ACCELERATION_UNITS = { "meter" : 1, "second" : -2 } as UnitSpec;

/** The units of an angular velocity. */
export const ANGULAR_VELOCITY_UNITS = { "radian" : 1, "second" : -1 } as UnitSpec;

/** Whether the value is a length. */
export predicate isLength(value)
{
    value is ValueWithUnits && value.unit == LENGTH_UNITS;
}

/** Whether the value is an angle. */
export predicate isAngle(value)
{
    value is ValueWithUnits && value.unit == ANGLE_UNITS;
}

/** Whether the value is an area. */
export predicate isArea(value)
{
    value is ValueWithUnits && value.unit == AREA_UNITS;
}

/** Whether the value is a volume. */
export predicate isVolume(value)
{
    value is ValueWithUnits && value.unit == VOLUME_UNITS;
}

/** Whether the value is a density. */
export predicate isDensity(value)
{
    value is ValueWithUnits && value.unit == DENSITY_UNITS;
}

/** Whether the value is a force. */
export predicate isForce(value)
{
    value is ValueWithUnits && value.unit == FORCE_UNITS;
}

/** Whether the value is a pressure. */
export predicate isPressure(value)
{
    value is ValueWithUnits && value.unit == PRESSURE_UNITS;
}

/** Whether the value is a moment. */
export predicate isMoment(value)
{
    value is ValueWithUnits && value.unit == MOMENT_UNITS;
}

/** Whether the value is an energy. */
export predicate isEnergy(value)
{
    value is ValueWithUnits && value.unit == ENERGY_UNITS;
}

/** Whether the value is an acceleration. */
export predicate isAcceleration(value)
{
    value is ValueWithUnits && value.unit == ACCELERATION_UNITS;
}

/** Whether the value is an angular velocity. */
export predicate isAngularVelocity(value)
{
    value is ValueWithUnits && value.unit == ANGULAR_VELOCITY_UNITS;
}

function withValue(quantity is ValueWithUnits, value is number) returns ValueWithUnits
{
    quantity.value = value;
    return quantity;
}

function scaled(unit is UnitSpec, factor is number) returns UnitSpec
{
    for (var base, exponent in unit)
        unit[base] = exponent * factor;
    return unit;
}

/** Compares values with the same units. */
export operator<(a is ValueWithUnits, b is ValueWithUnits) returns boolean
precondition a.unit == b.unit;
{
    return a.value < b.value;
}

/** Compares with a plain 0. */
export operator<(a is ValueWithUnits, zero is number) returns boolean
precondition zero == 0;
{
    return a.value < 0;
}

/** Compares with a plain 0. */
export operator<(zero is number, b is ValueWithUnits) returns boolean
precondition zero == 0;
{
    return 0 < b.value;
}

/** Adds values with the same units. */
export operator+(a is ValueWithUnits, b is ValueWithUnits) returns ValueWithUnits
precondition a.unit == b.unit;
{
    return a->withValue(a.value + b.value);
}

/** Subtracts values with the same units. */
export operator-(a is ValueWithUnits, b is ValueWithUnits) returns ValueWithUnits
precondition a.unit == b.unit;
{
    return a->withValue(a.value - b.value);
}

/** The remainder, for values with the same units. */
export operator%(a is ValueWithUnits, b is ValueWithUnits) returns ValueWithUnits
precondition a.unit == b.unit;
{
    return a->withValue(a.value % b.value);
}

/** Negates. */
export operator-(a is ValueWithUnits) returns ValueWithUnits
{
    return a->withValue(-a.value);
}

/** Scales. */
export operator*(a is ValueWithUnits, factor is number) returns ValueWithUnits
{
    return a->withValue(a.value * factor);
}

/** Scales. */
export operator*(factor is number, b is ValueWithUnits) returns ValueWithUnits
{
    return b->withValue(b.value * factor);
}

/** Multiplies values and units. Gives a plain number if the units cancel. */
export operator*(a is ValueWithUnits, b is ValueWithUnits)
{
    var unit = a.unit;
    for (var base, exponent in b.unit)
    {
        const total = (unit[base] ?? 0) + exponent;
        unit[base] = total == 0 ? undefined : total;
    }
    const value = a.value * b.value;
    return @size(unit) == 0 ? value : { "value" : value, "unit" : unit } as ValueWithUnits;
}

/** Scales. */
export operator/(a is ValueWithUnits, divisor is number) returns ValueWithUnits
{
    return a->withValue(a.value / divisor);
}

/** Multiplies by the reciprocal. */
export operator/(a is number, b is ValueWithUnits) returns ValueWithUnits
{
    return a * reciprocal(b);
}

/** Multiplies by the reciprocal. Gives a plain number if the units cancel. */
export operator/(a is ValueWithUnits, b is ValueWithUnits)
{
    return a * reciprocal(b);
}

/** Raises to a power that leaves the units' exponents whole. */
export operator^(a is ValueWithUnits, power is number)
precondition staysWhole(a.unit, power);
{
    return power == 0 ? 1 : { "value" : a.value ^ power, "unit" : scaled(a.unit, power) } as ValueWithUnits;
}

function reciprocal(a is ValueWithUnits) returns ValueWithUnits
{
    return { "value" : 1 / a.value, "unit" : scaled(a.unit, -1) } as ValueWithUnits;
}

predicate staysWhole(unit is UnitSpec, factor is number)
{
    for (var _, exponent in unit)
        isInteger(exponent * factor);
}

/** The square root of a value whose units have even exponents. */
export function sqrt(a is ValueWithUnits) returns ValueWithUnits
precondition staysWhole(a.unit, 0.5);
{
    return { "value" : sqrt(a.value), "unit" : scaled(a.unit, 0.5) } as ValueWithUnits;
}

/** The hypotenuse of a right triangle with these legs. */
export function hypot(a is ValueWithUnits, b is ValueWithUnits) returns ValueWithUnits
precondition a.unit == b.unit;
{
    return a->withValue(hypot(a.value, b.value));
}

/** The sine of an angle. */
export function sin(angle is ValueWithUnits) returns number
precondition isAngle(angle);
{
    return @sin(angle.value);
}

/** The cosine of an angle. */
export function cos(angle is ValueWithUnits) returns number
precondition isAngle(angle);
{
    return @cos(angle.value);
}

/** The tangent of an angle. */
export function tan(angle is ValueWithUnits) returns number
precondition isAngle(angle);
{
    return @tan(angle.value);
}

function radians(value is number) returns ValueWithUnits
{
    return { "value" : value, "unit" : ANGLE_UNITS } as ValueWithUnits;
}

/** The angle that has this sine. */
export function asin(x is number) returns ValueWithUnits
{
    return radians(@asin(x));
}

/** The angle that has this cosine. */
export function acos(x is number) returns ValueWithUnits
{
    return radians(@acos(x));
}

/** The angle that has this tangent. */
export function atan(x is number) returns ValueWithUnits
{
    return radians(@atan(x));
}

/** The angle from the x axis to the point `(x, y)`. */
export function atan2(y is number, x is number) returns ValueWithUnits
{
    return radians(@atan2(y, x));
}

/** The angle from the x axis to the point `(x, y)`. */
export function atan2(y is ValueWithUnits, x is ValueWithUnits) returns ValueWithUnits
{
    return atan2(y.value, x.value);
}

/** Rounds down to a multiple of `step`, which has the units of `x`. */
export function floor(x, step)
{
    return floor(x / step) * step;
}

/** Rounds up to a multiple of `step`, which has the units of `x`. */
export function ceil(x, step)
{
    return ceil(x / step) * step;
}

/** Rounds to the nearest multiple of `step`, which has the units of `x`. */
export function round(x, step)
{
    return round(x / step) * step;
}

/** Whether two values differ by less than 1e-11 if they are angles, or else 1e-8, in SI units. */
export predicate tolerantEquals(a is ValueWithUnits, b is ValueWithUnits)
{
    abs((a - b).value) < (isAngle(a) ? TOLERANCE.zeroAngle : TOLERANCE.zeroLength);
}

/** Whether a value is zero, within the tolerance of `tolerantEquals`. */
export predicate tolerantEqualsZero(x)
{
    tolerantEquals(x, 0 * x);
}

/** Whether `a` is less than `b` by more than the tolerance. */
export predicate tolerantLessThan(a, b)
{
    a < b;
    !tolerantEquals(a, b);
}

/** Whether `a` is less than `b`, or equal within the tolerance. */
export predicate tolerantLessThanOrEqual(a, b)
{
    !tolerantLessThan(b, a);
}

/** Whether `a` is greater than `b` by more than the tolerance. */
export predicate tolerantGreaterThan(a, b)
{
    tolerantLessThan(b, a);
}

/** Whether `a` is greater than `b`, or equal within the tolerance. */
export predicate tolerantGreaterThanOrEqual(a, b)
{
    !tolerantLessThan(a, b);
}

/** Whether the number `a` is greater than `b` less `tolerance`. */
export predicate tolerantGreaterThanOrEqual(a is number, b is number, tolerance is number)
{
    a + tolerance > b;
}

/** Whether `x` lies between the bounds, and further from each than the tolerance. */
export predicate tolerantWithinExclusive(x, low, high)
{
    tolerantLessThan(low, x) && tolerantLessThan(x, high);
}

/** Whether `x` lies between the bounds, or at one within the tolerance. */
export predicate tolerantWithinInclusive(x, low, high)
{
    tolerantLessThanOrEqual(low, x) && tolerantLessThanOrEqual(x, high);
}

/** The SI number, then each unit, as in `3 meter second^-2`. */
export function toString(quantity is ValueWithUnits) returns string
{
    var text = toString(quantity.value);
    for (var base, exponent in quantity.unit)
        text ~= " " ~ base ~ (exponent == 1 ? "" : "^" ~ exponent);
    return text;
}

/** The value with the SI number in place of each value with units, through arrays and maps. */
export function stripUnits(value)
{
    if (value is ValueWithUnits)
        return value.value;
    if (!(value is array || value is map))
        return value;
    for (var key, part in value)
        value[key] = stripUnits(part);
    return value is map ? value as map : value as array;
}

/** One SI unit of the same kind as `quantity`. */
export function getUnitOfValue(quantity is ValueWithUnits) returns ValueWithUnits
{
    return quantity->withValue(1);
}

FeatureScript 2909;
import(path : "math.fs", version : "");
import(path : "units.fs", version : "");

// A feature's precondition names its parameters with these. Bounds map a unit to `[least, default, greatest]`.
predicate isWithin(value, bounds is map)
{
    for (var unit, limits in bounds)
    {
        if (limits is array)
            limits[0] * unit <= value && value <= limits[2] * unit;
    }
}

/** Whether the value is a length within the bounds. */
export predicate isLength(value, bounds is map)
{
    isLength(value) && isWithin(value, bounds);
}

/** Whether the value is an angle within the bounds. */
export predicate isAngle(value, bounds is map)
{
    isAngle(value) && isWithin(value, bounds);
}

/** Whether the value is a whole number within the bounds. */
export predicate isInteger(value, bounds is map)
{
    isInteger(value) && isWithin(value, bounds);
}

/** Whether the value is a number within the bounds. */
export predicate isReal(value, bounds is map)
{
    value is number && isWithin(value, bounds);
}

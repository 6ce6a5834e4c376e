FeatureScript 2909;
import(path : "units.fs", version : "");

/** The unit of a plain number, for use as a key in bounds. */
export const unitless = 1;

/** The SI unit of length. */
export const meter = { "value" : 1, "unit" : LENGTH_UNITS } as ValueWithUnits;
export const centimeter = 0.01 * meter;
export const millimeter = 0.001 * meter;
export const inch = 2.54 * centimeter;
export const foot = 12 * inch;
export const yard = 3 * foot;

/** The SI unit of area. */
export const squareMeter = { "value" : 1, "unit" : AREA_UNITS } as ValueWithUnits;
export const squareCentimeter = 1e-4 * squareMeter;
export const squareMillimeter = 1e-6 * squareMeter;
export const squareInch = 6.4516 * squareCentimeter;
export const squareFoot = 144 * squareInch;
export const squareYard = 9 * squareFoot;

/** The SI unit of volume. */
export const cubicMeter = { "value" : 1, "unit" : VOLUME_UNITS } as ValueWithUnits;
export const cubicCentimeter = 1e-6 * cubicMeter;
export const cubicMillimeter = 1e-9 * cubicMeter;
export const cubicInch = 16.387064 * cubicCentimeter;
export const cubicFoot = 1728 * cubicInch;
export const cubicYard = 27 * cubicFoot;

/** The SI unit of angle. */
export const radian = { "value" : 1, "unit" : ANGLE_UNITS } as ValueWithUnits;
export const degree = 0.017453292519943295 * radian;

/** The SI unit of mass. */
export const kilogram = { "value" : 1, "unit" : MASS_UNITS } as ValueWithUnits;
export const gram = 0.001 * kilogram;
export const ounce = 28.349523 * gram;
export const pound = 16 * ounce;

/** The SI unit of time. */
export const second = { "value" : 1, "unit" : TIME_UNITS } as ValueWithUnits;

/** The SI unit of force. */
export const newton = { "value" : 1, "unit" : FORCE_UNITS } as ValueWithUnits;
export const kilonewton = 1000 * newton;
export const poundForce = 4.4482216152605 * newton;

/** The SI unit of pressure. */
export const pascal = { "value" : 1, "unit" : PRESSURE_UNITS } as ValueWithUnits;
export const kilopascal = 1000 * pascal;
export const megapascal = 1e6 * pascal;
export const gigapascal = 1e9 * pascal;
export const poundPerSquareInch = 6.894757293168361 * kilopascal;
export const kilopoundPerSquareInch = 1000 * poundPerSquareInch;

/** The SI unit of moment. */
export const newtonMeter = { "value" : 1, "unit" : MOMENT_UNITS } as ValueWithUnits;
export const newtonMillimeter = 0.001 * newtonMeter;
export const inchPound = 0.1129848290276167 * newtonMeter;
export const footPound = 12 * inchPound;

/** The SI unit of acceleration. */
export const meterPerSecondSquared = { "value" : 1, "unit" : ACCELERATION_UNITS } as ValueWithUnits;
export const millimeterPerSecondSquared = 0.001 * meterPerSecondSquared;
export const inchPerSecondSquared = 25.4 * millimeterPerSecondSquared;
export const footPerSecondSquared = 12 * inchPerSecondSquared;

/** The SI unit of angular velocity. */
export const radianPerSecond = { "value" : 1, "unit" : ANGULAR_VELOCITY_UNITS } as ValueWithUnits;
export const degreePerSecond = 0.017453292519943295 * radianPerSecond;
export const revolutionsPerMinute = 0.104719755 * radianPerSecond;

/** The SI unit of energy. */
export const joule = { "value" : 1, "unit" : ENERGY_UNITS } as ValueWithUnits;
export const footPoundForce = 1.3558179483314004 * joule;

/** The SI unit of density. */
export const kilogramPerCubicMeter = { "value" : 1, "unit" : DENSITY_UNITS } as ValueWithUnits;
export const gramPerCubicCentimeter = 1000 * kilogramPerCubicMeter;
export const gramPerLiter = 1 * kilogramPerCubicMeter;
export const gramPerMilliliter = 1000 * kilogramPerCubicMeter;
export const poundPerCubicFoot = 16.018463303330805 * kilogramPerCubicMeter;
export const poundPerCubicInch = 27679.904588155623 * kilogramPerCubicMeter;

/** The units that text can name. */
export const STRING_TO_UNIT_MAP = {
        "m" : meter, "meter" : meter, "Meter" : meter,
        "cm" : centimeter, "centimeter" : centimeter, "Centimeter" : centimeter,
        "mm" : millimeter, "millimeter" : millimeter, "Millimeter" : millimeter,
        "in" : inch, "inch" : inch, "Inch" : inch,
        "ft" : foot, "foot" : foot, "Foot" : foot,
        "yd" : yard, "yard" : yard, "Yard" : yard,
        "rad" : radian, "radian" : radian, "Radian" : radian,
        "deg" : degree, "degree" : degree, "Degree" : degree,
        "kg" : kilogram, "kilogram" : kilogram, "Kilogram" : kilogram,
        "g" : gram, "gram" : gram, "Gram" : gram,
        "oz" : ounce, "ounce" : ounce, "Ounce" : ounce,
        "lb" : pound, "pound" : pound, "Pound" : pound
    };

/** The unit with this name or abbreviation, such as `"mm"`. Throws for any other text. */
export function stringToUnit(name is string) returns ValueWithUnits
{
    if (STRING_TO_UNIT_MAP[name] == undefined)
        throw "Unexpected unit:" ~ name;
    return STRING_TO_UNIT_MAP[name];
}

/** Reads JSON, and turns strings such as `"3 mm"` into values with units. */
export function parseJsonWithUnits(text is string)
{
    return @parseJson(text, { "stringToUnitMap" : STRING_TO_UNIT_MAP });
}

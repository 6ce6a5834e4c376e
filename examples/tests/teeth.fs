// pentaglot test examples/tests
FeatureScript 2909;
import(path : "onshape/std/common.fs", version : "2909.0");

function pitchDiameter(teeth is number, module is ValueWithUnits) returns ValueWithUnits
{
    return teeth * module;
}

function assertEqual(expected, actual)
{
    if (!tolerantEquals(expected, actual))
        throw { "expected" : expected, "actual" : actual };
}

function testPitchDiameter()
{
    assertEqual(40 * millimeter, pitchDiameter(20, 2 * millimeter));
}

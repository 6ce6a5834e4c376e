FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

export function sizes(context is Context, edge is Query)
{
    println(evDistance(context, { "side0" : edge, "side1" : edge }).distance < TOLERANCE.zeroLength); // FAULT unit-mismatch: a length against a number
    println(evVertexPoint(context, { "vertex" : edge }) + vector(0, 0, 1)); // FAULT unit-mismatch: a point plus a direction
}

FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

function main()
{
    println(transform(vector(0, 0, 2 * inch))); // FAULT unit-mismatch: only one item has units
}

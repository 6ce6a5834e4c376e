FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

function main()
{
    var a = [];
    append(a, 1); // FAULT unused-result: append changes nothing
    println(a);
}

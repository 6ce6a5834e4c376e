FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

function main()
{
    if (1 > 2)
        println("a");
        println("b"); // FAULT misleading-indent: not under the if
}

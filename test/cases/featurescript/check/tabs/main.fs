FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");
import(path : "aaaaaaaaaaaaaaaaaaaaaaaa", version : "bbbbbbbbbbbbbbbbbbbbbbbb"); // sizes.fs

export function measure(context is Context, id is Id, a is Query, b is Query)
{
    const length = 2 * inch;
    println([length, lenght]); // FAULT unknown-name: a slip of a local
    opExtrdue(context, id, {}); // FAULT unknown-name: a slip of the library's name
    println(wallFor(length, 2)); // FAULT argument-count: the tab's function takes one
    return a + b;
}

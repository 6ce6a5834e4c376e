FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

annotation { "Feature Type Name" : "Peg" }
export const peg = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Depth" }
        isLength(definition.depth, LENGTH_BOUNDS);
        annotation { "Name" : "Go" }
        isButton(definition.go);
    }
    {
        if (!definition.go) { println(1); } // FAULT unknown-member: a button has no value
    });

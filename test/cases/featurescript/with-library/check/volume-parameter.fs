FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

annotation { "Feature Type Name" : "Peg" }
export const peg = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Depth" }
        isLength(definition.depth, LENGTH_BOUNDS);
        annotation { "Name" : "Fill" }
        isVolume(definition.fill); // FAULT invalid-parameter: a dialog has no volumes
    }
    {
        println(definition.depth);
    });

FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

annotation { "Feature Type Name" : "Peg" }
export const peg = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Depth" }
        isLength(definition.depth, LENGTH_BOUNDS);
    }
    {
        opFillet(context, id + "f", { "entities" : qNothing(), "raduis" : definition.depth }); // FAULT unknown-key: no such key
    });

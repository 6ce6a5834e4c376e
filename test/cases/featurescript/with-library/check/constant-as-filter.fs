FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

const PICK = EntityType.FACE;

annotation { "Feature Type Name" : "Peg" }
export const peg = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Depth" }
        isLength(definition.depth, LENGTH_BOUNDS);
        annotation { "Name" : "Face", "Filter" : PICK } // FAULT invalid-annotation: a filter must be written out
        definition.face is Query;
    }
    {
        println(definition.depth);
    });

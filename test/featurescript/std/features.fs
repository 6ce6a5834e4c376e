FeatureScript 2909;
import(path : "onshape/std/common.fs", version : "");
export import(path : "onshape/std/kinds.fs", version : "");

/**
 * Rounds edges, as the toolbar does.
 * @param definition {{
 *      @field entities {Query} : The edges.
 * }}
 */
annotation { "Feature Type Name" : "Fillet" }
export const fillet = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        definition.entities is Query;
        isLength(definition.size, LENGTH_BOUNDS);
    }
    {
        // This call goes against the docs in three ways.
        opFillet(context, id, { "entities" : definition.entities, "radius" : definition.size, "overflow" : true, "side" : 1 });
    });

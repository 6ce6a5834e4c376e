FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

annotation { "Feature Type Name" : "unsolved" }
export const unsolved = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Face", "Filter" : EntityType.FACE, "MaxNumberOfPicks" : 1 }
        definition.face is Query;
        annotation { "Name" : "Width" }
        isLength(definition.width, LENGTH_BOUNDS);
    }
    {
        const sketch = newSketchOnPlane(context, id + "disc", { "sketchPlane" : XY_PLANE });
        skCircle(sketch, "rim", { "center" : vector(0, 0) * meter, "radius" : definition.width });
        opExtrude(context, id + "pad", { "entities" : qSketchRegion(id + "disc"), "direction" : Z_DIRECTION, "endBound" : BoundingType.BLIND, "endDepth" : definition.width }); // FAULT unsolved-sketch: the sketch was never solved, so it has no region
    });

annotation { "Feature Type Name" : "sameId" }
export const sameId = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Face", "Filter" : EntityType.FACE, "MaxNumberOfPicks" : 1 }
        definition.face is Query;
        annotation { "Name" : "Width" }
        isLength(definition.width, LENGTH_BOUNDS);
    }
    {
        const sketch = newSketchOnPlane(context, id + "disc", { "sketchPlane" : XY_PLANE });
        skCircle(sketch, "rim", { "center" : vector(0, 0) * meter, "radius" : definition.width });
        skSolve(sketch);
        opExtrude(context, id + "disc", { "entities" : qSketchRegion(id + "disc"), "direction" : Z_DIRECTION, "endBound" : BoundingType.BLIND, "endDepth" : definition.width }); // FAULT duplicate-id: the sketch already has this id
    });

annotation { "Feature Type Name" : "idInLoop" }
export const idInLoop = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Face", "Filter" : EntityType.FACE, "MaxNumberOfPicks" : 1 }
        definition.face is Query;
        annotation { "Name" : "Width" }
        isLength(definition.width, LENGTH_BOUNDS);
    }
    {
        for (var i = 0; i < 3; i += 1)
        {
            opPoint(context, id + "dot", { "point" : vector(i, 0, 0) * inch }); // FAULT duplicate-id: the second pass repeats the id
        }
    });

annotation { "Feature Type Name" : "misspeltId" }
export const misspeltId = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Face", "Filter" : EntityType.FACE, "MaxNumberOfPicks" : 1 }
        definition.face is Query;
        annotation { "Name" : "Width" }
        isLength(definition.width, LENGTH_BOUNDS);
    }
    {
        const sketch = newSketchOnPlane(context, id + "disc", { "sketchPlane" : XY_PLANE });
        skCircle(sketch, "rim", { "center" : vector(0, 0) * meter, "radius" : definition.width });
        skSolve(sketch);
        opExtrude(context, id + "pad", { "entities" : qSketchRegion(id + "disk"), "direction" : Z_DIRECTION, "endBound" : BoundingType.BLIND, "endDepth" : definition.width }); // FAULT unknown-id: no sketch has the id "disk"
    });

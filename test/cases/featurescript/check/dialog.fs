FeatureScript 2960;
import(path : "onshape/std/common.fs", version : "2960.0");

enum Finish
{
    ROUGH,
    SMOOTH
}

annotation { "Feature Type Name" : "hiddenEnum" }
export const hiddenEnum = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Finish" }
        definition.finish is Finish; // FAULT missing-export: the enum of a parameter must be exported
    }
    {
    });

annotation { "Feature Type Name" : "twice" }
export const twice = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Wide" }
        definition.wide is boolean;
        if (definition.wide)
        {
            annotation { "Name" : "Large gap" }
            isLength(definition.gap, LENGTH_BOUNDS);
        }
        else
        {
            annotation { "Name" : "Small gap" }
            isLength(definition.gap, BLEND_BOUNDS); // FAULT duplicate-parameter: a parameter is declared twice, which is rejected even in two branches
        }
    }
    {
    });

annotation { "Feature Type Name" : "ordered" }
export const ordered = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Copies" }
        isInteger(definition.copies, POSITIVE_COUNT_BOUNDS);
        if (definition.copies > 1) // FAULT invalid-condition: a dialog's condition cannot use >
        {
            annotation { "Name" : "Gap" }
            isLength(definition.gap, LENGTH_BOUNDS);
        }
    }
    {
    });

annotation { "Feature Type Name" : "tooEarly" }
export const tooEarly = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        if (definition.hollow == true) // FAULT invalid-condition: the condition names a parameter that is declared later
        {
            annotation { "Name" : "Wall" }
            isLength(definition.wall, LENGTH_BOUNDS);
        }
        annotation { "Name" : "Hollow" }
        definition.hollow is boolean;
    }
    {
    });

annotation { "Feature Type Name" : "degreeSign" }
export const degreeSign = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Tilt (°)" } // FAULT invalid-annotation: an annotation's text must be printable ASCII
        isAngle(definition.tilt, ANGLE_360_BOUNDS);
    }
    {
    });

annotation { "Feature Type Name" : "notExported" }
const notExported = defineFeature(function(context is Context, id is Id, definition is map) // FAULT missing-export: a feature must be exported
    precondition
    {
        annotation { "Name" : "Face", "Filter" : EntityType.FACE, "MaxNumberOfPicks" : 1 }
        definition.face is Query;
        annotation { "Name" : "Width" }
        isLength(definition.width, LENGTH_BOUNDS);
    }
    {
    });

annotation { "Feature Type Name" : "madeUpBounds" }
export const madeUpBounds = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Wall" }
        isLength(definition.wall, POSITIVE_LENGTH_BOUNDS); // FAULT unknown-name: the library has no such bounds
    }
    {
    });
